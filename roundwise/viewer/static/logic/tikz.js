// A vector image as TikZ.

import { channels } from "./color.js";
import { rounded } from "./vector.js";

/** @import { Mark, Path, VectorImage } from "./vector.js" */

const TEXT_WIDTH_PT = 340;
const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi . pi rho
  varsigma sigma tau upsilon phi chi psi omega`.split(/\s+/);
/** @type {Record<string, string>} */
const TEX = {
  ...Object.fromEntries(GREEK.map((name, i) => [String.fromCharCode(0x3b1 + i), `$\\${name}$`])),
  ...{ ο: "o", Γ: "$\\Gamma$", Δ: "$\\Delta$", Θ: "$\\Theta$", Λ: "$\\Lambda$", Ξ: "$\\Xi$" },
  ...{ Π: "$\\Pi$", Σ: "$\\Sigma$", Φ: "$\\Phi$", Ψ: "$\\Psi$", Ω: "$\\Omega$", "…": "\\ldots{}" },
  ...{ "\\": "\\textbackslash{}", "~": "\\textasciitilde{}", "^": "\\textasciicircum{}" },
  ...{ "<": "\\textless{}", ">": "\\textgreater{}", "|": "\\textbar{}" },
  ...Object.fromEntries([..."#$%&_{}"].map((special) => [special, `\\${special}`])),
};

/** @param {string} text */
export const escapeTex = (text) => [...text].map((letter) => TEX[letter] ?? letter).join("");

/** @param {number[]} point */
const at = ([x, y]) => `(${rounded(x)},${rounded(y)})`;

/** @param {number[]} box */
const rectangle = (box) => `${at(box)} rectangle ${at(box.slice(2))}`;

/** @param {VectorImage} image */
export function toTikz({ marks, clip, legend, box, background }) {
  const scale = Math.min(0.75, TEXT_WIDTH_PT / (box[2] - box[0]));
  /** @param {number} length */
  const pt = (length) => `${rounded(length * scale)}pt`;
  /** @type {Map<string, string>} */
  const colors = new Map();
  /** @param {string} css */
  const color = (css) => colors.get(css) ?? colors.set(css, `rw${colors.size}`).get(css);

  /** @param {Path} path */
  function outline({ points, circle, corner, closed }) {
    if (circle !== undefined) return `${at(points[0])} circle[radius=${pt(circle)}]`;
    if (corner !== undefined) return rectangle(points.flat());
    return [...points.map(at), ...(closed ? ["cycle"] : [])].join(" -- ");
  }

  /** @param {Mark} mark */
  function command(mark) {
    const options = mark.alpha < 1 ? [`opacity=${rounded(mark.alpha)}`] : [];
    if ("text" in mark) {
      const weight = mark.bold ? "\\bfseries" : "\\selectfont";
      const font = `\\fontsize{${pt(mark.size)}}{${pt(mark.size)}}\\sffamily${weight}`;
      options.push(`text=${color(mark.fill)}`, `font=${font}`);
      if (mark.halo) options.push(`fill=${color(mark.halo)}`);
      return `\\node[${options.join(", ")}] at ${at(mark.points[0])} {${escapeTex(mark.text)}};`;
    }
    if (mark.stroke === undefined) options.push(`fill=${color(mark.fill)}`);
    else options.push(`draw=${color(mark.stroke)}`, `line width=${pt(mark.width)}`);
    if (mark.corner) options.push(`rounded corners=${pt(mark.corner)}`);
    return `\\path[${options.join(", ")}] ${outline(mark)};`;
  }

  const body = [
    `\\path[fill=${color(background)}] ${rectangle(box)};`,
    "\\begin{scope}",
    `\\clip ${rectangle(clip)};`,
    ...marks.map(command),
    "\\end{scope}",
    ...legend.map(command),
  ];
  const unit = `${scale.toFixed(4)}pt`;
  return [
    "% Needs \\usepackage{tikz}.",
    `\\begin{tikzpicture}[x=${unit}, y=-${unit}, line cap=round, line join=round, inner sep=0.5pt]`,
    ...[...colors].map(([css, name]) => `\\definecolor{${name}}{RGB}{${channels(css)}}`),
    ...body,
    "\\end{tikzpicture}\n",
  ].join("\n");
}
