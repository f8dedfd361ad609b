// A small menu, and work to go with it.

import { sanitizeGraph } from "../../../../../roundwise/playground/static/logic/sanitize.js";

const field = (name, kind = "text") => [name, { flag: `--${name.replace("_", "-")}`, kind }];
const texts = "model seed ids ports inputs weights synchronizer max_rounds max_messages".split(" ");
const inRounds = {
  costs: ["rounds", "messages", "bits"],
  limit: { max_rounds: "1000" },
  impliedBy: [],
};

export const LUBY = "async def luby(node, c=1):\n    return True\n";

export const menu = {
  limits: { nodes: 4, edges: 3 },
  models: [
    { name: "usual", ...inRounds },
    { name: "narrow", ...inRounds },
    {
      name: "untimed",
      costs: ["messages", "bits"],
      limit: { max_messages: "10000" },
      impliedBy: ["synchronizer"],
    },
  ],
  settings: Object.fromEntries([
    ...texts.map((name) => field(name)),
    field("oriented", "switch"),
    field("crash", "list"),
  ]),
  graphs: { "path:n=1": { nodes: [{ name: "0" }], spec: "path:n=1" } },
  starters: [
    {
      name: "mine",
      file: "mine.py",
      code: "async def mine(node): ...",
      settings: {},
      graph: "path:n=1",
    },
    {
      name: "luby",
      file: "luby.py",
      code: LUBY,
      function: "luby",
      entry: "luby",
      settings: { model: "narrow" },
      graph: { nodes: [{ name: "a" }, { name: "b" }] },
    },
  ],
};

/** Nodes are names or records, and edges two one-letter names or records. */
export const graphOf = (nodes, edges = [], more = {}) =>
  sanitizeGraph(menu, {
    nodes: [...nodes].map((node) => (typeof node === "string" ? { name: node } : node)),
    edges: edges.map((edge) => (typeof edge === "string" ? { from: edge[0], to: edge[1] } : edge)),
    ...more,
  });

export const workOf = (parts) => ({
  starter: "mine",
  code: menu.starters[0].code,
  function: "",
  graph: graphOf("01", ["01"]),
  settings: {},
  ...parts,
});

/** As a link or the storage would hold it. */
export const asJson = (value) => JSON.parse(JSON.stringify(value));
