import assert from "node:assert/strict";
import { test } from "node:test";
import { Graph } from "../../../../../roundwise/viewer/static/logic/graph.js";
import { pageData } from "./support.js";

const graph = new Graph(pageData({ nodes: 6 }));

test("an edge is found from either end, and has a port at each", () => {
  assert.deepEqual([graph.edgeOf(2, 3), graph.edgeOf(3, 2), graph.edgeOf(0, 2)], [2, 2, -1]);
  assert.deepEqual([graph.portOf(2, 3), graph.portOf(3, 2)], [1, 0]);
});

test("a ball grows by one hop at a time, the nearest first", () => {
  assert.deepEqual([...graph.ballOf(2, 0)], [2]);
  assert.deepEqual([...graph.ballOf(2, 2)], [2, 1, 3, 0, 4]);
  assert.equal(graph.ballOf(0, 2 ** 60).size, 6);
});

test("edges are picked by their ends", () => {
  assert.deepEqual(
    graph.edgesWhere((u) => u > 2),
    [3, 4, 4, 5],
  );
});

test("a whole label is found before one that only contains the text", () => {
  const towns = new Graph({ labels: ["Bergen", "Berg"], edges: [], ports: [] });
  assert.deepEqual(
    ["Berg", " berg", "Oslo"].map((text) => towns.find(text)),
    [1, 0, -1],
  );
});
