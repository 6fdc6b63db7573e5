// Predict, then see: takes answers, and gives the feedback that came with each question.
// Only an answer or "Show me" can cost a point. Next, a double click and a repeated key never do.

/**
 * @typedef {Choice & {right: boolean, feedback: string}} JudgedChoice
 * @typedef {{panel: string, choices: JudgedChoice[]}} Pick
 * @typedef {{answer: string[], negative: boolean, shown: string, right: string, tooLow: string,
 *            tooHigh: string}} Compute
 */

const WELCOME = "This player asks before it shows. Press Next to begin.";

class Quiz {
  /**
   * @param {StepData[]} frames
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
    this.choices = new Choices((target) => this.judgePick(target), (text) => this.say(text, ""));
    this.input = make("input", { type: "text", "aria-label": "Your answer", autocomplete: "off", maxlength: 2100 });
    this.check = answerButton("Check", () => this.judgeNumber());
    this.showMe = answerButton("Show me", () => this.giveUp());
    this.again = answerButton("Start again", () => {
      this.score.clear();
      player.jump(0);
    });
    this.tally = div("tally");
    this.feedback = make("div", { class: "mf-feedback", role: "status" });
    this.keypad = div("keypad", ...keypadButtons("1234567890−./⌫", () => this.input));
    this.parts = [this.choices.buttons, this.keypad];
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
   * @param {Panels} panels  Already showing that frame.
   */
  show(frame, panels) {
    const { question } = this.frames[frame];
    const isLast = frame === this.frames.length - 1;
    const hasMoved = frame !== this.frame;
    this.frame = frame;
    this.score.save(frame);
    this.input.hidden = this.check.hidden = !question?.answer;
    this.input.inputMode = isTouch.matches ? "none" : "text";
    this.keypad.hidden = this.input.hidden || !isTouch.matches;
    this.showMe.hidden = !question;
    this.again.hidden = Boolean(question) || !(isLast || (frame === 0 && this.score.marks.size));
    const done = this.asked.filter((index) => index <= frame).length;
    this.tally.textContent = question ? `Question ${done} of ${this.asked.length}` : `Score: ${this.score.points()} of ${this.score.marks.size}`;
    const choices = (question?.choices ?? []).map((choice) => (question.panel ? choice : { ...choice, link: "" }));
    this.choices.show(choices, panels, question?.panel);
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
    return this.choices.instruction();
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
    const mayEnter = this.isOpen(this.frame) && event.key !== "ArrowLeft" && event.target !== this.player.controls.range;
    return this.choices.takesKey(event, mayEnter);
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
    const excess = excessOver(question, typed);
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
