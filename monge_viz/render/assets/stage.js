// The picture: one SVG for each panel, whose elements are moved and restyled from frame to frame.

/**
 * @typedef {Object<string, any>} Fields  One element, as svg.py writes it.
 * @typedef {{panels: PanelSize[], settings: [string, any][], deltas: number[][][]}} Layout  From deltas.py.
 */

const FADE_MS = 300;
const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)");

/** @type {WeakMap<SVGElement, Fields>} What each element shows. */
const painted = new WeakMap();

/**
 * Only what has changed is written, since any write makes the browser lay the element out again.
 * @param {SVGElement} node
 * @param {Fields} fields
 * @returns {SVGElement}
 */
function paint(node, fields) {
  const old = painted.get(node) ?? {};
  const { tag, layer, atX, atY, role, text, tip, weight, ...attributes } = fields;
  painted.set(node, fields);
  if (role !== old.role) node.setAttribute("class", `mv-shape mv-${role}`);
  // Not `transform`: to animate that, a browser gives each element a layer, which takes longer than it saves.
  if (atX !== old.atX || atY !== old.atY) node.style.translate = `${atX}px ${atY}px`;
  if (weight !== old.weight) node.style.setProperty("--weight", weight ? `${weight}px` : null);
  if (tip !== old.tip || text !== old.text) node.replaceChildren(tip ? make("svg:title", {}, tip) : (text ?? ""));
  for (const name of Object.keys({ ...attributes, "data-link": "", "data-ends": "" })) {
    if (fields[name] === old[name]) continue;
    if ((fields[name] ?? "") === "") node.removeAttribute(name);
    else node.setAttribute(name, fields[name]);
  }
  return node;
}

class Stage {
  /**
   * @param {Layout} layout
   * @param {string} label
   * @param {?HTMLElement} picture  Holds the panels. Without it, the stage is a still.
   */
  constructor(layout, label, picture) {
    this.layout = layout;
    this.picture = picture;
    this.frame = -1;
    /** @type {Map<number, Fields>} */
    this.fields = new Map();
    /** @type {Map<number, SVGElement>} */
    this.nodes = new Map();
    /** @type {Map<number, ?Fields>[]} What each frame replaced, for stepping back. */
    this.replaced = [];
    /** @type {Map<number|string, ?Fields>} Each element that has changed since the last painting, as it was. */
    this.touched = new Map();
    /** @type {?Element} */
    this.pointed = null;
    /** @type {Map<string, string>} The panels' titles and notes, which the frame shows as plain text. */
    this.headings = new Map();
    /** @type {Map<string, SVGElement>} */
    this.svgs = new Map(layout.panels.map((panel) => [panel.key, this.makeSvg(panel, label)]));
  }

  /**
   * @param {PanelSize} panel
   * @param {string} label
   * @returns {SVGElement}
   */
  makeSvg({ box, title }, label) {
    const layers = Array.from({ length: 6 }, () => make("svg:g"));
    const svg = make("svg:svg", { viewBox: box.join(" "), role: "group", "aria-label": `${label}: ${title}` }, ...layers);
    for (const type of ["pointerover", "focusin"]) {
      svg.addEventListener(type, (/** @type {Event} */ event) => {
        const target = /** @type {Element} */ (event.target);
        if (this.picture && (type === "pointerover" || target.matches(":focus-visible"))) this.light(target);
      });
    }
    svg.addEventListener("focusout", () => this.light(null));
    svg.addEventListener("pointerleave", (/** @type {PointerEvent} */ event) => {
      if (event.pointerType !== "touch") this.light(null); // a finger "leaves" as soon as it lifts
    });
    return svg;
  }

  /**
   * @param {string} panel
   * @returns {string[]} Its title and its note in this frame.
   */
  headingOf(panel) {
    return ["title", "note"].map((part) => this.headings.get(`${panel} ${part}`) ?? "");
  }

  /**
   * @param {number} frame
   * @returns {Set<string>} The panels whose pictures changed.
   */
  seek(frame) {
    const isFirst = !this.fields.size;
    while (this.frame < frame) {
      const replaced = (this.replaced[++this.frame] = new Map());
      for (const [id, change] of this.changes(this.frame)) {
        replaced.set(id, this.fields.get(id) ?? null);
        this.put(id, change.tag === null ? null : { ...replaced.get(id), ...change });
      }
    }
    while (this.frame > frame) {
      for (const [id, fields] of this.replaced[this.frame--]) this.put(id, fields);
    }
    return this.paintChanges(isFirst);
  }

