// Practice mode. It knows no rule: it sends what was clicked or typed, and shows the screen that comes back.

/**
 * @typedef {{panels: PanelSize[], elements: [string, Fields][], fields: Object<string, FieldPlace>}} SceneLayout
 * @typedef {{turn: number, edition: string, heading: RunData, task: number, title: ?string, headline: string, detail: string, line: ?number,
 *            panels: string[], verdict: string, feedback: string[], marks: string[], review: string,
 *            targets: Choice[], fields: FieldData[], wrongFields: string[], checksEach: boolean,
 *            hasCheck: boolean, hasM: boolean, history: string[][], canUndo: boolean, arithmetic: boolean,
 *            layouts: SceneLayout[]}} PracticeScreen  As practice_screen.py writes it.
 */

/**
 * @param {HTMLElement} node
 * @returns {boolean}
 */
function isShown(node) {
  return node.matches(".mv-choice") || (Boolean(node.offsetParent) && node.style.visibility !== "hidden");
}

class Practice extends Mode {
  /**
   * @param {Bench} bench
   * @param {PracticeScreen} screen
   */
  constructor(bench, screen) {
    super(bench.frame, screen.heading);
    this.name = "practice";
    this.leastHeight = 450; // The panels differ from task to task, but the buttons must stay under the finger.
    this.bench = bench;
    this.screen = screen;
    /** @type {SceneLayout[]} The layouts whose sizes the panels were arranged for. */
    this.arranged = this.screen.layouts;
    /** @type {Element[]} */
    this.missed = [];
    this.choices = new Choices(({ choice }) => this.send({ type: "click", target: choice.place }), (text) => this.say(text, "note"));
    this.fields = new NumberFields((input) => this.onEnter(input));
    this.feedback = make("div", { class: "mf-feedback", role: "status" });
    this.keypad = div("keypad");
    this.undo = answerButton("Undo", () => this.send({ type: "undo" }));
    this.undo.onclick = () => this.screen.canUndo && this.send({ type: "undo" }, true); // two quick clicks undo two moves
    this.hint = answerButton("Hint", () => this.send({ type: "hint" }));
    this.showMe = answerButton("Show me", () => this.send({ type: "show" }));
    this.check = answerButton("Check", () => this.send({ type: "check", typed: this.fields.typed() }));
    this.check.classList.add("mf-main");
    this.chips = make("ol", { class: "mf-chips", "aria-hidden": true });
    this.history = make("ol", { class: "mf-history" });
    this.fillsIn = make("input", { type: "checkbox", role: "switch" });
    this.fillsIn.onchange = () => this.send({ type: "arithmetic", asked: !this.fillsIn.checked });
    this.fillsInLabel = make("label", { class: "mf-switch" }, this.fillsIn, "Do the arithmetic for me");
    this.moves = div("moves", this.history);
    const inHead = bench.headerParts("practice");
    [this.modes] = inHead;
    const answering = { feedback: this.feedback, parts: [this.choices.buttons, this.keypad], sheets: [["Moves", this.moves]] };
    this.assemble(inHead, answering, div("controls", this.undo, this.hint, this.showMe, this.fields.loose, this.check, this.chips));
    this.body.classList.add("mf-practice");
    this.panels.node.addEventListener("click", (event) => (this.choices.onClick(event), this.fields.onClick(event)));
    this.keypad.addEventListener("click", () => this.caption.unfold(null));
    this.caption.buttons.get("Moves").addEventListener("click", () => (this.sheet.scrollTop = this.sheet.scrollHeight));
  }

  /** @returns {SceneLayout[]} */
  layouts() {
    return this.arranged;
  }

  leave() {}

  /**
   * @param {Object} message
   * @param {boolean} [followsOn]  Whether it also holds if an earlier message ends the turn first.
   */
  send(message, followsOn = false) {
    const { turn } = this.screen;
    this.bench.send(() => ({ ...message, turn: followsOn ? this.screen.turn : turn }), ({ practice, error }) => {
      if (error) this.say(error, "note");
      else if (practice.edition === this.screen.edition) this.accept(practice);
      else this.bench.refresh(); // the problem was changed elsewhere
      this.fillsIn.checked = !this.screen.arithmetic;
    });
  }

  /** @param {HTMLInputElement} input */
  onEnter(input) {
    const { checksEach, hasCheck } = this.screen;
    const inputs = [...this.fields.inputs.values()];
    if (checksEach) this.send({ type: "check", typed: this.fields.typed(input) });
    else if (hasCheck) (inputs[inputs.indexOf(input) + 1] ?? this.check).focus();
  }

  /** @param {PracticeScreen} screen */
  accept(screen) {
    const hadFocus = this.root.contains(document.activeElement);
    const isNewTask = screen.task !== this.screen.task;
    this.screen = screen;
    if (isNewTask) this.fields.clear();
    if (this.container.mode !== this) return void (this.arranged = screen.layouts);
    if (haveSameSizes(screen.layouts, this.arranged)) this.redraw();
    else {
      this.arranged = screen.layouts;
      this.container.fit();
    }
    if (!hadFocus) return;
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    const isKept = this.root.contains(focused) && focused !== this.root && isShown(focused);
    const isTyping = focused.matches("input[type=text]") && !screen.wrongFields.length;
    if (this.fields.current && !isTyping && !focused.matches("[role=switch]")) this.fields.focus();
    else if (!isKept || (isNewTask && !focused.matches(".mf-controls *, [role=switch]"))) this.root.focus({ preventScroll: true });
  }

