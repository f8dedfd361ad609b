// Small runs, in the form in which the page holds them.

import { View } from "../../../../../roundwise/viewer/static/logic/view.js";

export const style = (label) => ({ label, color: "#0072b2", shape: "circle", size: 1 });

/** A message for a frame's `sends`. */
export const send = (src, dst, { lost = 0, kind = 0 } = {}) => [src, dst, 8, 0, kind, lost];

/** Frames are numbered from 0 unless they say otherwise, and their lists may be nested. */
function frameOf({ sends = [], changes = [], steps = [], transits = [], ...more }, index) {
  return {
    round: String(index),
    phase: "main",
    messages: sends.length,
    bits: 8 * sends.length,
    lost: sends.filter((message) => message[5]).length,
    departures: {},
    arrivals: {},
    sends: sends.flat(),
    changes: changes.flat(),
    steps: steps.flat(),
    transits: transits.flat(),
    ...more,
  };
}

export const NOTE = 5;

/** A run on the path a, b, c and so on. */
export function pageData({ nodes = 4, frames = [{}], ...more } = {}) {
  const labels = [..."abcdefghijklmnopqrstuvwxyz"].slice(0, nodes);
  return {
    unit: "round",
    labels,
    ids: labels,
    edges: labels.slice(1).flatMap((_, v) => [v, v + 1]),
    ports: labels.slice(1).flatMap((_, v) => [v ? 1 : 0, 0]),
    portsMatter: false,
    texts: ["hello", "True", "False"],
    kinds: ["Hello", "Bye"],
    messageColors: ["#e69f00"],
    scales: [
      { key: 0, name: "output", styles: [style("in"), style("out")], of: { 1: 0, 2: 1 } },
      { key: NOTE, name: "x", styles: [style("noted")], of: { 0: 0 } },
    ],
    undecidedStyles: [style("undecided"), style("bad")],
    crashed: style("crashed"),
    unset: style("not set"),
    other: style("other"),
    halfEdges: [],
    edgesKey: null,
    edgeStyles: [],
    violations: [],
    failedAt: [],
    code: null,
    frames: frames.map(frameOf),
    ...more,
  };
}

export function viewOf(options, changes = {}) {
  const view = new View(pageData(options));
  view.update(changes);
  return view;
}

/**
 * `main` in the user's file holds x, and from its line 3 calls a bundled `helper`, which is a figure
 * and has an x of its own. Nodes start on line 2. Then a, b and c enter the helper, and d returns.
 */
export const WITH_CODE = {
  code: {
    files: [
      { name: "mine.py", lines: [], figures: [] },
      {
        name: "algorithms/helper.py",
        lines: [],
        figures: [
          { about: "Helps.", first: 1, last: 9, steps: [{ number: "1", first: 6, last: 8 }] },
          { about: "Never runs.", first: 11, last: 19, steps: [] },
        ],
      },
    ],
    names: ["main", "helper", "x", "y"],
    calls: [
      [0, 2, 0, 2, 1],
      [0, 3, 0, 2, 1, 3, 0],
      [1, 7, 1, 2, 2],
      [0, 4, 0, 2, 2],
    ],
    steps: [
      [0, -1, -1, 0],
      [0, -1, -1, 1, 2],
      [1, -1, -1, 3],
    ],
    scales: [
      { name: "x", styles: [style("x is True")], of: { 1: 0 } },
      { name: "y", styles: [], of: {} },
    ],
    failure: null,
    endsAt: null,
  },
  frames: [{ steps: [0, 0, 1, 0, 2, 0, 3, 0] }, { steps: [0, 1, 1, 1, 2, 1, 3, 2] }, {}],
};
