import assert from "node:assert/strict";
import { test } from "node:test";
import {
  chosenBehaviour,
  commandOf,
  jobOf,
} from "../../../../../roundwise/playground/static/logic/job.js";
import { graphOf, LUBY, menu, workOf } from "./support.js";

const job = (parts) => jobOf(menu, workOf(parts));
const command = (parts) => commandOf(menu, job(parts));

test("the last top-level async function runs, unless another is chosen", () => {
  const code =
    "async def first(n):\n    async def inner(): ...\nasync def größe(n): ...\ndef plain(): ...";
  assert.deepEqual(
    ["", "first", "inner"].map((name) => chosenBehaviour({ code, function: name })),
    ["größe", "first", "größe"],
  );
});

test("the user's code gets the limit of its model, unless one is set", () => {
  assert.equal(
    command({}),
    "roundwise run mine.py:mine graph.json --max-rounds 1000 --html run.html",
  );
  assert.deepEqual(job({ settings: { model: "untimed" } }).settings, {
    max_messages: "10000",
    model: "untimed",
  });
  assert.deepEqual(job({ settings: { max_rounds: "5" } }).settings, { max_rounds: "5" });
});

test("a bundled algorithm stays the catalogue's for as long as its signature does", () => {
  const luby = (code) => job({ starter: "luby", function: "luby", code });
  assert.deepEqual([luby(LUBY).algorithm, luby(LUBY).settings], ["luby", {}]);
  const edited = luby(LUBY.replace("True", "False"));
  assert.deepEqual([edited.algorithm, edited.title], ["luby.py:entry", "luby, edited"]);
  assert.match(edited.files["luby.py"], /return False\n.*evolve\(find\("luby"\), behaviour=luby/s);
  assert.equal(luby(LUBY.replace("c=1", "d=1")).algorithm, "luby.py:luby");
});

test("a generated graph goes by its call", () => {
  const { graph, files } = job({
    graph: graphOf([{ name: "0", id: "5" }], [], { spec: "path:n=1" }),
  });
  assert.deepEqual([graph, Object.keys(files)], ["path:n=1", ["mine.py", "graph.json"]]);
});

test("the graph's file has y upwards, and both arcs of a two-way edge", () => {
  const nodes = [
    { name: "0", x: -3, y: 1 },
    { name: "1", x: 0, y: -2 },
  ];
  const edges = [{ from: "1", to: "0", weight: "2.5", both: true }];
  const { files, settings } = job({
    graph: graphOf(nodes, edges, { weighted: true, directed: true }),
  });
  assert.deepEqual(JSON.parse(files["graph.json"]), {
    directed: true,
    nodes: [
      { id: 0, pos: [2, -1] },
      { id: 1, pos: [5, 2] },
    ],
    links: [
      { source: 1, target: 0, weight: 2.5 },
      { source: 0, target: 1, weight: 2.5 },
    ],
  });
  assert.deepEqual(settings, { weights: "weight", oriented: true, max_rounds: "1000" });
});

test("names are numbers only if all are", () => {
  const { nodes } = JSON.parse(job({ graph: graphOf(["1", "01"]) }).files["graph.json"]);
  assert.deepEqual(
    nodes.map(({ id }) => id),
    ["1", "01"],
  );
});

test("IDs, inputs and ports get files, in which long numbers stay whole", () => {
  const long = "1180591620717411303425";
  const nodes = [
    { name: "a", id: long, input: "True", ports: ["d", "gone"] },
    { name: "b", input: long },
    { name: "c", input: 'a "word"' },
    "d",
  ];
  const graph = graphOf(nodes, ["ac", "ab", "da"]);
  const { files } = job({ graph });
  assert.equal(files["ids.json"], `{"a": ${long}, "b": 1, "c": 2, "d": 3}\n`);
  assert.equal(files["inputs.json"], `{"a": true, "b": ${long}, "c": "a \\"word\\"", "d": null}\n`);
  assert.deepEqual(JSON.parse(files["ports.json"]).a, ["d", "b", "c"]);
  assert.equal(job({ graph, settings: { ids: "random" } }).files["ids.json"], undefined);
});

test("flags are repeated for a list, bare for a switch, and quoted for the shell", () => {
  const flags = (settings) => command({ settings }).match(/1000 (.*) --html/)[1];
  assert.equal(
    flags({ crash: ["0@1", "a b"], oriented: true }),
    '--crash "0@1" --crash "a b" --oriented',
  );
  assert.equal(flags({ seed: "$(id) it's" }), "--seed '$(id) it'\\''s'");
  for (const active of '"$`\\!%“') assert.equal(flags({ seed: active }), `--seed '${active}'`);
});
