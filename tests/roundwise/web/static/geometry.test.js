import assert from "node:assert/strict";
import { test } from "node:test";
import {
  between,
  clamp,
  distanceToSegment,
  extent,
  nearest,
} from "../../../../roundwise/web/static/geometry.js";

const at = (x, y) => ({ x, y });

test("the lower bound wins where the bounds cross", () => {
  assert.deepEqual([clamp(-1, 0, 5), clamp(9, 0, 5), clamp(3, 4, 2)], [0, 5, 4]);
});

test("a share of the way", () => assert.deepEqual(between(at(2, 0), at(6, 8), 0.25), at(3, 2)));

test("a segment is measured to its side, to its end, or as a point", () => {
  assert.equal(distanceToSegment(at(2, 3), at(0, 0), at(4, 0)), 3);
  assert.equal(distanceToSegment(at(7, 4), at(0, 0), at(4, 0)), 5);
  assert.equal(distanceToSegment(at(3, 4), at(0, 0), at(0, 0)), 5);
});

test("an extent takes no values, and more than fit in a call", () => {
  assert.deepEqual(extent([]), [0, 0]);
  assert.deepEqual(extent(Array.from({ length: 300_000 }, (_, i) => i + 2)), [2, 300_001]);
});

test("the first of the nearest is found, within reach only", () => {
  assert.equal(nearest([5, -2, 2], Math.abs, 3), -2);
  assert.equal(nearest([5, 3], Math.abs, 3), null);
});
