import assert from "node:assert/strict";
import { test } from "node:test";
import { send, viewOf, WITH_CODE } from "./support.js";

test("the frame stays within the run, and the state follows it", () => {
  const view = viewOf(WITH_CODE, { frame: 99 });
  assert.deepEqual([view.frame, view.run.position], [2, 2]);
});

test("the selected node's ball stays bright, or its past, or the lines pointed at", () => {
  const frames = WITH_CODE.frames.with(1, { ...WITH_CODE.frames[1], sends: [send(0, 1)] });
  const bright = (changes) =>
    viewOf({ ...WITH_CODE, frames }, { frame: 1, ...changes }).brightNodes();
  assert.equal(bright({}), null);
  assert.deepEqual(bright({ node: 1 }), new Set([0, 1, 2]));
  assert.deepEqual(bright({ node: 1, reach: "past" }), new Set([0, 1]));
  assert.deepEqual(bright({ node: 1, highlight: { file: 0, first: 4, last: 4 } }), new Set([3]));
});

test("showing a variable brightens all nodes, and showing a note does not", () => {
  const view = viewOf(WITH_CODE, { node: 0 });
  view.update({ colorBy: view.scales[1] });
  assert.equal(view.reach, "ball");
  view.update({ colorBy: view.scales[2] });
  assert.equal(view.brightNodes(), null);
});

test("a pinned file stays for as long as the leading step is in it", () => {
  const view = viewOf(WITH_CODE, { frame: 1, pin: { file: 1 } });
  view.update({ frame: 2 });
  assert.equal(view.callToShow(view.leadingStep()).name, "helper");
  view.update({ node: 3 });
  assert.equal(view.pin, null);
});

test("one waiting node leads before several that have returned", () => {
  const view = viewOf({ ...WITH_CODE, frames: [{ steps: [0, 2, 1, 2, 2, 2, 3, 0] }] });
  assert.equal(view.leadingStep(), view.steps.latest(3));
});

test("lanes follow the selection, until some are chosen", () => {
  const lanes = (changes) => viewOf({ nodes: 20 }, changes).shownLanes();
  assert.deepEqual(viewOf({}).shownLanes(), [0, 1, 2, 3]);
  assert.deepEqual(lanes({ node: 10 }), [9, 11, 10, 8, 12, 7]);
  assert.deepEqual([lanes({ edge: [3, 4] }), lanes({ edge: [3, 4], lanes: [7] })], [[3, 4], [7]]);
});

test("toggling adds a lane or takes it away, and keeps the latest twelve", () => {
  const toggled = (changes, v) => viewOf({ nodes: 20 }, changes).lanesToggling(v);
  assert.deepEqual([toggled({ node: 1 }, 5), toggled({ lanes: [5] }, 5)], [[1, 5], null]);
  assert.deepEqual(toggled({ lanes: [...Array(12).keys()] }, 12), [...Array(13).keys()].slice(1));
});
