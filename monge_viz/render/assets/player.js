// The player. It knows no algorithm: it shows the frames that player_data.py wrote.

/**
 * @typedef {{step: number, headline: string, detail: string, line: ?number, phase: string, panels: string[],
 *            question?: Pick & Compute}} Frame
 * @typedef {{title: string, subtitle: string, outline: string[], markSize: number[],
 *            legend: {meaning: string, elements: Fields[]}[], frames: Frame[], keyFrames: number[],
 *            layouts: Layout[]}} RunData
 */

const PHONE_WIDTH = 620;
const LOW_HEIGHT = 460; // below this, as on a phone that lies on its side, the caption stands beside the picture
const MOST_HEIGHT = 820;
const HALL = { width: 1000, height: 562 }; // full screen magnifies a frame of at least this size
const FOLD_ROW = 36; // the caption's first row with its padding, as in player.css
const STEP_MS = 2400;

/**
 * Define the element that carries a run. Wherever it enters a page, and however its script was run, it turns
 * its parent into a player. Each release has its own name for it, so a page can hold players of several.
 * @param {string} name
 */
function defineRunElement(name) {
  if (customElements.get(name)) return;
  customElements.define(name, class extends HTMLElement {
    async connectedCallback() {
      const [root, packed] = [this.parentElement, this.dataset.run];
      const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
      const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
      const { deltas, ...run } = await new Response(stream).json();
      if (!this.parentElement) return; // a host moved the output meanwhile, and an earlier call has mounted it
      run.layouts.forEach((/** @type {Layout} */ layout, /** @type {number} */ k) => (layout.deltas = deltas.map((pair) => pair[k])));
      new Player(root, run, packed.slice(-16)); // gzip ends with a checksum, which tells this run from others
    }
  });
}

class Player {
  /**
   * @param {HTMLElement} root
   * @param {RunData} run
   * @param {string} id
   */
  constructor(root, run, id) {
    this.root = root;
    this.run = run;
    this.timer = 0;
    this.quiz = run.frames.some((frame) => frame.question) ? new Quiz(run.frames, this, id) : null;
    this.frame = this.quiz?.savedFrame ?? 0;
    this.panels = new Panels(run);
    this.controls = new Controls(run.frames, this);
    this.sheet = make("div", { class: "mf-sheet", tabindex: 0, hidden: "" });
    this.caption = new Caption(run, this.quiz, (content) => {
      this.sheet.replaceChildren(content ?? "");
      this.sheet.hidden = !content;
      this.panels.node.style.visibility = content ? "hidden" : "";
    });
    const titles = [div("title", run.title), div("subtitle", run.subtitle)];
    this.head = div("head", ...titles, this.quiz?.tally ?? "", this.controls.speed, this.controls.fullScreen);
    this.body = div("frame", this.head, this.panels.node, this.sheet, this.caption.node, this.controls.node);
    root.replaceChildren(this.body);
    for (const [name, value] of Object.entries({ tabindex: "0", role: "group", "aria-label": run.title })) {
      root.setAttribute(name, value);
    }
    this.listen();
    this.fit();
  }

  listen() {
    const { root } = this;
    root.addEventListener("keydown", (event) => this.onKey(event));
    root.addEventListener("fullscreenchange", () => this.fit());
    root.addEventListener("click", (event) => {
      // Safari gives a button no focus, and a notebook takes the focus away. Keys must still reach the player.
      const target = /** @type {Element} */ (event.target);
      if (!root.contains(document.activeElement)) (target.isConnected && target.closest("button") || root).focus({ preventScroll: true });
    });
    // JupyterLab looks at the focused element itself. Without this mark, "x" there would cut the cell.
    root.addEventListener("focusin", (event) => /** @type {Element} */ (event.target).setAttribute("data-lm-suppress-shortcuts", "true"));
    this.panels.node.addEventListener("click", (event) => this.quiz?.onClick(event));
    if (root.closest("[data-print=key-frames]")) {
      const discussed = root.closest("[data-print-steps]")?.getAttribute("data-print-steps").split(" ").map(Number);
      onPrint((isPrinting) => {
        root.querySelector(".mf-key-frames")?.remove();
        if (isPrinting) root.append(keyFrames(this.run, discussed ?? []));
      });
    }
    // In the next frame: changing the height from within the observer would be an error.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.followResize()));
    for (const node of [root, this.notebookView()].filter(Boolean)) observer.observe(node);
    const onResize = () => (root.isConnected ? this.followResize() : null);
    addEventListener("resize", onResize);
  }

