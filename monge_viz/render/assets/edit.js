// Edit mode. It knows no rule: it sends what was typed or pressed, and shows the screen that comes back.

/**
 * @typedef {{name: string, label: string, value: string, choices?: string[][]}} Option  Without choices, a text.
 * @typedef {{grids: Object<string, Cell[][]>, names?: Object<string, string[]>, layouts: SceneLayout[],
 *            options: Option[], starts: string[][], outcome: OutcomeData, fault: ?string[], notes: string,
 *            examples: string[], canUndo: boolean, savesInFolder: boolean}} EditScreen  From edit_screen.py.
 */

const TYPING_MS = 600; // after a pause this long, a number counts without Enter
const EDIT_HEIGHT = 640;
const ALL_BUTTONS_WIDTH = 760;

class Edit {
  /**
   * @param {Bench} bench
   * @param {EditScreen} screen
   */
  constructor(bench, screen) {
    this.name = "edit";
    this.bench = bench;
    this.root = bench.root;
    /** @type {Map<string, string>} What was typed and has not reached the workbench yet, by key. */
    this.typed = new Map();
    /** @type {?[string, number]} The arc or the node that is selected. */
    this.selected = null;
    /** @type {?number[]} While an arc is being drawn, the ends that it has so far. */
    this.newArc = null;
    /** @type {?{text: string, isFault: boolean}} What there is to say about the last action. */
    this.message = null;
    this.visit = 0; // counts the visits to fields
    this.reshaping = 0; // messages on their way that may move lines
    this.transfers = new Transfers(this);
    this.outcome = new Outcome(() => this.redraw(), (step) => bench.open("watch", step));
    this.area = new WorkArea(this);
    this.title = div("title");
    this.line = div("line");
    this.text = make("div", { class: "mf-text", "aria-live": "polite", "aria-atomic": true });
    this.folds = div("folds");
    this.keypad = div("keypad");
    this.captionNode = div("caption", this.line, this.folds, this.text, this.keypad);
    this.sheet = make("div", { class: "mf-sheet", hidden: "" });
    const head = div("head", this.title, ...bench.headerParts("edit"), bench.frame.fullScreenButton());
    this.body = div("frame mf-edit", head, this.area.node, this.sheet, this.captionNode, this.makeControls(), this.transfers.picker);
    this.body.addEventListener("focusout", () => setTimeout(() => this.showKeypad()));
    this.accept(screen);
  }

  /** @returns {HTMLElement} */
  makeControls() {
    const { transfers } = this;
    this.undo = make("button", { type: "button" }, "Undo");
    this.undo.onclick = () => this.reshape({ type: "back" });
    const files = [["Paste", () => transfers.paste()], ["Open", () => transfers.picker.click()], ["Save", () => transfers.save()], ["Copy as code", () => transfers.code()]];
    const fileButtons = files.map(([name, act]) => answerButton(name, act));
    const more = answerButton("File", () => transfers.unfold("File", transfers.choices(files)));
    for (const node of fileButtons) node.classList.add("mf-if-wide");
    more.classList.add("mf-if-narrow");
    this.watch = answerButton("Watch it", () => this.bench.open("watch"));
    this.watch.classList.add("mf-main");
    const random = make("button", { type: "button" }, "Random");
    random.onclick = () => this.reshaping || this.reshape({ type: "random" });
    return div("controls", this.undo, answerButton("Examples", () => transfers.examples()), random, ...fileButtons, more, this.watch);
  }

  /** @param {FrameRoom} room */
  fit({ width, height, isPhone, isLow, isFull, zoom }) {
    this.smallestType = zoom > 1 ? 12.5 : 11;
    this.isPhone = isPhone;
    this.body.classList.toggle("mf-narrow", width < ALL_BUTTONS_WIDTH || isLow);
    this.body.style.height = `${isFull || isPhone ? height : Math.min(height, EDIT_HEIGHT)}px`;
    this.redraw();
  }

  leave() {
    this.unfold(null);
    this.newArc = this.message = null;
  }

  /** @param {?HTMLElement} content  A sheet in the place of the fields; or nothing, for the fields. */
  unfold(content) {
    const hadFocus = this.root.contains(document.activeElement);
    this.sheet.replaceChildren(content ?? "");
    this.sheet.hidden = !content;
    this.area.node.style.visibility = content ? "hidden" : "";
    if (hadFocus && content) content.querySelector("button").focus({ preventScroll: true });
    else if (hadFocus && !this.root.contains(document.activeElement)) this.root.focus({ preventScroll: true });
  }

