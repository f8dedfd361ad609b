import assert from "node:assert/strict";
import { test } from "node:test";
import { CRASH } from "../../../../../roundwise/viewer/static/logic/run.js";
import { nodesIn } from "../../../../../roundwise/viewer/static/logic/steps.js";
import { viewOf, WITH_CODE } from "./support.js";

const stepsAt = (frame, more) => viewOf({ ...WITH_CODE, ...more }, { frame }).steps;
const line = (file, number) => ({ file, first: number, last: number });

test("a node stays in its latest step, until the steps end", () => {
  const steps = stepsAt(2);
  assert.deepEqual(
    steps.latest(0).stack.map((call) => call.name),
    ["main", "helper"],
  );
  assert.deepEqual([steps.since(0), steps.latest(0, 0).stack[0].line], [1, 2]);
  assert.equal(stepsAt(2, { code: { ...WITH_CODE.code, endsAt: 2 } }).latest(0), undefined);
});

test("the innermost call that has a variable counts", () => {
  const steps = stepsAt(1);
  assert.deepEqual(
    ["x", "y", "z"].map((name) => steps.variable(0, name)),
    [2, 0, -1],
  );
});

test("variables count as changed only in the frame that changes them", () => {
  const changed = (steps) => steps.latest(0).stack.map((call) => [...steps.changedIn(0, call)]);
  assert.deepEqual(changed(stepsAt(1)), [["y"], ["x"]]);
  assert.deepEqual(changed(stepsAt(2)), [[], []]);
});

test("a node stands on the lines of all its calls, unless it has crashed", () => {
  const groups = stepsAt(2, {
    frames: WITH_CODE.frames.with(2, { changes: [1, CRASH, 1] }),
  }).groups();
  assert.deepEqual(
    [line(0, 3), line(1, 7), line(0, 4), line(1, 3)].map((range) => nodesIn(range, groups)),
    [[0, 2], [0, 2], [3], []],
  );
});

test("the search for the next arrival wraps around", () => {
  assert.deepEqual(stepsAt(0).nextArrival(line(0, 4), 2), { frame: 1, nodes: [3] });
  assert.equal(stepsAt(0).nextArrival(line(0, 9), 0), null);
});

test("only figures that run are listed, and the user's own call shows first", () => {
  const steps = stepsAt(1);
  assert.deepEqual(
    steps.figures.map(({ name, file }) => [name, file]),
    [["helper", 1]],
  );
  assert.equal(steps.latest(0).stack[1].numbered.number, "1");
  assert.equal(steps.defaultCall(steps.latest(0)).name, "main");
});
