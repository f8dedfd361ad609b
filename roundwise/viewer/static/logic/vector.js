// A stand-in for a canvas's context. It keeps what is drawn on it, to be saved as SVG or TikZ.

/**
 * @typedef {object} Path A line through its points, unless it has one of the other properties.
 * @property {number[][]} points
 * @property {boolean} [closed]
 * @property {number} [circle] Its radius.
 * @property {number} [corner] The radius at the corners of a rectangle, which has two points.
 *
 * @typedef {{fill: string, stroke?: undefined} | {fill?: undefined, stroke: string, width: number}} Paint
 * @typedef {Path & Paint} Shape
 * @typedef {{points: number[][], text: string, fill: string, halo?: string, bold: boolean, size: number}} Label
 * @typedef {(Shape | Label) & {alpha: number, reach: number[]}} Mark
 *   It reaches that far beyond its points, across and down.
 *
 * @typedef {object} VectorImage Rectangles are left, top, right and bottom.
 * @property {Mark[]} marks
 * @property {number[]} clip What is seen of the marks.
 * @property {Mark[]} legend
 * @property {number[]} box
 * @property {string} background
 */

/** @param {number} number */
export const rounded = (number) => Number(number.toFixed(2));

export class VectorContext {
  globalAlpha = 1;
  fillStyle = "";
  strokeStyle = "";
  lineWidth = 1;
  lineCap = "round";
  font = "";
  /** @type {Mark[]} */
  marks = [];
  /** @type {Path} */
  #path = { points: [] };
  /** @type {string | undefined} */
  #halo;
  #ruler;

  /** @param {{font: string, measureText(text: string): {width: number}}} ruler A real context. */
  constructor(ruler) {
    this.#ruler = ruler;
  }

  beginPath() {
    this.#path = { points: [] };
  }

  /** @param {number} x @param {number} y */
  lineTo(x, y) {
    this.#path.points.push([x, y]);
  }

  moveTo = this.lineTo;

  closePath() {
    this.#path.closed = true;
  }

  /**
   * Always a whole circle.
   * @param {number} x @param {number} y @param {number} radius @param {number[]} _angles
   */
  arc(x, y, radius, ..._angles) {
    this.#path = { circle: radius, points: [[x, y]] };
  }

  /** @param {number} x @param {number} y @param {number} w @param {number} h @param {number} corner */
  roundRect(x, y, w, h, corner) {
    const end = [x + w, y + h];
    this.#path = { corner, points: [[x, y], end] };
  }

  fill() {
    this.#keep({ ...this.#path, closed: true, fill: this.fillStyle }, 0);
  }

  stroke() {
    const width = this.lineWidth;
    this.#keep({ ...this.#path, stroke: this.strokeStyle, width }, width / 2);
  }

  /** @param {number} x @param {number} y @param {number} w @param {number} h */
  fillRect(x, y, w, h) {
    this.roundRect(x, y, w, h, 0);
    this.fill();
  }

  /** @param {string} text */
  measureText(text) {
    this.#ruler.font = this.font;
    return this.#ruler.measureText(text);
  }

  /**
   * Gives the next text a halo.
   * @param {string} _text @param {number[]} _place
   */
  strokeText(_text, ..._place) {
    this.#halo = this.strokeStyle;
  }

  /** @param {string} text @param {number} x @param {number} y */
  fillText(text, x, y) {
    const [weight, size] = this.font.split(" ").map(Number.parseFloat);
    this.marks.push({
      // Neither XML nor TeX can hold control characters.
      text: text.toWellFormed().replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, "?"),
      points: [[x, y]],
      reach: [this.measureText(text).width / 2, size / 2],
      alpha: this.globalAlpha,
      fill: this.fillStyle,
      halo: this.#halo,
      bold: weight > 400,
      size,
    });
    this.#halo = undefined;
  }

  /** @param {Shape} shape @param {number} rim */
  #keep(shape, rim) {
    const reach = (shape.circle ?? 0) + rim;
    this.marks.push({ ...shape, alpha: this.globalAlpha, reach: [reach, reach] });
  }

  /** Left, top, right and bottom of all marks, with a margin. */
  bounds() {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { points, reach } of this.marks)
      for (const point of points)
        for (const axis of [0, 1]) {
          box[axis] = Math.min(box[axis], point[axis] - reach[axis] - 6);
          box[axis + 2] = Math.max(box[axis + 2], point[axis] + reach[axis] + 6);
        }
    return this.marks.length ? box : [0, 0, 1, 1];
  }
}
