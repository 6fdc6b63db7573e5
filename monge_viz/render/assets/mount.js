// Turn the element that carries a run into a frame, with its modes.

/**
 * @param {string} packed  JSON, gzipped, in base64.
 * @returns {Promise<RunData>}
 */
async function unpackRun(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  const { deltas, ...run } = await new Response(stream).json();
  run.layouts.forEach((/** @type {Layout} */ layout, /** @type {number} */ k) => (layout.deltas = deltas.map((pair) => pair[k])));
  return { ...run, id: packed.slice(-16) }; // gzip ends with a checksum, which tells this run from others
}

/**
 * @param {Object<string, () => void>} modes  What each button does.
 * @param {string} current
 * @returns {HTMLElement}
 */
function modeSwitch(modes, current) {
  const buttons = Object.entries(modes).map(([name, act]) => {
    const node = make("button", { type: "button", "aria-pressed": name === current }, name);
    if (name !== current) node.onclick = act;
    return node;
  });
  return div("modes", ...buttons);
}

/**
 * @param {HTMLElement} root
 * @param {RunData} run
 */
function mount(root, run) {
  const frame = new Frame(root, run.title);
  if (!run.practice) return frame.present(new Player(frame, run, ""));
  root.dataset.outcome = run.practice.outcome;
  const bridge = new Bridge(run.practice.key);
  const modes = {
    async Watch() {
      const reply = await bridge.ask({ type: "watch" });
      // Without a kernel, there is only the run that the frame came with. That lacks any later moves.
      if (!reply?.run && practice.screen.turn !== run.practice.screen.turn) return practice.say(reply?.error ?? NO_ANSWER, "note");
      frame.present(new Player(frame, reply?.run ? await unpackRun(reply.run) : run, modeSwitch(modes, "Watch")));
    },
    Practice: () => frame.present(practice),
  };
  const practice = new Practice(frame, run, bridge, modeSwitch(modes, "Practice"));
  modes.Practice();
}

/**
 * Define the element that carries a run. Wherever it enters a page, and however its script was run, it turns
 * its parent into a player. Each release has its own name for it, so a page can hold players of several.
 * @param {string} name
 */
function defineRunElement(name) {
  if (customElements.get(name)) return;
  customElements.define(name, class extends HTMLElement {
    async connectedCallback() {
      const root = this.parentElement;
      const run = await unpackRun(this.dataset.run);
      if (this.parentElement) mount(root, run); // otherwise a host moved the output, and an earlier call has mounted it
    }
  });
}
