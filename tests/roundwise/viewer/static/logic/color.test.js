import assert from "node:assert/strict";
import { test } from "node:test";
import { inkOn, mix } from "../../../../../roundwise/viewer/static/logic/color.js";

test("mixing goes from the ground to the colour", () => {
  assert.deepEqual(
    [0, 0.5, 1].map((share) => mix("#0072b2", "#ffffff", share)),
    ["#ffffff", "#80b9d9", "#0072b2"],
  );
});

test("text is light on dark colours, and dark on light ones", () => {
  assert.deepEqual(["#0072b2", "#f0e442"].map(inkOn), ["#ffffff", "#11161d"]);
});
