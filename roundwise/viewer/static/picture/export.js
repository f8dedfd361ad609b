// Saves the picture as SVG or TikZ, by drawing it once more on a `VectorContext`.

import { byId, download, svg } from "../../../web/static/dom.js";
import { clipped } from "../../../web/static/format.js";
import { clamp } from "../../../web/static/geometry.js";
import { font, freshContext, theme } from "../canvas.js";
import { toTikz } from "../logic/tikz.js";
import { rounded, VectorContext } from "../logic/vector.js";
import { currentLegend } from "../panels/legend.js";
import { camera, data, run, view } from "../store.js";
import { drawGraph } from "./graph.js";
import { drawMessages } from "./messages.js";
import { drawShape } from "./shapes.js";

/** @import { Mark, VectorImage } from "../logic/vector.js" */

/**
 * The marks in sight, cropped to them, over the legend.
 * @returns {VectorImage}
 */
export function vectorImage() {
  const ruler = freshContext(document.createElement("canvas"));
  const [picture, legend, bright] = [
    new VectorContext(ruler),
    new VectorContext(ruler),
    view.brightNodes(),
  ];
  drawMessages(picture, 1, bright, drawGraph(picture, view.frame, bright));
  const clip = picture.bounds().map((at, i) => clamp(at, 0, i % 2 ? camera.height : camera.width));
  const [left, top, right, bottom] = clip;
  const size = 0.85 * theme.rem;
  let [x, y] = [left, bottom + size];
  legend.font = font(size);
  for (const [style] of currentLegend().flatMap(({ counts, most }) => counts.slice(0, most))) {
    const text = clipped(style.label, 24);
    const { width } = legend.measureText(text);
    if (x > left && x + width + 2 * size > Math.max(right, left + 24 * size))
      [x, y] = [left, y + 1.5 * size];
    drawShape(legend, style, { x: x + size, y }, 0.42 * size);
    legend.fillStyle = theme.ink;
    legend.fillText(text, x + 1.9 * size + width / 2, y);
    x += width + 2.6 * size;
  }
  const box = [left, top, Math.max(right, legend.bounds()[2]), y + size];
  return { marks: picture.marks, clip, legend: legend.marks, box, background: theme.paper };
}

/** @param {number[]} box */
const rect = ([left, top, right, bottom]) => ({
  x: rounded(left),
  y: rounded(top),
  width: rounded(right - left),
  height: rounded(bottom - top),
});

/** @param {Mark} mark */
function svgElement(mark) {
  const points = mark.points.map((point) => point.map(rounded));
  const [[x, y]] = points;
  const opacity = mark.alpha < 1 && rounded(mark.alpha);
  if ("text" in mark) {
    const type = { "font-size": rounded(mark.size), "font-weight": mark.bold ? "bold" : "normal" };
    const halo = mark.halo ? { stroke: mark.halo, "stroke-width": 4, "paint-order": "stroke" } : {};
    const at = { x, y: rounded(y + 0.32 * mark.size) };
    return svg("text", { ...at, fill: mark.fill, opacity, ...type, ...halo }, mark.text);
  }
  const width = mark.stroke !== undefined && rounded(mark.width);
  const paint = { fill: mark.fill ?? "none", stroke: mark.stroke, "stroke-width": width, opacity };
  if (mark.circle !== undefined)
    return svg("circle", { cx: x, cy: y, r: rounded(mark.circle), ...paint });
  if (mark.corner !== undefined)
    return svg("rect", { ...rect(points.flat()), rx: rounded(mark.corner), ...paint });
  return svg(mark.closed ? "polygon" : "polyline", { points: points.join(" "), ...paint });
}

/** @param {VectorImage} image */
function toSvg({ marks, clip, legend, box, background }) {
  const { x, y, width, height } = rect(box);
  const picture = svg(
    "svg",
    {
      viewBox: `${x} ${y} ${width} ${height}`,
      width,
      height,
      "font-family": theme.family,
      "text-anchor": "middle",
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    },
    svg("clipPath", { id: "sight" }, svg("rect", rect(clip))),
    svg("rect", { ...rect(box), fill: background }),
    svg("g", { "clip-path": "url(#sight)" }, marks.map(svgElement)),
    legend.map(svgElement),
  );
  return `${new XMLSerializer().serializeToString(picture).replaceAll("><", ">\n<")}\n`;
}

const FORMATS = {
  svg: { write: toSvg, type: "image/svg+xml" },
  tex: { write: toTikz, type: "application/x-tex" },
};

/**
 * The text stays on show, to be copied where a frame's sandbox forbids downloads.
 * @param {keyof typeof FORMATS} suffix
 */
export function savePicture(suffix) {
  const { write, type } = FORMATS[suffix];
  const shown = byId("saved", HTMLTextAreaElement);
  const text = write(vectorImage());
  shown.value = text;
  shown.hidden = false;
  const name = `${data.title}-${data.unit}-${run.frames[view.frame].round}`;
  download(`${name.replace(/[^\p{L}\p{N}]+/gu, "-")}.${suffix}`, new Blob([text], { type }));
}
