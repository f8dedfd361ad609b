// Questions about the drawn graph, and edits of it. An edit gives a new graph, or the same if it
// is refused.

import { distance } from "../../../web/static/geometry.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { Graph, GraphEdge, GraphNode, Limits } from "./types.js" */

/** @type {(graph: Graph, name: string) => GraphNode | undefined} */
export const nodeNamed = ({ nodes }, name) => nodes.find((node) => node.name === name);

/** @type {(edge: GraphEdge, name: string) => boolean} */
const touches = (edge, name) => edge.from === name || edge.to === name;

/** @type {(graph: Graph, a: string, b: string) => GraphEdge | undefined} */
export const edgeBetween = ({ edges }, a, b) =>
  a === b ? undefined : edges.find((edge) => touches(edge, a) && touches(edge, b));

/** @type {(graph: Graph, name: string) => string[]} */
export const neighboursOf = ({ edges }, name) =>
  edges.filter((edge) => touches(edge, name)).map(({ from, to }) => (from === name ? to : from));

/**
 * Each node's ID, by name. Unless they were set, these are the ranks of the names.
 * @type {(graph: Graph) => Map<string, string>}
 */
export function idsOf({ nodes }) {
  /** @param {string} name */
  const order = (name) => (/^[-+]?\d+(\.\d+)?$/.test(name) ? Number(name) : Infinity);
  const sorted = nodes.toSorted(
    (a, b) => order(a.name) - order(b.name) || (a.name < b.name ? -1 : 1),
  );
  return new Map(sorted.map((node, rank) => [node.name, node.id ?? `${rank}`]));
}

/**
 * On a spiral from a point, the first place with room for a node.
 * @type {(graph: Graph, centre: Point) => Point}
 */
export function freePlace({ nodes }, { x, y }) {
  for (let step = 0; ; step++) {
    const [r, turn] = [0.5 * Math.sqrt(step), 2.4 * step];
    const place = { x: x + r * Math.cos(turn), y: y + r * Math.sin(turn) };
    if (nodes.every((node) => distance(node, place) > 0.9)) return place;
  }
}

/**
 * An edited graph is no longer what its generator makes.
 * @type {(graph: Graph, parts: Partial<Graph>) => Graph}
 */
const edited = (graph, parts) => ({ ...graph, spec: undefined, own: true, ...parts });

/** @type {<T>(list: T[], old: T | undefined, parts: Partial<T>) => T[]} */
const patched = (list, old, parts) => list.map((x) => (x === old ? { ...x, ...parts } : x));

/** @param {Point} place */
const rounded = ({ x, y }) => ({ x: Math.round(x * 100) / 100, y: Math.round(y * 100) / 100 });

const randomWeight = () => `${1 + Math.floor(9 * Math.random())}`;

/** @param {(string | undefined)[]} texts */
function leastFree(texts) {
  const taken = new Set(texts);
  let number = 0;
  while (taken.has(`${number}`)) number++;
  return `${number}`;
}

/**
 * The new node comes last.
 * @type {(graph: Graph, place: Point, limits: Limits) => Graph}
 */
export function addNode(graph, place, limits) {
  const { nodes } = graph;
  if (nodes.length >= limits.nodes) return graph;
  const name = leastFree(nodes.map((node) => node.name));
  const id = nodes.some((node) => node.id) ? leastFree(nodes.map((node) => node.id)) : undefined;
  return edited(graph, { nodes: [...nodes, { name, id, ...rounded(place) }] });
}

/**
 * It is still the same graph, and so its generator's.
 * @type {(graph: Graph, name: string, place: Point) => Graph}
 */
export const moveNode = (graph, name, place) => ({
  ...graph,
  nodes: patched(graph.nodes, nodeNamed(graph, name), rounded(place)),
});

/** @type {(graph: Graph, name: string) => Graph} */
export const removeNode = (graph, name) =>
  edited(graph, {
    nodes: graph.nodes.filter((node) => node.name !== name),
    edges: graph.edges.filter((edge) => !touches(edge, name)),
  });

/**
 * IDs are distinct, so a node that had this one gets the other's.
 * @type {(graph: Graph, name: string, id: string) => Graph}
 */
export function setId(graph, name, id) {
  const known = idsOf(graph);
  /** @param {string} other */
  const idOf = (other) => (other === name ? id : known.get(known.get(other) === id ? name : other));
  return edited(graph, { nodes: graph.nodes.map((node) => ({ ...node, id: idOf(node.name) })) });
}

/** @type {(graph: Graph, name: string, input: string) => Graph} */
export const setInput = (graph, name, input) =>
  edited(graph, {
    nodes: patched(graph.nodes, nodeNamed(graph, name), { input: input || undefined }),
  });

/** @type {(graph: Graph, from: string, to: string, limits: Limits) => Graph} */
export function addEdge(graph, from, to, limits) {
  const { edges, weighted } = graph;
  if (from === to || edgeBetween(graph, from, to) || edges.length >= limits.edges) return graph;
  return edited(graph, {
    edges: [...edges, { from, to, weight: weighted ? randomWeight() : undefined }],
  });
}

/** @type {(graph: Graph, a: string, b: string, parts: Partial<GraphEdge>) => Graph} */
export const changeEdge = (graph, a, b, parts) =>
  edited(graph, { edges: patched(graph.edges, edgeBetween(graph, a, b), parts) });

/** @type {(graph: Graph, edge: GraphEdge) => Graph} */
export const removeEdge = (graph, edge) =>
  edited(graph, { edges: graph.edges.filter((e) => e !== edge) });

/** @param {Graph} graph */
export function toggleWeights(graph) {
  const edges = graph.edges.map((edge) => ({ ...edge, weight: edge.weight ?? randomWeight() }));
  return edited(graph, { edges, weighted: !graph.weighted });
}

/** @param {Graph} graph */
export const toggleDirections = (graph) => edited(graph, { directed: !graph.directed });

/** @param {Graph} graph */
export const clear = (graph) => edited(graph, { nodes: [], edges: [], identity: Symbol() });
