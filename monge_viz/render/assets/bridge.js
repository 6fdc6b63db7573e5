// The ways from a frame to its workbench: through a notebook's kernel, or to Python in the page.
// Both have `ask(message)`, which gives the reply or `{error}`, `stop()`, and `obstacle()`, which says why
// asking is futile. An error `isCutOff` if there is no Python to answer, and `isStopped` if the student gave up.

const NO_KERNEL = "Run this cell to start. Practice and Edit need a running notebook; Watch works without one.";
const GAVE_UP = "The kernel has not answered. What you typed is still here. If it stays busy, interrupt or restart it.";

/** widget.py announces the other end by its key. */
class KernelBridge {
  /**
   * @param {string} key
   * @param {(turn: number) => void} onChange  The workbench has become reachable, or others have changed it.
   */
  constructor(key, onChange) {
    this.key = key;
    this.onChange = onChange;
    /** @type {any} The widget's model. */
    this.model = null;
    /** @type {Map<string, (reply: Object) => void>} */
    this.waiting = new Map();
    addEventListener("monge-viz-bridge", () => this.connect());
  }

  connect() {
    const model = globalThis.mongeVizBridges?.get(this.key);
    if (!model || model === this.model) return;
    this.model = model;
    model.on("msg:custom", (/** @type {any} */ reply) => {
      if (this.waiting.has(reply.id)) this.waiting.get(reply.id)(reply);
      else if (reply.changed || reply.status) this.onChange(reply.status?.turn ?? Infinity);
    });
    // There is no time limit, since a slow answer is still right. But a kernel that has gone will give none.
    for (const event of ["comm_live_update", "comm:close"]) model.on(event, () => this.giveUp({ error: NO_KERNEL, isCutOff: true }));
    this.onChange(Infinity);
  }

  /** @returns {string} */
  obstacle() {
    return this.model ? "" : NO_KERNEL;
  }

  /**
   * @param {Object} message
   * @returns {Promise<Object>}
   */
  ask(message) {
    if (!this.model) return Promise.resolve({ error: NO_KERNEL, isCutOff: true });
    const id = Math.random().toString(36).slice(2);
    return new Promise((resolve) => {
      const finish = (/** @type {Object} */ reply) => this.waiting.delete(id) && resolve(reply);
      this.waiting.set(id, finish);
      try {
        this.model.send({ ...message, id });
      } catch {
        finish({ error: NO_KERNEL, isCutOff: true }); // the kernel has been restarted or shut down
      }
    });
  }

  stop() {
    this.giveUp({ error: GAVE_UP, isStopped: true });
  }

  /** @param {Object} reply  For every message that waits. */
  giveUp(reply) {
    for (const finish of this.waiting.values()) finish(reply);
  }
}

/** An exported page defines `mongeVizPython`. Its worker rebuilds a workbench from the links in a message. */
class PageBridge {
  /**
   * @param {Bench} bench
   * @param {(note: string) => void} onProgress
   */
  constructor(bench, onProgress) {
    this.bench = bench;
    this.onProgress = onProgress;
    this.python = globalThis.mongeVizPython;
    this.key = Math.random().toString(36).slice(2);
  }

  connect() {}

  /** @returns {string} */
  obstacle() {
    const { travels, link } = this.bench.first;
    if (!link) return "This problem is too large for Python in a page. Open the notebook in Jupyter to work on it.";
    return this.python.missing ?? (travels ? "" : "This run uses a function of the notebook's own, so Practice and Edit need Jupyter. Watch works here.");
  }

  /**
   * @param {Object} message
   * @returns {Promise<Object>}
   */
  async ask(message) {
    if (this.obstacle()) return { error: this.obstacle(), isCutOff: true };
    const { first, status } = this.bench;
    const resume = { key: this.key, first: first.link, last: status.link, lastTurn: status.turn };
    try {
      return JSON.parse(await this.python.ask(JSON.stringify({ ...message, ...resume }), this.onProgress));
    } catch (error) {
      return error.name === "AbortError" ? { error: "Python was stopped. What you typed is still here.", isStopped: true } : { error: error.message, isCutOff: true };
    }
  }

  stop() {
    this.python.stop();
  }
}
