// The frame: fits the mode that it shows into its window, and passes keys and focus on to that mode.

/** @typedef {{width: number, height: number, isPhone: boolean, isLow: boolean, isFull: boolean, zoom: number}} FrameRoom */

const PHONE_WIDTH = 620;
const LOW_HEIGHT = 460; // below this, as on a phone that lies on its side, the caption stands beside the picture
const MOST_HEIGHT = 820;
const HALL = { width: 1000, height: 562 }; // full screen magnifies a frame of at least this size

class Frame {
  /**
   * @param {HTMLElement} root
   * @param {string} label
   */
  constructor(root, label) {
    this.root = root;
    /** @type {?Mode} */
    this.mode = null;
    this.fitted = [0, 0];
    for (const [name, value] of Object.entries({ tabindex: "0", role: "group", "aria-label": label })) root.setAttribute(name, value);
    root.addEventListener("keydown", (event) => this.onKey(event));
    root.addEventListener("fullscreenchange", () => {
      this.fit();
      // The page closed the gap that the frame left, and may have scrolled meanwhile.
      if (!document.fullscreenElement) root.scrollIntoView({ block: "nearest" });
    });
    root.addEventListener("click", (event) => {
      // Safari gives a button no focus, and a notebook takes the focus away. Keys must still reach the player.
      const target = /** @type {Element} */ (event.target);
      if (!root.contains(document.activeElement)) (target.isConnected && target.closest("button") || root).focus({ preventScroll: true });
    });
    // JupyterLab looks at the focused element itself. Without this mark, "x" there would cut the cell.
    root.addEventListener("focusin", (event) => /** @type {Element} */ (event.target).setAttribute("data-lm-suppress-shortcuts", "true"));
    // The keypad is at the frame's foot, which may be out of sight. The tap's click must land first.
    root.addEventListener("focusin", (event) => {
      if (/** @type {Element} */ (event.target).matches("[inputmode=none]")) setTimeout(() => root.scrollIntoView({ block: "nearest" }), 60);
    });
    // In the next frame: changing the height from within the observer would be an error.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.followResize()));
    for (const node of [root, this.notebookView()].filter(Boolean)) observer.observe(node);
    addEventListener("resize", () => root.isConnected && this.followResize());
  }

  /** @param {Mode} mode */
  present(mode) {
    const hadFocus = this.root.contains(document.activeElement);
    this.mode?.leave();
    this.mode = mode;
    this.root.dataset.mode = mode.name;
    this.root.replaceChildren(mode.body);
    this.fit();
    if (hadFocus) this.root.focus({ preventScroll: true });
  }

  /** @returns {?Element} The part of JupyterLab's window in which the notebook scrolls. */
  notebookView() {
    return this.root.closest(".jp-WindowedPanel-outer");
  }

  /** @returns {number[]} The width and the height that the frame may take. */
  room() {
    const { root } = this;
    if (document.fullscreenElement === root) return [root.clientWidth, root.clientHeight];
    // An output's own iframe, as in Colab or VS Code, grows with its content, and so says nothing.
    const inWindow = window.parent === window ? innerHeight : Math.min(640, screen.availHeight - 200);
    const inNotebook = (this.notebookView()?.clientHeight || Infinity) - 16;
    return [root.clientWidth, Math.max(300, Math.min(inWindow - 2, inNotebook, MOST_HEIGHT))];
  }

  /** A phone's address bar comes and goes as the page scrolls. That alone must not move the frame. */
  followResize() {
    const [[width, height], [oldWidth, oldHeight]] = [this.room(), this.fitted];
    const isTooTall = this.root.offsetHeight > height + 2 && height < oldHeight;
    if (width && (width !== oldWidth || isTooTall || height > oldHeight + 100)) this.fit();
  }

  fit() {
    const { mode, root } = this;
    const { body } = mode;
    const [fullWidth, fullHeight] = (this.fitted = this.room());
    const isFull = document.fullscreenElement === root;
    const zoom = isFull ? Math.max(1, Math.min(fullWidth / HALL.width, fullHeight / HALL.height)) : 1;
    const [width, height] = [(fullWidth || 900) / zoom, fullHeight / zoom]; // a hidden player has no width yet
    const isLow = height < LOW_HEIGHT && width >= PHONE_WIDTH;
    const isPhone = width < PHONE_WIDTH || isLow;
    body.classList.toggle("mf-phone", isPhone);
    body.classList.toggle("mf-low", isLow);
    body.style.cssText = isFull ? `width:${width}px;height:${height}px;transform:scale(${zoom})` : "";
    mode.fit({ width, height, isPhone, isLow, isFull, zoom });
  }

