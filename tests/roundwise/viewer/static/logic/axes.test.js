import assert from "node:assert/strict";
import { test } from "node:test";
import {
  columnAxis,
  ticksBetween,
  virtualTimeAxis,
} from "../../../../../roundwise/viewer/static/logic/axes.js";
import { Run } from "../../../../../roundwise/viewer/static/logic/run.js";
import { pageData } from "./support.js";

const viewport = { frames: [1, 2], lanes: [0, 1], left: 100, right: 200, rem: 10 };

test("columns share the width", () => {
  const axis = columnAxis(viewport);
  assert.deepEqual([axis.start(1), axis.end(1), axis.end(2)], [100, 150, 200]);
});

test("ticks are round numbers within the range", () => {
  assert.deepEqual(ticksBetween(3, 41), [5, 10, 15, 20, 25, 30, 35, 40]);
  assert.deepEqual(ticksBetween(0, 4), [0, 1, 2, 3, 4]);
});

test("each node ends a round in its own time, and one that has halted with the last", () => {
  const frames = [{}, { arrivals: { 0: 2, 1: 5 } }, { departures: { 0: 2 }, arrivals: { 0: 10 } }];
  const axis = virtualTimeAxis(new Run(pageData({ frames })), viewport);
  assert.deepEqual(
    [axis.start(1, 1), axis.end(1, 1), axis.start(2, 0), axis.end(2, 1)],
    [100, 150, 120, 200],
  );
  assert.deepEqual(axis.pulses, [
    { frame: 1, nodes: [0, 1] },
    { frame: 2, nodes: [0] },
  ]);
});

test("there is no axis of virtual time where none passes", () => {
  assert.equal(virtualTimeAxis(new Run(pageData({ frames: [{}, {}, {}] })), viewport), null);
});
