// A frame with all three modes. It sends their messages to the workbench one at a time, and keeps the work.

/**
 * @typedef {{turn: number, title: string, outcome: string, link: string, travels: boolean, objection: string}} Status
 * @typedef {{status?: Status, error?: string, refusal?: string, isStopped?: boolean, edit?: EditScreen,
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
    this.isInPage = Boolean(globalThis.mongeVizPython);
    this.bridge = this.isInPage
      ? new PageBridge(this, (note) => this.showProgress(note))
      : new KernelBridge(key, (turn) => turn > this.status.turn && this.refresh());
    this.modeNames = Object.keys(MODES).filter((each) => edit || each !== "edit");
    this.edit = edit && new Edit(this, edit);
    this.practice = practice && new Practice(this, practice);
    /** @type {?Player} */
    this.player = null;
    this.root.dataset.outcome = status.outcome;
    this.present(this.isInPage && this.bridge.obstacle() ? this.firstPlayer() : this[mode]);
    this.offerKeptWork();
    this.bridge.connect();
    if (this.isInPage) {
      this.followAddress(location.href);
      addEventListener("hashchange", () => this.followAddress(location.href));
      // Python takes some seconds to start, so it starts as soon as a student turns to a field or a button.
      this.root.addEventListener("focusin", (event) => {
        const isNeeded = frame.mode !== this.player && !/** @type {Element} */ (event.target).closest(".mf-head, .mf-notice, .mf-main");
        if (isNeeded && !this.hasAsked && event.target !== this.root && !this.bridge.obstacle()) this.refresh();
      });
    }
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
    const link = button("Copy link", ICONS.link, () => this.copyLink());
    link.hidden = !this.first.link;
    return [div("modes", ...buttons), link];
  }

  /** @param {Mode|Edit} mode */
  present(mode) {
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
      this.root.dataset.outcome = this.status.outcome;
      onReply(reply);
      this.keep();
      if (reply.status && !this.isInPage) this.followAddress(performance.getEntriesByType("navigation")[0]?.name ?? "");
    };
    this.queue = this.queue.then(exchange).catch(reportError).finally(() => --this.unanswered || this.root.removeAttribute("aria-busy"));
  }

  /**
   * @param {string} note
   * @param {boolean} [isLoading]
   */
  showProgress(note, isLoading = Boolean(note)) {
    this.isLoading = isLoading;
    if (!note) this.notice.hide("progress");
    else this.notice.show("progress", note, this.isInPage ? [["Stop", () => this.bridge.stop()]] : []);
  }

  /** Ask again for what the frame shows, since others may have changed the workbench. */
  refresh() {
    if (this.root.isConnected) this.look(() => this.frame.mode.name);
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
      if (isStuck && mode() !== "edit") return void (this.wanted = "edit", this.edit.pointAtFault());
      return { type: "look", mode: (asked = mode()), place: step === undefined ? (this.player?.place() ?? {}) : { step } };
    };
    this.send(compose, (reply) => {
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
    const typed = Object.fromEntries(this.edit?.typed ?? []);
    const { link, title } = this.status;
    const isNew = link && (!this.isAsFirst() || Object.keys(typed).length);
    this.kept.save(isNew ? { link, typed, mode: this.frame.mode.name, title, time: Date.now() } : null);
    if (!isNew || !this.offer) return;
    // After a reload the kernel may still hold the work that is on offer.
    if (this.offer.link === link && !Object.keys(this.offer.typed ?? {}).length) this.kept.forget(this.offer);
    if (this.hasOpenedLink && this.offer.link !== link) return;
    this.offer = null;
    this.notice.hide("offer");
  }

  offerKeptWork() {
    const work = (this.offer = this.edit && !(this.isInPage && this.bridge.obstacle()) ? this.kept.offered() : null);
    if (!work) return;
    const decline = () => (this.kept.decline(work), (this.offer = null), this.notice.hide("offer"));
    this.notice.show("offer", `Your work of ${timeOf(work)} is kept.`, [["Bring it back", () => this.restore(work)], ["No thanks", decline]]);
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
      for (const [key, text] of Object.entries(work.typed ?? {})) this.edit.enter(key, String(text));
      this.edit.flush();
      this.keep();
      if (work.key) this.kept.forget(work);
      if (work.key === this.offer?.key) this.notice.hide("offer");
      if (this.status.objection || this.edit.typed.size) this.open("edit");
      else this.open(work.mode in MODES ? work.mode : "edit", step);
    });
    this.queue = this.queue.then(() => this.root.classList.remove("mf-opening"));
  }

  /** @param {string} address  If it has a link that is meant for this frame, that link is opened once. */
  followAddress(address) {
    const parts = new URLSearchParams(address.split("#")[1] ?? "");
    const frames = [...document.querySelectorAll(".monge-player[data-workbench]")];
    const named = frames.find((root) => root.dataset.workbench === parts.get("frame"));
    const own = named ?? (this.isInPage ? frames[0] : null);
    // In a notebook, a cell that is run again makes a new frame, which must not open the link again.
    if (!parts.has("monge") || own !== this.root || !this.edit || (!this.isInPage && globalThis.mongeVizOpened === address)) return;
    globalThis.mongeVizOpened = address;
    this.hasOpenedLink = true;
    for (let fold = this.root.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    const scroll = () => this.root.scrollIntoView();
    scroll();
    this.restore({ link: parts.get("monge"), mode: parts.get("mode") }, Math.max(0, Number(parts.get("step")) | 0));
    this.queue = this.queue.then(scroll); // the frames above have their final heights by now
  }

  /** What was typed last must reach the workbench first. Safari copies only at once, so nothing else waits. */
  copyLink() {
    const copy = async () => {
      const { mode } = this.frame;
      const step = mode === this.player ? `&step=${this.player.frame}` : "";
      const fragment = `#monge=${this.status.link}&mode=${mode.name}${step}&frame=${this.name}`;
      const address = location.href.split(this.isInPage ? "#" : /[?#]/)[0] + fragment; // a notebook's query may hold its token
      try {
        if (this.isInPage) history.replaceState(null, "", fragment);
      } catch {
        // A course system may show the page in a frame that has no address of its own.
      }
      const field = make("input", { type: "text", readonly: "", "aria-label": "The link", value: address });
      const isCopied = await copyText(address);
      const words = !isCopied ? "Copy this link:" : this.status.travels ? "The link is copied." : "Copied, without your function.";
      this.notice.show("link", words, [["Close", () => this.notice.hide("link")]], field);
      if (isCopied) setTimeout(() => field.isConnected && document.activeElement !== field && this.notice.hide("link"), 6000);
      else field.select();
    };
    if (!this.edit.typed.size && !this.unanswered) return void copy();
    this.edit.flush();
    this.queue = this.queue.then(() => (this.edit.typed.size ? null : copy()));
  }
}

/**
 * @param {string} text
 * @returns {Promise<boolean>} Whether the browser allowed it.
 */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** A short message with buttons, in the place of the caption's first row. The newest hides the others. */
class Notice {
  constructor() {
    /** @type {Map<string, Node[]>} */
    this.messages = new Map();
    this.node = make("div", { class: "mf-notice", role: "alert", hidden: "" });
  }

  /**
   * @param {string} topic
   * @param {string} text
   * @param {[string, () => void][]} actions
   * @param {Node|string} [field]
   */
  show(topic, text, actions, field = "") {
    const old = this.messages.get(topic);
    if (topic === "progress" && old) return void (old[0].textContent = text); // Stop stays under the finger
    this.messages.delete(topic);
    this.messages.set(topic, [make("span", {}, text), field, ...actions.map(([name, act]) => answerButton(name, act))]);
    this.redraw();
  }

  /** @param {string} topic */
  hide(topic) {
    if (this.messages.delete(topic)) this.redraw();
  }

  redraw() {
    if (this.node.contains(document.activeElement)) this.node.closest(".monge-player").focus({ preventScroll: true });
    this.node.replaceChildren(...([...this.messages.values()].at(-1) ?? []));
    this.node.hidden = !this.messages.size;
  }
}
