// The marks for nodes and messages, shared by the graph, the legend and the diagram.

import { svg } from "../../../web/static/dom.js";
import { clamp } from "../../../web/static/geometry.js";
import { freshContext, theme, themeColor, tint } from "../canvas.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { Context } from "../canvas.js" */
/** @import { Style } from "../logic/types.js" */

/** The opacity of what lies outside the selected node's reach. */
export const FADED = 0.2;

/** @type {Record<string, number[][]>} */
// biome-ignore format: a shape to a line
const CORNERS = {
  square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  diamond: [[0, -1.25], [1.25, 0], [0, 1.25], [-1.25, 0]],
  triangle: [[0, -1.35], [1.25, 0.85], [-1.25, 0.85]],
  bar: [[-1.35, -0.35], [1.35, -0.35], [1.35, 0.35], [-1.35, 0.35]],
  dart: [[1.1, 0], [-0.9, 0.8], [-0.45, 0], [-0.9, -0.8]],
  cross: [
    [0, -0.4], [0.65, -1.05], [1.05, -0.65], [0.4, 0], [1.05, 0.65], [0.65, 1.05],
    [0, 0.4], [-0.65, 1.05], [-1.05, 0.65], [-0.4, 0], [-1.05, -0.65], [-0.65, -1.05],
  ],
};

/**
 * The corners of an arrowhead around a point, which points along the unit vector (dx, dy).
 * @type {(centre: Point, dx: number, dy: number, size: number) => number[][]}
 */
export const dart = ({ x, y }, dx, dy, size) =>
  CORNERS.dart.map(([along, across]) => [
    x + size * (along * dx - across * dy),
    y + size * (along * dy + across * dx),
  ]);

/** @type {(context: Context, style: Style, centre: Point, radius: number) => void} */
export function drawShape(context, style, { x, y }, radius) {
  const r = radius * style.size;
  const color = themeColor(style.color);
  context.beginPath();
  if (style.shape === "circle") context.arc(x, y, r, 0, 2 * Math.PI);
  else for (const [dx, dy] of CORNERS[style.shape]) context.lineTo(x + dx * r, y + dy * r);
  context.closePath();
  const ringed = style.hollow && style.color.startsWith("#");
  context.fillStyle = ringed ? tint(color, 0.25) : style.hollow ? theme.paper : color;
  context.fill();
  if (style.hollow) {
    context.strokeStyle = color;
    context.lineWidth = clamp(r / (ringed ? 5 : 7), 0.7, 3.5);
    context.stroke();
  }
}

/** @type {(style: Style, centre: Point, radius: number) => Element} */
export function svgShape(style, { x, y }, radius) {
  const r = radius * style.size;
  const color = themeColor(style.color);
  const paint = style.hollow
    ? { fill: theme.paper, stroke: color, "stroke-width": 2 }
    : { fill: color };
  if (style.shape === "circle") return svg("circle", { cx: x, cy: y, r, ...paint });
  const points = CORNERS[style.shape].map(([dx, dy]) => [x + dx * r, y + dy * r]);
  return svg("polygon", { points: points.join(" "), ...paint });
}

/** @param {Style} style */
export const swatch = (style) =>
  svg("svg", { class: "swatch", viewBox: "-11 -11 22 22" }, svgShape(style, { x: 0, y: 0 }, 7.5));

/**
 * Draws small shapes by copying a sprite of each style, which for thousands is far quicker.
 * @type {(context: CanvasRenderingContext2D, radius: number) => (style: Style, at: Point) => void}
 */
export function spriteDrawer(context, radius) {
  const half = Math.ceil(radius * 1.7 + 2);
  /** @type {Map<string, HTMLCanvasElement>} */
  const sprites = new Map();
  return (style, { x, y }) => {
    const key = `${style.color}${style.shape}${style.size}${style.hollow}`;
    let sprite = sprites.get(key);
    if (!sprite) {
      sprite = document.createElement("canvas");
      drawShape(freshContext(sprite, 2 * half, 2 * half), style, { x: half, y: half }, radius);
      sprites.set(key, sprite);
    }
    context.drawImage(sprite, x - half, y - half, 2 * half, 2 * half);
  };
}
