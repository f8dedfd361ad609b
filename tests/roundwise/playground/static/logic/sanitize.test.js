import assert from "node:assert/strict";
import { test } from "node:test";
import {
  sanitizeGraph,
  sanitizeSettings,
  sanitizeWork,
} from "../../../../../roundwise/playground/static/logic/sanitize.js";
import { asJson, graphOf, menu, workOf } from "./support.js";

test("what the editors made passes unchanged", () => {
  const nodes = [
    { name: "a", x: 1.5, y: -2, id: "1180591620717411303424", input: "[1]", ports: ["b"] },
    { name: "b", x: 0, y: 0 },
  ];
  const edges = [{ from: "b", to: "a", weight: "-2.5e3", both: true }];
  const graph = { nodes, edges, weighted: true, directed: true, spec: "gnp:n=2,p=1", own: true };
  const work = workOf({ graph, settings: { seed: "3", oriented: true, crash: ["a@1"] } });
  assert.deepEqual(asJson(sanitizeWork(menu, work)), work);
});

test("anything else becomes empty work on the first starter", () => {
  for (const junk of [null, 7, true, [[]], { nodes: 3, length: 9 }]) {
    const work = sanitizeWork(menu, { starter: junk, code: [junk], graph: junk, settings: junk });
    assert.deepEqual(asJson(work), asJson(workOf({ code: "", graph: graphOf([]) })));
  }
});

test("a graph loses loops, twins, loose ends and whatever is no number", () => {
  const graph = sanitizeGraph(menu, {
    nodes: [{ name: "a" }, { name: "a", x: "far", y: 1e9, id: "1, 2" }, { name: 7 }],
    edges: [
      { from: "a", to: 7, weight: "1}" },
      { from: "a", to: "a" },
      { from: "a", to: "z" },
    ],
    weighted: 1,
    spec: "--output=x",
  });
  assert.deepEqual(asJson(graph), {
    nodes: [
      { name: "a", x: 0, y: 1e5 },
      { name: "7", x: 0, y: 0 },
    ],
    edges: [{ from: "a", to: "7", weight: "1" }],
    weighted: true,
    directed: false,
    own: false,
  });
  assert.equal(graphOf("ab", ["ab", "ba"]).edges.length, 1);
});

test("a graph is cut to the limits", () => {
  const { nodes, edges } = graphOf("abcdef", ["ab", "bc", "cd", "da"]);
  assert.deepEqual([nodes.length, edges.length], [4, 3]);
});

test("settings keep their kinds, and lose what would hide a part of a command", () => {
  const given = {
    seed: "1\n2\u202e",
    engine: "mpi",
    crash: ["", "0@1", {}],
    oriented: "yes",
    model: {},
  };
  assert.deepEqual(sanitizeSettings(menu, given), { seed: "12", crash: ["0@1"] });
});