  /** @returns {HTMLButtonElement} */
  fullScreenButton() {
    const toggle = () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen().then(() => this.root.focus()));
    const node = button("Full screen", ICONS.full, toggle);
    node.hidden = !document.fullscreenEnabled;
    return node;
  }

  /** @param {KeyboardEvent} event  One of JupyterLab's shortcuts, which it ignores inside the frame. */
  passOn(event) {
    const { key, code, keyCode, ctrlKey, metaKey, shiftKey, altKey } = event;
    event.preventDefault();
    event.stopPropagation();
    const copy = new KeyboardEvent("keydown", { key, code, keyCode, ctrlKey, metaKey, shiftKey, altKey, bubbles: true, cancelable: true });
    this.root.parentElement.dispatchEvent(copy);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = /** @type {Element} */ (event.target);
    if ((event.ctrlKey || event.metaKey) && event.key === "s" && this.notebookView()) return this.passOn(event);
    if ((event.ctrlKey || event.metaKey) && this.mode.takesShortcut?.(event)) return event.preventDefault(), event.stopPropagation();
    if (event.ctrlKey || event.metaKey || event.altKey || target.matches("select")) return;
    if (this.mode.takesKey(event)) return event.stopPropagation();
    if ((event.key === " " || event.key === "Enter") && target.matches("button")) return event.stopPropagation(); // presses it
    const actions = this.mode.keyActions();
    if (!(event.key in actions)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }
}

/**
 * What the frame shows: a header, the panels, a caption and a row of buttons. A mode also has `name`, `asks`,
 * `layouts()`, `redraw()`, `takesKey(event)`, `say(text)` and `leave()`. Edit mode has its own rows.
 */
class Mode {
  /**
   * @param {Frame} frame
   * @param {RunData} run
   */
  constructor(frame, run) {
    this.container = frame;
    this.root = frame.root;
    this.run = run;
    this.leastHeight = 0; // of the picture
    this.panels = new Panels(run.title);
    this.sheet = make("div", { class: "mf-sheet", tabindex: 0, hidden: "" });
  }

  /**
   * @param {(Node|string)[]} inHead  What stands between the title and the button for full screen.
   * @param {?Answering} answering
   * @param {HTMLElement} buttons
   */
  assemble(inHead, answering, buttons) {
    this.asks = Boolean(answering);
    this.caption = new Caption(this.run, answering, (content) => {
      this.sheet.replaceChildren(content ?? "");
      this.sheet.hidden = !content;
      this.panels.node.style.visibility = content ? "hidden" : "";
    });
    this.head = div("head", div("title", this.run.title), div("subtitle", this.run.subtitle), ...inHead, this.container.fullScreenButton());
    this.buttons = buttons;
    this.captionNode = this.caption.node;
    this.body = div("frame", this.head, this.panels.node, this.sheet, this.caption.node, buttons);
  }

  /** @param {FrameRoom} room */
  fit({ width, height, isPhone, isLow, zoom }) {
    const { caption, panels } = this;
    const rows = this.head.offsetHeight + this.buttons.offsetHeight;
    const [onPhone, elsewhere] = this.asks ? [148, 118] : [128, 100];
    caption.fit(isLow ? height - rows : isPhone ? onPhone : elsewhere, this.asks ? null : this.run.frames);
    const left = isLow ? height : height - rows - caption.node.offsetHeight;
    const padding = parseFloat(getComputedStyle(panels.node).marginLeft);
    panels.fit(this.layouts(), {
      width: Math.floor((isLow ? width - caption.node.offsetWidth : width) - 2 * padding),
      height: Math.floor(left) - 4,
      smallestType: zoom > 1 ? 12.5 : 11,
      largestScale: isPhone ? 1.1 : 1.3,
    }, this.leastHeight);
    this.redraw();
  }

  /** @returns {Object<string, () => void>} */
  keyActions() {
    return { Escape: () => (this.caption.unfold(null), this.root.focus()) };
  }
}

/**
 * @param {SceneLayout[]} a
 * @param {SceneLayout[]} b
 * @returns {boolean} Whether the panels can stay where they are.
 */
function haveSameSizes(a, b) {
  return JSON.stringify(a.map(({ panels }) => panels)) === JSON.stringify(b.map(({ panels }) => panels));
}
