// What the user is looking at. It is mirrored in the URL, so that a link shows the same.

const view = {
  frame: 0,
  node: null,
  edge: null,
  /** Which nodes stay bright around the chosen one: "ball", "past" or "all". */
  reach: "ball",
  lens: data.lenses[0],
  /** The nodes of the space-time diagram; null follows the selection. */
  lanes: null,
  spacetime: false,
};
const watchers = [];
const nodeNamed = new Map(labels.map((label, v) => [label, v]));

function show(changes, { animate = 0 } = {}) {
  Object.assign(view, changes);
  view.frame = clamp(view.frame, 0, lastFrame);
  seek(view.frame);
  for (const watcher of watchers) watcher(animate);
}

const selectNode = (node) => show({ node, edge: null });
const selectEdge = (edge) => show({ node: null, edge });

function readAddress() {
  const query = new URLSearchParams(location.hash.slice(1));
  const nodes = (name) =>
    query.getAll(name).flatMap((label) => (nodeNamed.has(label) ? [nodeNamed.get(label)] : []));
  const round = query.get("round") ?? "";
  const [edge, lanes] = [nodes("edge"), [...new Set(nodes("lane"))]];
  show({
    frame: /^\d+$/.test(round) ? frameOfRound(BigInt(round)) : round === "end" ? lastFrame : 0,
    node: nodes("node")[0] ?? null,
    edge: edge.length === 2 && neighbours[edge[0]].includes(edge[1]) ? edge : null,
    lens: data.lenses.find((lens) => lens.key && lens.name === query.get("by")) ?? data.lenses[0],
    lanes: lanes.length ? lanes : null,
    spacetime: query.has("spacetime"),
  });
}

function address() {
  const query = new URLSearchParams({ round: frames[view.frame].round });
  if (view.node !== null) query.set("node", labels[view.node]);
  for (const v of view.edge ?? []) query.append("edge", labels[v]);
  if (view.lens.key !== OUTPUT) query.set("by", view.lens.name);
  if (view.spacetime) query.set("spacetime", "1");
  for (const v of view.lanes ?? []) query.append("lane", labels[v]);
  return `#${query}`;
}

// Browsers limit how often the address may change, so a burst is written at its ends only.
let addressWritten = -Infinity;
let addressTimer;
function writeAddress() {
  clearTimeout(addressTimer);
  if (location.protocol === "about:") return; // Inline in a notebook there is no address.
  if (performance.now() - addressWritten < 350) {
    addressTimer = setTimeout(writeAddress, 100);
  } else if (location.hash !== address()) {
    addressWritten = performance.now();
    history.replaceState(null, "", address());
  }
}
