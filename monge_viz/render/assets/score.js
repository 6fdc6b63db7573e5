// A quiz's score, kept in the browser so that a reload does not lose it.

class Score {
  /** @param {string} id  Tells this quiz from the others on the page. */
  constructor(id) {
    this.key = `monge-viz-quiz-1:${location.pathname}:${id}`; // 1 is the version of the format
    /** @type {Map<number, boolean>} For each question that was tried or given up: right at the first try? */
    this.marks = new Map();
    /** @type {Set<number>} The questions that were answered rightly in the end, or given up. */
    this.closed = new Set();
    this.frame = 0;
    try {
      const { marks, closed, frame } = JSON.parse(localStorage.getItem(this.key));
      [this.marks, this.closed, this.frame] = [new Map(marks), new Set(closed), Math.max(0, frame | 0)];
    } catch {
      // Nothing is stored, or the browser allows no storage. The quiz then starts at its beginning.
    }
  }

  /** @param {number} frame  Where the student is. */
  save(frame) {
    try {
      const state = { marks: [...this.marks], closed: [...this.closed], frame };
      if (this.marks.size) localStorage.setItem(this.key, JSON.stringify(state));
      else localStorage.removeItem(this.key);
    } catch {
      // Without storage, the score lasts as long as the page does.
    }
  }

  /**
   * @param {number} frame
   * @param {boolean} isRight
   * @param {boolean} closes
   */
  record(frame, isRight, closes) {
    if (!this.marks.has(frame)) this.marks.set(frame, isRight);
    if (closes) this.closed.add(frame);
    this.save(frame);
  }

  clear() {
    this.marks.clear();
    this.closed.clear();
  }

  /** @returns {number} */
  points() {
    return [...this.marks.values()].filter(Boolean).length;
  }
}
