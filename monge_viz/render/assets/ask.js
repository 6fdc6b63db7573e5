// The field of an exercise: takes a number or a choice, and says whether it is right.

/**
 * @param {string} name  Of the element. Each release has its own.
 */
function defineAnswerElement(name) {
  if (customElements.get(name)) return;
  customElements.define(name, class extends HTMLElement {
    connectedCallback() {
      const question = JSON.parse(this.dataset.question);
      const key = `monge-viz-answer-1:${location.pathname}:${question.id}`; // 1 is the version of the format
      const verdict = make("p", { role: "status" });
      const say = (/** @type {string} */ text, /** @type {string} */ kind) => ((verdict.textContent = text), (verdict.className = kind));
      const judge = (/** @type {boolean} */ isRight, /** @type {string} */ given) =>
        say(isRight ? `✓ ${given} is right. The solution gives the reason.` : `✗ It is not ${given}. Try again, or open the solution.`, isRight ? "right" : "wrong");
      const input = make("input", { type: "text", "aria-label": "Your answer", placeholder: "Your answer", autocomplete: "off", maxlength: 200 });
      const check = () => {
        const typed = readFraction(input.value);
        if (typed) judge(excessOver(question, typed) === 0n, input.value.trim());
        else say(NOT_A_NUMBER, "");
      };
      // An answer outlasts a reload, but not the tab, so that a lecturer's next class does not see it.
      const remember = (/** @type {string} */ given) => withStorage(() => sessionStorage.setItem(key, given));
      input.oninput = () => (say("", ""), remember(input.value));
      input.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && check());
      const actions = question.choices.map((/** @type {string} */ text, /** @type {number} */ k) => [text, () => (judge(k === question.choice, `“${text}”`), remember(text))]);
      const buttons = (actions.length ? actions : [["Check", check]]).map(([text, act]) => Object.assign(make("button", { type: "button" }, text), { onclick: act }));
      // Without this mark, a key in the field could be one of JupyterLab's shortcuts.
      for (const node of [input, ...buttons]) node.setAttribute("data-lm-suppress-shortcuts", "true");
      this.replaceChildren(make("div", {}, actions.length ? "" : input, ...buttons), verdict);
      input.value = withStorage(() => sessionStorage.getItem(key)) ?? "";
      if (actions.length) actions.find(([text]) => text === input.value)?.[1]();
      else if (input.value) check();
    }
  });
}
