// A short message with buttons, in the place of the caption's first row. The newest hides the others.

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
