// The two views, and the viewer. Its page is the site's own; a run brings only data to it.

import { byId, html, replace, setPressed } from "../../../web/static/dom.js";
import { fetched } from "../python.js";
import { menu } from "../store.js";

const [before, after] = (await (await fetched("viewer.txt")).text()).split(menu.placeholder);
/** @type {HTMLIFrameElement | null} */
let frame = null;
let isLoaded = false;

/** @param {"edit" | "watch"} view */
export function show(view) {
  for (const name of ["edit", "watch"]) {
    byId(name).hidden = name !== view;
    setPressed(`show-${name}`, name === view);
  }
  passFocus();
}

/** Focus that is given before the frame has loaded gets lost on the way. */
function passFocus() {
  const isInFront = !byId("watch").hidden && !document.querySelector("dialog[open]");
  if (isLoaded && isInFront) frame?.contentWindow?.focus();
}

export const passTheme = () =>
  frame?.contentWindow?.postMessage(document.documentElement.dataset.theme, "*");

/** @param {string} data The viewer's, as JSON. An empty text takes the last run away. */
export function loadRun(data) {
  isLoaded = false;
  frame = data
    ? html("iframe", {
        title: "The run",
        sandbox: "allow-scripts allow-downloads",
        allow: "fullscreen *",
        srcdoc: before + data.replaceAll("<", "\\u003c") + after,
        onload() {
          isLoaded = true;
          passTheme();
          passFocus();
        },
      })
    : null;
  replace(byId("screen"), frame);
  byId("show-watch", HTMLButtonElement).disabled = !frame;
}

/** @param {() => unknown} run */
export function setUpViewer(run) {
  byId("show-edit").onclick = () => show("edit");
  byId("show-watch").onclick = () => show("watch");
  addEventListener("message", ({ source, data }) => {
    if (!frame || source !== frame.contentWindow) return;
    if (data === "run") run();
    if (data !== "edit") return;
    show("edit");
    byId("show-edit").focus();
  });
}
