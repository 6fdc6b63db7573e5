// The worker. Its first message has the runtime's files; each later one is a text for the workbench.

const HOME = "file:///pyodide/"; // only a name: `fetch` is answered from memory
// Python runs this before Pyodide's own imports, so that they gain too. zipimport compiles each module
// twice, the first time only to learn its file's name. And a start leaves almost no garbage to collect.
const SITECUSTOMIZE = `
import gc, zipimport
def get_filename(self, name):
    ending = "/__init__.py" if self.is_package(name) else ".py"
    return f"{self.archive}/{self.prefix}{name.rpartition('.')[2]}{ending}"
zipimport.zipimporter.get_filename = get_filename
gc.disable()
`;
const START = `
import gc, sys
sys.path.remove("")  # a file that a student opens must never be imported
sys.path += ["/monge_viz.zip", "/libraries.zip"]
from monge_viz.workbench.worker import answer
gc.freeze()
gc.enable()
answer
`;

/** Have the page end this worker. @param {string} fatal The kind of fault. @param {unknown} cause */
const giveUp = (fatal, cause) => postMessage({ fatal, cause: String(cause) });

/** @param {string} text Gzipped bytes in base64. @returns {Promise<Uint8Array>} */
async function unpack(text) {
  let bytes = Uint8Array.fromBase64?.(text);
  if (!bytes) {
    const letters = atob(text);
    bytes = new Uint8Array(letters.length);
    for (let k = 0; k < bytes.length; k++) bytes[k] = letters.charCodeAt(k);
  }
  // A Blob's stream fails here in WebKit.
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {Object<string, string>} files @returns {Promise<(text: string) => string>} */
async function startPython(files) {
  if (!globalThis.WebAssembly || !globalThis.DecompressionStream) throw new Error("A feature is missing.");
  const read = (name) => unpack(files[name]).catch((error) => {
    giveUp("damaged", error);
    return new Promise(() => {});
  });
  const readText = async (name) => new TextDecoder().decode(await read(name));
  const load = async (name) => import(`data:text/javascript,${encodeURIComponent(await readText(name))}`);

  // The browser compiles on other threads, while this one unpacks the rest.
  const compiled = WebAssembly.compile(await read("pyodide.asm.wasm"));
  postMessage({ stage: "starting" });
  globalThis.fetch = async (address) => {
    if (String(address) === `${HOME}pyodide.asm.wasm`) return new Response();
    if (String(address) === `${HOME}python_stdlib.zip`) return new Response(await read("python_stdlib.zip"));
    throw new TypeError("This page has no network.");
  };
  WebAssembly.instantiateStreaming = async (_, imports) => {
    try {
      return { module: await compiled, instance: await WebAssembly.instantiate(await compiled, imports) };
    } catch (error) {
      giveUp("browser", error); // Pyodide would only log it, and wait for ever
      throw error;
    }
  };
  const [{ loadPyodide }, { default: createPyodideModule }, lockFileContents, ...archives] = await Promise.all([
    load("pyodide.mjs"), load("pyodide.asm.mjs"), readText("pyodide-lock.json"),
    read("monge_viz.zip"), read("libraries.zip"),
  ]);
  const pyodide = await loadPyodide({
    indexURL: HOME, packageBaseUrl: HOME, lockFileContents, createPyodideModule,
    fsInit: (FS, { sitePackages }) => FS.writeFile(`${sitePackages}/sitecustomize.py`, SITECUSTOMIZE),
  });

  postMessage({ stage: "importing" });
  // Python imports straight from the archives, so a library costs nothing until it is used.
  pyodide.FS.writeFile("/monge_viz.zip", archives[0], { canOwn: true });
  pyodide.FS.writeFile("/libraries.zip", archives[1], { canOwn: true });
  return pyodide.runPython(START);
}

onmessage = async ({ data: files }) => {
  onunhandledrejection = (event) => giveUp("browser", event.reason);
  let answer;
  try {
    answer = await startPython(files);
  } catch (error) {
    return giveUp(error?.name === "PythonError" ? "raised" : "browser", error);
  }
  onunhandledrejection = (event) => giveUp("crashed", event.reason);
  onmessage = ({ data: text }) => {
    try {
      postMessage({ answer: answer(text) });
    } catch (error) {
      // Python outlives its own exceptions, but nothing else.
      if (error?.name === "PythonError") postMessage({ raised: error.message });
      else giveUp("crashed", error);
    }
  };
  postMessage({ stage: "ready" });
};
