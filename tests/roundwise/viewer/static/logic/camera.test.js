import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera } from "../../../../../roundwise/viewer/static/logic/camera.js";

function fitted() {
  const camera = new Camera({ x: [0, 10, 10], y: [0, 0, 5], edges: [0, 1, 1, 2] });
  Object.assign(camera, { width: 800, height: 600 }).fit(1);
  return camera;
}
const near = (a, b) => assert.ok(Math.hypot(a.x - b.x, a.y - b.y) < 1e-9, JSON.stringify([a, b]));

test("fitting brings all nodes into the picture", () => {
  const camera = fitted();
  assert.ok([0, 1, 2].every((v) => camera.sees(camera.pixelOf(v), -camera.nodeRadius)));
});

test("zooming keeps the pixel under the pointer, and leaves the rest behind", () => {
  const camera = fitted();
  const pixel = camera.pixelOf(0);
  camera.zoom(8, pixel);
  near(camera.pixelOf(0), pixel);
  assert.deepEqual([camera.isFitted, camera.visibleNodes()], [false, [0]]);
  assert.deepEqual([camera.misses(0, 1), camera.misses(1, 2)], [false, true]);
});

test("revealing moves only to a node that is out of sight", () => {
  const camera = fitted();
  camera.reveal(2);
  assert.ok(camera.isFitted);
  camera.zoom(8, camera.pixelOf(0));
  camera.reveal(2);
  near(camera.pixelOf(2), { x: 400, y: 300 });
});

test("nodes and edges are picked when the pointer is near", () => {
  const camera = fitted();
  const beside = (aside) => camera.besideEdge(1, 2, (length) => length / 2, aside);
  assert.deepEqual([camera.nodeAt(camera.pixelOf(0)), camera.nodeAt(beside(0))], [0, null]);
  assert.deepEqual([camera.edgeAt(beside(4)), camera.edgeAt(beside(40))], [[1, 2], null]);
  assert.deepEqual(camera.edgeAt(camera.besideEdge(0, 1, () => 50, 0)), [0, 1]);
});