  /** @returns {HTMLInputElement} */
  makeInput() {
    const input = make("input", { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false, maxlength: 2100 });
    let wasFocused = false;
    input.addEventListener("pointerdown", () => (wasFocused = document.activeElement === input));
    input.onclick = () => wasFocused || input.select(); // as in a spreadsheet, a second click sets the caret
    input.onfocus = () => this.onFocus(input);
    input.onblur = () => this.flush();
    input.oninput = () => {
      this.enter(input.dataset.key, input.value);
      // Half a name would make a node of its own, and a minus sign by itself would forbid a route.
      if (input.dataset.kind !== "name" && !/(^|[-−/])\s*$/.test(input.value)) this.timer = setTimeout(() => this.flush(), TYPING_MS);
    };
    input.onpaste = (/** @type {ClipboardEvent} */ event) => {
      const text = event.clipboardData.getData("text/plain");
      const isBlock = (input.dataset.kind === "name" ? /\t|\n.|#monge=/ : /\S\s+\S|\t|#monge=/).test(text.replace(/\s*\n$/, ""));
      event.stopPropagation();
      if (!isBlock || input.dataset.key === "signature") return;
      event.preventDefault();
      this.reshape({ type: "paste", field: input.dataset.key, text });
    };
    return input;
  }

  /**
   * @param {HTMLInputElement} input
   * @param {Cell} cell
   */
  paintInput(input, { key, name, kind, text, fault }) {
    const shown = this.typed.get(key) ?? text;
    Object.assign(input.dataset, { key, kind });
    if (input.value !== shown) {
      input.value = shown;
      if (document.activeElement === input) (input.select(), (this.textBefore = shown));
    }
    input.setAttribute("aria-label", name);
    input.setAttribute("aria-invalid", String(Boolean(fault)));
    input.inputMode = isTouch.matches && !["name", "option"].includes(kind) ? "none" : "text";
  }

  /** @param {HTMLInputElement} input */
  onFocus(input) {
    this.visit++;
    this.textBefore = input.value;
    input.select();
    this.area.follow(input);
    this.showKeypad();
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  enter(key, text) {
    clearTimeout(this.timer);
    this.typed.set(key, text);
    this.typedAt = this.visit;
    this.bench.keep();
    if (this.bench.isSlow) this.redraw(); // the old answer must not stand beside the new number for long
  }

  flush() {
    clearTimeout(this.timer);
    if (this.typed.size) this.act({ type: "type" });
  }

  /**
   * Send a message, together with all that is typed by the time when it leaves.
   * @param {Object} message
   * @param {(reply: any) => void} [then]
   */
  act(message, then = () => {}) {
    let sent = {};
    const compose = () => {
      if (message.type === "type" && !this.typed.size) return null;
      const continues = this.typedAt === this.sentAt;
      [sent, this.sentAt] = [Object.fromEntries(this.typed), this.typedAt];
      return { ...message, typed: sent, continues };
    };
    this.bench.send(compose, (reply) => {
      if (reply.error) return this.say(reply.error);
      for (const [key, text] of Object.entries(sent)) if (this.typed.get(key) === text) this.typed.delete(key);
      this.message = reply.refusal ? { text: reply.refusal, isFault: true } : null;
      this.bench.notice.hide("sheets");
      if (reply.isNewProblem) this.bench.keeper.beginProblem();
      if (reply.isNewRun) this.bench.player = null; // Watch opens at its first step
      this.accept(reply.edit, message.type !== "type");
      then(reply);
    });
  }

  /**
   * Send a message that may add, remove or move lines. While one is on its way, a place is no sure address.
   * @param {Object} message
   * @param {?[string, number]} [select]  What is selected afterwards. A negative place counts from the end.
   * @param {(reply: any) => void} [then]
   */
  reshape(message, select = null, then = () => {}) {
    if (this.reshaping && ("index" in message || "ends" in message || "field" in message)) return this.redraw();
    this.reshaping++;
    this.newArc = null;
    this.act(message, (reply) => {
      if (!reply.refusal) this.selected = select && this.screen.names ? [select[0], (select[1] + this.screen.names[select[0]].length) % this.screen.names[select[0]].length] : null;
      this.redraw();
      then(reply);
    });
    this.bench.queue = this.bench.queue.then(() => void this.reshaping--);
  }

  /**
   * @param {EditScreen} screen
   * @param {boolean} [mayHaveMoved]  Text that was typed meanwhile then follows its field's name.
   */
  accept(screen, mayHaveMoved = false) {
    const fields = Object.values(screen.grids).flat(2).filter(({ key }) => key);
    const keyOf = (/** @type {string} */ key) => (key === "signature" ? key : fields.find(({ name }) => name === this.fields.get(key)?.name)?.key);
    if (mayHaveMoved) this.typed = new Map([...this.typed].map(([key, text]) => [keyOf(key), text]).filter(([key]) => key));
    /** @type {Map<string, Cell>} */
    this.fields = new Map(fields.map((cell) => [cell.key, cell]));
    this.screen = screen;
    if (screen.names?.[this.selected?.[0]]?.[this.selected[1]] === undefined) this.selected = null;
    this.redraw();
  }

  /** @param {?[string, number]} line  An arc or a node that was tapped in the picture. */
  pick(line) {
    this.message = null;
    if (!this.newArc || line?.[0] !== "node") [this.selected, this.newArc] = [line, null];
    else if (!this.newArc.length) [this.selected, this.newArc] = [line, [line[1]]];
    else return this.reshape({ type: "add", ends: [this.newArc[0], line[1]] }, ["arc", -1]);
    this.area.showSelected();
    this.redraw();
  }

  /**
   * @param {string} text
   * @param {boolean} [isFault]
   */
  say(text, isFault = true) {
    this.message = { text, isFault };
    this.redraw();
  }

  /** Watch and Practice wait until the fields make a problem. */
  pointAtFault() {
    if (this.typed.size) return;
    this.say(`${this.screen.fault[0]} Watch and Practice wait until that is corrected.`);
    this.area.reveal(this.screen.fault[2]);
  }

  redraw() {
    if (this.bench.frame.mode !== this) return;
    const { screen, outcome } = this;
    const isStale = Boolean(screen.fault || (this.typed.size && (this.message?.isFault || this.bench.isSlow)));
    this.title.textContent = this.title.title = this.bench.status.title;
    this.body.classList.toggle("mf-no-outcome", outcome.isHidden || isStale);
    outcome.show(screen.outcome, isStale);
    this.area.show();
    this.undo.setAttribute("aria-disabled", String(!screen.canUndo && !this.typed.size));
    this.watch.classList.toggle("mf-held", Boolean(screen.fault));
    this.showCaption(isStale);
    this.showKeypad();
  }

  /** @param {boolean} isStale */
  showCaption(isStale) {
    const { screen, message, newArc, isPhone } = this;
    const obstacle = this.bench.bridge.obstacle();
    const [answer, change] = this.outcome.caption(screen.outcome, isStale);
    let words = isPhone ? [answer, `${screen.notes} ${change}`] : [screen.notes || this.area.invitation(), screen.notes ? "" : this.area.instruction()];
    if (newArc) words = [`${isTouch.matches ? "Tap" : "Click"} the node where the new arc ${newArc.length ? "ends" : "starts"}.`, "Anywhere else cancels."];
    else if (message || obstacle) words = (message?.text ?? obstacle).split(/(?<=\.) (.*)/s, 2);
    else if (screen.fault) words = screen.fault;
    this.body.classList.toggle("mf-mistaken", !newArc && Boolean(message ? message.isFault : screen.fault));
    this.line.textContent = isPhone ? this.area.invitation() : "";
    if (this.text.textContent !== `${words[0]} ${words[1] ?? ""}`) this.text.replaceChildren(...captionNodes([words[0], words[1] ?? ""]));
    this.captionNode.classList.remove("mf-tight");
    this.captionNode.classList.toggle("mf-tight", this.text.scrollHeight > this.text.clientHeight + 2);
  }

  /** A phone's own keyboard would cover the fields and the outcome, and lacks the keys / and M. */
  showKeypad() {
    const focused = () => /** @type {HTMLInputElement} */ (this.body.querySelector("input[inputmode=none]:focus"));
    const extra = { cost: "M", upper: "∞" }[focused()?.dataset.kind] ?? "";
    this.keypad.hidden = !focused();
    this.body.classList.toggle("mf-keying", !this.keypad.hidden);
    if (this.keypad.dataset.extra === extra) return;
    this.keypad.dataset.extra = extra;
    const next = () => {
      const inputs = [...this.area.node.querySelectorAll("input[inputmode=none]")];
      inputs[(inputs.indexOf(focused()) + 1) % inputs.length].focus();
    };
    const moves = [["Next", next], ["Done", () => this.root.focus({ preventScroll: true })]].map(([name, act]) => {
      const node = make("button", { type: "button", tabindex: -1, class: "mf-wide-key", "aria-label": `${name === "Next" ? "Next field" : name}` }, name);
      node.onmousedown = (/** @type {Event} */ event) => event.preventDefault();
      node.onclick = act;
      return node;
    });
    this.keypad.replaceChildren(...keypadButtons(`1234567890−./⌫${extra}`, focused), ...moves);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean}
   */
  takesShortcut(event) {
    const type = { z: event.shiftKey ? "forward" : "back", y: "forward" }[event.key.toLowerCase()];
    if (!type || event.altKey || this.sheet.contains(/** @type {Node} */ (event.target))) return false;
    this.reshape({ type });
    return true;
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean}
   */
  takesKey(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (!input.matches("input, textarea") || event.isComposing) return false;
    if (!input.dataset.key) return event.key !== "Escape";
    if (event.key === "Escape") {
      if (input.value === this.textBefore) return false;
      this.enter(input.dataset.key, (input.value = this.textBefore));
      input.select();
    }
    if (event.key === "F2") input.setSelectionRange(input.value.length, input.value.length);
    if (["Enter", "Escape"].includes(event.key)) this.flush();
    if (event.key === "Enter") (this.visit++, (this.textBefore = input.value));
    for (const grid of Object.values(this.area.grids)) grid.moveFocus(event);
    return true;
  }

  /** @returns {Object<string, () => void>} */
  keyActions() {
    return { Escape: () => (this.unfold(null), this.newArc && this.pick(null), this.root.focus()) };
  }
}
