import assert from "node:assert/strict";
import { test } from "node:test";
import { modelOf } from "../../../../../roundwise/playground/static/logic/model.js";
import { menu } from "./support.js";

test("a setting may imply a model; else it is the chosen one, or the first", () => {
  const settings = [
    {},
    { model: "narrow" },
    { model: "unknown" },
    { model: "usual", synchronizer: "alpha" },
  ];
  assert.deepEqual(
    settings.map((given) => modelOf(menu, given).name),
    ["usual", "narrow", "usual", "untimed"],
  );
});
