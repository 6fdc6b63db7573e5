// Predict, then see: takes answers, and gives the feedback that came with each question.
// Only an answer or "Show me" can cost a point. Next, a double click and a repeated key never do.

/**
 * @typedef {{link: string, name: string, right: boolean, feedback: string, cells?: string[]}} Choice
 * @typedef {{panel: string, choices: Choice[]}} Pick
 * @typedef {{answer: string[], negative: boolean, shown: string, right: string, tooLow: string,
 *            tooHigh: string}} Compute
 * @typedef {{choice: Choice, node: SVGElement|HTMLElement, at: number[]}} Target
 */

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const WELCOME = "This player asks before it shows. Press Next to begin.";
const NOT_A_NUMBER = "Type a number such as 12, -3, 2.5 or 1/3.";
const FINGER = 14; // px round the centre of a choice, within which a tap counts
const isTouch = matchMedia("(pointer: coarse)");

/**
 * Read "12", "-2.5" or "1/3" exactly.
 * @param {string} text
 * @returns {?bigint[]} Numerator and denominator.
 */
function readFraction(text) {
  const match = /^([+-]?)(\d*)(?:\.(\d*)|\/(0*[1-9]\d*))?$/.exec(text.normalize("NFKC").replace(/\s*\/\s*/, "/").trim().replace("−", "-").replace(/,(?=\d\d?$)/, "."));
  if (!match || !(match[2] || match[3])) return null;
  const [, sign, whole, decimals = "", bottom] = match;
  const top = BigInt(whole + decimals);
  return [sign === "-" ? -top : top, bottom ? BigInt(bottom) : 10n ** BigInt(decimals.length)];
}

/**
 * A button that ignores the second click of a double click, which would land on the next question.
 * @param {string} text
 * @param {() => void} act
 * @returns {HTMLButtonElement}
 */
function answerButton(text, act) {
  const node = make("button", { type: "button" }, text);
  node.onclick = (/** @type {MouseEvent} */ event) => event.detail < 2 && act();
  return node;
}

class Quiz {
  /**
   * @param {Frame[]} frames
   * @param {Player} player
   * @param {string} id
   */
  constructor(frames, player, id) {
    this.frames = frames;
    this.player = player;
    this.frame = -1;
    this.asked = frames.flatMap((frame, index) => (frame.question ? [index] : []));
    this.score = new Score(id);
    this.savedFrame = Math.min(this.score.frame, frames.length - 1);
    /** @type {Target[]} */
    this.targets = [];
    /** @type {Element[]} The shapes that are marked as choices. */
    this.marked = [];
    this.input = make("input", { type: "text", "aria-label": "Your answer", autocomplete: "off", maxlength: 2100 });
    this.check = answerButton("Check", () => this.judgeNumber());
    this.showMe = answerButton("Show me", () => this.giveUp());
    this.again = answerButton("Start again", () => {
      this.score.clear();
      player.jump(0);
    });
    this.tally = div("tally");
    this.feedback = make("div", { class: "mf-feedback", role: "status" });
    this.options = div("options");
    // A phone's own keyboard would cover the numbers that the question needs.
    this.keypad = div("keypad", ...[..."1234567890−./⌫"].map((key) => this.keypadButton(key)));
  }

  /**
   * @param {string} key
   * @returns {HTMLButtonElement}
   */
  keypadButton(key) {
    const node = make("button", { type: "button", tabindex: -1, "aria-label": key === "⌫" ? "Delete" : key }, key);
    node.onclick = () => {
      const { value, selectionStart, selectionEnd } = this.input;
      const kept = selectionEnd - selectionStart === value.length ? "" : value;
      this.input.value = key === "⌫" ? kept.slice(0, -1) : kept + key;
      this.input.setSelectionRange(this.input.value.length, this.input.value.length);
    };
    return node;
  }

  /**
   * @param {number} frame
   * @returns {boolean}
   */
  isOpen(frame) {
    return Boolean(this.frames[frame].question) && !this.score.closed.has(frame);
  }

  /**
   * @param {number} wanted
   * @returns {number} The first open question before that frame, or else that frame.
   */
  firstOpen(wanted) {
    return this.asked.find((index) => index < wanted && this.isOpen(index)) ?? wanted;
  }

