// The picture area: the main panel, and a slot whose tabs show the other panels.

class Panels {
  /** @param {string} label */
  constructor(label) {
    this.label = label;
    /** @type {Map<string, {node: HTMLElement, box: number[], scale: number}>} What holds each panel's picture. */
    this.canvases = new Map();
    /** @type {?Stage} */
    this.stage = null;
    /** @type {?Arrangement} */
    this.arrangement = null;
    /** @type {?string} The panel whose tab the student chose. */
    this.chosen = null;
    this.page = 0;
    this.frame = 0;
    /** @type {Map<string, {title: HTMLElement, note: HTMLElement}>} */
    this.headings = new Map();
    this.fixed = div("fixed");
    this.tabs = make("div", { class: "mf-tabs", role: "group", "aria-label": "Panels" });
    this.slot = div("slot");
    this.node = div("picture", this.fixed, this.slot);
  }

  /**
   * Choose the layout that suits the room, and arrange its panels.
   * @param {Layout[]} layouts
   * @param {Room} room
   * @param {number} leastHeight
   */
  fit(layouts, room, leastHeight) {
    const options = layouts.map((layout) => ({ layout, arrangement: arrange(layout.panels, room) }));
    const { layout, arrangement } = options.reduce((best, option) => {
      // The narrow layout is for phones. Elsewhere it serves only if the wide one does not fit.
      const bonus = room.width < PHONE_WIDTH ? 1 : -1;
      return option.arrangement.cost - bonus < best.arrangement.cost ? option : best;
    });
    if (this.stage?.layout !== layout) this.stage = new Stage(layout, this.label, this.node);
    this.arrangement = arrangement;
    this.headings.clear();
    this.node.classList.toggle("mf-stacked", arrangement.isStacked);
    this.node.style.height = `${Math.max(arrangement.height, Math.min(leastHeight, room.height))}px`;
    this.fixed.replaceChildren(...arrangement.fixed.map((placed) => this.panelNode(placed)));
    this.pageNodes = arrangement.pages.map(({ placed }) => div("page", ...placed.map((each) => this.panelNode(each))));
    const firsts = arrangement.pages.map(({ placed }) => placed[0].panel);
    // If every tab hides the main panel, that panel needs a tab of its own.
    if (arrangement.hasTabs && arrangement.pages.every((page) => page.hidesMain)) firsts.unshift(layout.panels[0]);
    this.tabNodes = new Map(firsts.map(({ key, title }) => [key, make("button", { type: "button", title }, make("span", {}, title))]));
    for (const [key, tab] of this.tabNodes) tab.onclick = () => this.open(this.pageOf((this.chosen = key)));
    this.tabs.replaceChildren(...this.tabNodes.values());
    this.tabs.hidden = !arrangement.hasTabs;
    this.slot.hidden = !arrangement.pages.length;
    this.slot.replaceChildren(this.tabs, ...this.pageNodes);
    this.page = arrangement.pages.findIndex((page) => !page.hidesMain);
  }

  /**
   * @param {Placed} placed
   * @returns {HTMLElement}
   */
  panelNode({ panel, scale, width, heading, hasTitle }) {
    const [title, note, svg] = [div("panel-title"), div("note"), this.stage.svgs.get(panel.key)];
    this.headings.set(panel.key, { title, note });
    title.hidden = !hasTitle;
    svg.style.cssText = `width:${panel.box[2] * scale}px;height:${panel.box[3] * scale}px`;
    const head = div("panel-head", title, note);
    head.style.height = `${heading}px`;
    head.classList.toggle("mf-two-rows", heading > TITLE_ROW);
    const canvas = div("canvas", svg);
    this.canvases.set(panel.key, { node: canvas, box: panel.box, scale });
    return make("div", { class: "mf-panel", style: `width:${width}px`, "data-panel": panel.key }, head, canvas);
  }

  /**
   * @param {string} key
   * @returns {number} The page with this panel; -1 for a panel that is fixed.
   */
  pageOf(key) {
    return this.arrangement.pages.findIndex(({ placed }) => placed.some(({ panel }) => panel.key === key));
  }

  /**
   * Follow the stage to a step.
   * @param {Set<string>} changed  The panels whose pictures the stage has just changed.
   * @param {string[]} needs  The panels that the step needs.
   * @param {boolean} isAsking  An open question shows what it needs, whichever tab the student chose.
   * @param {number} frame
   */
  show(changed, needs, isAsking, frame) {
    const { pages } = this.arrangement;
    const hasMoved = frame !== this.frame;
    this.frame = frame;
    for (const [key, { title, note }] of this.headings) {
      const [titleText, noteText] = this.stage.headingOf(key);
      if (title.textContent !== titleText) title.textContent = titleText;
      const tab = this.tabNodes.get(key)?.firstChild;
      if (tab && titleText && tab.textContent !== titleText) tab.textContent = tab.parentElement.title = titleText;
      if (note.textContent !== noteText) note.textContent = note.title = noteText;
    }
    const beside = pages[this.page]?.hidesMain ? pages.findIndex((page) => !page.hidesMain) : this.page;
    const needed = needs.map((key) => this.pageOf(key));
    // A page that hides the main panel is opened only if the step happens there first of all.
    let page = needed.find((k, place) => k >= 0 && (place === 0 || !pages[k].hidesMain)) ?? beside;
    const isInSight = (/** @type {string} */ key) => (this.pageOf(key) < 0 ? !pages[page]?.hidesMain : this.pageOf(key) === page);
    if (hasMoved && !isAsking && changed.size && ![...changed].some(isInSight)) {
      const other = this.pageOf(this.stage.layout.panels.find(({ key }) => changed.has(key))?.key);
      page = other < 0 ? beside : other;
    }
    const isNeeded = isAsking && (needed.some((k) => k >= 0) || pages[this.pageOf(this.chosen)]?.hidesMain);
    this.open(this.chosen && !isNeeded ? this.pageOf(this.chosen) : page, hasMoved ? changed : null);
  }

  /**
   * @param {number} page
   * @param {?Set<string>} [changed]  The panels that this step changed. Their hidden tabs get a dot.
   */
  open(page, changed = null) {
    const { pages } = this.arrangement;
    this.page = page < 0 ? pages.findIndex((each) => !each.hidesMain) : page;
    this.fixed.hidden = Boolean(pages[this.page]?.hidesMain);
    this.pageNodes.forEach((node, k) => (node.hidden = k !== this.page));
    for (const [key, tab] of this.tabNodes) {
      const own = this.pageOf(key);
      const keys = pages[own]?.placed.map(({ panel }) => panel.key) ?? [key];
      tab.setAttribute("aria-pressed", String(own === this.page));
      if (changed || own === this.page) tab.classList.toggle("mf-changed", own !== this.page && keys.some((k) => changed.has(k)));
    }
  }
}
