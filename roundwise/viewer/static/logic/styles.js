// Which style each node has, and how often each style is in the picture.

import { CLUSTER, CRASH, FLAG, OUTPUT, SEND_WIDTH } from "./run.js";

/** @import { Run } from "./run.js" */
/** @import { Scale, Style } from "./types.js" */
/** @import { View } from "./view.js" */

/** @typedef {{kind: string, counts: [Style, number][], most: number}} LegendGroup */

/** @type {Style} */
export const LOST = { label: "lost", color: "alarm", shape: "cross", size: 1 };
/** @type {Style} */
const VIOLATION = { label: "violation", color: "alarm", shape: "circle", size: 1.2, hollow: true };
const MAX_NODE_KEYS = 10;
const MAX_MESSAGE_KEYS = 4;

/** @param {Scale} scale */
export const isVariable = (scale) => scale.key === undefined;

/**
 * The text of the value that a scale maps at a node, or -1.
 * @type {(view: View, v: number, scale: Scale) => number}
 */
export const textOf = ({ run, steps }, v, { key, name }) =>
  key === undefined ? steps.variable(v, name) : run.state[key][v];

/** @type {(view: View, v: number) => Style} */
export function styleOf(view, v) {
  const [{ data, state }, scale] = [view.run, view.colorBy];
  if (state[CRASH][v] >= 0) return data.crashed;
  const text = textOf(view, v, scale);
  if (text >= 0) return scale.styles[scale.of[text]] ?? data.other;
  return scale.key === OUTPUT ? data.undecidedStyles[Math.max(0, state[FLAG][v])] : data.unset;
}

/** @type {(run: Run, kind: number) => string} */
export const kindColor = ({ data }, kind) => data.messageColors[kind % data.messageColors.length];

/** @type {(view: View) => [Style, number][]} */
function nodeCounts(view) {
  const { undecidedStyles, crashed, other, unset, labels } = view.run.data;
  const all = [...undecidedStyles, crashed, ...view.colorBy.styles, other, unset];
  const counts = new Map(all.map((style) => [style, 0]));
  for (const v of labels.keys()) {
    const style = styleOf(view, v);
    counts.set(style, (counts.get(style) ?? 0) + 1);
  }
  return [...counts];
}

/** @type {(view: View) => [Style, number][]} */
function edgeCounts({ run }) {
  const edges = run.data.edgeStyles.map(() => new Set());
  for (const [v, u, style] of run.halfEdges()) edges[style].add(run.graph.edgeOf(v, u));
  return run.data.edgeStyles.map((style, i) => [style, edges[i].size]);
}

/** @type {(view: View) => [Style, number][]} */
function messageCounts({ run, timing, frame }) {
  const { sends } = run.frames[frame];
  const counts = run.data.kinds.map(() => 0);
  let lost = 0;
  for (let i = 0; i < sends.length; i += SEND_WIDTH) {
    if (sends[i + 5]) lost++;
    else counts[sends[i + 4]]++;
  }
  for (const { kind } of timing.inFlight(frame) ?? []) counts[kind]++;
  /** @type {[Style, number][]} */
  const kinds = run.data.kinds.map((label, kind) => [
    { label, color: kindColor(run, kind), shape: "dart", size: 1.1 },
    counts[kind],
  ]);
  return [[LOST, lost], ...kinds.sort((a, b) => b[1] - a[1])];
}

/**
 * The styles that are in the picture, with how often: of nodes, edges, marks and messages.
 * @type {(view: View, clusterColor: string) => LegendGroup[]}
 */
export function legendGroups(view, clusterColor) {
  const clusters = new Set(view.run.state[CLUSTER]);
  clusters.delete(-1);
  /** @type {[Style, number][]} */
  const marks = [
    [VIOLATION, view.run.violationsAt(view.frame).length],
    [{ label: "clusters", color: clusterColor, shape: "square", size: 1.3 }, clusters.size],
  ];
  return [
    { kind: "node", counts: nodeCounts(view), most: MAX_NODE_KEYS },
    { kind: "edge", counts: edgeCounts(view), most: MAX_NODE_KEYS },
    { kind: "mark", counts: marks, most: marks.length },
    { kind: "mail", counts: messageCounts(view), most: MAX_MESSAGE_KEYS },
  ].map((group) => ({ ...group, counts: group.counts.filter(([, count]) => count) }));
}
