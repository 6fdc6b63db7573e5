// Watch mode. It knows no algorithm: it shows the frames that player_data.py wrote.

/**
 * @typedef {{step: number, headline: string, detail: string, line: ?number, phase: string, panels: string[],
 *            question?: Pick & Compute}} StepData
 * @typedef {{title: string, subtitle: string, outline: string[], markSize: number[],
 *            legend: {meaning: string, elements: Fields[]}[], frames: StepData[], keyFrames: number[],
 *            layouts: Layout[], id: string, workbench?: WorkbenchData, sliders?: Slider[]}} RunData
 */

const STEP_MS = 2400;

class Player extends Mode {
  /**
   * @param {Frame} frame
   * @param {RunData} run
   * @param {HTMLElement[]} modes  The switch between the modes, if there are others.
   */
  constructor(frame, run, modes) {
    super(frame, run);
    this.name = "watch";
    this.timer = 0;
    this.quiz = run.frames.some(({ question }) => question) ? new Quiz(run.frames, this, run.id) : null;
    this.frame = this.quiz?.savedFrame ?? 0;
    this.controls = new Controls(run.frames, this);
    this.assemble([this.quiz?.tally ?? "", this.controls.speed, ...modes], this.quiz, this.controls.node);
    this.panels.node.addEventListener("click", (event) => this.quiz?.choices.onClick(event));
    const { root } = this;
    if (run.keyFrames && root.closest("[data-print=key-frames]")) {
      const discussed = root.closest("[data-print-steps]")?.getAttribute("data-print-steps").split(" ").map(Number);
      onPrint((isPrinting) => {
        root.querySelector(".mf-key-frames")?.remove();
        if (isPrinting && frame.mode === this) root.append(keyFrames(run, discussed ?? []));
      });
    }
  }

  /** @returns {Layout[]} */
  layouts() {
    return this.run.layouts;
  }

  redraw() {
    this.show(this.frame);
  }

  leave() {
    this.pause();
  }

  /** @param {number} frame */
  show(frame) {
    const { root, quiz } = this;
    const hadFocus = root.contains(document.activeElement);
    const hasMoved = frame !== this.frame;
    this.frame = frame;
    Object.assign(root.dataset, { step: frame, steps: this.run.frames.length });
    const isAsking = Boolean(this.run.frames[frame].question);
    this.body.classList.toggle("mf-asking", isAsking);
    this.panels.show(this.draw(frame), this.run.frames[frame].panels, isAsking, frame);
    this.controls.show(frame);
    quiz?.show(frame, this.panels);
    this.caption.show(this.run.frames[frame]);
    if (!hadFocus) return;
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    const staysOnControl = root.contains(focused) && focused.matches("button, input, select") && focused.offsetParent;
    if (hasMoved && quiz && !quiz.input.hidden && focused !== this.controls.range) quiz.input.focus({ preventScroll: true });
    else if (!staysOnControl && (hasMoved || !root.contains(focused))) root.focus({ preventScroll: true });
  }

  /**
   * @param {number} frame
   * @returns {Set<string>} The panels whose pictures changed.
   */
  draw(frame) {
    return this.panels.stage.seek(frame);
  }

  /** @returns {Object} Where the student is, so that the workbench can find the same place in another run. */
  place() {
    const { name, start } = this.controls.phases.find(({ end }) => this.frame < end);
    return { step: this.frame, phase: name, into: this.frame - start, isLast: this.frame > 0 && this.frame === this.run.frames.length - 1 };
  }

  /** @param {string} text  It stands in the place of the caption until the next step. */
  say(text) {
    const [headline, detail = ""] = text.split(/(?<=\.) (.*)/s, 2);
    this.caption.show({ headline, detail, line: null });
  }

  next() {
    if (this.quiz?.isOpen(this.frame)) this.quiz.insist();
    else this.jump(this.frame + 1);
  }

  /** @param {number} frame  A jump stops at the first question that is still open. */
  jump(frame) {
    this.pause();
    const within = Math.max(0, Math.min(this.run.frames.length - 1, frame));
    this.show(this.quiz?.firstOpen(within) ?? within);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.controls.showPlaying(false);
  }

  togglePlay() {
    if (this.timer) return this.pause();
    const last = this.run.frames.length - 1;
    const advance = (/** @type {number} */ frame) => {
      this.jump(frame);
      if (this.frame === last || this.quiz?.isOpen(this.frame) || !this.root.isConnected) return;
      this.timer = setTimeout(() => advance(this.frame + 1), STEP_MS / Number(this.controls.speed.value));
      this.controls.showPlaying(true);
    };
    advance(this.frame === last ? 0 : this.frame + 1);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean}
   */
  takesKey(event) {
    return Boolean(this.quiz?.takesKey(event));
  }

  /** @returns {Object<string, () => void>} */
  keyActions() {
    return {
      ...super.keyActions(),
      ArrowRight: () => this.next(),
      ArrowLeft: () => this.jump(this.frame - 1),
      PageDown: () => this.next(), // what a presenter's clicker sends
      PageUp: () => this.jump(this.frame - 1),
      Home: () => this.jump(0),
      End: () => this.jump(Infinity),
      " ": () => this.togglePlay(),
    };
  }
}
