import assert from "node:assert/strict";
import { test } from "node:test";
import {
  brief,
  capitalized,
  clipped,
  commas,
  counted,
} from "../../../../roundwise/web/static/format.js";

test("numbers past 2^53 keep every digit", () => {
  assert.equal(commas(2n ** 60n + 1n), "1,152,921,504,606,846,977");
});

test("brief numbers get shorter as they grow", () => {
  assert.deepEqual([99_999, 123_456, 2_500_000n, 2n ** 60n].map(brief), [
    "99,999",
    "123.5K",
    "2.5M",
    "1.2e+18",
  ]);
});

test("only one of a thing is singular", () => {
  assert.deepEqual(
    [0, 1, 1n, 1200].map((n) => counted(n, "bit")),
    ["0 bits", "1 bit", "1 bit", "1,200 bits"],
  );
});

test("a clipped text is no longer than asked, with its ellipsis", () => {
  assert.deepEqual(
    ["abcd", "abcde"].map((text) => clipped(text, 4)),
    ["abcd", "abc…"],
  );
});

test("capitalizing changes only the first letter", () => {
  assert.deepEqual(["max IDs", ""].map(capitalized), ["Max IDs", ""]);
});