  /**
   * Show a scene that comes whole, as in practice.
   * @param {[string, Fields][]} elements
   * @returns {Set<string>} The panels whose pictures changed.
   */
  replace(elements) {
    const [isFirst, wanted] = [!this.fields.size, new Map(elements)];
    for (const id of [...this.fields.keys()]) if (!wanted.has(id)) this.put(id, null);
    for (const [id, fields] of wanted) if (JSON.stringify(fields) !== JSON.stringify(this.fields.get(id))) this.put(id, fields);
    return this.paintChanges(isFirst);
  }

  /**
   * @param {number|string} id
   * @param {?Fields} fields
   */
  put(id, fields) {
    if (!this.touched.has(id)) this.touched.set(id, this.fields.get(id));
    if (fields) this.fields.set(id, fields);
    else this.fields.delete(id);
  }

  /**
   * @param {boolean} isFirst
   * @returns {Set<string>} The panels whose pictures changed.
   */
  paintChanges(isFirst) {
    const { touched } = this;
    const fades = !isFirst && !prefersStillness.matches;
    this.touched = new Map();
    const changed = new Set();
    for (const [id, old] of touched) {
      const fields = this.fields.get(id) ?? old;
      if (fields?.heading) this.headings.set(`${fields["data-panel"]} ${fields.heading}`, this.fields.get(id)?.text ?? "");
      else if (fields) changed.add(fields["data-panel"]);
    }
    for (const id of touched.keys()) if (!this.fields.get(id)?.heading) this.update(id, fades && touched.size < 1000);
    // A touch screen keeps :hover on the last thing that was tapped.
    this.light(!isTouch.matches && this.pointed?.matches(":hover") ? this.pointed : null);
    return changed;
  }

  /**
   * @param {number} frame
   * @returns {[number, Fields][]} The new fields of each element that it changes, in the order of drawing.
   */
  changes(frame) {
    const changes = new Map();
    for (const [setting, ...gaps] of this.layout.deltas[frame]) {
      const [name, value] = this.layout.settings[setting];
      let id = 0;
      for (const gap of gaps) {
        if (!changes.has((id += gap))) changes.set(id, {});
        changes.get(id)[name] = value;
      }
    }
    return [...changes].sort(([a], [b]) => a - b);
  }

  /**
   * @param {number} id
   * @param {boolean} fades
   */
  update(id, fades) {
    const fields = this.fields.get(id);
    let node = this.nodes.get(id);
    if (!fields) {
      this.nodes.delete(id);
      node?.removeAttribute("data-link");
      // Old text goes at once: fading, it would lie over the text that takes its place.
      if (!node || !fades || node.tagName === "text") node?.remove();
      else node.animate({ fillOpacity: 0, strokeOpacity: 0 }, { duration: FADE_MS, fill: "forwards" }).onfinish = () => node.remove();
      return;
    }
    const isNew = !node;
    this.nodes.set(id, (node = paint(node ?? make(`svg:${fields.tag}`), fields)));
    const layer = this.svgs.get(fields["data-panel"]).children[fields.layer];
    if (node.parentNode !== layer) layer.append(node);
    if (isNew && fades) node.animate({ fillOpacity: [0, 1], strokeOpacity: [0, 1] }, FADE_MS);
  }

  /**
   * Light, in every panel, what `target` stands for, and the lines that end there.
   * @param {?Element} target
   */
  light(target) {
    this.pointed = target;
    for (const node of this.picture?.querySelectorAll(".mv-lit") ?? []) node.classList.remove("mv-lit");
    const link = target?.getAttribute("data-link");
    if (!link) return;
    for (const node of this.picture.querySelectorAll(`[data-link="${link}"], [data-ends~="${link}"]`)) {
      node.classList.add("mv-lit");
    }
  }

  /**
   * The element that stands for `link` in one panel, and its centre.
   * @param {string} panel
   * @param {string} link
   * @returns {?{node: SVGElement, at: number[]}}
   */
  find(panel, link) {
    const found = [...this.fields].find(([, f]) => f["data-panel"] === panel && f["data-link"] === link);
    return found && { node: this.nodes.get(found[0]), at: [found[1].atX, found[1].atY] };
  }
}
