// The fields of practice, in which numbers are typed. Most stand in the picture, in the place of their number.

/**
 * @typedef {{key: string, label: string, link: string, placeholder: string}} FieldData
 * @typedef {{panel: string, x: number, y: number, width: number, height: number, size: number}} FieldPlace
 */

const FIELD_TYPE = 16; // px. An iPhone zooms in on a field with smaller type, so the field is scaled instead.

class NumberFields {
  /** @param {(input: HTMLInputElement) => void} onEnter */
  constructor(onEnter) {
    this.onEnter = onEnter;
    /** @type {Map<string, HTMLInputElement>} */
    this.inputs = new Map();
    /** @type {FieldData[]} */
    this.fields = [];
    /** @type {?HTMLInputElement} The field that the keypad types into. */
    this.current = null;
    this.loose = div("loose"); // for a field that has no place in the picture
  }

  clear() {
    for (const input of this.inputs.values()) input.remove();
    this.inputs.clear();
    this.current = null;
  }

  /**
   * Fields that are still open keep what was typed into them.
   * @param {FieldData[]} fields
   * @param {Object<string, FieldPlace>} places
   * @param {Panels} panels
   * @param {string[]} wrong  The keys of the fields that hold a mistake.
   */
  show(fields, places, panels, wrong) {
    const order = [...this.inputs.keys()];
    const later = order.slice(Math.max(0, [...this.inputs.values()].indexOf(this.current)));
    this.fields = fields;
    for (const [key, input] of this.inputs) {
      if (fields.some((field) => field.key === key)) continue;
      input.remove();
      this.inputs.delete(key);
    }
    for (const { key, label, placeholder } of fields) {
      const input = this.inputs.get(key) ?? this.makeInput(key, label);
      const place = places[key];
      const holder = place ? panels.canvases.get(place.panel) : { node: this.loose };
      input.inputMode = isTouch.matches ? "none" : "text";
      if (wrong.includes(key)) input.setAttribute("aria-invalid", "true"); // until the student changes it
      input.placeholder = place ? placeholder : label.length < 8 ? label : "answer";
      input.style.cssText = place ? this.styleAt(place, holder) : "";
      this.widen(input);
      if (input.parentNode !== holder.node) holder.node.append(input);
    }
    this.choose([...wrong, ...later, ...this.inputs.keys()].map((key) => this.inputs.get(key)).find(Boolean) ?? null);
  }

  /**
   * @param {FieldPlace} place
   * @param {{box: number[], scale: number}} canvas
   * @returns {string}
   */
  styleAt({ x, y, width, height, size }, { box, scale }) {
    const zoom = (size * scale) / FIELD_TYPE;
    const [centre, top] = [(x - box[0]) * scale, (y - height / 2 - box[1]) * scale];
    return `--centre:${centre}px;top:${top}px;--least:${(width * scale) / zoom}px;height:${(height * scale) / zoom}px;--zoom:${zoom}`;
  }

  /** @param {HTMLInputElement} input  A field in the picture grows with its text, so that M−17 cannot read as M−1. */
  widen(input) {
    const widthInDigits = input.value.length + 0.7 * (input.value.match(/m/gi)?.length ?? 0);
    input.style.setProperty("--digits", String(Math.min(widthInDigits, 9)));
  }

  /**
   * @param {string} key
   * @param {string} label
   * @returns {HTMLInputElement}
   */
  makeInput(key, label) {
    const input = make("input", { type: "text", class: "mf-field", "aria-label": label, title: label, autocomplete: "off", maxlength: 2100 });
    input.onfocus = () => this.choose(input);
    input.onclick = () => input.hasAttribute("aria-invalid") && input.select();
    input.oninput = () => {
      input.removeAttribute("aria-invalid");
      this.widen(input);
    };
    this.inputs.set(key, input);
    return input;
  }

  /** @param {?HTMLInputElement} input */
  choose(input) {
    this.current = input;
    for (const each of this.inputs.values()) each.classList.toggle("mf-current", each === input);
  }

  focus() {
    this.current?.focus({ preventScroll: true });
    this.current?.select();
  }

  /** @param {MouseEvent} event  A click on a field's cell counts as a click on the field. */
  onClick(event) {
    const link = /** @type {Element} */ (event.target).getAttribute("data-link");
    this.inputs.get(this.fields.find((field) => link && field.link === link)?.key)?.focus({ preventScroll: true });
  }

  /**
   * @param {?HTMLInputElement} [only]
   * @returns {Object<string, string>} What is typed, by key.
   */
  typed(only = null) {
    return Object.fromEntries([...this.inputs].filter(([, input]) => input.value.trim() && (only ?? input) === input).map(([key, input]) => [key, input.value]));
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key belongs to a field.
   */
  takesKey(event) {
    const input = [...this.inputs.values()].find((each) => each === event.target);
    if (input && event.key === "Enter") {
      event.preventDefault();
      if (input.value.trim()) this.onEnter(input);
    }
    return Boolean(input) && !["Escape", "PageDown", "PageUp"].includes(event.key);
  }
}
