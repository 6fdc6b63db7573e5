// Predict, then see: takes answers, gives the feedback that came with each question, and keeps the score.

/**
 * @typedef {{link: string, name: string, right: boolean, feedback: string}} Choice
 * @typedef {{panel: string, choices: Choice[]}} Pick
 * @typedef {{answer: string[], negative: boolean, right: string, tooLow: string, tooHigh: string}} Compute
 * @typedef {{choice: Choice, node: SVGElement|HTMLElement, at: number[]}} Target
 */

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const WELCOME = "This player asks before it shows. Press Next to begin.";
const NOT_A_CHOICE = "That is not one of the choices.";
const NOT_A_NUMBER = "Type a number such as 12, -3, 2.5 or 1/3.";

/**
 * Read "12", "-2.5" or "1/3" exactly.
 * @param {string} text
 * @returns {?bigint[]} Numerator and denominator.
 */
function readFraction(text) {
  const match = /^([+-]?)(\d*)(?:\.(\d*)|\/(0*[1-9]\d*))?$/.exec(text.trim().replace("−", "-"));
  if (!match || !(match[2] || match[3])) return null;
  const [, sign, whole, decimals = "", bottom] = match;
  const top = BigInt(whole + decimals);
  return [sign === "-" ? -top : top, bottom ? BigInt(bottom) : 10n ** BigInt(decimals.length)];
}

class Quiz {
  /**
   * @param {Frame[]} frames
   * @param {(frame: number) => void} go  Moves the player.
   */
  constructor(frames, go) {
    this.frames = frames;
    this.go = go;
    this.frame = -1;
    this.asked = frames.flatMap((frame, index) => (frame.question ? [index] : []));
    /** @type {Map<number, boolean>} For each question that was tried or passed over: right at the first try? */
    this.marks = new Map();
    /** @type {Target[]} */
    this.targets = [];
    this.input = make("input", { type: "text", "aria-label": "Your answer", autocomplete: "off", maxlength: 2100 });
    this.check = make("button", { type: "button" }, "Check");
    this.again = make("button", { type: "button" }, "Start again");
    this.tally = make("span", { class: "mv-tally" });
    this.feedback = make("div", { class: "mv-feedback", role: "status" });
    this.buttons = make("div", { class: "mv-options" });
    const answer = make("div", { class: "mv-answer" }, this.buttons, this.input, this.check, this.again, this.tally);
    // One width for the whole quiz, so that the feedback beside it keeps its shape.
    const rows = frames.flatMap(({ question }) => (question?.panel === "" ? [question.choices] : []));
    const widths = rows.map((row) => row.reduce((sum, { name }) => sum + 36 + 9 * name.length, 0));
    answer.style.width = `${Math.max(190, ...widths)}px`;
    this.node = make("div", { class: "mv-quiz" }, answer, this.feedback);
    this.check.onclick = () => this.judgeNumber();
    this.again.onclick = () => {
      this.marks.clear();
      go(0);
    };
  }

  /** @returns {string[]} All that the feedback line may have to hold. */
  messages() {
    const questions = this.asked.map((index) => this.frames[index].question);
    const texts = questions.flatMap((q) => q.choices?.map((c) => c.feedback) ?? [q.right, q.tooLow, q.tooHigh]);
    return [WELCOME, NOT_A_NUMBER, this.score(), ...texts.map((text) => `✗ Not quite. ${text}`)];
  }

  /** @returns {string} */
  score() {
    const right = [...this.marks.values()].filter(Boolean).length;
    return `Score: ${right} of ${this.asked.length} right at the first try.`;
  }

  /**
   * A jump stops at the first question that is still open. One step past it gives it up.
   * @param {number} wanted
   * @param {boolean} isStep
   * @returns {number} The frame to show.
   */
  allow(wanted, isStep) {
    const open = this.asked.find((index) => index < wanted && !this.marks.has(index));
    if (open === undefined) return wanted;
    if (!isStep) return open;
    this.marks.set(open, false);
    return wanted;
  }

  /**
   * @param {number} frame
   * @param {Stage} stage  Already showing that frame.
   */
  show(frame, stage) {
    for (const { node } of this.targets) {
      for (const name of ["role", "tabindex", "aria-label"]) node.removeAttribute(name);
      node.classList.remove("mv-missed");
    }
    const { question } = this.frames[frame];
    stage.svg.onclick = (/** @type {MouseEvent} */ event) => this.onClick(/** @type {Element} */ (event.target));
    const isLast = frame === this.frames.length - 1;
    if (frame !== this.frame) {
      this.input.value = "";
      this.say(isLast ? this.score() : frame ? "" : WELCOME, "");
    }
    this.frame = frame;
    this.input.hidden = this.check.hidden = !question?.answer;
    this.again.hidden = !isLast;
    const offersButtons = question?.panel === "";
    this.buttons.hidden = !offersButtons;
    this.buttons.replaceChildren();
    this.tally.hidden = isLast || offersButtons || !this.input.hidden;
    const done = this.asked.filter((index) => index <= frame).length;
    this.tally.textContent = question ? `Question ${done} of ${this.asked.length}` : `Questions left: ${this.asked.length - done}`;
    this.targets = (question?.choices ?? []).map((choice, index) =>
      offersButtons ? this.button(choice, index) : { choice, ...stage.find(question.panel, choice.link) },
    );
    for (const [index, target] of this.targets.entries()) {
      target.node.setAttribute("role", "button");
      target.node.setAttribute("aria-label", target.choice.name);
      target.node.setAttribute("tabindex", index ? "-1" : "0");
    }
  }

  /**
   * @param {Choice} choice
   * @param {number} index
   * @returns {Target}
   */
  button(choice, index) {
    const target = { choice, node: make("button", { type: "button" }, choice.name), at: [index, 0] };
    target.node.onclick = () => this.judgePick(target);
    this.buttons.append(target.node);
    return target;
  }

  /** @returns {?(HTMLElement|SVGElement)} Where an answer begins. */
  entry() {
    return this.input.hidden ? this.targets[0]?.node : this.input;
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key belongs to answering.
   */
  takesKey(event) {
    if (event.target === this.input) {
      if (event.key === "Enter") {
        event.preventDefault(); // or the same stroke would press a button of the next question
        this.judgeNumber();
      }
      return !["Escape", "PageUp", "PageDown"].includes(event.key);
    }
    const target = this.targets.find(({ node }) => node === event.target);
    if (!target) return false;
    if (event.key in ARROWS) this.moveFrom(target, ARROWS[event.key]);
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
   * A cell may be clicked in any panel that shows it.
   * @param {Element} node
   */
  onClick(node) {
    const link = node.getAttribute("data-link");
    const target = this.targets.find(({ choice }) => choice.link === link);
    if (target) this.judgePick(target);
    else if (link && this.targets.length) this.say(NOT_A_CHOICE, "");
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
   * @param {boolean} right
   * @param {string} feedback
   */
  judge(right, feedback) {
    if (!this.marks.has(this.frame)) this.marks.set(this.frame, right);
    if (right) this.go(this.frame + 1);
    this.say(right ? `✓ ${feedback}` : `✗ ${feedback}`, right ? "right" : "wrong");
  }

  /**
   * @param {string} text
   * @param {string} verdict
   */
  say(text, verdict) {
    this.feedback.textContent = text;
    this.feedback.dataset.verdict = verdict;
  }
}
