// The buttons, the menus and the keys.

import { byId, html, option, replace, setPressed } from "../../web/static/dom.js";
import { clipped } from "../../web/static/format.js";
import { isDark, setDark } from "../../web/static/theme.js";
import { readTheme } from "./canvas.js";
import { moveInStack } from "./panels/code.js";
import { drawTimeline } from "./panels/timeline.js";
import { savePicture } from "./picture/export.js";
import { zoom, zoomToFit } from "./picture/picture.js";
import { goTo, nextPhase, pause, previousPhase, stepBy, togglePlay } from "./player.js";
import { data, graph, run, selectNode, show, steps, view, visit } from "./store.js";

/** @import { Scale } from "./logic/types.js" */
/** @import { View } from "./logic/view.js" */

const search = byId("find", HTMLInputElement);
const colorMenu = byId("color-by", HTMLSelectElement);
const labelMenu = byId("label-by", HTMLSelectElement);
const saveDialog = byId("save", HTMLDialogElement);
const helpDialog = byId("help", HTMLDialogElement);

export function redrawAll() {
  readTheme();
  drawTimeline();
  show({});
}

function toggleTheme() {
  setDark(!isDark());
  redrawAll();
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
}

function toggleCode() {
  show({ code: steps.hasCode && !view.code, highlight: null });
  drawTimeline();
}

/** @param {1 | -1} direction */
function nextNode(direction) {
  const from = view.node ?? (direction > 0 ? -1 : 0);
  if (graph.nodeCount) visit((from + direction + graph.nodeCount) % graph.nodeCount);
}

function offerSaving() {
  pause();
  byId("saved").hidden = true;
  saveDialog.showModal();
}

/**
 * What may be written on the nodes. In the label menu these have the numbers below zero, and the
 * scales the rest.
 * @type {[string, View["names"]][]}
 */
const NAMINGS = [
  ["Label: name", "labels"],
  ["No labels", null],
];
if (data.ids?.some((id, v) => id !== data.labels[v])) NAMINGS.splice(1, 0, ["Label: ID", "ids"]);

/** @param {string} verb */
function scaleOptions(verb) {
  /** @param {Scale} scale */
  const choice = (scale) =>
    option(view.scales.indexOf(scale), `${verb} ${clipped(scale.name, 30)}`);
  const variables = steps.code.scales.toSorted((a, b) => a.name.localeCompare(b.name)).map(choice);
  return [
    data.scales.map(choice),
    steps.hasCode && html("optgroup", { label: "Variables" }, variables),
  ];
}

function chooseLabel() {
  const number = Number(labelMenu.value);
  show(
    number < 0 ? { names: NAMINGS[~number][1], labelBy: null } : { labelBy: view.scales[number] },
  );
}

/** @param {KeyboardEvent} event */
function findNode({ key }) {
  search.setCustomValidity("");
  if (key === "Escape") search.blur();
  if (key !== "Enter" || !search.value) return;
  const v = graph.find(search.value);
  if (v < 0) {
    search.setCustomValidity("No node has this label.");
    search.reportValidity();
  } else {
    search.blur();
    visit(v);
  }
}

const BUTTONS = {
  first: () => goTo(0),
  back: () => stepBy(-1),
  play: togglePlay,
  forward: () => stepBy(1),
  last: () => goTo(run.lastFrame),
  "zoom-in": () => zoom(1.5),
  "zoom-out": () => zoom(1 / 1.5),
  "zoom-fit": zoomToFit,
  theme: toggleTheme,
  "show-spacetime": () => show({ spacetime: !view.spacetime }),
  "show-code": toggleCode,
  "show-figure": () => show({ figure: steps.figures.length > 0 && !view.figure }),
  "show-ports": () => show({ ports: !view.ports }),
  "show-save": offerSaving,
  "save-svg": () => savePicture("svg"),
  "save-tikz": () => savePicture("tex"),
  "close-save": () => saveDialog.close(),
  "show-help": () => helpDialog.showModal(),
  "close-help": () => helpDialog.close(),
};

/** @type {Record<string, ((event: KeyboardEvent) => void) | undefined>} */
const KEYS = {
  " ": togglePlay,
  arrowright: (event) => stepBy(event.shiftKey ? 10 : 1),
  arrowleft: (event) => stepBy(event.shiftKey ? -10 : -1),
  pagedown: BUTTONS.forward,
  pageup: BUTTONS.back,
  home: BUTTONS.first,
  end: BUTTONS.last,
  "]": nextPhase,
  "[": previousPhase,
  "+": BUTTONS["zoom-in"],
  "=": BUTTONS["zoom-in"],
  "-": BUTTONS["zoom-out"],
  0: zoomToFit,
  escape: () => selectNode(null),
  n: (event) => nextNode(event.shiftKey ? -1 : 1),
  c: toggleCode,
  g: BUTTONS["show-figure"],
  u: () => moveInStack(-1),
  d: () => moveInStack(1),
  p: BUTTONS["show-ports"],
  e: offerSaving,
  s: BUTTONS["show-spacetime"],
  t: toggleTheme,
  f: toggleFullScreen,
  "/": () => search.select(),
  "?": BUTTONS["show-help"],
};

export function setUpControls() {
  for (const [id, action] of Object.entries(BUTTONS)) byId(id).onclick = action;
  search.onkeydown = findNode;
  const namings = NAMINGS.map(([text], i) => option(~i, text));
  replace(colorMenu, scaleOptions("Show"));
  replace(labelMenu, namings, scaleOptions("Label:"));
  colorMenu.onchange = () => show({ colorBy: view.scales[Number(colorMenu.value)] });
  labelMenu.onchange = chooseLabel;
  document.onkeydown = (event) => {
    const action = KEYS[event.key.toLowerCase()];
    const busy = event.target === search || document.querySelector("dialog[open]");
    if (!action || busy || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  };
}

export function drawControls() {
  for (const name of /** @type {const} */ (["spacetime", "code", "figure", "ports"]))
    setPressed(`show-${name}`, view[name]);
  byId("spacetime").hidden = !view.spacetime;
  byId("code").hidden = byId("variables").hidden = !view.code;
  document.body.classList.toggle("coding", view.code);
  // Beside the code there is no room for the menus.
  const home = byId(view.code ? "graph-panel" : "side");
  if (byId("tools").parentNode !== home)
    home.insertBefore(byId("tools"), byId(view.code ? "picture" : "code"));
  const naming = ~NAMINGS.findIndex(([, names]) => names === view.names);
  colorMenu.value = String(view.scales.indexOf(view.colorBy));
  labelMenu.value = String(view.labelBy ? view.scales.indexOf(view.labelBy) : naming);
}
