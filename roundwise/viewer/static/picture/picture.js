// The picture as something to handle: pan, zoom, hover, click, and the flight of the messages.

import { byId } from "../../../web/static/dom.js";
import { clipped } from "../../../web/static/format.js";
import { distance } from "../../../web/static/geometry.js";
import { freshContext, theme } from "../canvas.js";
import { OUTPUT } from "../logic/run.js";
import { styleOf, textOf } from "../logic/styles.js";
import { camera, data, run, selectEdge, selectNode, show, view } from "../store.js";
import { drawGraph } from "./graph.js";
import { drawMessages } from "./messages.js";

/** @import { Point } from "../../../web/static/geometry.js" */

const picture = byId("picture");
const tip = byId("tip");
const graphCanvas = byId("graph", HTMLCanvasElement);
/** Lies over the graph, so that messages can move while the graph stays. */
const messageCanvas = byId("mail", HTMLCanvasElement);
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
/** A pointer that moves by fewer pixels has clicked. */
const DRAG_THRESHOLD = 5;
let animation = 0;

/** With a duration, the messages fly first, and the nodes change when they arrive. */
export function drawPicture(duration = 0) {
  cancelAnimationFrame(animation);
  camera.width = picture.clientWidth;
  camera.height = picture.clientHeight;
  camera.rem = theme.rem;
  if (camera.isFitted) camera.fit(view.labelBy ? 3.5 : 1);
  const bright = view.brightNodes();
  const moving =
    duration > 100 && run.frames[view.frame].sends.length > 0 && !reducedMotion.matches;
  const placement = drawGraph(
    freshContext(graphCanvas),
    moving ? view.frame - 1 : view.frame,
    bright,
  );
  drawMessages(freshContext(messageCanvas), moving ? 0 : 1, bright, placement);
  picture.dataset.moving = String(moving);
  if (!moving) return;
  const start = performance.now();
  const advance = () => {
    const time = (performance.now() - start) / duration;
    if (time >= 1) return drawPicture();
    drawMessages(freshContext(messageCanvas), time * (2 - time), bright, placement);
    animation = requestAnimationFrame(advance);
  };
  animation = requestAnimationFrame(advance);
}

/** @type {(factor: number, around?: Point) => void} */
export function zoom(factor, around) {
  camera.zoom(factor, around);
  cancelAnimationFrame(animation);
  animation = requestAnimationFrame(() => drawPicture());
}

export function zoomToFit() {
  camera.isFitted = true;
  drawPicture();
}

/** @param {Point} pixel */
function hover(pixel) {
  const v = camera.nodeAt(pixel);
  tip.hidden = v === null;
  picture.style.cursor = v !== null || camera.edgeAt(pixel) ? "pointer" : "";
  if (v === null) return;
  const value = view.colorBy.key === OUTPUT ? undefined : data.texts[textOf(view, v, view.colorBy)];
  tip.textContent = `${clipped(data.labels[v], 60)}: ${clipped(value ?? styleOf(view, v).label, 200)}`;
  tip.style.left = `${Math.min(pixel.x + 14, camera.width - tip.offsetWidth)}px`;
  tip.style.top = `${Math.min(pixel.y + 14, camera.height - tip.offsetHeight)}px`;
}

/** @param {MouseEvent} event */
const pixelOf = ({ offsetX, offsetY }) => ({ x: offsetX, y: offsetY });

/** @param {MouseEvent} event */
function click(event) {
  const v = camera.nodeAt(pixelOf(event));
  if (v === null) selectEdge(camera.edgeAt(pixelOf(event)));
  else if (event.shiftKey) show({ lanes: view.lanesToggling(v), spacetime: true });
  else selectNode(v);
}

/** @param {WheelEvent} event */
function onWheel(event) {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), pixelOf(event));
}

export function setUpPicture() {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let travelled = 0;
  const spread = () => {
    const [a, b] = pointers.values();
    return b ? distance(a, b) || 1 : 1;
  };
  messageCanvas.onpointerdown = (event) => {
    if (event.button) return;
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, pixelOf(event));
    messageCanvas.setPointerCapture(event.pointerId);
  };
  messageCanvas.onpointermove = (event) => {
    const [last, now, before] = [pointers.get(event.pointerId), pixelOf(event), spread()];
    if (!last) return hover(now);
    pointers.set(event.pointerId, now);
    travelled += distance(last, now);
    if (travelled < DRAG_THRESHOLD) return;
    tip.hidden = true;
    camera.x -= (now.x - last.x) / camera.scale / pointers.size;
    camera.y -= (now.y - last.y) / camera.scale / pointers.size;
    zoom(spread() / before);
  };
  messageCanvas.onpointerup = (event) => {
    if (pointers.delete(event.pointerId) && travelled < DRAG_THRESHOLD) click(event);
  };
  messageCanvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  messageCanvas.onpointerleave = () => {
    tip.hidden = true;
  };
  messageCanvas.addEventListener("wheel", onWheel, { passive: false });
}
