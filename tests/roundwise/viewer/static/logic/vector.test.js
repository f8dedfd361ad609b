import assert from "node:assert/strict";
import { test } from "node:test";
import { VectorContext } from "../../../../../roundwise/viewer/static/logic/vector.js";

const context = () => new VectorContext({ measureText: (text) => ({ width: 10 * text.length }) });

test("the bounds hold a circle with its stroke, and a margin", () => {
  const drawn = Object.assign(context(), { lineWidth: 4 });
  assert.deepEqual(drawn.bounds(), [0, 0, 1, 1]);
  drawn.arc(50, 60, 10);
  drawn.stroke();
  assert.deepEqual(drawn.bounds(), [32, 42, 68, 78]);
});

test("a halo is for one text, and control characters are replaced", () => {
  const drawn = Object.assign(context(), { font: "600 12px serif", strokeStyle: "#ffffff" });
  drawn.strokeText("a");
  drawn.fillText("a\x1b\ud800", 0, 0);
  drawn.fillText("b", 0, 0);
  assert.deepEqual(
    drawn.marks.map(({ text, halo, bold, size }) => [text, halo, bold, size]),
    [
      ["a?\ufffd", "#ffffff", true, 12],
      ["b", undefined, true, 12],
    ],
  );
});
