import assert from "node:assert/strict";
import { test } from "node:test";
import { escapeTex, toTikz } from "../../../../../roundwise/viewer/static/logic/tikz.js";

test("users' text is no TeX", () => {
  assert.equal(escapeTex("\\x{a_1}%Δλ"), "\\textbackslash{}x\\{a\\_1\\}\\%$\\Delta$$\\lambda$");
});

test("a wide picture is scaled to the text, and each colour is defined once", () => {
  const box = [0, 0, 680, 100];
  const marks = [
    { points: [[1, 2]], circle: 10, fill: "#0072b2", alpha: 0.2 },
    {
      points: [
        [0, 0],
        [3.14777, 4],
      ],
      closed: true,
      stroke: "#0072b2",
      width: 3,
      alpha: 1,
    },
  ];
  const lines = toTikz({ marks, legend: [], clip: box, box, background: "#ffffff" }).split("\n");
  assert.match(lines[1], /x=0\.5000pt, y=-0\.5000pt/);
  assert.deepEqual(lines.slice(2, 4), [
    "\\definecolor{rw0}{RGB}{255,255,255}",
    "\\definecolor{rw1}{RGB}{0,114,178}",
  ]);
  assert.deepEqual(lines.slice(7, 9), [
    "\\path[opacity=0.2, fill=rw1] (1,2) circle[radius=5pt];",
    "\\path[draw=rw1, line width=1.5pt] (0,0) -- (3.15,4) -- cycle;",
  ]);
});
