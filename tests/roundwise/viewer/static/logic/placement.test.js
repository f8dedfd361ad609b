import assert from "node:assert/strict";
import { test } from "node:test";
import { around, Placement } from "../../../../../roundwise/viewer/static/logic/placement.js";

const centre = { x: 128, y: 128 };
const label = (placement, at = centre) => placement.place(30, 10, (w, h) => around(at, 20, w, h));

test("labels around a node cover neither it nor each other, until there is no room", () => {
  const placement = new Placement(400, 400);
  placement.reserveDisc(centre, 20);
  const boxes = Array.from({ length: 9 }, () => label(placement)).filter(Boolean);
  assert.ok(boxes.length >= 4 && boxes.length <= 8);
  assert.ok(boxes[0].y < centre.y - 20 && boxes[1].y > centre.y + 20);
  for (const [i, a] of boxes.entries())
    for (const b of boxes.slice(0, i))
      assert.ok(Math.abs(a.x - b.x) >= 2 * a.w || Math.abs(a.y - b.y) >= 2 * a.h);
  assert.equal(
    placement.place(4, 4, () => [centre]),
    undefined,
  );
});

test("a label stays inside the picture", () => {
  assert.ok(label(new Placement(400, 400), { x: 200, y: 10 }).y > 10);
});

test("trying places on a copy takes none", () => {
  const placement = new Placement(400, 400);
  label(placement);
  assert.deepEqual(label(placement.copy()), label(placement));
});