  /**
   * @param {number} frame
   * @param {Stage} stage  Already showing that frame.
   * @param {HTMLElement} picture
   */
  show(frame, stage, picture) {
    for (const node of this.marked) {
      for (const name of ["role", "tabindex", "aria-label"]) node.removeAttribute(name);
      node.classList.remove("mv-missed", "mv-choice", "mv-within-choice");
    }
    const { question } = this.frames[frame];
    const [isLast, hasButtons] = [frame === this.frames.length - 1, question?.panel === ""];
    const hasMoved = frame !== this.frame;
    this.frame = frame;
    this.score.save(frame);
    this.input.hidden = this.check.hidden = !question?.answer;
    this.input.inputMode = isTouch.matches ? "none" : "text";
    this.keypad.hidden = this.input.hidden || !isTouch.matches;
    this.showMe.hidden = !question;
    this.again.hidden = Boolean(question) || !(isLast || (frame === 0 && this.score.marks.size));
    this.options.hidden = !hasButtons;
    this.options.replaceChildren();
    const done = this.asked.filter((index) => index <= frame).length;
    this.tally.textContent = question ? `Question ${done} of ${this.asked.length}` : `Score: ${this.score.points()} of ${this.score.marks.size}`;
    this.targets = (question?.choices ?? []).map((choice, index) =>
      hasButtons ? this.optionButton(choice, index) : { choice, ...stage.find(question.panel, choice.link) },
    );
    this.marked = this.targets.map(({ node }) => node);
    for (const [index, { node, choice }] of this.targets.entries()) {
      node.setAttribute("role", "button");
      node.setAttribute("aria-label", choice.name);
      node.setAttribute("tabindex", index && !hasButtons ? "-1" : "0");
      if (!hasButtons) node.classList.add("mv-choice");
      for (const cell of (choice.cells ?? []).flatMap((link) => [...picture.querySelectorAll(`[data-link="${link}"]`)])) {
        cell.classList.add("mv-within-choice");
        this.marked.push(cell);
      }
    }
    if (!hasMoved) return;
    this.input.value = "";
    this.say(question ? this.instruction() : isLast ? this.result() : frame ? "" : WELCOME, "");
  }

  /** @returns {string} */
  result() {
    return `Score: ${this.score.points()} of ${this.asked.length} right at the first try.`;
  }

  /** @returns {string} How to answer, on this device. */
  instruction() {
    if (!this.input.hidden) return isTouch.matches ? "Enter the number, and tap Check." : "Type the number and press Enter.";
    if (!this.options.hidden) return "Choose one of the buttons.";
    if (isTouch.matches) return "Tap one of the outlined choices in the picture.";
    return "Click one of the outlined choices, or move to it with the arrow keys and press Enter.";
  }

  /**
   * @param {Choice} choice
   * @param {number} index
   * @returns {Target}
   */
  optionButton(choice, index) {
    const target = { choice, node: answerButton(choice.name, () => this.judgePick(target)), at: [index, 0] };
    this.options.append(target.node);
    return target;
  }

