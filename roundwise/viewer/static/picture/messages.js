// Draws a frame's messages over the graph, a few of them with their payloads.

import { clipped } from "../../../web/static/format.js";
import { between, clamp, distance } from "../../../web/static/geometry.js";
import { font, theme, themeColor } from "../canvas.js";
import { around } from "../logic/placement.js";
import { SEND_WIDTH } from "../logic/run.js";
import { kindColor, LOST, styleOf } from "../logic/styles.js";
import { VectorContext } from "../logic/vector.js";
import { camera, data, run, timing, view } from "../store.js";
import { drawBoxedText } from "./labels.js";
import { dart, drawShape, FADED } from "./shapes.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { Context } from "../canvas.js" */
/** @import { Placement } from "../logic/placement.js" */
/** @import { Bright } from "./graph.js" */

/** @typedef {{text: string, color: string, head: Point, u: number, v: number}} Payload */

/** Where a message rests, as a share of its way; and where a lost one ends. */
const [REST, LOST_AT] = [data.weights ? 0.92 : 0.74, 0.5];
const MAX_PAYLOADS = 20;

/**
 * Messages pass beneath the nodes that lie in their way.
 * @param {CanvasRenderingContext2D} context
 */
function uncoverNodes(context) {
  context.globalCompositeOperation = "destination-out";
  for (const v of camera.visibleNodes())
    drawShape(context, styleOf(view, v), camera.pixelOf(v), camera.nodeRadius);
  context.globalCompositeOperation = "source-over";
}

/** @param {string} text */
const fieldsOf = (text) => text.replace(/^\w+\((.+)\)$/, "$1");
/** @param {string} text */
const onlyValueOf = (text) => fieldsOf(text).replace(/^\w+=([^=]+)$/, "$1");

/** @type {(goal: Point, places: Point[]) => Point[]} */
const nearestFirst = (goal, places) => places.sort((a, b) => distance(a, goal) - distance(b, goal));

/**
 * They stand beside their arrowheads, or else beside their senders. Where whole records find no
 * room their fields may, since the colour tells the class.
 * @type {(context: Context, placement: Placement, payloads: Payload[], size: number) => void}
 */
function drawPayloads(context, placement, payloads, size) {
  const [height, radius] = [0.8 * theme.rem, camera.nodeRadius];
  context.font = font(height, 600);
  for (const { head } of payloads) placement.reserveDisc(head, size);
  /** @type {(payload: Payload, w: number, h: number) => Point[]} */
  const atHead = ({ head, u, v }, w, h) => {
    const goal = camera.besideEdge(u, v, (length) => 0.6 * length, 4 * h);
    return nearestFirst(goal, around(head, size, w, h));
  };
  /** @type {typeof atHead} */
  const atSender = ({ u, v }, w, h) => {
    const goal = camera.besideEdge(u, v, () => -4 * radius, 0);
    const places = [1.2, 2.2].flatMap((gap) => around(camera.pixelOf(u), gap * radius, w, h));
    return nearestFirst(goal, places);
  };
  const attempts = (view.node === null ? [atHead] : [atHead, atSender]).flatMap((places) =>
    [String, fieldsOf, onlyValueOf].map((shorten) => {
      const trial = placement.copy();
      return payloads.flatMap((payload) => {
        const text = clipped(shorten(payload.text), 22);
        const box = trial.place(context.measureText(text).width, height, (w, h) =>
          places(payload, w, h),
        );
        return box ? { ...payload, text, box, apart: places === atSender } : [];
      });
    }),
  );
  const best = attempts.reduce((most, attempt) => (attempt.length > most.length ? attempt : most));
  for (const { u, box, color } of best.filter(({ apart }) => apart)) {
    const sender = camera.pixelOf(u);
    const rim = between(sender, box, radius / distance(sender, box));
    context.beginPath();
    context.moveTo(rim.x, rim.y);
    context.lineTo(box.x, box.y);
    context.strokeStyle = color;
    context.lineWidth = 2;
    context.stroke();
  }
  for (const { text, box, color } of best) drawBoxedText(context, text, box, color);
}

/**
 * The frame's messages, `progress` of the way from their senders to where they rest.
 * @type {(context: Context, progress: number, bright: Bright, placement: Placement) => void}
 */
export function drawMessages(context, progress, bright, placement) {
  const [own, waiting] = [run.frames[view.frame].sends, timing.inFlight(view.frame) ?? []];
  const others = waiting.flatMap(({ src, dst, kind }) => [src, dst, 0, 0, kind, 0]);
  const sends = others.length ? own.concat(others) : own;
  const [radius, count] = [camera.nodeRadius, sends.length / SEND_WIDTH];
  const size = clamp(
    (count > 200 ? 0.33 : 0.45) * radius,
    count > 3000 ? 2.4 : 3.4,
    0.6 * theme.rem,
  );
  /** @type {Payload[]} */
  const payloads = [];
  for (let i = 0; i < sends.length; i += SEND_WIDTH) {
    const [u, v, lost] = [sends[i], sends[i + 1], sends[i + 5]];
    const { x, y } = camera.pixelOf(u);
    const [wide, high] = [camera.screenX(v) - x, camera.screenY(v) - y];
    const length = Math.hypot(wide, high) || 1;
    const [dx, dy] = [wide / length, high / length];
    const clear = Math.min(radius + size, length / 3);
    // Those that later deliveries bring creep along the first part of their way.
    const later = i < own.length ? null : waiting[(i - own.length) / SEND_WIDTH];
    const share = later
      ? 0.05 + (0.45 * (view.frame - later.sent)) / (later.frame - later.sent)
      : Math.min(REST * progress, lost ? LOST_AT : 1);
    const along = clear + (length - 2 * clear) * share;
    // Each direction keeps to its right, so that two messages on an edge pass each other.
    const head = { x: x + dx * along - dy * 0.6 * size, y: y + dy * along + dx * 0.6 * size };
    if (!camera.sees(head)) continue;
    const isBright = !bright || (bright.has(u) && bright.has(v));
    const aside = view.node !== null && u !== view.node && v !== view.node;
    const color = themeColor(kindColor(run, sends[i + 4]));
    context.globalAlpha = !isBright ? FADED : aside || later ? 2.5 * FADED : 1;
    context.fillStyle = color;
    if (lost && REST * progress >= LOST_AT) drawShape(context, LOST, head, size);
    else if (size < 3) context.fillRect(head.x - 1.25, head.y - 1.25, 2.5, 2.5);
    else {
      context.beginPath();
      for (const corner of dart(head, dx, dy, size)) context.lineTo(corner[0], corner[1]);
      context.fill();
    }
    if (isBright && !later && radius > 9 && (view.node === null || v === view.node))
      payloads.push({ text: data.texts[sends[i + 3]], color, head, u, v });
  }
  context.globalAlpha = 1;
  if (radius > 7 && !(context instanceof VectorContext)) uncoverNodes(context);
  if (progress === 1 && payloads.length <= MAX_PAYLOADS)
    drawPayloads(context, placement, payloads, size);
}
