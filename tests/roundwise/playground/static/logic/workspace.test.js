import assert from "node:assert/strict";
import { test } from "node:test";
import { encodeWork } from "../../../../../roundwise/playground/static/logic/links.js";
import {
  SavedValues,
  Workspace,
} from "../../../../../roundwise/playground/static/logic/workspace.js";
import { asJson, graphOf, LUBY, menu, workOf } from "./support.js";

/** Gives a way to open pages that share one storage. */
function browser(items = new Map()) {
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  return (hash = "", pathname = "/site/") =>
    Workspace.open(menu, new SavedValues(() => storage), { pathname, hash });
}

test("work comes back on the same site, and on no other", async () => {
  const items = new Map();
  const open = browser(items);
  const first = await open();
  assert.deepEqual([first.origin, first.work.graph.spec, items.size], ["own", "path:n=1", 0]);
  first.change({ code: "# mine" });
  first.changeSettings({ seed: "7", engine: "mpi" });
  assert.deepEqual([...items.keys()], ["roundwise /site/ | code mine", "roundwise /site/ | work"]);
  const { work } = await open("", "/site/index.html");
  assert.deepEqual([work.code, work.settings], ["# mine", { seed: "7" }]);
  assert.ok((await open("", "/other/")).isCodeUnchanged);
});

test("each starter keeps its code, and only a graph of the user's own stays", async () => {
  const workspace = await browser()();
  const { work } = workspace;
  workspace.change({ code: "# mine" });
  workspace.startFrom("luby");
  assert.deepEqual(
    [work.code, work.settings, work.graph.nodes.length],
    [LUBY, { model: "narrow" }, 2],
  );
  workspace.setGraph(graphOf("xyz", [], { own: true }));
  workspace.startFrom("mine");
  assert.deepEqual([work.code, work.settings, work.graph.nodes.length], ["# mine", {}, 3]);
});

test("changes to a link are kept apart from the reader's own work, and can be dropped", async () => {
  const [open, shared] = [browser(), workOf({ code: "# shared" })];
  const link = await encodeWork(shared);
  const seen = async (hash) => {
    const { origin, work } = await open(hash);
    return [origin, work.code];
  };
  (await open()).change({ code: "# own" });
  const reader = await open(link);
  assert.deepEqual([reader.origin, asJson(reader.work)], ["link", asJson(shared)]);
  reader.changeSettings({ seed: "1" });
  assert.deepEqual(await seen(link), ["edited link", "# shared"]);
  assert.deepEqual(await seen(""), ["own", "# own"]);
  assert.deepEqual(await seen(link.slice(0, -9)), ["damaged link", "# own"]);
  reader.change({ code: "# edited" });
  reader.forgetEdits();
  assert.deepEqual(await seen(link), ["link", "# shared"]);
});

test("spoilt storage is passed over", async () => {
  const items = new Map([["roundwise /site/ | work", "{"]]);
  assert.equal((await browser(items)()).work.graph.spec, "path:n=1");
});

test("work goes on without storage, and the failure is told", async () => {
  const saved = new SavedValues(() => assert.fail("forbidden"));
  let failures = 0;
  saved.onFailure = () => failures++;
  const workspace = await Workspace.open(menu, saved, { pathname: "/", hash: "" });
  workspace.changeSettings({ seed: "1" });
  assert.deepEqual([workspace.work.settings, failures], [{ seed: "1" }, 1]);
});

test("undo and redo walk the graphs, and an edit ends the way forward", async () => {
  const workspace = await browser()();
  const sizes = [];
  workspace.subscribe(({ graph }) => sizes.push(graph.nodes.length));
  workspace.undo();
  workspace.setGraph(graphOf("ab"));
  workspace.setGraph(workspace.work.graph);
  workspace.undo();
  workspace.redo();
  workspace.undo();
  workspace.setGraph(graphOf("abc"));
  workspace.redo();
  assert.deepEqual(sizes, [2, 1, 2, 1, 3]);
  for (let i = 0; i < 300; i++) workspace.setGraph(graphOf("a"));
  assert.equal(workspace.undoStack.length, 200);
});
