import assert from "node:assert/strict";
import { test } from "node:test";
import { headlineOf, remarksOn } from "../../../../../roundwise/playground/static/logic/summary.js";
import { menu } from "./support.js";

test("the headline has the verdict, and the costs of the model", () => {
  const result = { status: "valid", problem: "mis", rounds: 1, messages: 1200, bits: 0 };
  assert.equal(headlineOf(result, menu.models[0]), "Valid mis: 1 round, 1,200 messages, 0 bits.");
  assert.equal(
    headlineOf({ ...result, status: "invalid" }, menu.models[2]),
    "Not a valid mis: 1,200 messages, 0 bits.",
  );
  assert.match(headlineOf({ ...result, status: "constructor" }, menu.models[0]), /^Finished: /);
});

test("remarks name the first violations, and the nodes without an output", () => {
  const violations = [1, 2, 3, 4].map((n) => ({ rule: "rule", message: n }));
  assert.deepEqual(remarksOn({ violations, undecided: [0] }), [
    "rule: 1",
    "rule: 2",
    "rule: 3",
    "1 node gave no output.",
  ]);
  assert.match(remarksOn({ cut_short: true })[0], /still running at the limit/);
  assert.deepEqual(remarksOn({ status: "valid", violations: "none" }), []);
});
