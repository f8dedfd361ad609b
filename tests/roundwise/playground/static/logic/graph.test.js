import assert from "node:assert/strict";
import { test } from "node:test";
import * as graphs from "../../../../../roundwise/playground/static/logic/graph.js";
import { asJson, graphOf, menu } from "./support.js";

const { limits } = menu;
const origin = { x: 0, y: 0 };
const ids = (graph) => Object.fromEntries(graphs.idsOf(graph));

test("IDs are the ranks of the names, numbers first and by value", () => {
  assert.deepEqual(ids(graphOf(["b", "10", "a", "9"])), { 9: "0", 10: "1", a: "2", b: "3" });
});

test("a new node takes the least free name, and the least free ID if nodes have them", () => {
  const added = (nodes) =>
    asJson(graphs.addNode(graphOf(nodes), { x: 1.234, y: 0 }, limits).nodes.at(-1));
  assert.deepEqual(added("02"), { name: "1", x: 1.23, y: 0 });
  assert.equal(added([{ name: "a", id: "0" }]).id, "1");
});

test("taking another node's ID swaps the two", () => {
  assert.deepEqual(ids(graphs.setId(graphOf("abc"), "a", "2")), { a: "2", b: "1", c: "0" });
});

test("a removed node takes its edges along", () => {
  const graph = graphs.removeNode(graphOf("abc", ["ab", "bc", "ca"]), "b");
  assert.deepEqual(
    [graph.nodes.length, graph.edges.length, graphs.neighboursOf(graph, "a")],
    [2, 1, ["c"]],
  );
});

test("loops, twin edges and whatever passes the limits are refused", () => {
  const [small, full] = [graphOf("ab", ["ab"]), graphOf("abcd", ["ab", "bc", "cd"])];
  assert.equal(graphs.addEdge(small, "a", "a", limits), small);
  assert.equal(graphs.addEdge(small, "b", "a", limits), small);
  assert.equal(graphs.addEdge(full, "a", "d", limits), full);
  assert.equal(graphs.addNode(full, origin, limits), full);
});

test("edges get weights once, and keep them while weights are off", () => {
  const weighted = graphs.addEdge(graphs.toggleWeights(graphOf("abc", ["ab"])), "b", "c", limits);
  assert.match(weighted.edges.map(({ weight }) => weight).join(), /^[1-9],[1-9]$/);
  const set = graphs.changeEdge(weighted, "b", "a", { weight: "70" });
  assert.equal(graphs.toggleWeights(graphs.toggleWeights(set)).edges[0].weight, "70");
});

test("an edit makes a generated graph the user's own, and leaves the old one as it was", () => {
  const graph = graphOf("ab", ["ab"], { spec: "path:n=2" });
  const before = asJson(graph);
  for (const edited of [
    graphs.setInput(graph, "a", "1"),
    graphs.removeEdge(graph, graph.edges[0]),
    graphs.toggleDirections(graph),
  ])
    assert.deepEqual([edited.spec, edited.own, edited.identity], [undefined, true, graph.identity]);
  assert.equal(graphs.moveNode(graph, "a", { x: 3, y: 4 }).spec, "path:n=2");
  assert.notEqual(graphs.clear(graph).identity, graph.identity);
  assert.deepEqual(asJson(graph), before);
});

test("a free place keeps its distance", () => {
  assert.deepEqual(graphs.freePlace(graphOf([]), origin), origin);
  const { x, y } = graphs.freePlace(graphOf("a"), origin);
  assert.ok(Math.hypot(x, y) > 0.9 && Math.hypot(x, y) < 1.5);
});
