// A grid of fields that behaves like a spreadsheet.

/**
 * @typedef {{text: string, key?: string, name?: string, kind?: string, fault?: string, was?: string,
 *            remark?: string, role?: string, line?: [string, number], isOutcome?: boolean}} Cell  From
 *   edit_screen.py. A cell with a `key` is a field. A `line` is the row, column, arc or node that it heads.
 */

class Grid {
  /**
   * @param {Edit} edit
   * @param {string} kind  "table" or "list".
   */
  constructor(edit, kind) {
    this.edit = edit;
    this.cells = div("cells");
    this.node = make("div", { class: `mf-grid mf-${kind}` }, this.cells);
    /** @type {Cell[][]} */
    this.rows = [];
    /** @type {HTMLElement[][]} */
    this.nodes = [];
  }

  /** @param {Cell[][]} rows  Fields that keep their places keep their elements, and so their focus. */
  show(rows) {
    const shape = (/** @type {Cell[][]} */ each) => each.map((row) => row.map((cell) => cell.key).join()).join("|");
    const focused = this.cells.contains(document.activeElement) && this.placeOf(document.activeElement);
    const isNew = shape(rows) !== shape(this.rows);
    this.rows = rows;
    if (isNew) {
      this.nodes = rows.map((row) => row.map((cell) => this.makeCell(cell)));
      this.cells.replaceChildren(...this.nodes.flat());
    }
    rows.forEach((row, i) => row.forEach((cell, j) => this.paintCell(this.nodes[i][j], cell)));
    // A column is as wide as its numbers. A long name gets more of the spare width, and may be cut.
    const widths = rows[0].map((_, j) => {
      const longest = (/** @type {boolean} */ ofNames) => Math.max(0, ...rows.map((row) => (row[j].key && (row[j].kind === "name") === ofNames ? row[j].text.length : 0)));
      const share = longest(false) ? Math.min(7, longest(true)) : Math.min(10, longest(true));
      return `minmax(max(var(--least), ${Math.min(12, longest(false))}ch + 6px), ${Math.max(5, share)}fr)`;
    });
    this.cells.style.gridTemplateColumns = widths.join(" ");
    this.node.classList.toggle("mf-lengthy", rows.flat().some(({ kind, text }) => kind === "name" && text.length > 4));
    this.node.style.setProperty("--rows", String(rows.length));
    if (isNew && focused) this.inputAt(Math.min(focused[0], rows.length - 1), Math.min(focused[1], rows[0].length - 1))?.focus({ preventScroll: true });
  }

  /**
   * @param {Cell} cell
   * @returns {HTMLElement}
   */
  makeCell({ key, line }) {
    const node = div("cell", key ? this.edit.makeInput() : make("span"), make("small"));
    if (!line || !this.node.matches(".mf-table")) return node;
    // Tab passes this button by, so that no stray Enter removes a line. The keyboard has the row of tools.
    const remove = answerButton("×", () => this.edit.reshape({ type: "remove", what: line[0], index: line[1] }));
    for (const [name, value] of Object.entries({ tabindex: -1, "aria-hidden": true, title: `Remove this ${line[0]}` })) remove.setAttribute(name, value);
    remove.onmousedown = (event) => event.preventDefault();
    node.append(remove);
    return node;
  }

  /**
   * @param {HTMLElement} node
   * @param {Cell} cell
   */
  paintCell(node, cell) {
    const [content, remark] = node.children;
    if (cell.key) this.edit.paintInput(content, cell);
    else content.textContent = cell.text;
    remark.textContent = cell.fault ?? (cell.was ? `was ${cell.was}` : (cell.remark ?? ""));
    const marks = [cell.key ? `mf-${cell.kind}` : "mf-label", cell.fault && "mf-fault", cell.was && "mf-was", cell.role && `mv-${cell.role} mf-role`, cell.isOutcome && "mf-of-outcome"];
    node.className = ["mf-cell", ...marks.filter(Boolean)].join(" ");
  }

  /**
   * @param {Element} input
   * @returns {?number[]} Its row and its column.
   */
  placeOf(input) {
    const i = this.nodes.findIndex((row) => row.includes(input.parentElement));
    return i < 0 ? null : [i, this.nodes[i].indexOf(input.parentElement)];
  }

  /**
   * @param {number} i
   * @param {number} j
   * @returns {?HTMLInputElement}
   */
  inputAt(i, j) {
    return this.nodes[i]?.[j]?.querySelector("input");
  }

  /** @param {?[string, number]} line  The row to mark, and to scroll to. */
  mark(line) {
    this.rows.forEach(([first], i) => {
      const isMarked = String(first.line) === String(line);
      for (const node of this.nodes[i]) node.classList.toggle("mf-selected", isMarked);
      const { offsetTop, offsetHeight } = this.nodes[i][0];
      if (isMarked) this.node.scrollTop = Math.max(offsetTop + offsetHeight - this.node.clientHeight, Math.min(this.node.scrollTop, offsetTop - offsetHeight));
    });
  }

  /**
   * Enter and the arrows move to a neighbour. Within a text that is being changed, left and right move the caret.
   * @param {KeyboardEvent} event
   */
  moveFocus(event) {
    const input = /** @type {HTMLInputElement} */ (event.target);
    const [place, { selectionStart, selectionEnd, value }] = [this.placeOf(input), input];
    const move = event.key === "Enter" ? [0, event.shiftKey ? -1 : 1] : !event.shiftKey && ARROWS[event.key];
    if (!place || !move) return;
    const isAtEdge = move[0] < 0 ? selectionStart === 0 && [0, value.length].includes(selectionEnd) : selectionEnd === value.length && [0, value.length].includes(selectionStart);
    if (move[0] && !isAtEdge) return;
    event.preventDefault();
    const next = this.inputAt(place[0] + move[1], place[1] + move[0]) ?? input;
    next.focus();
    next.select();
  }
}
