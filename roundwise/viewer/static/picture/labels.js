// Text on the graph: names, values, weights and ports. None may cover another, or a node.

import { clipped } from "../../../web/static/format.js";
import { clamp } from "../../../web/static/geometry.js";
import { font, theme, themeColor, tint } from "../canvas.js";
import { inkOn } from "../logic/color.js";
import { around } from "../logic/placement.js";
import { styleOf, textOf } from "../logic/styles.js";
import { camera, data, graph, view } from "../store.js";
import { FADED } from "./shapes.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { Context } from "../canvas.js" */
/** @import { Box, Candidates, Placement } from "../logic/placement.js" */
/** @import { Scale } from "../logic/types.js" */

/**
 * @typedef {object} LabelLayer
 * @property {Context} context
 * @property {Placement} placement
 * @property {number} radius
 * @property {Set<number | null>} ringed The nodes that have a ring around them.
 */

/** @param {string[]} names */
const withLongest = (names) => ({
  names,
  longest: names.reduce((most, name) => Math.max(most, name.length), 0),
});
const NAMES = { labels: withLongest(data.labels), ids: withLongest(data.ids ?? []) };

/** @type {(context: Context, text: string, centre: Point, color: string) => void} */
function drawHaloText(context, text, { x, y }, color) {
  context.strokeStyle = theme.paper;
  context.lineWidth = 4;
  context.strokeText(text, x, y);
  context.fillStyle = color;
  context.fillText(text, x, y);
}

/**
 * The box has a coloured rim, and no edge shines through it.
 * @type {(context: Context, text: string, box: Box, color: string) => void}
 */
export function drawBoxedText(context, text, { x, y, w, h }, color) {
  context.beginPath();
  context.roundRect(x - w, y - h, 2 * w, 2 * h, h / 2);
  context.fillStyle = tint(color, 0.14);
  context.fill();
  context.strokeStyle = color;
  context.lineWidth = 1;
  context.stroke();
  context.fillStyle = theme.ink;
  context.fillText(text, x, y + 0.08 * h);
}

/**
 * Sets the font, and finds room for the text in it.
 * @param {LabelLayer} layer @param {string} text @param {number} size @param {number} weight
 * @param {Candidates} candidates
 */
function place({ context, placement }, text, size, weight, candidates) {
  context.font = font(size, weight);
  return placement.place(context.measureText(text).width, size, candidates);
}

/**
 * How far from its centre a node reaches, with any ring around it.
 * @type {(layer: LabelLayer, v: number) => number}
 */
function reachOf({ radius, ringed }, v) {
  const { size, shape } = styleOf(view, v);
  const own = radius * Math.max(1, size * (shape === "circle" ? 1 : 1.25));
  return ringed.has(v) ? Math.max(own, 1.4 * radius + 6) : own;
}

/**
 * Short names stand on their nodes, and others beside them if few nodes are in sight.
 * @type {(layer: LabelLayer, v: number, kind: keyof typeof NAMES, inSight: number) => void}
 */
function drawName(layer, v, kind, inSight) {
  const [{ context, radius }, { names, longest }] = [layer, NAMES[kind]];
  const [name, style, centre] = [names[v], styleOf(view, v), camera.pixelOf(v)];
  if (longest <= 4 && style !== data.crashed) {
    if (radius * Math.min(1, 2.3 / longest) < 8) return;
    const size = radius * Math.min(1, style.size + 0.1) * Math.min(1, 2.3 / name.length);
    context.font = font(size, 600);
    context.fillStyle =
      style.hollow || context.globalAlpha < 1 ? theme.ink : inkOn(themeColor(style.color));
    context.fillText(name, centre.x, centre.y + 0.07 * size);
  } else if (inSight <= 130 && radius >= 8) {
    const [size, text] = [clamp(0.8 * radius, 11, 0.9 * theme.rem), clipped(name, 16)];
    const box = place(layer, text, size, 400, (w, h) => {
      const [above, below, ...rest] = around(centre, reachOf(layer, v), w, h);
      return [below, above, ...rest];
    });
    if (box) drawHaloText(context, text, box, theme.ink);
  }
}