  /** @returns {?Element} The part of JupyterLab's window in which the notebook scrolls. */
  notebookView() {
    return this.root.closest(".jp-WindowedPanel-outer");
  }

  /** @returns {number[]} The width and the height that the frame may take. */
  room() {
    const { root } = this;
    if (document.fullscreenElement === root) return [root.clientWidth, root.clientHeight];
    // An output's own iframe, as in Colab or VS Code, grows with its content, and so says nothing.
    const inWindow = window.parent === window ? innerHeight : Math.min(640, screen.availHeight - 200);
    const inNotebook = (this.notebookView()?.clientHeight || Infinity) - 16;
    return [root.clientWidth, Math.max(300, Math.min(inWindow - 2, inNotebook, MOST_HEIGHT))];
  }

  /** A phone's address bar comes and goes as the page scrolls. That alone must not move the frame. */
  followResize() {
    const [[width, height], [oldWidth, oldHeight]] = [this.room(), this.fitted];
    const isTooTall = this.root.offsetHeight > height + 2 && height < oldHeight;
    if (width && (width !== oldWidth || isTooTall || height > oldHeight + 100)) this.fit();
  }

  fit() {
    const { body, root } = this;
    const [fullWidth, fullHeight] = (this.fitted = this.room());
    const isFull = document.fullscreenElement === root;
    const zoom = isFull ? Math.max(1, Math.min(fullWidth / HALL.width, fullHeight / HALL.height)) : 1;
    const [width, height] = [(fullWidth || 900) / zoom, fullHeight / zoom]; // a hidden player has no width yet
    const isLow = height < LOW_HEIGHT && width >= PHONE_WIDTH;
    const isPhone = width < PHONE_WIDTH || isLow;
    body.classList.toggle("mf-phone", isPhone);
    body.classList.toggle("mf-low", isLow);
    body.style.cssText = isFull ? `width:${width}px;height:${height}px;transform:scale(${zoom})` : "";
    const rows = this.head.offsetHeight + this.controls.node.offsetHeight;
    const phoneCaption = this.quiz ? 148 : 128;
    this.caption.fit(isLow ? height - rows : isPhone ? phoneCaption : this.quiz ? 118 : 100);
    const left = isLow ? height : height - rows - this.caption.node.offsetHeight;
    const padding = parseFloat(getComputedStyle(this.panels.node).marginLeft);
    this.panels.fit({
      width: Math.floor((isLow ? width - this.caption.node.offsetWidth : width) - 2 * padding),
      height: Math.floor(left) - 4,
      smallestType: zoom > 1 ? 12.5 : 11,
      largestScale: isPhone ? 1.1 : 1.3,
    });
    this.show(this.frame);
  }

  /** @param {number} frame */
  show(frame) {
    const { root, quiz } = this;
    const hadFocus = root.contains(document.activeElement);
    const hasMoved = frame !== this.frame;
    this.frame = frame;
    root.dataset.step = String(frame);
    const isAsking = Boolean(this.run.frames[frame].question);
    this.body.classList.toggle("mf-asking", isAsking);
    this.panels.show(frame, isAsking);
    this.controls.show(frame);
    quiz?.show(frame, this.panels.stage, this.panels.node);
    this.caption.show(this.run.frames[frame]);
    if (!hadFocus) return;
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    const staysOnControl = root.contains(focused) && focused.matches("button, input, select") && focused.offsetParent;
    if (hasMoved && quiz && !quiz.input.hidden && focused !== this.controls.range) quiz.input.focus({ preventScroll: true });
    else if (!staysOnControl && (hasMoved || !root.contains(focused))) root.focus({ preventScroll: true });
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

  toggleFullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen().then(() => this.root.focus());
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = /** @type {Element} */ (event.target);
    if (event.ctrlKey || event.metaKey || event.altKey || target.matches("select")) return;
    if (this.quiz?.takesKey(event)) return event.stopPropagation();
    if ((event.key === " " || event.key === "Enter") && target.matches("button")) return event.stopPropagation(); // presses it
    const actions = {
      ArrowRight: () => this.next(),
      ArrowLeft: () => this.jump(this.frame - 1),
      PageDown: () => this.next(), // what a presenter's clicker sends
      PageUp: () => this.jump(this.frame - 1),
      Home: () => this.jump(0),
      End: () => this.jump(Infinity),
      " ": () => this.togglePlay(),
      Escape: () => (this.caption.unfold(null), this.root.focus()),
    };
    if (!(event.key in actions)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }
}