  redraw() {
    const { screen, panels } = this;
    const layout = screen.layouts[this.arranged.indexOf(panels.stage.layout)];
    const isAsking = Boolean(screen.title);
    Object.assign(this.root.dataset, { step: screen.history.length, turn: screen.turn });
    this.root.removeAttribute("data-steps"); // that would tell how long the run is
    this.body.classList.add("mf-asking");
    this.body.classList.toggle("mf-finished", !isAsking);
    panels.show(panels.stage.replace(layout.elements), screen.panels, true, screen.task); // the end, too, shows the panels that it needs
    const targets = screen.targets.map((target, place) => ({ ...target, place, isSelected: screen.hasCheck ? target.isSelected : undefined }));
    this.choices.show(targets, panels, screen.panels[0]);
    this.fields.show(screen.fields, layout.fields, panels, screen.wrongFields);
    for (const node of this.missed) node.classList.remove("mv-missed");
    this.missed = screen.marks.flatMap((link) => [...panels.node.querySelectorAll(`[data-link="${link}"]`)]);
    for (const node of this.missed) node.classList.add("mv-missed");
    this.keypad.hidden = !screen.fields.length || !isTouch.matches;
    this.keypad.replaceChildren(...keypadButtons(`1234567890−${screen.hasM ? "+M" : ""}./⌫`, () => this.fields.current));
    this.undo.setAttribute("aria-disabled", String(!screen.canUndo));
    // A button that is not needed keeps its place, so that a second tap cannot land on another button.
    for (const node of [this.hint, this.showMe]) node.style.visibility = isAsking ? "" : "hidden";
    this.check.style.visibility = screen.hasCheck ? "" : "hidden";
    this.showHistory();
    this.showWords();
  }

  showHistory() {
    const { arithmetic, history, title } = this.screen;
    const item = (/** @type {string[]} */ [name, summary]) => make("li", {}, make("span", {}, name), " ", make("b", {}, summary));
    const items = (/** @type {string[][]} */ done) => [...done.map(item), ...(title ? [item(["Now", title])] : [])];
    this.history.replaceChildren(...items(history));
    this.chips.replaceChildren(...items(history.slice(-12)).reverse());
    if (title) for (const node of [this.history.lastChild, this.chips.firstChild]) markCurrent(node, true);
    this.fillsIn.checked = !arithmetic;
    // On a phone the header has no room for the switch.
    const isPhone = this.body.classList.contains("mf-phone");
    if (isPhone && this.fillsInLabel.parentNode !== this.moves) this.moves.append(this.fillsInLabel);
    else if (!isPhone && this.fillsInLabel.parentNode !== this.head) this.modes.before(this.fillsInLabel);
  }

  /** A mistake takes the question's place, and the question moves up a row. */
  showWords() {
    const { detail, feedback, headline, line, review, verdict } = this.screen;
    const isWrong = verdict === "wrong";
    this.body.classList.toggle("mf-mistaken", isWrong);
    this.caption.show(isWrong ? { headline: `✗ ${feedback[0]}`, detail: feedback[1], line, above: headline } : { headline, detail, line });
    const said = feedback.join(" ").trim();
    if (this.bench.bridge.obstacle()) this.say(this.bench.bridge.obstacle(), "note");
    else if (review || isWrong) this.say(review, "");
    else this.say(said ? `${verdict === "right" ? "✓ " : ""}${said}` : this.instruction(), verdict);
  }

  /** @returns {string} How to answer, on this device. */
  instruction() {
    const { checksEach, fields, hasCheck } = this.screen;
    const [click, check] = isTouch.matches ? ["Tap", "tap Check"] : ["Click", checksEach ? "press Enter" : "press Check"];
    if (fields.length > 1 && checksEach) return `Fill in the fields in any order. To check and go to the next field, ${check}.`;
    if (fields.length > 1) return `Fill in the fields that you need, and ${check}.`;
    if (fields.length) return `Enter the number, and ${check}.`;
    return hasCheck ? `${click} to choose, and again to take a choice back. Then ${check}.` : this.choices.instruction();
  }

  /**
   * @param {string} text
   * @param {string} [verdict]
   */
  say(text, verdict = "note") {
    this.feedback.textContent = text;
    this.feedback.dataset.verdict = verdict;
    this.caption.fitText();
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean}
   */
  takesKey(event) {
    return this.fields.takesKey(event) || this.choices.takesKey(event, true);
  }

  /** @returns {Object<string, () => void>} A presenter's clicker shows a move, or takes one back. */
  keyActions() {
    return { ...super.keyActions(), PageDown: () => this.screen.title && this.showMe.click(), PageUp: () => this.undo.click() };
  }
}
