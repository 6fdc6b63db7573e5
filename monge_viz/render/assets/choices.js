// The things that can be picked in the picture or among buttons, by click, tap or keyboard.

/**
 * @typedef {{link: string, name: string, cells?: string[], isSelected?: boolean}} Choice  Without a link, a button.
 * @typedef {{choice: Choice, node: SVGElement|HTMLElement, at: number[]}} Target
 */

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const FINGER = 14; // px round the centre of a choice, within which a tap counts
const isTouch = matchMedia("(pointer: coarse)");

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

class Choices {
  /**
   * @param {(target: Target) => void} onPick
   * @param {(text: string) => void} onMiss  Explains a click that picks nothing.
   */
  constructor(onPick, onMiss) {
    this.onPick = onPick;
    this.onMiss = onMiss;
    /** @type {Target[]} */
    this.targets = [];
    /** @type {Element[]} The shapes that are marked as choices. */
    this.marked = [];
    this.buttons = div("options");
  }

  /**
   * @param {Choice[]} choices
   * @param {Panels} panels  Already showing the question.
   * @param {string} panel  The key of the panel in which the keyboard picks.
   */
  show(choices, panels, panel) {
    for (const node of this.marked) {
      for (const name of ["role", "aria-label", "aria-pressed"]) node.removeAttribute(name);
      node.classList.remove("mv-missed", "mv-choice", "mv-within-choice");
    }
    const old = this.targets;
    this.buttons.replaceChildren();
    this.targets = choices.flatMap((choice, index) => {
      if (choice.link) return [panels.stage.find(panel, choice.link)].filter(Boolean).map((found) => ({ choice, ...found }));
      const target = { choice, node: answerButton(choice.name, () => this.onPick(target)), at: [index, Infinity] };
      this.buttons.append(target.node);
      return [target];
    });
    this.buttons.hidden = !this.buttons.children.length;
    this.marked = this.targets.map(({ node }) => node);
    for (const { node } of old) if (!this.marked.includes(node)) node.removeAttribute("tabindex");
    const first = this.marked.find((node) => node === document.activeElement) ?? this.marked[0];
    for (const { node, choice } of this.targets) {
      node.setAttribute("aria-label", choice.name);
      if (choice.isSelected !== undefined) node.setAttribute("aria-pressed", String(choice.isSelected));
      if (!choice.link) continue;
      node.setAttribute("role", "button");
      node.setAttribute("tabindex", node === first ? "0" : "-1");
      node.classList.add("mv-choice");
      for (const cell of (choice.cells ?? []).flatMap((link) => [...panels.node.querySelectorAll(`[data-link="${link}"]`)])) {
        cell.classList.add("mv-within-choice");
        this.marked.push(cell);
      }
    }
  }

  /** @returns {boolean} */
  areInPicture() {
    return this.targets.some(({ choice }) => choice.link);
  }

  /** @returns {string} How to answer, on this device. */
  instruction() {
    if (!this.areInPicture()) return "Choose one of the buttons.";
    if (isTouch.matches) return "Tap one of the outlined choices in the picture.";
    return "Click one of the outlined choices, or move to it with the arrow keys and press Enter.";
  }

  /**
   * No choice has the focus until the student asks for that with an arrow, so a second Enter cannot pick one.
   * @param {KeyboardEvent} event
   * @param {boolean} mayEnter  Whether this key may move the focus to the first choice.
   * @returns {boolean} Whether the key belongs to picking.
   */
  takesKey(event, mayEnter) {
    const target = this.targets.find(({ node }) => node === event.target);
    if (!target && mayEnter && this.targets.length && event.key in ARROWS) this.targets[0].node.focus();
    else if (!target) return false;
    else if (event.key in ARROWS) this.moveFrom(target, ARROWS[event.key]);
    else if (event.key === "Enter" || event.key === " ") event.repeat || this.onPick(target);
    else return false;
    event.preventDefault();
    return true;
  }

  /**
   * @param {Target} from
   * @param {number[]} direction
   */
  moveFrom(from, [dx, dy]) {
    const distance = (/** @type {Target} */ { at, choice }) => {
      if (!choice.link !== !from.choice.link) return dy === (choice.link ? -1 : 1) ? 1e9 : Infinity; // the buttons lie below the picture
      const [x, y] = [at[0] - from.at[0], choice.link ? at[1] - from.at[1] : 0];
      const ahead = x * dx + y * dy;
      return ahead > 0 ? ahead + 100 * Math.abs(x * dy - y * dx) : Infinity;
    };
    const nearest = this.targets.reduce((a, b) => (distance(b) < distance(a) ? b : a), from);
    if (nearest.choice.link) for (const { node, choice } of this.targets) if (choice.link) node.setAttribute("tabindex", node === nearest.node ? "0" : "-1");
    nearest.node.focus();
  }

  /**
   * A choice may be clicked in any panel that shows it, and a row or a column in any of its cells.
   * @param {MouseEvent} event
   */
  onClick(event) {
    const node = /** @type {Element} */ (event.target);
    if (event.detail > 1 || !this.areInPicture() || !node.closest("svg")) return;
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
    if (hits?.length === 1) this.onPick(hits[0]);
    else if (hits) this.onMiss(`That could mean ${hits.map(({ choice }) => choice.name).join(" or ")}. Choose by the name.`);
    else if (link) this.onMiss("That is not one of the choices. The choices are outlined.");
  }
}

/**
 * Keys for typing a number. A phone's own keyboard would cover the numbers that the question needs.
 * @param {string} keys
 * @param {() => ?HTMLInputElement} field  The field that gets the key.
 * @returns {HTMLButtonElement[]}
 */
function keypadButtons(keys, field) {
  return [...keys].map((key) => {
    const node = make("button", { type: "button", tabindex: -1, "aria-label": key === "⌫" ? "Delete" : key }, key);
    node.onmousedown = (/** @type {Event} */ event) => event.preventDefault(); // the field keeps the focus
    node.onclick = () => {
      const input = field();
      if (!input) return;
      const { value, selectionStart, selectionEnd } = input;
      const kept = selectionEnd - selectionStart === value.length || input.matches(".mf-field[aria-invalid]") ? "" : value;
      input.value = key === "⌫" ? kept.slice(0, -1) : kept + key;
      input.setSelectionRange(input.value.length, input.value.length);
      input.dispatchEvent(new Event("input"));
    };
    return node;
  });
}
