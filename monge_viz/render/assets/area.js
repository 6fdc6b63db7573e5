// The middle of Edit mode: the problem's grid or picture with its tools, and the tabs beside or below it.

const LISTS = { arc: "arcs", node: "nodes" };

/**
 * Give an element these children, and leave it alone if it has them. Moving a field would cost its focus.
 * @param {HTMLElement} node
 * @param {(Node|false)[]} children
 */
function holdOnly(node, children) {
  const wanted = children.filter(Boolean);
  for (const child of [...node.children]) if (!wanted.includes(child)) child.remove();
  wanted.forEach((child, k) => node.children[k] === child || node.insertBefore(child, node.children[k] ?? null));
}

class WorkArea {
  /** @param {Edit} edit */
  constructor(edit) {
    this.edit = edit;
    this.grids = { table: new Grid(edit, "table"), arcs: new Grid(edit, "list"), nodes: new Grid(edit, "list") };
    this.picture = new NetworkPicture(edit);
    /** @type {Map<string, HTMLElement>} The controls that have been made, which keep their focus from screen to screen. */
    this.controls = new Map();
    /** @type {(?number)[]} The row and the column of the table's last field that had the focus. */
    this.lines = [null, null];
    this.tab = "";
    [this.tools, this.mainOptions, this.moreOptions, this.steppers] = ["tools", "settings", "settings", "steppers"].map((name) => div(name));
    this.tabs = make("div", { class: "mf-tabs", role: "group", "aria-label": "Panels" });
    this.box = div("outcome", edit.outcome.words);
    [this.main, this.side] = [div("problem"), div("side")];
    this.node = div("work", this.main, this.side);
  }

  /** @returns {string} */
  invitation() {
    const click = isTouch.matches ? "Tap" : "Click";
    return this.edit.screen.names ? `${click} an arc or a node, or drag a node.` : `${click} a number or a name, and type over it.`;
  }

  /** @returns {string} */
  instruction() {
    if (this.edit.screen.names) return "A demand is a negative supply. An empty upper bound means no limit. A new name in the list of arcs makes a new node.";
    return "A number may be 9, 4.5 or 1/3, and M forbids a route. You can paste a block from a spreadsheet into any field.";
  }

  /**
   * @template {HTMLElement} T
   * @param {string} key
   * @param {() => T} create
   * @returns {T}
   */
  control(key, create) {
    if (!this.controls.has(key)) this.controls.set(key, create());
    return /** @type {T} */ (this.controls.get(key));
  }

  show() {
    const { screen, isPhone, outcome, selected } = this.edit;
    const hadFocus = this.node.contains(document.activeElement);
    for (const [name, rows] of Object.entries(screen.grids)) this.grids[name].show(rows);
    const pages = this.pages();
    const [first] = pages.keys();
    // A table that has outgrown its place stays in sight, in a tab of its own.
    if (!pages.has(this.tab) || (first === "problem" && this.firstTab !== first && this.tab !== "options")) this.tab = first;
    this.firstTab = first;
    const { nodes, hidesProblem } = pages.get(this.tab);
    const tabs = [...pages].map(([key, { label }]) => {
      const tab = this.control(`tab ${key}`, () => make("button", { type: "button" }, make("span")));
      tab.firstChild.textContent = label;
      tab.setAttribute("aria-pressed", String(key === this.tab));
      tab.onclick = () => ((this.tab = key), this.edit.redraw());
      return tab;
    });
    holdOnly(this.tabs, tabs);
    this.showOptions();
    this.showTools();
    const problem = screen.names ? screen.layouts.length > 0 && this.picture.node : this.grids.table.node;
    holdOnly(this.main, [problem, !(isPhone && screen.names) && this.tools, !isPhone && this.mainOptions]);
    holdOnly(this.side, [!isPhone && this.box, this.tabs, ...nodes]);
    const toggleHolder = isPhone ? this.edit.folds : this.box;
    if (outcome.toggle.parentNode !== toggleHolder) toggleHolder.prepend(outcome.toggle);
    this.main.hidden = Boolean(isPhone && (hidesProblem || !problem));
    this.node.dataset.page = `${screen.names ? "network" : "table"} ${this.tab}`;
    if (screen.layouts.length && !this.main.hidden) this.picture.show(screen.layouts[Number(isPhone)], selected);
    if (screen.names) for (const name of Object.values(LISTS)) this.grids[name].mark(selected);
    if (hadFocus && !this.edit.root.contains(document.activeElement)) this.edit.root.focus({ preventScroll: true });
  }

