// Watch mode for a run that the workbench has just made. Its pictures come one by one, a few steps ahead.

const STEPS_AHEAD = 3;
const MOST_SCENES = 60;

class FetchingPlayer extends Player {
  /**
   * @param {Bench} bench
   * @param {RunData & {frame: number, layouts: SceneLayout[]}} run  With the layouts of one frame.
   */
  constructor(bench, run) {
    super(bench.frame, run, bench.headerParts("watch"));
    this.bench = bench;
    this.turn = bench.status.turn;
    this.frame = run.frame;
    this.leastHeight = 450; // a later scene may need more room, and the buttons must not move then
    /** @type {SceneLayout[]} The layouts whose sizes the panels were arranged for. */
    this.arranged = run.layouts;
    /** @type {Map<number, SceneLayout[]>} */
    this.scenes = new Map([[run.frame, run.layouts]]);
    this.drawn = run.layouts;
  }

  /** @returns {SceneLayout[]} */
  layouts() {
    return this.arranged;
  }

  /**
   * @param {number} frame
   * @returns {Set<string>}
   */
  draw(frame) {
    const { stage } = this.panels;
    this.drawn = this.scenes.get(frame) ?? this.drawn;
    this.body.classList.toggle("mf-waiting", !this.scenes.has(frame));
    this.fetch();
    return stage.replace(this.drawn[this.arranged.indexOf(stage.layout)].elements);
  }

  fetch() {
    const missing = () => {
      const near = [0, ...Array.from({ length: STEPS_AHEAD }, (_, k) => k + 1), -1].map((offset) => this.frame + offset);
      return near.find((frame) => this.run.frames[frame] && !this.scenes.has(frame));
    };
    if (missing() === undefined) return;
    let frame = 0;
    // The frame is chosen when the message's turn has come, so a quick slider asks only for where it ends.
    const compose = () => {
      frame = this.container.mode === this ? missing() : undefined;
      return frame === undefined ? null : { type: "scene", frame, turn: this.turn };
    };
    this.bench.send(compose, ({ layouts, error }) => {
      if (!layouts) return error ? this.say(error) : this.bench.refresh();
      if (this.scenes.size >= MOST_SCENES) this.scenes.delete(this.scenes.keys().next().value);
      this.scenes.set(frame, layouts);
      if (this.container.mode !== this) return;
      if (!haveSameSizes(layouts, this.arranged)) {
        this.arranged = layouts;
        this.container.fit();
      } else if (frame === this.frame) this.redraw();
      else this.fetch();
    });
  }
}
