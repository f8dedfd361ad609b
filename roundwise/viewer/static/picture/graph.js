// Draws the graph: clusters, edges, nodes, and the rings around some of them.

import { clamp } from "../../../web/static/geometry.js";
import { freshContext, theme, themeColor, tint } from "../canvas.js";
import { Placement } from "../logic/placement.js";
import { CLUSTER, PARTNER } from "../logic/run.js";
import { styleOf } from "../logic/styles.js";
import { VectorContext } from "../logic/vector.js";
import { camera, data, graph, run, view } from "../store.js";
import { drawLabels } from "./labels.js";
import { drawShape, FADED, spriteDrawer } from "./shapes.js";

/** @import { Context } from "../canvas.js" */

/**
 * @typedef {Set<number> | null} Bright The nodes that are not faded, or null for all.
 * @typedef {(context: Context, radius: number, bright: Bright) => void} Layer
 */

/** @type {(context: Context, pairs: number[], color: string, width: number) => void} */
function strokePairs(context, pairs, color, width) {
  const cropped = context instanceof VectorContext;
  context.strokeStyle = color;
  context.lineWidth = width;
  context.lineCap = width > 3 ? "round" : "butt";
  for (let i = 0; i < pairs.length; i += 2) {
    const [u, v] = [pairs[i], pairs[i + 1]];
    if (cropped && camera.misses(u, v)) continue;
    context.beginPath(); // One long path is much slower to rasterize than many short ones.
    context.moveTo(camera.screenX(u), camera.screenY(u));
    context.lineTo(camera.screenX(v) + (u === v ? 0.01 : 0), camera.screenY(v));
    context.stroke();
  }
}

/** @type {(context: Context, radius: number) => void} */
function drawClusters(context, radius) {
  const cluster = run.state[CLUSTER];
  const pairs = graph.edgesWhere((u, v) => cluster[u] >= 0 && cluster[u] === cluster[v]);
  for (const v of cluster.keys()) if (cluster[v] >= 0) pairs.push(v, v);
  /** @type {number[][]} */
  const byColor = data.palette.map(() => []);
  for (let i = 0; i < pairs.length; i += 2) {
    byColor[data.clusterColors[cluster[pairs[i]]]].push(pairs[i], pairs[i + 1]);
  }
  for (const [i, own] of byColor.entries())
    strokePairs(context, own, tint(data.palette[i], 0.27), 3 * radius);
}

/**
 * The head of an arrow from u to v, which touches v. It is blunter than a message's.
 * @type {(context: Context, u: number, v: number, size: number, color: string) => void}
 */
function drawArrowhead(context, u, v, size, color) {
  if (!camera.sees(camera.pixelOf(v))) return;
  context.beginPath();
  for (const side of [0, 1, -1]) {
    const back = 1.05 * camera.nodeRadius + 2 * Math.abs(side) * size;
    const { x, y } = camera.besideEdge(v, u, () => back, 0.8 * side * size);
    context.lineTo(x, y);
  }
  context.fillStyle = color;
  context.fill();
}

/** Edges change only with the camera, so they are drawn once and copied for each frame. */
const edgeCache = { canvas: document.createElement("canvas"), key: "" };

/** @type {Layer} */
function drawEdges(context, radius, bright) {
  const width = clamp(radius / 7, data.edges.length > 40000 ? 0.3 : 0.8, 2.2);
  /** @param {Context} target */
  const drawAll = (target) => {
    strokePairs(target, data.edges, theme.edge, width);
    for (const [u, v] of data.arcs) drawArrowhead(target, u, v, 0.3 * radius + 1.5, theme.soft);
  };
  const key = JSON.stringify([camera, theme.edge, window.devicePixelRatio]);
  if (edgeCache.key !== key) {
    edgeCache.key = key;
    drawAll(freshContext(edgeCache.canvas, camera.width, camera.height));
  }
  const partly = bright && bright.size < graph.nodeCount;
  context.globalAlpha = partly ? 0.35 : 1;
  if (context instanceof VectorContext) drawAll(context);
  else context.drawImage(edgeCache.canvas, 0, 0, camera.width, camera.height);
  context.globalAlpha = 1;
  if (!partly) return;
  const inner = graph.edgesWhere((u, v) => bright.has(u) && bright.has(v));
  strokePairs(context, inner, theme.edge, width);
}