  /** Next was pressed at an open question. A typed answer is checked; otherwise the question waits. */
  insist() {
    if (!this.input.hidden && this.input.value.trim()) this.judgeNumber();
    else this.say('Answer first, or press "Show me".', "");
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key belongs to answering.
   */
  takesKey(event) {
    if (event.target === this.input) {
      if (event.key === "Enter") {
        event.preventDefault(); // or the same stroke would press a button of the next question
        if (this.input.value.trim()) this.judgeNumber();
      }
      return !["Escape", "PageUp", "PageDown"].includes(event.key) && (Boolean(this.input.value) || event.key.length === 1 || event.key === "Enter");
    }
    const target = this.targets.find(({ node }) => node === event.target);
    // No choice has the focus until the student asks for that, so a second Enter cannot pick one.
    const entersChoices = this.isOpen(this.frame) && this.targets.length && event.key in ARROWS && event.key !== "ArrowLeft";
    if (!target && entersChoices && event.target !== this.player.controls.range) this.targets[0].node.focus();
    else if (!target) return false;
    else if (event.key in ARROWS) this.moveFrom(target, ARROWS[event.key]);
    else if (event.key === "Enter" || event.key === " ") this.judgePick(target);
    else return false;
    event.preventDefault();
    return true;
  }

  /**
   * @param {Target} from
   * @param {number[]} direction
   */
  moveFrom(from, [dx, dy]) {
    const distance = (/** @type {Target} */ { at }) => {
      const [x, y] = [at[0] - from.at[0], at[1] - from.at[1]];
      const ahead = x * dx + y * dy;
      return ahead > 0 ? ahead + 100 * Math.abs(x * dy - y * dx) : Infinity;
    };
    const nearest = this.targets.reduce((a, b) => (distance(b) < distance(a) ? b : a), from);
    from.node.setAttribute("tabindex", "-1");
    nearest.node.setAttribute("tabindex", "0");
    nearest.node.focus();
  }

  /**
   * A choice may be clicked in any panel that shows it, and a row or a column in any of its cells.
   * @param {MouseEvent} event
   */
  onClick(event) {
    const node = /** @type {Element} */ (event.target);
    if (event.detail > 1 || !this.targets.length || !this.options.hidden || !node.closest("svg")) return;
    const link = node.getAttribute("data-link");
    const isNear = (/** @type {Target} */ target) => {
      const { x, y, width, height } = target.node.getBoundingClientRect();
      return width > 0 && Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY) <= FINGER;
    };
    const hits = [
      this.targets.filter(({ choice }) => choice.link === link),
      this.targets.filter(({ choice }) => choice.cells?.includes(link)),
      this.targets.filter(isNear),
    ].find((targets) => targets.length);
    if (hits?.length === 1) this.judgePick(hits[0]);
    else if (hits) this.say(`That could mean ${hits.map(({ choice }) => choice.name).join(" or ")}. Choose by the name.`, "");
    else if (link) this.say("That is not one of the choices. The choices are outlined.", "");
  }

  /** @param {Target} target */
  judgePick({ choice, node }) {
    node.classList.toggle("mv-missed", !choice.right);
    this.judge(choice.right, choice.right ? choice.feedback : `Not quite. ${choice.feedback}`);
  }

  judgeNumber() {
    const question = this.frames[this.frame].question;
    const typed = readFraction(this.input.value);
    if (!typed) return this.say(NOT_A_NUMBER, "");
    const [top, bottom] = question.answer.map(BigInt);
    const excess = typed[0] * bottom - (question.negative ? -top : top) * typed[1];
    this.input.select();
    if (excess === 0n) this.judge(true, question.right);
    else this.judge(false, excess < 0n ? `Too low. ${question.tooLow}` : `Too high. ${question.tooHigh}`);
  }

  /**
   * @param {boolean} isRight
   * @param {string} feedback
   */
  judge(isRight, feedback) {
    this.score.record(this.frame, isRight, isRight);
    if (isRight) this.moveOn(`✓ ${feedback}`, "right");
    else this.say(`✗ ${feedback}`, "wrong");
  }

  giveUp() {
    const { choices, shown } = this.frames[this.frame].question;
    const names = choices?.filter((choice) => choice.right).map((choice) => choice.name) ?? [shown];
    this.score.record(this.frame, false, true);
    this.moveOn(`The answer was ${names.slice(0, 3).join(" or ")}${names.length > 3 ? ", among others" : ""}.`, "shown");
  }

  /**
   * @param {string} text  What to say about the question that is left behind.
   * @param {string} verdict
   */
  moveOn(text, verdict) {
    this.player.jump(this.frame + 1);
    this.say(this.frames[this.frame].question || this.frame === this.frames.length - 1 ? `${text} ${this.feedback.textContent}` : text, verdict);
  }

  /**
   * @param {string} text
   * @param {string} verdict
   */
  say(text, verdict) {
    this.feedback.textContent = text;
    this.feedback.dataset.verdict = verdict;
    this.player.body.classList.toggle("mf-mistaken", verdict === "wrong");
    this.player.caption.fitText();
  }
}