/**
 * A value that finds no room is shortened, and only then left out.
 * @type {(layer: LabelLayer, v: number, scale: Scale) => void}
 */
function drawValue(layer, v, scale) {
  const text = data.texts[textOf(view, v, scale)];
  if (text === undefined) return;
  const [size, centre] = [clamp(0.8 * layer.radius, 11, 1.1 * theme.rem), camera.pixelOf(v)];
  /** @param {Point} point */
  const angleTo = ({ x, y }) => Math.atan2(y - centre.y, x - centre.x);
  // Away from the node's edges, if there is such a side.
  const edges = graph.neighbours[v].slice(0, 12).map((u) => angleTo(camera.pixelOf(u)));
  /** @param {Point} point */
  const onEdge = (point) => Number(edges.some((angle) => Math.cos(angleTo(point) - angle) > 0.8));
  /** @type {Candidates} */
  const candidates = (w, h) =>
    around(centre, reachOf(layer, v), w, h).sort((a, b) => onEdge(a) - onEdge(b));
  for (const length of [24, 10, 5]) {
    const box = place(layer, clipped(text, length), size, 600, candidates);
    if (box) return drawBoxedText(layer.context, clipped(text, length), box, theme.soft);
  }
}

/** @type {(layer: LabelLayer, u: number, v: number, weight: string, size: number) => void} */
function drawWeight(layer, u, v, weight, size) {
  const box = place(layer, weight, size, 600, () =>
    [0.5, 0.42, 0.58, 0.34, 0.66].map((share) =>
      camera.besideEdge(u, v, (length) => share * length, 0),
    ),
  );
  if (box) drawBoxedText(layer.context, weight, box, theme.edge);
}

/**
 * To the right of the way out, since arriving messages rest on the other side.
 * @type {(layer: LabelLayer, v: number, u: number, size: number) => void}
 */
function drawPort(layer, v, u, size) {
  const [text, gap] = [String(graph.portOf(v, u)), reachOf(layer, v)];
  const box = place(layer, text, size, 400, (w, h) =>
    [1, 1.6, 2.2, 3, 4].map((k) =>
      camera.besideEdge(
        v,
        u,
        (length) => Math.min(gap + k * h, 0.45 * length),
        0.9 * Math.max(w, h),
      ),
    ),
  );
  if (box) drawHaloText(layer.context, text, box, theme.soft);
}

/** @type {(layer: LabelLayer, bright: Set<number> | null) => void} */
export function drawLabels(layer, bright) {
  const [{ context, placement, radius }, { labelBy, names }] = [layer, view];
  if (radius < 5 && graph.nodeCount > 100) return;
  const seen = camera.visibleNodes();
  /** @param {number[]} nodes */
  const fade = (...nodes) => {
    context.globalAlpha = !bright || nodes.every((v) => bright.has(v)) ? 1 : 1.5 * FADED;
  };
  /** @param {(v: number) => void} draw */
  const forEachNode = (draw) => {
    for (const v of seen) {
      fade(v);
      draw(v);
    }
  };
  for (const v of seen) placement.reserveDisc(camera.pixelOf(v), reachOf(layer, v));
  if (labelBy) forEachNode((v) => drawValue(layer, v, labelBy));
  if (names && radius > 7) forEachNode((v) => drawName(layer, v, names, seen.length));
  if (radius >= 8) {
    const size = clamp(0.62 * radius, 10.5, 0.95 * theme.rem);
    data.weights?.forEach((weight, i) => {
      const [u, v] = [data.edges[2 * i], data.edges[2 * i + 1]];
      fade(u, v);
      drawWeight(layer, u, v, weight, size);
    });
    if (view.ports)
      forEachNode((v) => {
        for (const u of graph.neighbours[v]) drawPort(layer, v, u, 0.92 * size);
      });
  }
  context.globalAlpha = 1;
}
