/**
 * Python for the frames of one page, which share a worker. Nothing loads before the first `ask`.
 * @param {{file: string, version: string, frame: string, worker: string}} settings
 *   The runtime's file, or "" if it is inside the page; its checksum; the code that it must be made for;
 *   and the worker's source.
 */
function pythonOfThePage({ file, version, frame, worker: source }) {
  const it = file ? `The file ${file}` : "The Python inside this page";
  const again = "Download it again, or ask your lecturer for a new copy.";
  const FAULTS = {
    missing: `Editing and practice need the file ${file}, in the same folder as this page.`,
    damaged: `${it} is damaged. ${again}`,
    foreign: `${it} comes from another version of these pages. Ask your lecturer for files that belong together.`,
    browser: "This browser cannot run Python. Try a current version of Chrome, Edge, Firefox or Safari.",
    crashed: "Python stopped unexpectedly, perhaps for lack of memory. Try again, or try a smaller problem.",
    raised: "Python could not answer, because of a mistake in this program.",
  };
  const NOTES = {
    reading: "Loading Python. This takes a few seconds.",
    starting: "Starting Python.",
    importing: "Loading the methods.",
    ready: "",
  };

  /** @typedef {{text: string, onProgress?: (note: string) => void, resolve: Function, reject: Function}} Call */
  /** @type {?{calls: Call[], stage: string, worker?: Worker}} One start of Python; the oldest call is first. */
  let session = null;
  /** @type {?Object<string, string>} The runtime's files, kept so that a restart needs no download. */
  let files = null;
  let attempts = 0;

  /** @param {string} kind @param {string} [cause] For whoever debugs it. */
  const fault = (kind, cause) => new Error(FAULTS[kind], { cause });

  /** Run the runtime's script, and take what it defines. @returns {Promise<Object<string, string>>} */
  async function readFiles() {
    if (!file && document.readyState === "loading") {
      await new Promise((done) => addEventListener("DOMContentLoaded", done));
    }
    const script = document.createElement("script");
    const runtime = await new Promise((resolve, reject) => {
      const take = () => {
        resolve(globalThis.mongeVizRuntime);
        delete globalThis.mongeVizRuntime;
      };
      if (file) {
        // The query keeps a browser's cache from serving an older export, or a copy that has just failed.
        script.src = `${file}?${version}-${attempts++}`;
        script.onload = take;
        script.onerror = () => reject(fault("missing"));
        document.head.append(script);
      } else {
        script.text = document.getElementById("monge-viz-runtime")?.text ?? "";
        document.head.append(script);
        take();
      }
    }).finally(() => script.remove());
    if (!runtime?.files) throw fault("damaged");
    if (runtime.frame !== frame) throw fault("foreign");
    return runtime.files;
  }

  /** End the session, and reject whatever waits. @param {Error} error */
  function end(error) {
    const ended = session;
    session = null;
    ended?.worker?.terminate();
    for (const call of ended?.calls ?? []) call.reject(error);
  }

  /** A callback runs by itself, so that one that throws holds nobody up. @param {Call} call */
  function tell(call) {
    const note = NOTES[session.stage];
    queueMicrotask(() => call.onProgress?.(note));
  }

  /** @param {{stage?: string, answer?: string, raised?: string, fatal?: string, cause?: string}} message */
  function receive({ stage, answer, raised, fatal, cause }) {
    if (fatal) {
      if (fatal === "damaged") files = null;
      end(fault(fatal, cause));
    } else if (stage) {
      session.stage = stage;
      session.calls.forEach(tell);
      if (stage === "ready") for (const { text } of session.calls) session.worker.postMessage(text);
    } else if (raised) {
      session.calls.shift().reject(fault("raised", raised));
    } else {
      session.calls.shift().resolve(answer);
    }
  }

  async function start() {
    const mine = session;
    const ifCurrent = (action) => (value) => session === mine && action(value);
    try {
      // Only a module worker from a data: URL starts from disk in all three browser engines.
      mine.worker = new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });
    } catch (error) {
      return end(fault("browser", String(error)));
    }
    mine.worker.onmessage = ifCurrent((event) => receive(event.data));
    mine.worker.onerror = ifCurrent((event) => {
      event.preventDefault();
      end(fault(mine.stage === "ready" ? "crashed" : "browser", event.message));
    });
    try {
      files ??= await readFiles();
      mine.worker.postMessage(files);
    } catch (error) {
      ifCurrent(end)(error);
    }
  }

  return {
    /**
     * @param {string} text A message for the workbench.
     * @param {(note: string) => void} [onProgress] Gets a note at each stage of loading, and then "".
     * @returns {Promise<string>} The workbench's answer.
     */
    ask: (text, onProgress) => new Promise((resolve, reject) => {
      const call = { text: String(text), onProgress, resolve, reject };
      const isFirst = !session;
      session ??= { calls: [], stage: "reading" };
      session.calls.push(call);
      tell(call);
      if (isFirst) start();
      else if (session.stage === "ready") session.worker.postMessage(call.text);
    }),
    stop: () => end(Object.assign(new Error("Python was stopped."), { name: "AbortError" })),
  };
}
