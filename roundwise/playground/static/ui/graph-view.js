// Draws the graph, and says what lies under a point. Places are in units of about one edge.

import { byId, replace, svg } from "../../../web/static/dom.js";
import { clipped, counted } from "../../../web/static/format.js";
import {
  between,
  clamp,
  distance,
  distanceToSegment,
  extent,
  nearest,
} from "../../../web/static/geometry.js";
import { edgeBetween, idsOf, nodeNamed } from "../logic/graph.js";
import { work } from "../store.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { GraphEdge, GraphNode } from "../logic/types.js" */

export const canvas = byId("board", SVGSVGElement);
export const camera = { x: 0, y: 0, scale: 90 };

/**
 * @typedef {object} Interaction
 * @property {string[]} selection One node's name, or an edge's two.
 * @property {(Point & {name: string}) | null} dragged A node, where the pointer holds it.
 * @property {[Point, Point] | null} pendingEdge
 */

/** @type {Interaction} */
export const interaction = { selection: [], dragged: null, pendingEdge: null };

export function selectedNode() {
  const { selection } = interaction;
  return selection.length === 1 ? nodeNamed(work.graph, selection[0]) : undefined;
}

export function selectedEdge() {
  const { selection } = interaction;
  return selection.length === 2 ? edgeBetween(work.graph, selection[0], selection[1]) : undefined;
}

const rem = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
const radius = () => clamp(0.34 * camera.scale, 3, 1.3 * rem());

/**
 * Gives the way from a place to its pixel, measuring the canvas only once.
 * @returns {(place: Point) => Point}
 */
function projection() {
  const [left, top] = [canvas.clientWidth / 2, canvas.clientHeight / 2];
  return ({ x, y }) => ({
    x: (x - camera.x) * camera.scale + left,
    y: (y - camera.y) * camera.scale + top,
  });
}

/** @param {MouseEvent} event */
export function placeOf({ clientX, clientY }) {
  const box = canvas.getBoundingClientRect();
  return {
    x: (clientX - box.left - box.width / 2) / camera.scale + camera.x,
    y: (clientY - box.top - box.height / 2) / camera.scale + camera.y,
  };
}

export function fit() {
  /** @param {"x" | "y"} axis */
  const span = (axis) => {
    const [low, high] = extent(work.graph.nodes.map((node) => node[axis]));
    camera[axis] = (low + high) / 2;
    return Math.max(high - low, 0.01);
  };
  const [wide, high] = [canvas.clientWidth - 5 * rem(), canvas.clientHeight - 8 * rem()];
  camera.scale = clamp(Math.min(wide / span("x"), high / span("y")), 0.001, 8 * rem());
}

/** Clear of the buttons along the top. */
export function isAllShown() {
  const [width, height, top, r] = [canvas.clientWidth, canvas.clientHeight, 2 * rem(), radius()];
  const pixels = work.graph.nodes.map(projection());
  return pixels.every(({ x, y }) => Math.min(x, y - top, width - x, height - y) > r);
}

/** @type {(place: Point, except?: string) => GraphNode | null} */
export function nodeAt(place, except) {
  const nodes = work.graph.nodes.filter((node) => node.name !== except);
  return nearest(nodes, (node) => distance(node, place), (radius() + 5) / camera.scale);
}

/**
 * Gives the way from an edge to the places of its ends.
 * @type {(placeOfNode: (node: GraphNode) => Point) => (edge: GraphEdge) => [Point, Point]}
 */
function edgeEnds(placeOfNode) {
  const places = Object.fromEntries(work.graph.nodes.map((node) => [node.name, placeOfNode(node)]));
  return ({ from, to }) => [places[from], places[to]];
}

/** @param {Point} place */
export function edgeAt(place) {
  const ends = edgeEnds((node) => node);
  return nearest(
    work.graph.edges,
    (edge) => distanceToSegment(place, ...ends(edge)),
    9 / camera.scale,
  );
}

/** @type {(a: Point, b: Point, kind?: string) => Element} */
const segment = (a, b, kind) => svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y, class: kind });

/** @type {(a: Point, b: Point, r: number) => Element} */
function arrowhead(a, b, r) {
  const turn = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
  const transform = `translate(${b.x} ${b.y}) rotate(${turn}) translate(${-r}) scale(${r / 18})`;
  return svg("path", { d: "M0 0L-15 -6.5V6.5z", transform, class: "arrow" });
}

/** @type {(edge: GraphEdge, ends: [Point, Point], r: number, isSelected: boolean) => Element} */
function drawEdge(edge, [a, b], r, isSelected) {
  const { weighted, directed } = work.graph;
  return svg(
    "g",
    { class: isSelected ? "edge chosen" : "edge" },
    segment(a, b),
    directed && [arrowhead(a, b, r), edge.both && arrowhead(b, a, r)],
    weighted && r > 7 && svg("text", between(a, b, 0.5), clipped(edge.weight ?? "", 8)),
  );
}

/** @type {(node: GraphNode, centre: Point, r: number, isSelected: boolean, id?: string) => Element} */
function drawNode(node, { x, y }, r, isSelected, id) {
  const name = clipped(node.name, 8);
  const size = r * Math.min(1, 2.6 / Math.max(name.length, 1));
  const tag = [id && id !== node.name && `ID ${id}`, node.input].filter(Boolean).join(" · ");
  return svg(
    "g",
    { class: isSelected ? "node chosen" : "node", "data-name": node.name },
    svg("circle", { cx: x, cy: y, r }),
    r > 6 && svg("text", { x, y, "font-size": size }, name),
    r > 9 && tag && svg("text", { x, y: y + r + 0.7 * rem(), class: "tag" }, clipped(tag, 22)),
  );
}

export function drawGraph() {
  const { nodes, edges, spec } = work.graph;
  const { dragged, pendingEdge } = interaction;
  const [project, r, node, edge] = [projection(), radius(), selectedNode(), selectedEdge()];
  /** @param {GraphNode} v */
  const pixelOf = (v) => project(dragged?.name === v.name ? dragged : v);
  const ends = edgeEnds(pixelOf);
  // Named nodes have no need to show their ranks.
  const hasIds = nodes.some((v) => v.id) || nodes.every((v) => /^\d+$/.test(v.name));
  const ids = hasIds && !work.settings.ids ? idsOf(work.graph) : null;
  replace(
    canvas,
    edges.map((e) => drawEdge(e, ends(e), r, e === edge)),
    pendingEdge && segment(project(pendingEdge[0]), project(pendingEdge[1]), "pending"),
    nodes.map((v) => drawNode(v, pixelOf(v), r, v === node, ids?.get(v.name))),
    !nodes.length &&
      svg("text", { ...project(camera), class: "invitation" }, "Click anywhere to add a node"),
  );
  const size = `${counted(nodes.length, "node")}, ${counted(edges.length, "edge")}`;
  byId("size").textContent = spec ? `${size} · ${spec}` : size;
}