  /** @returns {Map<string, {label: string, nodes: HTMLElement[], hidesProblem?: boolean}>} The tabs, by key. */
  pages() {
    const { screen: { grids, names, layouts, outcome }, isPhone, selected } = this.edit;
    const pages = new Map();
    const isLarge = !names && (grids.table.length > 6 || grids.table[0].length > 10);
    if (isPhone && isLarge) pages.set("problem", { label: "Problem", nodes: [] });
    if (isPhone && layouts.length) {
      const label = selected ? `${selected[0] === "arc" ? "Arc" : "Node"} ${names[selected[0]][selected[1]]}` : "Picture";
      pages.set("selected", { label, nodes: [this.showSteppers(), this.tools] });
    }
    for (const [what, key] of names ? Object.entries(LISTS) : []) {
      const label = `${names[what].length} ${names[what].length === 1 ? what : key}`;
      pages.set(key, { label, nodes: [this.grids[key].node, isPhone && this.tools], hidesProblem: true });
    }
    if (!names || outcome.table.length) pages.set("outcome", { label: "Result", nodes: [this.edit.outcome.page], hidesProblem: isLarge || Boolean(names) });
    // The tab stays while an edit leaves no optimum, so that the student's choice of it holds.
    if (outcome.ranges.length || this.tab === "ranges") pages.set("ranges", { label: "Ranges", nodes: [this.edit.outcome.rangesPage], hidesProblem: isLarge || Boolean(names) });
    if (isPhone || this.edit.screen.options.length > 3 || this.edit.screen.starts.length) pages.set("options", { label: "Options", nodes: [this.moreOptions], hidesProblem: true });
    return pages;
  }

  showOptions() {
    const { edit } = this;
    const nodes = edit.screen.options.map(({ name, label, value, choices }) => {
      const node = this.control(`option ${name} ${Boolean(choices)}`, () => make("label", {}, make("span"), choices ? make("select") : edit.makeInput()));
      const [title, field] = node.children;
      title.textContent = label;
      if (!choices) return edit.paintInput(field, { key: name, name: label, kind: "option", text: value }), node;
      if (field.dataset.choices !== String(choices)) field.replaceChildren(...choices.map(([choice, text]) => make("option", { value: choice }, text)));
      field.dataset.choices = String(choices);
      field.setAttribute("aria-label", label);
      field.value = value;
      field.onchange = () => edit.act({ type: "choose", name, value: field.value });
      return node;
    });
    const starts = edit.screen.starts.map(([origin, label]) => this.control(`start ${origin}`, () => answerButton(label, () => edit.act({ type: "start", origin }))));
    const split = edit.isPhone ? 0 : 3;
    holdOnly(this.mainOptions, nodes.slice(0, split));
    holdOnly(this.moreOptions, [...nodes.slice(split), ...starts]);
  }

  showTools() {
    const { edit } = this;
    const { screen: { grids, names }, selected } = edit;
    const tool = (/** @type {string} */ text, /** @type {string} */ label, /** @type {?(event: MouseEvent) => void} */ act) => {
      const node = this.control(`tool ${text}`, () => make("button", { type: "button" }, text));
      node.setAttribute("aria-label", (node.title = label));
      node.setAttribute("aria-disabled", String(!act));
      const hint = names ? `Select ${text === "Reverse" ? "an arc" : "an arc or a node"} first.` : "Choose a field in that line first.";
      // A second click may add a second line, but must not remove the line that has moved up.
      node.onclick = (/** @type {MouseEvent} */ event) => (act ? (event.detail < 2 || label.startsWith("Add")) && act(event) : event.detail < 2 && edit.say(hint, false));
      return node;
    };
    const remove = (/** @type {string} */ what, /** @type {number} */ index) => () => ((this.lines = [null, null]), edit.reshape({ type: "remove", what, index }));
    if (names) {
      const [what, index] = selected ?? [];
      const name = selected ? ` ${what} ${names[what][index]}` : "";
      return holdOnly(this.tools, [
        tool("+ Node", "Add node", () => edit.reshape({ type: "add", what: "node" }, ["node", -1])),
        tool("+ Arc", "Add arc", (event) => this.addArc(event.detail > 0)),
        tool("Reverse", `Reverse${what === "arc" ? name : ""}`, what === "arc" ? () => edit.reshape({ type: "reverse", index }, selected) : null),
        tool("Remove", `Remove${name}`, selected && remove(what, index)),
      ]);
    }
    const headings = [grids.table.map(([first]) => first), grids.table[0]].map((line, k) => line.find((cell) => cell.line?.[1] === this.lines[k]));
    const sides = [["Row", "row"], ["Column", "column"]];
    holdOnly(this.tools, [
      ...sides.map(([text, what]) => tool(`+ ${text}`, `Add ${what}`, () => edit.reshape({ type: "add", what }))),
      ...sides.map(([text, what], k) => tool(`− ${text}`, `Remove ${what} ${headings[k]?.text ?? ""}`.trim(), headings[k] ? remove(...headings[k].line) : null)),
    ]);
  }

