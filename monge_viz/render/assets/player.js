// The player. It knows no algorithm: it shows the frames that film.py wrote.

/**
 * @typedef {{step: number, headline: string, detail: string, line: ?number, phase: string,
 *            question?: Pick & Compute}} Frame
 * @typedef {{title: string, subtitle: string, outline: string[], markSize: number[],
 *            legend: {meaning: string, elements: Fields[]}[], frames: Frame[], keyFrames: number[],
 *            reels: Reel[]}} Film
 */

const SMALLEST_TYPE = 11; // px, as shown
const ASIDE_WIDTH = 222; // as in player.css
const PHONE_WIDTH = 620;
const HALL_WIDTH = 1060; // full screen magnifies a layout of this width
const STEP_MS = 2400;

/**
 * @param {HTMLElement} root
 * @param {string} packed  The film as JSON, gzipped, in base64.
 */
async function mount(root, packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { deltas, ...film } = await new Response(stream).json();
  film.reels.forEach((/** @type {Reel} */ reel, /** @type {number} */ k) => (reel.deltas = deltas.map((pair) => pair[k])));
  new Player(root, film);
}

/**
 * Make `node` as tall as the tallest content it will hold, so that the page never jumps.
 * @template T
 * @param {HTMLElement} node
 * @param {T[]} contents
 * @param {(content: T) => (Node|string)[]} render
 */
function reserveHeight(node, contents, render) {
  const length = (/** @type {T} */ content) => [content].flat().join("").length;
  const longest = [...contents].sort((a, b) => length(b) - length(a)).slice(0, 200);
  const style = `position:absolute;visibility:hidden;width:${node.offsetWidth}px`;
  const probes = longest.map((content) => make("div", { class: node.className, style }, ...render(content)));
  node.after(...probes);
  node.style.minHeight = `${Math.max(...probes.map((probe) => probe.offsetHeight)) + 1}px`;
  for (const probe of probes) probe.remove();
}

/**
 * @param {string[]} caption
 * @returns {(Node|string)[]}
 */
function captionNodes([headline, detail]) {
  return [make("strong", {}, headline), ` ${detail}`];
}

class Player {
  /**
   * @param {HTMLElement} root
   * @param {Film} film
   */
  constructor(root, film) {
    this.root = root;
    this.film = film;
    this.frame = 0;
    this.timer = 0;
    /** @type {?Stage} */
    this.stage = null;
    this.controls = new Controls(film.frames, this);
    this.quiz = film.frames.some((frame) => frame.question) ? new Quiz(film.frames, (frame) => this.jump(frame)) : null;
    this.build();
    root.addEventListener("keydown", (event) => this.onKey(event));
    root.addEventListener("fullscreenchange", () => this.fit());
    if (root.closest("[data-print=key-frames]")) {
      onPrint((isPrinting) => {
        root.querySelector(".mv-key-frames")?.remove();
        if (isPrinting) root.append(keyFrames(film));
      });
    }
    this.fit();
    let width = root.clientWidth;
    new ResizeObserver(() => {
      // In the next frame: changing the height from within the observer would be an error.
      if (root.clientWidth && root.clientWidth !== width) requestAnimationFrame(() => this.fit());
      width = root.clientWidth;
    }).observe(root);
  }

  build() {
    const { title, subtitle, outline, legend, markSize: [width, height] } = this.film;
    const div = (/** @type {string} */ name, /** @type {(Node|string)[]} */ ...children) =>
      make("div", { class: `mv-${name}` }, ...children);
    const viewBox = `${-width / 2} ${-height / 2} ${width} ${height}`;
    const marks = legend.map(({ meaning, elements }) => {
      const shapes = elements.map((fields) => paint(make(`svg:${fields.tag}`), fields));
      return make("li", {}, make("svg:svg", { width, height, viewBox, "aria-hidden": true }, ...shapes), meaning);
    });
    this.lines = outline.map((line) => make("li", {}, line));
    const method = div("method", div("heading", "Method"), make("ol", { class: "mv-outline" }, ...this.lines));
    this.legend = make("ul", { class: "mv-legend" }, ...marks);
    this.aside = div("aside", method, this.legend);
    method.hidden = !outline.length;
    this.aside.hidden = !outline.length && !legend.length;
    this.under = div("under");
    this.holder = div("stage");
    this.caption = make("div", { class: "mv-caption", "aria-live": "polite", "aria-atomic": true });
    const foot = div("foot", this.caption, this.quiz?.node ?? "", this.controls.node);
    this.hint = div("hint", "The picture scrolls sideways.");
    const head = div("head", div("title", title), div("subtitle", subtitle), this.hint);
    this.sheet = div("sheet", head, this.holder, this.under, foot, this.aside);
    this.root.replaceChildren(this.sheet);
    // The last keeps JupyterLab's shortcuts, such as "b" for a new cell, out of the player.
    const attributes = { tabindex: "0", role: "group", "aria-label": title, "data-lm-suppress-shortcuts": "true" };
    for (const [name, value] of Object.entries(attributes)) this.root.setAttribute(name, value);
  }

