// The page's one `View`, and who is told when it changes.

import { byId } from "../../web/static/dom.js";
import { Camera } from "./logic/camera.js";
import { View } from "./logic/view.js";

/** @import { Edge, PageData } from "./logic/types.js" */
/** @import { ViewChanges } from "./logic/view.js" */

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent);
export const view = new View(data);
export const camera = new Camera(data);
export const run = view.run;
export const graph = run.graph;
export const steps = view.steps;
export const timing = view.timing;

/**
 * Each is told for how many milliseconds the change may be animated.
 * @type {((duration: number) => void)[]}
 */
export const subscribers = [];

/** @param {ViewChanges} changes */
export function show(changes, duration = 0) {
  view.update(changes);
  for (const subscriber of subscribers) subscriber(duration);
}

/** @param {number | null} node */
export const selectNode = (node) => show({ node, edge: null });

/** @param {Edge | null} edge */
export const selectEdge = (edge) => show({ node: null, edge });

/**
 * Selects a node, and brings it into sight.
 * @type {(v: number, changes?: ViewChanges) => void}
 */
export function visit(v, changes = {}) {
  camera.reveal(v);
  show({ node: v, edge: null, ...changes });
}
