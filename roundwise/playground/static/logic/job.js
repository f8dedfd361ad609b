// The work as files and a command line. Python runs exactly these, and the user can download
// them. They are made here, since nothing from the worker may end up in the user's shell.

import { idsOf, neighboursOf } from "./graph.js";
import { modelOf } from "./model.js";
import { starterNamed } from "./sanitize.js";

/** @import { Graph, GraphNode, Menu, Settings, Starter, Work } from "./types.js" */

/**
 * @typedef {object} Job
 * @property {string} algorithm
 * @property {string} graph
 * @property {Settings} settings
 * @property {Record<string, string>} files
 * @property {string} file The one in the editor.
 * @property {string} title
 * @property {Record<string, number[]>} places
 */

/** @param {Work} work */
export const behaviours = ({ code }) => [
  ...new Set([...code.matchAll(/^async +def +([\p{ID_Continue}]+)/gmu)].map((match) => match[1])),
];

/**
 * By default the last, since subroutines tend to come first.
 * @param {Work} work
 */
export const chosenBehaviour = (work) =>
  behaviours(work).includes(work.function) ? work.function : (behaviours(work).at(-1) ?? "");

/**
 * The catalogue's entry, while the behaviour has its name and its parameters.
 * @type {(starter: Starter, work: Work) => string | undefined}
 */
function entryOf({ entry, code, function: name }, work) {
  /** @param {string} text */
  const signatureIn = (text) => text.split(`async def ${name}(`)[1]?.split(":\n")[0];
  const isSame = chosenBehaviour(work) === name && signatureIn(code) === signatureIn(work.code);
  return isSame ? entry : undefined;
}

/** @param {Starter} starter @param {Work} work */
function programOf(starter, work) {
  const [{ file }, { code }] = [starter, work];
  const [entry, name] = [entryOf(starter, work), chosenBehaviour(work)];
  if (!entry) return { algorithm: name ? `${file}:${name}` : file, code, title: name };
  if (code === starter.code) return { algorithm: entry, code, title: entry };
  const ending = `

# Runs as the catalogue runs its own: nodes are told the same at the start.
import attrs
from algorithms.catalogue import find

entry = attrs.evolve(find("${entry}"), behaviour=${name}, budget=None)
`;
  return { algorithm: `${file}:entry`, code: code + ending, title: `${entry}, edited` };
}

/**
 * With y upwards, as files have it, and clear of the corner at 0, which would mean a grid.
 * @param {Graph} graph
 */
function placesOf({ nodes }) {
  const left = Math.min(...nodes.map((node) => node.x));
  return Object.fromEntries(nodes.map((v) => [v.name, [+(v.x - left + 2).toFixed(2), -v.y]]));
}

// JSON is put together as text, in which numbers of any length stay whole.
const quoted = JSON.stringify;
const PYTHON_WORDS = new Map(Object.entries({ True: "true", False: "false", None: "null" }));

/** @param {string} input */
function asJson(input) {
  try {
    JSON.parse(input);
    return input;
  } catch {
    return PYTHON_WORDS.get(input) ?? quoted(input);
  }
}

/**
 * In networkx's node-link format.
 * @param {Graph} graph
 */
function graphFile(graph) {
  const { nodes, edges, weighted, directed } = graph;
  const numbered = nodes.every((node) => /^(0|-?[1-9]\d*)$/.test(node.name));
  /** @param {string} name */
  const label = (name) => (numbered ? name : quoted(name));
  /** @type {(from: string, to: string, weight: string | undefined) => string} */
  const link = (from, to, weight) =>
    `{"source": ${label(from)}, "target": ${label(to)}${weighted ? `, "weight": ${weight}` : ""}}`;
  const links = edges.flatMap(({ from, to, weight, both }) => [
    link(from, to, weight),
    ...(both && directed ? [link(to, from, weight)] : []),
  ]);
  const places = placesOf(graph);
  const points = nodes.map(({ name }) => `{"id": ${label(name)}, "pos": ${quoted(places[name])}}`);
  /** @param {string[]} items */
  const list = (items) => `[\n  ${items.join(",\n  ")}\n]`;
  return `{"directed": ${directed},\n"nodes": ${list(points)},\n"links": ${list(links)}}\n`;
}

/**
 * A graph that came with its ports keeps them, and new edges come last.
 * @type {(graph: Graph, node: GraphNode, ids: Map<string, string>) => string[]}
 */
function portsOf(graph, { name, ports = [] }, ids) {
  const around = neighboursOf(graph, name).sort((a, b) => Number(ids.get(a)) - Number(ids.get(b)));
  return [...new Set([...ports.filter((other) => around.includes(other)), ...around])];
}

/**
 * The files and the settings that say what was drawn, where the user's settings leave it open.
 * @param {Work} work
 */
function drawingOf({ graph, settings: chosen }) {
  const { nodes, edges, weighted, directed, spec } = graph;
  /** @type {Record<string, string>} */
  const files = { "graph.json": graphFile(graph) };
  /** @type {Settings} */
  const settings = {};
  if (spec) return { graph: spec, files, settings };
  /** @type {(name: string, key: keyof GraphNode, pairs: () => string[][]) => void} */
  const addFile = (name, key, pairs) => {
    if (chosen[name] || !nodes.some((node) => node[key])) return;
    const entries = pairs().map(([node, json]) => `${quoted(node)}: ${json}`);
    settings[name] = `${name}.json`;
    files[`${name}.json`] = `{${entries.join(", ")}}\n`;
  };
  const ids = idsOf(graph);
  addFile("ids", "id", () => [...ids]);
  addFile("ports", "ports", () => nodes.map((v) => [v.name, quoted(portsOf(graph, v, ids))]));
  addFile("inputs", "input", () => nodes.map((v) => [v.name, asJson(v.input ?? "null")]));
  if (weighted && edges.length) settings.weights = "weight";
  if (directed && edges.length) settings.oriented = true;
  return { graph: "graph.json", files, settings };
}

/**
 * A first attempt often never ends, and should be there to watch all the same.
 * @type {(menu: Menu, work: Work) => Record<string, string>}
 */
export const defaultLimit = (menu, work) =>
  entryOf(starterNamed(menu, work.starter), work) ? {} : modelOf(menu, work.settings).limit;

/** @type {(menu: Menu, work: Work) => Job} */
export function jobOf(menu, work) {
  const starter = starterNamed(menu, work.starter);
  const [{ algorithm, code, title }, drawing] = [programOf(starter, work), drawingOf(work)];
  return {
    algorithm,
    graph: drawing.graph,
    settings: { ...drawing.settings, ...defaultLimit(menu, work), ...work.settings },
    files: { ...starter.files, [starter.file]: code, ...drawing.files },
    file: starter.file,
    title,
    places: placesOf(work.graph),
  };
}

/**
 * Double quotes mean the same to sh, cmd.exe and PowerShell. What they leave active gets sh's.
 * @param {string} word
 */
function forShell(word) {
  if (/^[\w./:=+-]+$/.test(word)) return word;
  return /^[^"$`\\!%“”„]*$/.test(word) ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** @type {(menu: Menu, job: Job) => string} */
export function commandOf(menu, { algorithm, graph, settings }) {
  const flags = Object.entries(settings).flatMap(([name, value]) => {
    const { flag } = menu.settings[name];
    return value === true ? [flag] : [value].flat().flatMap((each) => [flag, each]);
  });
  return ["roundwise", "run", algorithm, graph, ...flags, "--html", "run.html"]
    .map(forShell)
    .join(" ");
}
