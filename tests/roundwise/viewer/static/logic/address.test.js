import assert from "node:assert/strict";
import { test } from "node:test";
import { addressOf, parseAddress } from "../../../../../roundwise/viewer/static/logic/address.js";
import { viewOf, WITH_CODE } from "./support.js";

function opened(hash, options = WITH_CODE) {
  const view = viewOf(options);
  view.update(parseAddress(view, hash));
  return view;
}

for (const hash of [
  "#round=0",
  "#round=2&node=b&by=x&label=y",
  "#round=1&edge=c&edge=b&by=.x",
  "#round=1&ports=1&code=0&figure=1&spacetime=1&lane=d&lane=a",
])
  test(`${hash} reads back`, () => assert.equal(addressOf(opened(hash)), hash));

test("a dot tells a variable from a note of the same name", () => {
  assert.deepEqual([opened("#by=x").colorBy.key, opened("#by=.x").colorBy.key], [5, undefined]);
});

test("a switch needs no value, and the end no number", () => {
  assert.equal(addressOf(opened("#round=end&spacetime")), "#round=2&spacetime=1");
});

test("what names nothing is passed over", () => {
  const hash = "#round=-1&node=nobody&edge=a&edge=c&by=what&lane=z&code&figure";
  assert.equal(addressOf(opened(hash, {})), "#round=0");
});

test("labels may hold anything, and rounds be of any size", () => {
  const options = {
    nodes: 2,
    labels: ["a&b=#c", "é +"],
    frames: [{}, { round: "1152921504606846977" }],
  };
  const hash = addressOf(viewOf(options, { frame: 1, edge: [1, 0] }));
  assert.deepEqual([opened(hash, options).frame, opened(hash, options).edge], [1, [1, 0]]);
});

test("a run by deliveries opens with the diagram, so its address says when it is shut", () => {
  assert.equal(opened("", { unit: "delivery" }).spacetime, true);
  assert.equal(addressOf(opened("#spacetime=0", { unit: "delivery" })), "#round=0&spacetime=0");
});

test("a failed run opens on its failure, unless the address says otherwise", () => {
  const failed = { ...WITH_CODE, failedAt: [3] };
  assert.equal(addressOf(opened("", failed)), "#round=2&node=d");
  assert.equal(addressOf(opened("#round=1", failed)), "#round=1");
});
