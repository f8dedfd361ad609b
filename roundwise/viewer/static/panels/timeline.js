// The run from left to right, a step for each frame: phases, undecided nodes, bits, largest message.

import { byId } from "../../../web/static/dom.js";
import { brief, clipped } from "../../../web/static/format.js";
import { font, freshContext, theme, tint } from "../canvas.js";
import { goTo } from "../player.js";
import { data, run, timing, view } from "../store.js";

/**
 * @typedef {object} Chart
 * @property {CanvasRenderingContext2D} context
 * @property {number} left
 * @property {number} right
 * @property {number} step The width of a frame.
 * @property {(index: number) => number} x Where a frame begins.
 *
 * @typedef {object} Series
 * @property {string} title
 * @property {"undecided" | "bits" | "largest"} field
 * @property {string} color
 * @property {number | null} ceiling What fills the row; without one, the peak does.
 * @property {string} [note] Stands to the right, if there is a ceiling.
 */

const { frames } = run;
const track = byId("track");
const scrub = byId("scrub", HTMLInputElement);

export function drawTimeline() {
  const canvas = byId("chart", HTMLCanvasElement);
  const [left, step] = [track.offsetLeft, track.offsetWidth / frames.length];
  const [context, right] = [freshContext(canvas), left + track.offsetWidth];
  /** @type {Chart} */
  const chart = { context, left, right, step, x: (index) => left + index * step };
  const phased = frames.some((frame) => frame.phase && frame.phase !== "main");
  const [top, bottom] = [phased ? 2.1 * theme.rem : 0, canvas.clientHeight - 1.1 * theme.rem];
  const [nodes, note] = [data.size.nodes, `of ${brief(data.size.nodes)}`];
  /** @type {Series[]} */
  const rows = [
    { title: "undecided", field: "undecided", color: tint(theme.soft, 0.55), ceiling: nodes, note },
    { title: timing.words.bits, field: "bits", color: theme.accent, ceiling: null },
    { title: "largest message", field: "largest", color: data.palette[1], ceiling: data.bandwidth },
  ];
  const height = (bottom - top) / rows.length;
  if (phased) drawPhases(chart, theme.rem);
  for (const [i, series] of rows.entries()) drawSeries(chart, series, top + i * height, height);
  if (data.bandwidth !== null) drawLimit(chart, data.bandwidth, top + 2 * height + 4);
  drawRounds(chart, bottom);
}

/** @type {(chart: Chart, title: string, y: number) => void} */
function drawTitle({ context, left }, title, y) {
  context.font = font(0.85 * theme.rem);
  context.fillStyle = theme.soft;
  context.textAlign = "right";
  context.fillText(title, left - 0.6 * theme.rem, y);
}

/** @type {(chart: Chart, text: string, y: number, color: string) => void} */
function drawNote({ context, right }, text, y, color) {
  context.font = font(0.85 * theme.rem);
  context.fillStyle = color;
  context.textAlign = "left";
  context.fillText(text, right + 0.6 * theme.rem, y);
}

/** @type {(chart: Chart, height: number) => void} */
function drawPhases(chart, height) {
  const { context, x } = chart;
  /** @type {Map<string, string>} */
  const colors = new Map();
  drawTitle(chart, "phase", height);
  for (const depth of [1, 2]) {
    for (const { path, first, last } of run.phaseSpans(depth)) {
      const name = path.split("/")[depth - 1];
      if (!name) continue;
      const color = colors.get(path) ?? data.palette[colors.size % data.palette.length];
      colors.set(path, color);
      const [start, width, y] = [x(first), x(last + 1) - x(first), (depth - 1) * (height + 1)];
      context.fillStyle = tint(color, 0.35);
      context.fillRect(start, y, Math.max(width - 1, 0.5), height);
      context.font = font(0.8 * height, depth === 1 ? 600 : 400);
      context.fillStyle = theme.ink;
      context.textAlign = "left";
      const room = Math.floor(width / (0.48 * height));
      if (room >= 4) context.fillText(clipped(name, room), start + 4, y + 0.55 * height, width - 6);
    }
  }
}

