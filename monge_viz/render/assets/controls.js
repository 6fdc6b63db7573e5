// The row of buttons, and the slider with the run's phases.

const ICONS = {
  previous: "M12 5l-5 5 5 5",
  next: "M8 5l5 5-5 5",
  play: "M7 5.5v9l7.5-4.5zM9 8v4l3-2z",
  pause: "M7 5v10M13 5v10",
  link: "M8.5 11.5l3-3M9 6l1-1a3.5 3.5 0 0 1 5 5l-1 1M11 14l-1 1a3.5 3.5 0 0 1-5-5l1-1",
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
   * @param {StepData[]} frames
   * @param {Player} player
   */
  constructor(frames, player) {
    this.frames = frames;
    this.previous = button("Previous step", ICONS.previous, () => player.jump(player.frame - 1));
    this.play = button("Play", ICONS.play, () => player.togglePlay());
    this.next = button("Next step", ICONS.next, () => player.next(), "Next");
    this.next.classList.add("mf-main");
    const speeds = [0.5, 1, 2, 4].map((speed) => make("option", { value: speed }, `${speed}×`));
    this.speed = make("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.speed.value = "1";
    this.range = make("input", { type: "range", min: 0, max: frames.length - 1, "aria-label": "Position" });
    this.range.oninput = () => player.jump(this.range.valueAsNumber);

    /** @type {{name: string, start: number, end: number}[]} */
    this.phases = [];
    frames.forEach((frame, index) => {
      const phase = player.quiz ? "" : frame.phase; // the phases to come would tell a quiz's answers
      if (this.phases.at(-1)?.name !== phase) this.phases.push({ name: phase, start: index, end: index });
      this.phases.at(-1).end = index + 1;
    });
    const sized = (/** @type {boolean} */ named) =>
      this.phases.map(({ name, start, end }) => make("div", { style: `flex:${end - start} 0 0` }, named && name ? make("span", {}, name) : ""));
    this.bars = sized(false);
    this.labels = sized(true);
    this.count = div("count");
    this.play.classList.add("mf-play");
    const slider = div("slider", div("track", ...this.bars), div("phases", ...this.labels), this.range);
    const { quiz } = player;
    const answer = quiz ? [quiz.input, quiz.check, quiz.showMe, quiz.again] : [];
    this.node = div("controls", this.previous, this.play, this.next, div("position", slider, this.count), ...answer);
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
      const done = Math.max(0, Math.min(1, (thumb - start) / (end - start))); // WebKit misreads a negative stop
      this.bars[index].style.setProperty("--done", `${100 * done}%`);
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
