// From the layout's positions to the picture's pixels: fitting, zooming and picking.

import {
  clamp,
  distance,
  distanceToSegment,
  extent,
  nearest,
} from "../../../web/static/geometry.js";

/** @import { Point } from "../../../web/static/geometry.js" */
/** @import { Edge, PageData } from "./types.js" */

/** What lies this far outside the picture may still reach into it. */
const MARGIN = 40;

export class Camera {
  // The position in the middle of the picture, and the pixels to one unit.
  x = 0;
  y = 0;
  scale = 1;
  // In pixels.
  width = 0;
  height = 0;
  rem = 16;
  /** Whether it keeps all in sight as the picture changes size. */
  isFitted = true;
  #fittedScale = 1;
  #layout;

  /** @param {Pick<PageData, "x" | "y" | "edges">} layout */
  constructor(layout) {
    this.#layout = layout;
  }

  get nodeRadius() {
    return clamp(0.29 * this.scale, 2, 1.5 * this.rem);
  }

  /** @param {number} v */
  screenX(v) {
    return (this.#layout.x[v] - this.x) * this.scale + this.width / 2;
  }

  /** @param {number} v */
  screenY(v) {
    return (this.#layout.y[v] - this.y) * this.scale + this.height / 2;
  }

  /** @param {number} v @returns {Point} */
  pixelOf(v) {
    return { x: this.screenX(v), y: this.screenY(v) };
  }

  /** @param {Point} pixel */
  sees({ x, y }, margin = MARGIN) {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }

  /** The nodes in sight. */
  visibleNodes() {
    return [...this.#layout.x.keys()].filter((v) => this.sees(this.pixelOf(v)));
  }

  /**
   * Whether an edge lies wholly to one side of the picture.
   * @param {number} u @param {number} v
   */
  misses(u, v) {
    return [
      [this.screenX(u), this.screenX(v), this.width],
      [this.screenY(u), this.screenY(v), this.height],
    ].some(([a, b, end]) => Math.max(a, b) < -MARGIN || Math.min(a, b) > end + MARGIN);
  }

  /**
   * The pixel this far along an edge, and that far to the right of it.
   * @param {number} u @param {number} v
   * @param {(length: number) => number} along @param {number} aside
   * @returns {Point}
   */
  besideEdge(u, v, along, aside) {
    const { x, y } = this.pixelOf(u);
    const [wide, high] = [this.screenX(v) - x, this.screenY(v) - y];
    const length = Math.hypot(wide, high) || 1;
    const [dx, dy, far] = [wide / length, high / length, along(length)];
    return { x: x + dx * far - dy * aside, y: y + dy * far + dx * aside };
  }

  /** @param {number} headroom In rem, for what stands above and below the nodes. */
  fit(headroom) {
    const [[left, right], [top, bottom]] = [extent(this.#layout.x), extent(this.#layout.y)];
    const [wide, high] = [this.width - 5 * this.rem, this.height - headroom * this.rem];
    const scale = Math.min(wide / (right - left + 0.8), high / (bottom - top + 0.9));
    this.scale = this.#fittedScale = clamp(scale, 1e-6, 15 * this.rem);
    this.x = (left + right) / 2 + (1.8 * this.rem) / this.scale; // The buttons stand on the right.
    this.y = (top + bottom) / 2;
  }

  /** @param {number} factor @param {Point} [around] The pixel that keeps its place. */
  zoom(factor, around = { x: this.width / 2, y: this.height / 2 }) {
    const scale = clamp(this.scale * factor, this.#fittedScale / 3, 60 * this.rem);
    this.x += (around.x - this.width / 2) * (1 / this.scale - 1 / scale);
    this.y += (around.y - this.height / 2) * (1 / this.scale - 1 / scale);
    this.scale = scale;
    this.isFitted = false;
  }

  /**
   * Moves to a node that is out of sight, or too small to see.
   * @param {number} v
   */
  reveal(v) {
    if (this.nodeRadius >= 5 && this.sees(this.pixelOf(v), 0)) return;
    this.x = this.#layout.x[v];
    this.y = this.#layout.y[v];
    this.scale = Math.max(this.scale, 40);
    this.isFitted = false;
  }

  /** @param {Point} pixel */
  nodeAt(pixel) {
    const reach = Math.max(1.15 * this.nodeRadius, 6);
    return nearest(this.#layout.x.keys(), (v) => distance(this.pixelOf(v), pixel), reach);
  }

  /** @param {Point} pixel @returns {Edge | null} */
  edgeAt(pixel) {
    const { edges } = this.#layout;
    const starts = Array.from({ length: edges.length / 2 }, (_, i) => 2 * i);
    /** @param {number} i */
    const far = (i) => distanceToSegment(pixel, this.pixelOf(edges[i]), this.pixelOf(edges[i + 1]));
    const found = nearest(starts, far, Math.max(this.nodeRadius / 2, 6));
    return found === null ? null : [edges[found], edges[found + 1]];
  }
}