/** @type {(chart: Chart, series: Series, top: number, height: number) => void} */
function drawSeries(chart, { title, field, color, ceiling, note }, top, height) {
  const { context, left, right, step, x } = chart;
  const peak = frames.reduce((most, frame) => Math.max(most, frame[field]), 0);
  const scale = (height - 4) / (ceiling || peak || 1);
  const [group, gap] = [Math.ceil(1 / step), step > 8 ? Math.min(step / 10, 3) : -0.2];
  drawTitle(chart, title, top + height / 2);
  context.fillStyle = theme.line;
  context.fillRect(left, top + height - 1, right - left, 1);
  context.fillStyle = color;
  for (let i = 0; i < frames.length; i += group) {
    const value = Math.max(...frames.slice(i, i + group).map((frame) => frame[field]));
    const bar = value && Math.max(1.5, value * scale);
    context.fillRect(x(i) + gap, top + height - bar, group * step - 2 * gap, bar);
  }
  const text = note ?? (ceiling ? "" : `up to ${brief(peak)}`);
  drawNote(chart, text, top + height / 2, theme.soft);
}

/** @type {(chart: Chart, bandwidth: number, y: number) => void} */
function drawLimit(chart, bandwidth, y) {
  const { context, left, right } = chart;
  context.fillStyle = theme.alarm;
  for (let x = left; x < right; x += 10) context.fillRect(x, y - 1, 6, 1.5);
  drawNote(chart, timing.words.limit, y + 0.3 * theme.rem, theme.alarm);
  drawNote(chart, `${brief(bandwidth)} bits`, y + 1.2 * theme.rem, theme.alarm);
}

/**
 * Round numbers where they fit, and a slash wherever silent rounds are folded away.
 * @type {(chart: Chart, y: number) => void}
 */
function drawRounds(chart, y) {
  const { context, left, right, step, x } = chart;
  drawTitle(chart, data.unit, y + 0.65 * theme.rem);
  context.font = font(0.8 * theme.rem);
  context.textAlign = "center";
  context.strokeStyle = theme.soft;
  context.lineWidth = 1;
  let [free, folded] = [left - theme.rem / 2, -Infinity];
  frames.forEach((frame, index) => {
    if (frame.skipped && x(index) > folded + 4) {
      folded = x(index);
      context.beginPath();
      context.moveTo(folded + 1.5, y - 3);
      context.lineTo(folded - 1.5, y + 3);
      context.stroke();
    }
    const centre = x(index) + step / 2;
    if (centre < free) return;
    const half = context.measureText(brief(frame.round)).width / 2;
    if (centre - half < free || centre + half > right) return;
    context.fillText(brief(frame.round), centre, y + 0.7 * theme.rem);
    free = centre + half + (step > 1.6 * theme.rem ? 4 : 2.5 * theme.rem);
  });
}

export function moveCursor() {
  const { style } = byId("cursor");
  style.left = `${(100 * view.frame) / frames.length}%`;
  style.width = `${100 / frames.length}%`;
  scrub.value = String(view.frame);
  scrub.setAttribute("aria-valuetext", `${data.unit} ${frames[view.frame].round}`);
}

export function setUpTimeline() {
  /** @param {PointerEvent} event */
  const scrubTo = ({ clientX }) => {
    const { left, width } = track.getBoundingClientRect();
    goTo(Math.floor(((clientX - left) / width) * frames.length));
  };
  track.onpointerdown = (event) => {
    track.setPointerCapture(event.pointerId);
    scrubTo(event);
  };
  track.onpointermove = (event) => track.hasPointerCapture(event.pointerId) && scrubTo(event);
  scrub.max = String(run.lastFrame);
  scrub.oninput = () => goTo(Number(scrub.value));
}
