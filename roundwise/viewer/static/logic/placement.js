// Label placement: each label takes the first of its places where it covers nothing.

/** @import { Point } from "../../../web/static/geometry.js" */

/**
 * @typedef {Point & {w: number, h: number, round?: boolean}} Box
 *   A centre, half a width, half a height, and whether it is a disc.
 * @typedef {(w: number, h: number) => Point[]} Candidates
 */

/** @type {(a: Box, b: Box) => boolean} */
function areApart(box, taken) {
  const [dx, dy] = [Math.abs(taken.x - box.x) - box.w, Math.abs(taken.y - box.y) - box.h];
  if (taken.round) return Math.hypot(Math.max(dx, 0), Math.max(dy, 0)) >= taken.w;
  return dx >= taken.w || dy >= taken.h;
}

/**
 * The cells of a grid of 64 pixels that a box touches.
 * @param {Box} box
 */
function* cellsOf({ x, y, w, h }) {
  for (let i = (x - w) >> 6; i <= (x + w) >> 6; i++)
    for (let j = (y - h) >> 6; j <= (y + h) >> 6; j++) yield i * 4096 + j;
}

export class Placement {
  /** @type {Map<number, Box[]>} */
  #cells = new Map();

  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.width = width;
    this.height = height;
  }

  copy() {
    const other = new Placement(this.width, this.height);
    other.#cells = new Map(this.#cells);
    return other;
  }

  /** @param {Point} centre @param {number} radius */
  reserveDisc({ x, y }, radius) {
    this.#reserve({ x, y, w: radius, h: radius, round: true });
  }

  /**
   * Takes the first free place for a text of this width and font size, if there is one.
   * @param {number} width @param {number} size @param {Candidates} candidates
   */
  place(width, size, candidates) {
    const [w, h] = [width / 2 + 0.2 * size, 0.6 * size];
    const box = candidates(w, h)
      .map(({ x, y }) => ({ x, y, w, h }))
      .find((candidate) => this.#isFree(candidate));
    if (box) this.#reserve(box);
    return box;
  }

  /** @param {Box} box */
  #reserve(box) {
    for (const cell of cellsOf(box)) this.#cells.set(cell, [...(this.#cells.get(cell) ?? []), box]);
  }

  /** @param {Box} box */
  #isFree(box) {
    const { x, y, w, h } = box;
    if (x < w || y < h || x + w > this.width || y + h > this.height) return false;
    return [...cellsOf(box)].every((cell) =>
      (this.#cells.get(cell) ?? []).every((taken) => areApart(box, taken)),
    );
  }
}

/**
 * Places at which a box keeps this distance from a point: above it, below it, then the rest.
 * @type {(centre: Point, gap: number, w: number, h: number) => Point[]}
 */
export const around = ({ x, y }, gap, w, h) =>
  [-2, 2, 0, 4, -1, -3, 1, 3].map((eighths) => {
    const [dx, dy] = [Math.cos((eighths * Math.PI) / 4), Math.sin((eighths * Math.PI) / 4)];
    return {
      x: x + dx * (gap + 1) + Math.round(dx) * w,
      y: y + dy * (gap + 1) + Math.round(dy) * h,
    };
  });
