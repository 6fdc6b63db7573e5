// A picture that sliders change. It came with a frame for every setting of them, so it needs no Python.

/** @typedef {{label: string, values: string[], start: number}} Slider  The last slider's value changes fastest. */

class Sliders extends Mode {
  /**
   * @param {Frame} frame
   * @param {RunData} run
   */
  constructor(frame, run) {
    super(frame, run);
    this.name = "sliders";
    this.ranges = run.sliders.map(({ label, values, start }) => make("input", { type: "range", min: 0, max: values.length - 1, value: start, "aria-label": label }));
    this.labels = this.ranges.map(() => make("span"));
    for (const range of this.ranges) range.oninput = () => this.redraw();
    this.assemble([], null, div("controls mf-sliders", ...this.ranges.map((range, k) => make("label", {}, this.labels[k], range))));
  }

  /** @returns {Layout[]} */
  layouts() {
    return this.run.layouts;
  }

  redraw() {
    let frame = 0;
    this.run.sliders.forEach(({ label, values }, k) => {
      const value = values[this.ranges[k].valueAsNumber];
      this.labels[k].textContent = `${label}: ${value}`;
      this.ranges[k].setAttribute("aria-valuetext", value);
      frame = frame * values.length + this.ranges[k].valueAsNumber;
    });
    this.root.dataset.step = String(frame);
    this.panels.show(this.panels.stage.seek(frame), this.run.frames[frame].panels, false, frame);
    this.caption.show(this.run.frames[frame]);
  }

  leave() {}

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean}
   */
  takesKey(event) {
    return this.ranges.includes(event.target) && event.key !== "Escape";
  }
}