/** @type {Layer} */
function drawMatching(context, radius, bright) {
  const partner = run.state[PARTNER];
  /** @type {number[][]} */
  const [strong, faint] = [[], []];
  partner.forEach((u, v) => {
    if (u < 0 || (partner[u] === v && u < v)) return;
    (partner[u] === v && (!bright || bright.has(u) || bright.has(v)) ? strong : faint).push(u, v);
  });
  strokePairs(context, faint, tint(theme.accent, 0.3), 0.85 * radius);
  strokePairs(context, strong, theme.accent, 0.85 * radius);
}

/**
 * Each node paints its own half of an edge, so that ends which disagree show it.
 * @type {Layer}
 */
function drawHalfEdges(context, radius, bright) {
  context.lineCap = "butt";
  for (const [v, u, number] of run.halfEdges()) {
    if (camera.misses(u, v)) continue;
    const style = data.edgeStyles[number];
    const own = themeColor(style.color);
    const color = !bright || bright.has(v) || bright.has(u) ? own : tint(own, 0.3);
    const [arrow, head] = [style.shape === "dart", 0.42 * radius + 1.5];
    /** @param {number} length */
    const along = (length) => (arrow ? Math.max(0, length - radius - head) : length / 2 + 0.3);
    const end = camera.besideEdge(v, u, along, 0);
    context.beginPath();
    context.moveTo(camera.screenX(v), camera.screenY(v));
    context.lineTo(end.x, end.y);
    context.strokeStyle = color;
    context.lineWidth = Math.max(1.5, (arrow ? 0.2 : 0.4) * radius * style.size);
    context.stroke();
    if (arrow) drawArrowhead(context, v, u, head, color);
  }
}

/** @type {Layer} */
function drawNodes(context, radius, bright) {
  const drawSprite =
    radius > 7 || context instanceof VectorContext ? null : spriteDrawer(context, radius);
  for (const v of camera.visibleNodes()) {
    const [style, centre, faded] = [styleOf(view, v), camera.pixelOf(v), bright && !bright.has(v)];
    if (faded && !drawSprite) {
      context.globalAlpha = 1; // Edges must not shine through a faded node.
      drawShape(context, { ...style, color: "paper", hollow: false }, centre, radius);
    }
    context.globalAlpha = faded ? FADED : 1;
    if (drawSprite) drawSprite(style, centre);
    else drawShape(context, style, centre, radius);
  }
  context.globalAlpha = 1;
}

/** @type {(context: Context, v: number, radius: number, color: string, width: number) => void} */
function drawRing(context, v, radius, color, width) {
  context.beginPath();
  context.arc(camera.screenX(v), camera.screenY(v), radius, 0, 2 * Math.PI);
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

/**
 * The graph in the state at the end of a frame. Gives the room that is left for more labels.
 * @type {(context: Context, index: number, bright: Bright) => Placement}
 */
export function drawGraph(context, index, bright) {
  const placement = new Placement(camera.width, camera.height);
  if (!camera.width || !camera.height) return placement;
  const radius = camera.nodeRadius;
  const broken = run.violationsAt(index).map((violation) => violation.nodes);
  if (index === run.lastFrame) broken.push(data.failedAt);
  const brokenEdges = broken
    .filter(([u, v]) => graph.neighbours[u]?.includes(v))
    .flatMap((nodes) => nodes.slice(0, 2));
  run.seek(index);
  drawClusters(context, radius);
  drawEdges(context, radius, bright);
  drawMatching(context, radius, bright);
  // A broken edge shows on both sides of its halves.
  const halves = data.halfEdges.length ? 0.45 * radius : 0;
  strokePairs(context, brokenEdges, theme.alarm, Math.max(3, radius / 2.5) + halves);
  drawHalfEdges(context, radius, bright);
  if (view.edge) strokePairs(context, view.edge, theme.ink, Math.max(3, radius / 4));
  drawNodes(context, radius, bright);
  run.state[CLUSTER].forEach((centre, v, cluster) => {
    const joined = centre === v && graph.neighbours[v].some((u) => cluster[u] === v);
    if (joined && radius > 4) drawRing(context, v, 1.4 * radius, theme.soft, radius / 10);
  });
  const highlighted = view.highlightedNodes();
  const ringed = new Set([...broken.flat(), ...highlighted, view.node]);
  drawLabels({ context, placement, radius, ringed }, bright);
  run.seek(view.frame);
  for (const v of highlighted)
    drawRing(context, v, 1.25 * radius + 2, theme.accent, Math.max(2, radius / 5));
  for (const v of new Set(broken.flat())) {
    const gap = v === view.node ? 8 : 4;
    drawRing(context, v, 1.3 * radius + gap, theme.alarm, Math.max(2.5, radius / 5));
  }
  if (view.node !== null) drawRing(context, view.node, 1.25 * radius + 4, theme.ink, 3);
  return placement;
}
