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
 * @param {HTMLElement} root
 * @param {RunData} run
 */
function mount(root, run) {
  const frame = new Frame(root, run.title);
  if (run.workbench) new Bench(frame, run);
  else frame.present(run.sliders ? new Sliders(frame, run) : new Player(frame, run, []));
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
