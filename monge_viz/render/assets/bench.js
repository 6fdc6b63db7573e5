// A frame with all three modes. It sends their messages to the workbench one at a time.

/**
 * @typedef {{turn: number, title: string, subject: string, outcome: string, link: string, travels: boolean, objection: string}} Status
 * @typedef {{status?: Status, error?: string, refusal?: string, isStopped?: boolean, isCutOff?: boolean, edit?: EditScreen,
 *            practice?: PracticeScreen, watch?: RunData, layouts?: SceneLayout[]}} Reply  From workbench/.
 * @typedef {Reply & {key: string, name: string, mode: string}} WorkbenchData  From widget.py.
 */

const MODES = { watch: "Watch", practice: "Practice", edit: "Edit" };
const SLOW_MS = 1500;

class Bench {
  /**
   * @param {Frame} frame
   * @param {RunData} run  The run that the frame came with. Watching it needs no Python.
   */
  constructor(frame, run) {
    const { key, name, mode, status, edit, practice } = run.workbench;
    Object.assign(this, { frame, root: frame.root, run, name, status, first: status });
    this.queue = Promise.resolve();
    this.unanswered = 0;
    this.stops = 0;
    this.notice = new Notice();
    this.kept = new KeptWork(name);
    this.keeper = new Keeper(this);
    this.sharing = new Sharing(this);
    this.isInPage = Boolean(globalThis.mongeVizPython);
    this.bridge = this.isInPage
      ? new PageBridge(this, (note) => this.showProgress(note))
      : new KernelBridge(key, (turn) => turn > this.status.turn && this.catchUp());
    this.modeNames = Object.keys(MODES).filter((each) => edit || each !== "edit");
    this.edit = edit && new Edit(this, edit);
    this.practice = practice && new Practice(this, practice);
    /** @type {?Player} */
    this.player = null;
    this.root.dataset.outcome = status.outcome;
    this.present(mode === "watch" || (this.isInPage && this.bridge.obstacle()) ? this.firstPlayer() : this[mode]);
    if (edit && !(this.isInPage && this.bridge.obstacle())) this.keeper.offerLastWork();
    this.bridge.connect();
    this.sharing.listen();
    if (this.isInPage) this.root.addEventListener("focusin", (event) => this.startEarly(/** @type {Element} */ (event.target)));
    // A notebook may take a cell out of the page while it is out of sight.
    else new ResizeObserver(() => this.isBehind && this.catchUp()).observe(this.root);
  }

  /**
   * Python takes some seconds to start, so it starts as soon as a student turns to a field or a button.
   * @param {Element} focused
   */
  startEarly(focused) {
    const isNeeded = this.frame.mode !== this.player && focused !== this.root && !focused.closest(".mf-head, .mf-notice, .mf-main");
    if (isNeeded && !this.hasAsked && !this.bridge.obstacle()) this.refresh();
  }

  /**
   * @param {string} current
   * @returns {HTMLElement[]} The switch between the modes, and Copy link.
   */
  headerParts(current) {
    const buttons = this.modeNames.map((name) => {
      const node = make("button", { type: "button", "aria-pressed": name === current }, MODES[name]);
      node.onclick = () => this.open(name);
      return node;
    });
    const link = button("Copy link", ICONS.link, () => this.sharing.copyLink());
    link.hidden = !this.first.link;
    return [div("modes", ...buttons), link];
  }

  /** @param {Mode|Edit} mode */
  present(mode) {
    this.notice.hide("outdated");
    mode.captionNode.append(this.notice.node);
    if (this.frame.mode !== mode) this.frame.present(mode);
    if (mode === this.edit) for (const name of ["data-step", "data-steps"]) this.root.removeAttribute(name);
  }

  /**
   * @param {() => ?Object} compose  Makes the message when its turn has come. Nothing sends no message.
   * @param {(reply: Reply) => void} onReply
   */
  send(compose, onReply) {
    const { stops } = this;
    this.hasAsked = true;
    this.unanswered++;
    this.root.setAttribute("aria-busy", "true");
    const exchange = async () => {
      const message = stops === this.stops && compose();
      if (!message) return;
      const timer = setTimeout(() => this.isLoading || this.showProgress("Python is still working.", false), SLOW_MS);
      const reply = await this.bridge.ask(message);
      clearTimeout(timer);
      this.showProgress("");
      if (reply.isStopped) this.stops++;
      if (reply.status) this.status = reply.status;
      if (reply.status && this.hasFailed && this.edit) this.edit.message = null;
      this.isCutOff = Boolean(reply.isCutOff);
      this.hasFailed = this.isCutOff || Boolean(reply.isStopped);
      this.root.dataset.outcome = this.status.outcome;
      onReply(reply);
      this.keep();
      if (reply.status) this.sharing.onAnswer();
    };
    this.queue = this.queue.then(exchange).catch(reportError).finally(() => --this.unanswered || this.root.removeAttribute("aria-busy"));
  }

