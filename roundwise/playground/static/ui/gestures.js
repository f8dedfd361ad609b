// The graph editor's pointer and keys. There are no modes: what a gesture does follows from
// where it starts and ends.

import { byId, setPressed } from "../../../web/static/dom.js";
import { clamp, distance } from "../../../web/static/geometry.js";
import * as graphs from "../logic/graph.js";
import { editGraph, menu, work, workspace } from "../store.js";
import { removeSelected, select } from "./details.js";
import {
  camera,
  canvas,
  drawGraph,
  edgeAt,
  fit,
  interaction,
  isAllShown,
  nodeAt,
  placeOf,
  selectedEdge,
  selectedNode,
} from "./graph-view.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { GraphNode } from "../logic/types.js" */

/** @typedef {Record<string, ((event: KeyboardEvent) => void) | undefined>} KeyMap */

/** A pointer that moves by fewer pixels has clicked. */
const DRAG_THRESHOLD = 6;
/**
 * Where the pointer went down, and the other node that it has carried this one onto.
 * @type {{place: Point, pixel: Point, node: GraphNode | null, onto: GraphNode | null, moved: boolean} | null}
 */
let press = null;
let isFitted = false;

/** @param {Point} place */
function click(place) {
  const [node, first] = [nodeAt(place), selectedNode()];
  const edge = !node && edgeAt(place);
  if (node && first && node !== first && !graphs.edgeBetween(work.graph, first.name, node.name)) {
    editGraph(graphs.addEdge, first.name, node.name, menu.limits);
    select();
  } else if (node && node !== first) select(node.name);
  else if (edge) select(edge.from, edge.to);
  else if (interaction.selection.length) select();
  else editGraph(graphs.addNode, place, menu.limits);
}

/** @param {PointerEvent} event */
function onPress(event) {
  if (event.button || !event.isPrimary) return;
  canvas.focus({ preventScroll: true }); // A field that is being typed in has its say first.
  const [place, pixel] = [placeOf(event), { x: event.x, y: event.y }];
  press = { place, pixel, node: nodeAt(place), onto: null, moved: false };
  canvas.setPointerCapture(event.pointerId);
}

/** @param {PointerEvent} event */
function onMove(event) {
  if (!event.isPrimary) return;
  const [place, first] = [placeOf(event), selectedNode()];
  if (press) {
    press.moved ||= distance(press.pixel, event) > DRAG_THRESHOLD;
    if (!press.moved) return;
    if (press.node) {
      // Over another node, the dragged one springs back and offers an edge.
      press.onto = nodeAt(place, press.node.name);
      interaction.dragged = press.onto ? null : { name: press.node.name, ...place };
      interaction.pendingEdge = press.onto && [press.node, press.onto];
    } else {
      camera.x += press.place.x - place.x;
      camera.y += press.place.y - place.y;
    }
  } else if (first) interaction.pendingEdge = [first, nodeAt(place) ?? place];
  else return;
  drawGraph();
}

/** @param {PointerEvent} event */
function onRelease(event) {
  if (!press || !event.isPrimary) return;
  const [{ node, onto, moved, place }, { dragged }] = [press, interaction];
  endGesture();
  if (!moved) click(place);
  else if (dragged) editGraph(graphs.moveNode, dragged.name, dragged);
  else if (node && onto) editGraph(graphs.addEdge, node.name, onto.name, menu.limits);
}

function endGesture() {
  press = interaction.dragged = interaction.pendingEdge = null;
  drawGraph();
}

/** @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  const before = placeOf(event);
  camera.scale = clamp(camera.scale * (event.deltaY < 0 ? 1.1 : 1 / 1.1), 2, 400);
  const after = placeOf(event);
  camera.x += before.x - after.x;
  camera.y += before.y - after.y;
  drawGraph();
}

/**
 * With Shift, the previous.
 * @type {<T>(list: T[], one: T | undefined, event: KeyboardEvent) => T | undefined}
 */
function next(list, one, { shiftKey }) {
  const at = one ? list.indexOf(one) : -1;
  return list.at(shiftKey ? Math.max(at, 0) - 1 : (at + 1) % list.length);
}

/** @param {GraphNode | undefined} node */
const selectNode = (node) => (node ? select(node.name) : select());

/** @type {(x: number, y: number) => void} */
function nudge(x, y) {
  const node = selectedNode();
  if (node) editGraph(graphs.moveNode, node.name, { x: node.x + x / 4, y: node.y + y / 4 });
}

/** @type {KeyMap} */
const KEYS = {
  a() {
    const count = work.graph.nodes.length;
    editGraph(graphs.addNode, graphs.freePlace(work.graph, camera), menu.limits);
    selectNode(work.graph.nodes[count]);
    if (!isAllShown()) refit();
  },
  n: (event) => selectNode(next(work.graph.nodes, selectedNode(), event)),
  e(event) {
    const edge = next(work.graph.edges, selectedEdge(), event);
    if (edge) select(edge.from, edge.to);
  },
  arrowleft: () => nudge(-1, 0),
  arrowright: () => nudge(1, 0),
  arrowup: () => nudge(0, -1),
  arrowdown: () => nudge(0, 1),
  delete: removeSelected,
  backspace: removeSelected,
  escape: () => select(),
};

/** @type {KeyMap} */
const CONTROL_KEYS = {
  z: ({ shiftKey }) => (shiftKey ? workspace.redo() : workspace.undo()),
  y: () => workspace.redo(),
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = (event.ctrlKey || event.metaKey ? CONTROL_KEYS : KEYS)[event.key.toLowerCase()];
  const inField = event.target instanceof Element && event.target.matches("input, select");
  if (!action || event.altKey || inField) return;
  event.preventDefault();
  action(event);
}

function refit() {
  isFitted = canvas.clientWidth > 0; // While a run is watched, the canvas has no size.
  if (isFitted) fit();
  drawGraph();
}

export function setUpGestures() {
  canvas.onpointerdown = onPress;
  canvas.onpointermove = onMove;
  canvas.onpointerup = onRelease;
  canvas.onpointercancel = canvas.onpointerleave = endGesture;
  canvas.addEventListener("wheel", onWheel, { passive: false });
  byId("drawing").onkeydown = onKey;
  byId("undo").onclick = () => workspace.undo();
  byId("redo").onclick = () => workspace.redo();
  byId("weighted").onclick = () => editGraph(graphs.toggleWeights);
  byId("directed").onclick = () => editGraph(graphs.toggleDirections);
  byId("clear").onclick = () => editGraph(graphs.clear);
  byId("fit").onclick = refit;
  let width = 0;
  new ResizeObserver(() => {
    if (!canvas.clientWidth) return;
    if (isFitted && width === canvas.clientWidth && isAllShown()) drawGraph();
    else refit();
    width = canvas.clientWidth;
  }).observe(canvas);
  let identity = Symbol();
  workspace.subscribe((parts) => {
    if (!parts.graph && !parts.settings) return;
    byId("undo", HTMLButtonElement).disabled = !workspace.undoStack.length;
    byId("redo", HTMLButtonElement).disabled = !workspace.redoStack.length;
    setPressed("weighted", work.graph.weighted);
    setPressed("directed", work.graph.directed);
    if (identity === work.graph.identity) drawGraph();
    else refit();
    identity = work.graph.identity;
  });
}
