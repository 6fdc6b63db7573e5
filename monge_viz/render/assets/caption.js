// The caption: the current line of the method, the headline and the detail; and the sheets that it folds away.

/**
 * @typedef {{feedback: HTMLElement, parts: HTMLElement[], sheets?: [string, HTMLElement][]}} Answering  What a
 *   mode that asks questions adds to the caption.
 */

const FOLD_ROW = 36; // the caption's first row with its padding, as in player.css
// A route or arc such as S1–D2, and a comparison such as "≥ 0".
const UNBROKEN = /(\b\w{1,8}[–→]\w{1,8}\b′?|[≤≥<>=] −?\d{1,8}\b)/;

/**
 * @param {string} text
 * @returns {(Node|string)[]} The text, with no line break inside a route's name or after a comparison's sign.
 */
function unbroken(text) {
  return text.split(UNBROKEN).map((piece, k) => (k % 2 ? make("span", { class: "mf-unbroken" }, piece) : piece));
}

/**
 * @param {string[]} caption
 * @returns {(Node|string)[]}
 */
function captionNodes([headline, detail]) {
  return [make("strong", {}, ...unbroken(headline)), " ", make("span", {}, ...unbroken(detail))];
}

/**
 * @param {RunData} run
 * @returns {HTMLElement[]} The method's outline, and the legend.
 */
function outlineAndLegend({ outline, legend, markSize: [width, height] }) {
  const viewBox = `${-width / 2} ${-height / 2} ${width} ${height}`;
  const marks = legend.map(({ meaning, elements }) => {
    const shapes = elements.map((fields) => paint(make(`svg:${fields.tag}`), fields));
    return make("li", {}, make("svg:svg", { width, height, viewBox, "aria-hidden": true }, ...shapes), meaning);
  });
  const lines = outline.map((line) => make("li", {}, line));
  return [make("ol", { class: "mf-outline" }, ...lines), make("ul", { class: "mf-legend" }, ...marks)];
}

class Caption {
  /**
   * @param {RunData} run
   * @param {?Answering} answering
   * @param {(sheet: ?HTMLElement) => void} onUnfold  Shows a sheet in place of the picture, or the picture again.
   */
  constructor(run, answering, onUnfold) {
    this.run = run;
    this.answering = answering;
    this.onUnfold = onUnfold;
    const [outline, legend] = outlineAndLegend(run);
    this.outline = outline;
    this.wholeText = div("whole-text");
    this.sheets = new Map([["More", this.wholeText], ...(answering?.sheets ?? []), ["Method", outline], ["Legend", legend]]);
    this.buttons = new Map([...this.sheets.keys()].map((name) => [name, make("button", { type: "button", "aria-pressed": false }, name)]));
    for (const [name, button] of this.buttons) {
      button.hidden = !this.sheets.get(name).children.length;
      button.onclick = () => this.unfold(this.unfolded === name ? null : name);
    }
    /** @type {?string} */
    this.unfolded = null;
    this.line = div("line");
    this.text = make("div", { class: "mf-text", "aria-live": "polite", "aria-atomic": true });
    const folds = div("folds", ...this.buttons.values());
    this.node = div("caption", this.line, folds, this.text, ...(answering ? [answering.feedback, ...answering.parts] : []));
  }

  /** @param {?string} name  Of the sheet to show; nothing for the picture. */
  unfold(name) {
    this.unfolded = name;
    for (const [each, button] of this.buttons) button.setAttribute("aria-pressed", String(each === name));
    this.onUnfold(this.sheets.get(name) ?? null);
  }

  /**
   * Fix the height for the whole run, so that nothing jumps: enough for the longest caption, up to a limit.
   * @param {number} most
   * @param {?StepData[]} frames  If they are not known, the height is `most`.
   */
  fit(most, frames) {
    if (!frames) return void (this.node.style.height = `${most}px`);
    const length = (/** @type {StepData} */ { headline, detail }) => 1.3 * headline.length + detail.length;
    const longest = [...frames].sort((a, b) => length(b) - length(a)).slice(0, 12);
    const probes = longest.map(({ headline, detail }) => div("text", ...captionNodes([headline, detail])));
    const holder = make("div", { style: `position:absolute;visibility:hidden;width:${this.text.offsetWidth}px` }, ...probes);
    this.node.append(holder);
    const needed = Math.max(...probes.map((probe) => probe.offsetHeight)) + FOLD_ROW;
    holder.remove();
    this.node.style.height = `${Math.min(most, needed)}px`;
  }

  /** @param {{headline: string, detail: string, line: ?number, above?: string}} words  `above` replaces the line. */
  show({ headline, detail, line, above }) {
    if (this.text.textContent !== `${headline} ${detail}`) this.text.replaceChildren(...captionNodes([headline, detail]));
    [...this.outline.children].forEach((node, index) => markCurrent(node, index === line));
    const current = this.run.outline[line];
    this.line.replaceChildren(...(current ? [make("b", {}, String(line + 1)), make("span", { title: current }, current)] : []));
    if (above) this.line.replaceChildren(make("span", { title: above }, above));
    if (this.unfolded) this.unfold(null);
    this.fitText();
  }

  /** A long text first gets smaller type. If it is still too long, "More" shows all of it. */
  fitText() {
    const parts = [this.text, ...(this.answering ? [this.answering.feedback] : [])];
    const overflows = (/** @type {Element} */ node) => node.scrollHeight > node.clientHeight + 2;
    const isCut = () => parts.some(overflows);
    this.node.classList.remove("mf-tight");
    const isTight = isCut();
    if (isTight) this.node.classList.add("mf-tight");
    const more = this.buttons.get("More");
    more.hidden = !isTight || !isCut();
    for (const node of parts) node.classList.toggle("mf-cut-off", !more.hidden && overflows(node));
    if (!more.hidden) this.wholeText.replaceChildren(...parts.map((node) => make("p", {}, node.textContent)));
    else if (this.unfolded === "More") this.unfold(null);
  }
}