  /**
   * @param {string} note
   * @param {boolean} [isLoading]
   */
  showProgress(note, isLoading = Boolean(note)) {
    const wasSlow = this.isSlow;
    [this.isLoading, this.isSlow] = [isLoading, Boolean(note)];
    if (this.isSlow && !wasSlow) this.edit?.redraw();
    if (!note) this.notice.hide("progress");
    else this.notice.show("progress", note, [[this.isInPage ? "Stop" : "Stop waiting", () => this.bridge.stop()]]);
  }

  /** Ask again for what the frame shows. */
  refresh() {
    this.look(() => this.frame.mode.name);
  }

  /** The kernel has become reachable, or others have changed the workbench. */
  catchUp() {
    this.isBehind = !this.root.isConnected;
    if (this.isBehind) return;
    if (this.hasFailed) this.edit?.flush();
    this.refresh();
  }

  /**
   * Go to a mode, once the workbench has all that was typed.
   * @param {string} name
   * @param {number} [step]  For Watch. Without it, the run opens where the last run was left.
   */
  open(name, step) {
    const isAsFirst = this.isAsFirst() && !this.edit?.typed.size;
    this.wanted = name;
    if (name === "watch" && isAsFirst && (!this.unanswered || this.isLoading)) return this.present(this.firstPlayer(step));
    if (name === "edit" || (name === "practice" && isAsFirst && this.practice?.screen.turn === this.status.turn)) this.present(this[name]);
    if (name !== "edit") this.edit?.flush();
    this.look(() => this.wanted, step);
  }

  /**
   * @param {() => string} mode
   * @param {number} [step]
   */
  look(mode, step) {
    let asked = "";
    const compose = () => {
      const isStuck = this.frame.mode === this.edit && (this.status.objection || this.edit.typed.size);
      if (isStuck && mode() === "watch" && this.isCutOff) return void this.watchWithoutPython();
      if (isStuck && mode() !== "edit") return void (this.wanted = "edit", this.edit.pointAtFault());
      return { type: "look", mode: (asked = mode()), place: step === undefined ? (this.player?.place() ?? {}) : { step } };
    };
    this.send(compose, (reply) => {
      if (reply.isCutOff && mode() === "watch") return this.watchWithoutPython();
      if (reply.error) return this.frame.mode.say(reply.error);
      if (reply.edit) this.edit.accept(reply.edit);
      if (asked !== mode() || reply.edit) return;
      if (this.status.objection) return this.open("edit"); // as after a reload, with a bad field in the kernel
      if (reply.practice) this.present(this.acceptPractice(reply.practice));
      else if (this.isAsFirst()) this.present(this.firstPlayer(reply.watch.frame));
      else if (this.player?.turn !== this.status.turn || step !== undefined) this.present((this.player = new FetchingPlayer(this, reply.watch)));
      else this.present(this.player);
    });
  }

  /** Only the run that the frame came with is whole, and it must not pass for the run of the edited problem. */
  watchWithoutPython() {
    this.present(this.firstPlayer());
    if (!this.isAsFirst() || this.edit?.typed.size) this.notice.show("outdated", "This is the starting run. Your changes need Python.", []);
  }

  /** @returns {boolean} Whether the workbench holds the run that the frame came with. */
  isAsFirst() {
    return this.first.link ? this.status.link === this.first.link : this.status.turn === this.first.turn;
  }

  /**
   * @param {number} [step]
   * @returns {Player}
   */
  firstPlayer(step = this.player?.frame ?? 0) {
    if (this.player?.run !== this.run) this.player = new Player(this.frame, this.run, this.headerParts("watch"));
    this.player.frame = Math.max(0, Math.min(step, this.run.frames.length - 1));
    if (this.frame.mode === this.player) this.player.redraw();
    return this.player;
  }

  /**
   * @param {PracticeScreen} screen
   * @returns {Practice} The old mode, with any numbers that are half typed, unless the run is another.
   */
  acceptPractice(screen) {
    if (this.practice?.screen.edition === screen.edition) this.practice.accept(screen);
    else this.practice = new Practice(this, screen);
    return this.practice;
  }

  keep() {
    this.keeper.keep();
  }

  /**
   * Open a link, or work that was kept. Until then the old problem is greyed, so that nobody types into it.
   * @param {Partial<Work>} work
   * @param {number} [step]
   */
  restore(work, step) {
    this.root.classList.add("mf-opening");
    this.send(() => ({ type: "restore", link: work.link }), (reply) => {
      if (reply.edit) this.edit.accept(reply.edit, true);
      if (reply.error || reply.refusal) return this.frame.mode.say(reply.error ?? reply.refusal);
      this.edit.message = null;
      this.keeper.goOnWith(work);
      this.edit.flush();
      if (this.status.objection || this.edit.typed.size) this.open("edit");
      else this.open(this.modeNames.includes(work.mode) ? work.mode : "edit", step);
    });
    this.queue = this.queue.then(() => this.root.classList.remove("mf-opening"));
  }
}