  /** Choose the wide or the narrow reel and its scale. A picture that would be illegible scrolls instead. */
  fit() {
    const { root, sheet, film } = this;
    const inHall = document.fullscreenElement === root && root.clientWidth >= PHONE_WIDTH;
    const width = inHall ? Math.max(HALL_WIDTH, film.reels[0].width + ASIDE_WIDTH + 36) : root.clientWidth;
    const isPhone = width < PHONE_WIDTH;
    const room = width - (isPhone ? 8 : 36);
    const least = (/** @type {Reel} */ reel) => Math.ceil((reel.width * SMALLEST_TYPE) / reel.smallestType);
    const reel = film.reels.find((each) => least(each) <= room) ?? film.reels.at(-1);
    const beside = !isPhone && !this.aside.hidden && least(reel) <= room - ASIDE_WIDTH;
    sheet.classList.toggle("mv-phone", isPhone);
    sheet.classList.toggle("mv-beside", beside);
    sheet.style.cssText = inHall ? `width:${width}px` : "";
    if (this.stage?.reel !== reel) {
      this.stage = new Stage(reel, `${film.title}: the picture`);
      this.holder.replaceChildren(this.stage.svg);
    }
    const shown = Math.max(least(reel), Math.min(reel.width * 1.1, room - (beside ? ASIDE_WIDTH : 0)));
    this.stage.svg.style.cssText = `width:${Math.floor(shown)}px;aspect-ratio:${reel.width}/${reel.height}`;
    // Beside a low picture, a long legend would leave a hole. It then goes under the picture.
    this.aside.append(this.legend);
    const overhang = this.legend.getBoundingClientRect().bottom - this.stage.svg.getBoundingClientRect().bottom;
    if (beside && overhang > 70) this.under.append(this.legend);
    this.hint.hidden = shown <= room;
    this.show(this.frame);
    reserveHeight(this.caption, film.frames.map((frame) => [frame.headline, frame.detail]), captionNodes);
    if (this.quiz) reserveHeight(this.quiz.feedback, this.quiz.messages(), (text) => [text]);
    if (inHall) sheet.style.zoom = String(Math.min(root.clientWidth / width, Math.max(0.85, root.clientHeight / sheet.offsetHeight)));
  }

  /** @param {number} frame */
  show(frame) {
    const { headline, detail, line, question } = this.film.frames[frame];
    const focused = this.root.contains(document.activeElement) ? document.activeElement : null;
    const moved = frame !== this.frame;
    this.frame = frame;
    this.root.dataset.step = String(frame);
    this.stage.seek(frame);
    if (moved && !this.hint.hidden) this.scrollToNews();
    if (moved || !this.caption.firstChild) this.caption.replaceChildren(...captionNodes([headline, detail]));
    this.lines.forEach((node, index) => markCurrent(node, index === line));
    this.sheet.classList.toggle("mv-asking", Boolean(question));
    this.controls.show(frame);
    if (!this.quiz) return;
    this.quiz.show(frame, this.stage);
    if (!focused || !moved || focused === this.controls.range) return;
    if (question && !this.quiz.marks.has(frame)) this.quiz.entry().focus({ preventScroll: true });
    else if (!this.controls.node.contains(focused)) this.root.focus({ preventScroll: true });
  }

  /** In a picture that is wider than its window, keep what just changed in sight. */
  scrollToNews() {
    const x = this.stage.newsAt() * (this.stage.svg.clientWidth / this.stage.reel.width);
    const { scrollLeft, clientWidth } = this.holder;
    if (x < scrollLeft + 40 || x > scrollLeft + clientWidth - 40) this.holder.scrollLeft = x - clientWidth / 2;
  }

  /** @param {number} by */
  step(by) {
    this.jump(this.frame + by, true);
  }

  /**
   * @param {number} frame
   * @param {boolean} [isStep]
   */
  jump(frame, isStep = false) {
    this.pause();
    const within = Math.max(0, Math.min(this.film.frames.length - 1, frame));
    this.show(this.quiz?.allow(within, isStep) ?? within);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.controls.showPlaying(false);
  }

  togglePlay() {
    if (this.timer) return this.pause();
    const last = this.film.frames.length - 1;
    const advance = (/** @type {number} */ frame) => {
      this.jump(frame);
      const waits = this.film.frames[this.frame].question && !this.quiz.marks.has(this.frame);
      if (this.frame === last || waits || !this.root.isConnected) return;
      this.timer = setTimeout(() => advance(this.frame + 1), STEP_MS / Number(this.controls.speed.value));
      this.controls.showPlaying(true);
    };
    advance(this.frame === last ? 0 : this.frame + 1);
  }

  toggleFullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else this.root.requestFullscreen().then(() => this.root.focus());
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const target = /** @type {Element} */ (event.target);
    if (event.ctrlKey || event.metaKey || event.altKey || target.matches("select")) return;
    if (this.quiz?.takesKey(event)) return event.stopPropagation();
    if (event.key === " " && target.matches("button")) return; // presses that button
    const actions = {
      ArrowRight: () => this.step(1),
      ArrowLeft: () => this.step(-1),
      PageDown: () => this.step(1), // what a presenter's clicker sends
      PageUp: () => this.step(-1),
      Home: () => this.jump(0),
      End: () => this.jump(Infinity),
      " ": () => this.togglePlay(),
      Escape: () => this.root.focus(),
    };
    if (!(event.key in actions)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }
}
