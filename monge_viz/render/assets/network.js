// The picture on which a network is edited: a tap selects an arc or a node, and a node can be dragged.

const DRAG_PX = 6; // a shorter way is a tap

class NetworkPicture {
  /** @param {Edit} edit */
  constructor(edit) {
    this.edit = edit;
    this.node = div("drawing");
    /** @type {?Stage} */
    this.stage = null;
    /** @type {?(SceneLayout & {rim: number})} */
    this.layout = null;
    this.node.addEventListener("pointerdown", (event) => this.onPress(event));
    this.node.addEventListener("click", (event) => this.onClick(event));
    // A finger on a node drags the node. Anywhere else it scrolls the page.
    this.node.addEventListener("touchmove", (event) => this.lineAt(event.target)?.[0] === "node" && event.preventDefault(), { passive: false });
  }

  /**
   * @param {SceneLayout & {rim: number}} layout
   * @param {?[string, number]} selected
   */
  show(layout, selected) {
    const [{ key, box }] = layout.panels;
    if (!this.stage) {
      this.stage = new Stage(layout, "The problem", this.node);
      this.svg = this.stage.svgs.get(key);
      this.node.append(this.svg);
    }
    this.layout = layout;
    const scale = Math.max(this.edit.smallestType / 13, Math.min(1.3, (this.node.offsetWidth - 2) / box[2], (this.node.offsetHeight - 2) / box[3]));
    this.svg.setAttribute("viewBox", box.join(" "));
    this.svg.style.cssText = `width:${box[2] * scale}px;height:${box[3] * scale}px`;
    this.stage.replace(layout.elements);
    for (const node of this.svg.querySelectorAll(".mv-shape")) {
      node.classList.toggle("mv-selected", Boolean(selected) && node.getAttribute("data-link") === selected[0][0] + selected[1]);
      if (node.style.transform && !this.isDragging) node.style.transform = "";
    }
  }

  /**
   * @param {EventTarget} target
   * @returns {?[string, number]} The arc or the node that the element stands for.
   */
  lineAt(target) {
    const link = /** @type {Element} */ (target).getAttribute("data-link");
    return link ? [link[0] === "n" ? "node" : "arc", Number(link.slice(1))] : null;
  }

  /** @param {MouseEvent} event */
  onClick(event) {
    if (this.hasDragged) this.hasDragged = false;
    else if (event.detail < 2 || !this.edit.newArc) this.edit.pick(this.lineAt(event.target));
  }

  /** @param {PointerEvent} press */
  onPress(press) {
    const [what, index] = this.lineAt(press.target) ?? [];
    this.hasDragged = false;
    if (what !== "node" || press.button || this.edit.newArc) return;
    const { atX, atY } = painted.get(/** @type {SVGElement} */ (press.target));
    const [{ rim, panels: [{ box }] }, scale] = [this.layout, this.svg.getBoundingClientRect().width / this.layout.panels[0].box[2]];
    const shapes = [...this.stage.nodes].filter(([name]) => new RegExp(`^\\S+ n${index}[ :]`).test(name)).map(([, node]) => node);
    const within = (/** @type {number} */ z, /** @type {number} */ size) => Math.max(rim, Math.min(size - rim, z));
    let point = [atX, atY];
    const events = new AbortController();
    const listen = (/** @type {string} */ type, /** @type {(event: PointerEvent) => void} */ act) => addEventListener(type, act, { signal: events.signal, capture: true });
    listen("pointermove", ({ clientX, clientY }) => {
      const [dx, dy] = [clientX - press.clientX, clientY - press.clientY];
      if (!(this.isDragging ||= Math.hypot(dx, dy) > DRAG_PX)) return;
      point = [within(atX + dx / scale, box[2]), within(atY + dy / scale, box[3])];
      for (const node of shapes) node.style.transform = `translate(${point[0] - atX}px, ${point[1] - atY}px)`;
    });
    for (const type of ["pointerup", "pointercancel"]) {
      listen(type, () => {
        events.abort();
        [this.hasDragged, this.isDragging] = [this.isDragging, false];
        const to = point.map((z, k) => (z - rim) / (box[k + 2] - 2 * rim));
        if (this.hasDragged && type === "pointerup") this.edit.reshape({ type: "move", index, to }, ["node", index]);
        else if (this.hasDragged) this.edit.redraw();
      });
    }
  }
}
