// The view as the part of the page's address after `#`, so that a link shows the same.

import { OUTPUT } from "./run.js";
import { isVariable } from "./styles.js";

/** @import { Scale } from "./types.js" */
/** @import { View, ViewChanges } from "./view.js" */

const SWITCHES = /** @type {const} */ (["ports", "code", "figure", "spacetime"]);

/**
 * How the switches stand where an address is silent about them.
 * @param {View} view
 */
const usualSwitches = ({ run, steps, timing }) => ({
  ports: run.data.portsMatter,
  code: steps.hasCode,
  figure: false,
  spacetime: timing.defaults.spacetime,
});

/**
 * A variable's name goes by itself, unless a note or the output has the same.
 * @type {(view: View, scale: Scale) => string}
 */
function nameOf({ run }, scale) {
  const clashes = isVariable(scale) && run.data.scales.some(({ name }) => name === scale.name);
  return clashes ? `.${scale.name}` : scale.name;
}

/**
 * What names nothing in this run is passed over.
 * @type {(view: View, hash: string) => ViewChanges}
 */
export function parseAddress(view, hash) {
  const { run, steps, scales } = view;
  const query = new URLSearchParams(hash.slice(1));
  /** @param {string} key */
  const scale = (key) => scales.findLast((found) => nameOf(view, found) === query.get(key));
  /** @param {(typeof SWITCHES)[number]} key */
  const isOn = (key) => (query.has(key) ? query.get(key) !== "0" : usualSwitches(view)[key]);
  /** @param {string} key */
  const nodes = (key) => query.getAll(key).flatMap((label) => run.graph.nodeNamed.get(label) ?? []);
  const round = query.get("round") ?? "";
  const named = round === "end" ? run.lastFrame : 0;
  const [ends, lanes] = [nodes("edge"), [...new Set(nodes("lane"))]];
  const isEdge = ends.length === 2 && run.graph.neighbours[ends[0]].includes(ends[1]);
  const opensOnFailure = steps.hasCode && !hash && run.data.failedAt.length > 0;
  return {
    frame: /^\d+$/.test(round) ? run.frameOfRound(BigInt(round)) : named,
    node: nodes("node")[0] ?? null,
    edge: isEdge ? [ends[0], ends[1]] : null,
    colorBy: scale("by") ?? scales[0],
    labelBy: scale("label") ?? null,
    ports: isOn("ports"),
    code: steps.hasCode && isOn("code"),
    figure: steps.figures.length > 0 && isOn("figure"),
    lanes: lanes.length ? lanes : null,
    spacetime: isOn("spacetime"),
    ...(opensOnFailure && { frame: run.lastFrame, node: run.data.failedAt[0], reach: "all" }),
  };
}

/** @param {View} view */
export function addressOf(view) {
  const [{ labels }, usual] = [view.run.graph, usualSwitches(view)];
  const query = new URLSearchParams({ round: String(view.run.frames[view.frame].round) });
  if (view.node !== null) query.set("node", labels[view.node]);
  for (const v of view.edge ?? []) query.append("edge", labels[v]);
  if (view.colorBy.key !== OUTPUT) query.set("by", nameOf(view, view.colorBy));
  if (view.labelBy) query.set("label", nameOf(view, view.labelBy));
  for (const key of SWITCHES) if (view[key] !== usual[key]) query.set(key, view[key] ? "1" : "0");
  for (const v of view.lanes ?? []) query.append("lane", labels[v]);
  return `#${query}`;
}
