// What drawing on a canvas needs: a clean context, and the theme's colours and type.

import { mix } from "./logic/color.js";
import { data } from "./store.js";

/** @import { VectorContext } from "./logic/vector.js" */

/** @typedef {CanvasRenderingContext2D | VectorContext} Context */

/** As in theme.css. */
const COLORS = {
  paper: "",
  line: "",
  edge: "",
  muted: "",
  soft: "",
  ink: "",
  accent: "",
  sky: "",
  alarm: "",
};

export const theme = { ...COLORS, rem: 16, family: "" };

/** @type {Map<string, string>} */
const themed = new Map();

export function readTheme() {
  const style = getComputedStyle(document.documentElement);
  for (const name in COLORS) themed.set(name, style.getPropertyValue(`--${name}`).trim());
  Object.assign(theme, Object.fromEntries(themed));
  theme.rem = Number.parseFloat(style.fontSize);
  theme.family = style.fontFamily;
}

/**
 * A style's colour in this theme. The palette's two blues are lighter on a dark page.
 * @param {string} color
 */
export function themeColor(color) {
  if (color === data.palette[0]) return theme.accent;
  return color === data.palette[4] ? theme.sky : (themed.get(color) ?? color);
}

/** @type {(color: string, share: number) => string} */
export const tint = (color, share) => mix(color, theme.paper, share);

/** @param {number} size */
export const font = (size, weight = 400) => `${weight} ${size}px ${theme.family}`;

/**
 * A cleared context whose units are CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function freshContext(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const ratio = window.devicePixelRatio || 1;
  const [wide, high] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== wide || canvas.height !== high) [canvas.width, canvas.height] = [wide, high];
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser gives no canvas to draw on.");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.globalAlpha = 1;
  context.lineCap = context.lineJoin = "round";
  context.textAlign = "center";
  context.textBaseline = "middle";
  return context;
}
