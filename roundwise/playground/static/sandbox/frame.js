// Starts the worker, which takes on this frame's policy and its lack of an origin.
// Opened in any other way, it would lend the site's origin to whoever asks; so then it is idle.
if (window.origin === "null") {
  /** @param {MessageEvent<Record<string, ArrayBuffer>>} event */
  window.onmessage = ({ source, data, ports }) => {
    if (source !== parent) return;
    window.onmessage = null;
    const script = new Blob([data["worker.txt"]], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(script));
    worker.postMessage(data, [...ports, ...Object.values(data)]);
    window.onpagehide = () => worker.terminate();
  };
}
