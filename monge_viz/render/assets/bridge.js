// The way from a frame to its workbench in the kernel. widget.py announces the other end by its key.

class Bridge {
  /** @param {string} key */
  constructor(key) {
    this.key = key;
    /** @type {any} The widget's model. */
    this.model = null;
    /** @type {Map<string, (reply: ?Object) => void>} */
    this.waiting = new Map();
    /** Called when the workbench has become reachable, or has changed without this frame's doing. */
    this.onChange = () => {};
    addEventListener("monge-viz-bridge", () => this.connect());
  }

  connect() {
    const model = globalThis.mongeVizBridges?.get(this.key);
    if (!model || model === this.model) return;
    this.model = model;
    model.on("msg:custom", (/** @type {any} */ reply) => {
      if (this.waiting.has(reply.id)) this.waiting.get(reply.id)(reply);
      else if (reply.changed || reply.screen?.turn > this.turn) this.onChange(); // by Python, or by another frame
    });
    this.onChange();
  }

  /**
   * @param {Object} message
   * @param {number} [patience]  In ms. A kernel that is busy or gone gives no answer.
   * @returns {Promise<?Object>} The reply; nothing if there is no bridge, or no answer in time.
   */
  ask(message, patience = 8000) {
    if (!this.model) return Promise.resolve(null);
    const id = Math.random().toString(36).slice(2);
    return new Promise((resolve) => {
      const finish = (/** @type {?Object} */ reply) => {
        this.waiting.delete(id);
        this.turn = reply?.screen?.turn ?? this.turn;
        resolve(reply);
      };
      this.waiting.set(id, finish);
      setTimeout(() => this.waiting.has(id) && finish(null), patience);
      try {
        this.model.send({ ...message, id });
      } catch {
        finish(null); // the kernel has been shut down
      }
    });
  }
}
