// The row of buttons, and the slider with the run's phases.

const ICONS = {
  previous: "M12 5l-5 5 5 5",
  next: "M8 5l5 5-5 5",
  play: "M7 5.5v9l7.5-4.5zM9 8v4l3-2z",
  pause: "M7 5v10M13 5v10",
  full: "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4",
};

/**
 * @param {string} name
 * @param {string} path  The icon.
 * @param {() => void} act
 * @param {string} [text]
 * @returns {HTMLButtonElement}
 */
function button(name, path, act, text = "") {
  const icon = make("svg:svg", { width: 20, height: 20, "aria-hidden": true }, make("svg:path", { d: path }));
  const node = make("button", { type: "button", "aria-label": name, title: name }, text, icon);
  node.onclick = act;
  return node;
}

class Controls {
  /**
   * @param {Frame[]} frames
   * @param {Player} player
   */
  constructor(frames, player) {
    this.frames = frames;
    this.previous = button("Previous step", ICONS.previous, () => player.step(-1));
    this.play = button("Play", ICONS.play, () => player.togglePlay());
    this.next = button("Next step", ICONS.next, () => player.step(1), "Next");
    this.next.classList.add("mv-main");
    const full = button("Full screen", ICONS.full, () => player.toggleFullScreen());
    full.hidden = !document.fullscreenEnabled;
    const speeds = [0.5, 1, 2, 4].map((speed) => make("option", { value: speed }, `${speed}×`));
    this.speed = make("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.speed.value = "1";
    this.range = make("input", { type: "range", min: 0, max: frames.length - 1, "aria-label": "Position" });
    this.range.oninput = () => player.jump(this.range.valueAsNumber);

    /** @type {{name: string, start: number, end: number}[]} */
    this.phases = [];
    frames.forEach(({ phase }, index) => {
      if (this.phases.at(-1)?.name !== phase) this.phases.push({ name: phase, start: index, end: index });
      this.phases.at(-1).end = index + 1;
    });
    const sized = (/** @type {boolean} */ named) =>
      this.phases.map(({ name, start, end }) => make("div", { style: `flex:${end - start} 0 0` }, named ? name : ""));
    this.bars = sized(false);
    this.labels = sized(true);
    const track = make("div", { class: "mv-track" }, ...this.bars);
    const slider = make("div", { class: "mv-slider" }, track, make("div", { class: "mv-phases" }, ...this.labels), this.range);
    this.count = make("div", { class: "mv-count" });
    this.node = make("div", { class: "mv-controls" }, this.previous, this.play, this.next, slider, this.count, this.speed, full);
  }

  /** @param {number} frame */
  show(frame) {
    const last = this.frames.length - 1;
    this.count.textContent = `Step ${this.frames[frame].step + 1} of ${this.frames[last].step + 1}`;
    this.range.value = frame;
    this.range.setAttribute("aria-valuetext", this.count.textContent);
    this.previous.setAttribute("aria-disabled", String(frame === 0));
    this.next.setAttribute("aria-disabled", String(frame === last));
    const thumb = (frame / Math.max(1, last)) * this.frames.length;
    this.phases.forEach(({ start, end }, index) => {
      this.bars[index].style.setProperty("--done", `${(100 * (thumb - start)) / (end - start)}%`);
      markCurrent(this.labels[index], start <= frame && frame < end);
    });
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.play.title = playing ? "Pause" : "Play";
    this.play.setAttribute("aria-label", this.play.title);
    this.play.querySelector("path").setAttribute("d", playing ? ICONS.pause : ICONS.play);
  }
}

/**
 * @param {Element} node
 * @param {boolean} isCurrent
 */
function markCurrent(node, isCurrent) {
  if (isCurrent) node.setAttribute("aria-current", "step");
  else node.removeAttribute("aria-current");
}
