// The time axis of the space-time diagram: where in it each frame begins and ends.

import { commas } from "../../../web/static/format.js";

/** @import { Run } from "./run.js" */

/**
 * @typedef {object} Viewport
 * @property {number[]} frames Those on show, which are consecutive.
 * @property {number[]} lanes
 * @property {number} left
 * @property {number} right
 * @property {number} rem
 *
 * @typedef {object} Axis
 * @property {(frame: number, v: number) => number} start
 * @property {(frame: number, v: number) => number} end
 * @property {{frame: number, x: number, width: number}[]} columns
 * @property {{frame: number, nodes: number[]}[]} pulses The nodes that end a round in their own time.
 * @property {{x: number, text: string}[]} ticks
 */

/**
 * All nodes pass through a frame together.
 * @param {Viewport} viewport
 */
export function columnAxis({ frames, left, right }) {
  const width = (right - left) / frames.length;
  /** @param {number} frame */
  const start = (frame) => left + (frame - frames[0]) * width;
  /** @param {number} frame */
  const end = (frame) => start(frame + 1);
  const columns = frames.map((frame) => ({ frame, x: start(frame), width }));
  return { start, end, columns, pulses: [], ticks: [] };
}

/**
 * At most eleven round numbers between two others.
 * @type {(low: number, high: number) => number[]}
 */
export function ticksBetween(low, high) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = ([1, 2, 5].find((k) => (high - low) / (k * power) <= 10) ?? 10) * power;
  const ticks = Array.from({ length: 11 }, (_, i) => (Math.ceil(low / step) + i) * step);
  return ticks.filter((tick) => tick <= high);
}

/**
 * With delays, each node ends each round at its own virtual time. Null if no time passes.
 * @type {(run: Run, viewport: Viewport) => Axis | null}
 */
export function virtualTimeAxis(run, { frames, lanes, left, right }) {
  /** @type {(f: number, v: number) => number | undefined} */
  const begun = (f, v) =>
    run.frames[f].departures[v] ?? (run.frames[f].round === 1n ? 0 : undefined);
  /** @type {(f: number, v: number) => number | undefined} */
  const ended = (f, v) => run.frames[f].arrivals[v];
  /** @param {number} f */
  const timesIn = (f) => lanes.flatMap((v) => [begun(f, v) ?? [], ended(f, v) ?? []].flat());
  const known = frames.flatMap(timesIn);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  if (!(high > low)) return null;
  /** @param {number} time */
  const at = (time) => left + ((time - low) / (high - low)) * (right - left);
  return {
    start: (f, v) => at(begun(f, v) ?? low),
    // A node that has halted keeps no time, so it borrows that of the others.
    end: (f, v) => at(ended(f, v) ?? Math.max(low, ...timesIn(f))),
    columns: [],
    pulses: frames
      .map((frame) => ({ frame, nodes: lanes.filter((v) => ended(frame, v) !== undefined) }))
      .filter(({ nodes }) => nodes.length),
    ticks: ticksBetween(low, high).map((time) => ({ x: at(time), text: `t = ${commas(time)}` })),
  };
}