  /** @param {boolean} byPointer  With the keyboard, or without a picture, the arc's ends are typed in the list. */
  addArc(byPointer) {
    const { edit } = this;
    if (byPointer && this.picture.node.offsetParent) {
      edit.message = null;
      [edit.newArc, edit.selected] = [[], null];
      return edit.redraw();
    }
    edit.reshape({ type: "add", what: "arc" }, ["arc", -1], ({ refusal }) => refusal || this.reveal(`tail.${edit.screen.names.arc.length - 1}`));
  }

  /** @returns {HTMLElement} On a phone, the fields of the selected arc or node, each between − and +. */
  showSteppers() {
    const { edit } = this;
    const [what, index] = edit.selected ?? [];
    const labels = { arc: { lower: "Lower bound", upper: "Upper bound", cost: "Cost" }, node: { name: "Name", supply: "Supply" } }[what] ?? {};
    const nodes = Object.entries(labels).map(([column, label]) => {
      const cell = edit.fields.get(`${column}.${index}`);
      const node = this.control(`stepper ${column}`, () => {
        const input = edit.makeInput();
        const [less, more] = [-1, 1].map((step) => {
          const key = make("button", { type: "button", "aria-label": `${step > 0 ? "Raise" : "Reduce"} the ${label.toLowerCase()}` }, step > 0 ? "+" : "−");
          key.onclick = () => this.step(input, step);
          return key;
        });
        return div("stepper", make("span"), div("stepper-row", ...(column === "name" ? [input] : [less, input, more])));
      });
      node.firstChild.replaceChildren(label, cell.was ? make("b", {}, ` was ${cell.was}`) : "");
      edit.paintInput(node.querySelector("input"), cell);
      return node;
    });
    holdOnly(this.steppers, nodes.length ? nodes : [this.control("key", () => make("p", {}, "An arc's label has its cost, and if there is room its [lower, upper] bounds. Thick arcs carry flow."))]);
    return this.steppers;
  }

  /**
   * @param {HTMLInputElement} input
   * @param {number} step
   */
  step(input, step) {
    const [top, bottom] = readFraction(input.value) ?? [];
    if (!bottom && step > 0 && input.dataset.kind === "upper") return; // there is no limit already
    const sum = bottom && top + BigInt(step) * bottom;
    input.value = !bottom ? "9" : bottom === 1n ? String(sum) : input.value.includes("/") ? `${sum}/${bottom}` : String(Number(sum) / Number(bottom));
    if (this.stepped !== input.dataset.key) this.edit.visit++; // presses in a row are one edit
    this.stepped = input.dataset.key;
    this.edit.enter(input.dataset.key, input.value);
    this.edit.flush();
  }

  /** @param {HTMLInputElement} input  It has got the focus, so the tools now apply to its line. */
  follow(input) {
    const { table } = this.grids;
    const inTable = table.placeOf(input);
    if (inTable) this.lines = [table.rows[inTable[0]][0], table.rows[0][inTable[1]]].map((heading) => heading.line?.[1] ?? null);
    const list = Object.values(LISTS).map((name) => this.grids[name]).find((grid) => grid.placeOf(input));
    if (list) [this.edit.selected, this.edit.newArc] = [list.rows[list.placeOf(input)[0]][0].line, null];
    if (inTable) this.showTools();
    else if (list) queueMicrotask(() => this.edit.redraw());
  }

  /** Open the tab that has the fields of what was tapped in the picture. */
  showSelected() {
    if (this.edit.selected) this.tab = this.edit.isPhone ? "selected" : LISTS[this.edit.selected[0]];
  }

  /** @param {string} key  Of the field to bring into sight and into focus. */
  reveal(key) {
    const [name] = Object.entries(this.edit.screen.grids).find(([, rows]) => rows.flat().some((cell) => cell.key === key)) ?? [];
    if (!name) return;
    this.edit.unfold(null);
    this.tab = name;
    this.edit.redraw();
    [...this.grids[name].node.querySelectorAll("input")].find((input) => input.dataset.key === key).focus();
  }
}
