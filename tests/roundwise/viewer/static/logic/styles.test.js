import assert from "node:assert/strict";
import { test } from "node:test";
import { CLUSTER, CRASH, FLAG, OUTPUT } from "../../../../../roundwise/viewer/static/logic/run.js";
import { legendGroups, styleOf } from "../../../../../roundwise/viewer/static/logic/styles.js";
import { NOTE, send, viewOf, WITH_CODE } from "./support.js";

const labels = (view) => [0, 1, 2, 3].map((v) => styleOf(view, v).label);

test("a crash hides an output, and an output a flag", () => {
  const changes = [0, OUTPUT, 1, 0, CRASH, 1, 1, FLAG, 1, 1, OUTPUT, 2, 2, FLAG, 1, 3, NOTE, 0];
  const view = viewOf({ frames: [{ changes }] });
  assert.deepEqual(labels(view), ["crashed", "out", "bad", "undecided"]);
  view.update({ colorBy: view.scales[1] });
  assert.deepEqual(labels(view), ["crashed", "not set", "not set", "noted"]);
});

test("a variable's value without a style of its own is another", () => {
  const view = viewOf(WITH_CODE);
  view.update({ colorBy: view.scales[2] });
  assert.equal(labels(view)[0], "x is True");
  view.update({ frame: 1 });
  assert.equal(labels(view)[0], "other");
});

test("the legend counts what is there, with the commonest message first", () => {
  const sends = [
    send(0, 1),
    send(1, 0, { kind: 1 }),
    send(1, 2, { kind: 1 }),
    send(2, 1, { lost: 1 }),
  ];
  const view = viewOf({
    frames: [{ sends, changes: [0, OUTPUT, 1, 1, OUTPUT, 1, 2, CLUSTER, 2, 3, CLUSTER, 2] }],
    halfEdges: [
      [0, 1, 0, -1],
      [1, 0, 0, -1],
    ],
    edgeStyles: [{ label: "chosen" }],
  });
  const keys = legendGroups(view, "#ffffff").map(({ counts }) =>
    counts.map(([style, n]) => `${style.label} ${n}`),
  );
  assert.deepEqual(keys, [
    ["undecided 2", "in 2"],
    ["chosen 1"],
    ["clusters 1"],
    ["lost 1", "Bye 2", "Hello 1"],
  ]);
});
