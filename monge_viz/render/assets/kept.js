// A student's work, kept in the browser for another day. docs/editor.md describes the format.

/**
 * @typedef {{link: string, typed: Object<string, string>, mode: string, title: string, time: number,
 *            isDeclined?: boolean, key?: string}} Work
 */

const WORK_PREFIX = "monge-viz-work-1:"; // 1 is the version of the format
const MOST_KEPT = 100;

class KeptWork {
  /** @param {string} name  Of the frame, the same on every day. */
  constructor(name) {
    this.prefix = `${WORK_PREFIX}${name}:`;
    this.beginEntry();
  }

  /** Each visit has its own entry, so that new work never replaces old work. */
  beginEntry() {
    this.key = this.prefix + Math.random().toString(36).slice(2);
  }

  /** @returns {Work[]} The work of all other visits and frames, the newest first. */
  others() {
    const keys = withStorage(Object.keys)?.filter((key) => key.startsWith(WORK_PREFIX) && key !== this.key) ?? [];
    const found = keys.map((key) => withStorage((storage) => ({ ...JSON.parse(storage.getItem(key)), key })));
    return found.filter((work) => typeof work?.link === "string" && Number.isFinite(work.time)).sort((a, b) => b.time - a.time);
  }

  /** @returns {?Work} The last work in this frame, unless the student has declined it. */
  offered() {
    const work = this.others().find(({ key }) => key.startsWith(this.prefix));
    return work && !work.isDeclined ? work : null;
  }

  /** @param {?Work} work  Nothing, if the frame is as it started. */
  save(work) {
    withStorage((storage) => {
      if (!work) return storage.removeItem(this.key);
      if (!storage.getItem(this.key)) for (const { key } of this.others().slice(MOST_KEPT - 1)) storage.removeItem(key);
      storage.setItem(this.key, JSON.stringify(work));
    });
  }

  /** @param {Work} work  This visit goes on with it, and has saved it as its own. */
  forget({ key }) {
    withStorage((storage) => storage.getItem(this.key) && storage.removeItem(key));
  }

  /** @param {Work} work  It is not offered again, but stays in the list of examples. */
  decline({ key, ...work }) {
    withStorage((storage) => storage.setItem(key, JSON.stringify({ ...work, isDeclined: true })));
  }
}

/**
 * @param {Work} work
 * @returns {string}
 */
function timeOf({ time }) {
  return new Date(time).toLocaleString("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });
}
