// Runs Python. Nothing can be fetched from here, so the page hands over every file as bytes.

/**
 * @typedef {(request: string, home: string, send: (text: string) => void) => string} Handler
 *
 * @typedef {object} Pyodide The part of it that is used.
 * @property {(bytes: ArrayBuffer, format: string, options: {extractDir: string}) => void} unpackArchive
 * @property {(code: string) => string} runPython
 * @property {(name: string) => {handle: Handler}} pyimport
 */

const HOME = "/home/pyodide";

/** @param {Record<string, ArrayBuffer>} files */
async function start(files) {
  /** @param {string} name */
  const module = (name) =>
    import(URL.createObjectURL(new Blob([files[name]], { type: "text/javascript" })));
  // Pyodide takes a worker that has `importScripts` for one that cannot import modules.
  Object.assign(self, { importScripts: undefined });
  const realFetch = self.fetch;
  self.fetch = async (url) =>
    new Response(files[String(url).replace(/.*\//, "")], {
      headers: { "Content-Type": "application/wasm" },
    });
  const { loadPyodide } = await module("pyodide.mjs");
  /** @type {Pyodide} */
  const pyodide = await loadPyodide({
    indexURL: "file:///",
    createPyodideModule: (await module("pyodide.asm.mjs")).default,
    stdin: () => null,
  });
  self.fetch = realFetch;
  pyodide.unpackArchive(files["python.zip"], "zip", {
    extractDir: pyodide.runPython("import site; site.getsitepackages()[0]"),
  });
  return pyodide.pyimport("roundwise.playground.handlers").handle;
}

/** @param {MessageEvent<Record<string, ArrayBuffer>>} event */
self.onmessage = async ({ data: files, ports: [port] }) => {
  /** @param {string} text */
  const send = (text) => port.postMessage(text);
  /** @param {unknown} error */
  const giveUp = (error) => send(JSON.stringify({ broken: String(error) }));
  try {
    const handle = await start(files);
    port.onmessage = ({ data }) => {
      try {
        send(`{"reply":${handle(data, HOME, send)}}`);
      } catch (error) {
        giveUp(error);
      }
    };
    send('{"reply":{}}');
  } catch (error) {
    giveUp(error);
  }
};
