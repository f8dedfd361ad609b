// A link, the browser's storage and the worker may hold anything. This lets through only what
// the editors could have made.

import { clamp } from "../../../web/static/geometry.js";

/** @import { Graph, GraphEdge, GraphNode, Menu, Settings, Work } from "./types.js" */

export const NUMBER = /^-?(0|[1-9]\d{0,99})(\.\d{1,99})?([eE][-+]?\d{1,3})?$/;
export const ID = /^(0|[1-9]\d{0,37})$/;
const SPEC = /^[a-z][\w=,.:+ -]*$/i;
const FAR = 1e5;

/** @type {(value: unknown) => unknown[]} */
export const listOf = (value) => (Array.isArray(value) ? value : []);

/** @type {(value: unknown) => Record<string, unknown>} */
export const recordOf = (value) => (typeof value === "object" ? { ...value } : {});

/** @type {(value: unknown) => string} */
export const textOf = (value) => (["string", "number"].includes(typeof value) ? `${value}` : "");

/**
 * Without the characters that would hide or end a line of a command.
 * @param {unknown} value
 */
const lineOf = (value) => textOf(value).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "");

/** @param {unknown} value */
const coordinateOf = (value) => clamp(Number(textOf(value)) || 0, -FAR, FAR);

/** @type {(pattern: RegExp, value: unknown) => string | undefined} */
const matching = (pattern, value) => (pattern.test(textOf(value)) ? textOf(value) : undefined);

/**
 * The first stands in for one that this site lacks.
 * @param {Menu} menu @param {unknown} name
 */
export const starterNamed = ({ starters }, name) =>
  starters.find((starter) => starter.name === name) ?? starters[0];

/** @type {(menu: Menu, value: unknown) => Graph} */
export function sanitizeGraph({ limits }, value) {
  const given = recordOf(value);
  /** @type {Map<string, GraphNode>} */
  const nodes = new Map();
  /** @type {Map<string, GraphEdge>} */
  const edges = new Map();
  for (const node of listOf(given.nodes).slice(0, limits.nodes).map(recordOf)) {
    const name = textOf(node.name);
    nodes.set(name, {
      name,
      x: coordinateOf(node.x),
      y: coordinateOf(node.y),
      id: matching(ID, node.id),
      input: textOf(node.input) || undefined,
      ports: node.ports ? listOf(node.ports).map(textOf) : undefined,
    });
  }
  for (const edge of listOf(given.edges).slice(0, limits.edges).map(recordOf)) {
    const [from, to] = [textOf(edge.from), textOf(edge.to)];
    if (from === to || !nodes.has(from) || !nodes.has(to)) continue;
    const weight = matching(NUMBER, edge.weight) ?? (given.weighted ? "1" : undefined);
    const both = edge.both ? true : undefined;
    edges.set(JSON.stringify([from, to].sort()), { from, to, weight, both });
  }
  return {
    nodes: [...nodes.values()],
    edges: [...edges.values()],
    weighted: Boolean(given.weighted),
    directed: Boolean(given.directed),
    spec: matching(SPEC, given.spec),
    own: Boolean(given.own),
    identity: Symbol(),
  };
}

/** @type {(menu: Menu, value: unknown) => Settings} */
export function sanitizeSettings(menu, value) {
  const given = recordOf(value);
  /** @type {Settings} */
  const settings = {};
  for (const [name, { kind }] of Object.entries(menu.settings)) {
    if (kind === "switch") {
      if (given[name] === true) settings[name] = true;
    } else {
      const clean =
        kind === "list" ? listOf(given[name]).map(lineOf).filter(Boolean) : lineOf(given[name]);
      if (clean.length) settings[name] = clean;
    }
  }
  return settings;
}

/** @type {(menu: Menu, given: Record<string, unknown>) => Work} */
export const sanitizeWork = (menu, given) => ({
  starter: starterNamed(menu, given.starter).name,
  code: textOf(given.code),
  function: textOf(given.function),
  graph: sanitizeGraph(menu, given.graph),
  settings: sanitizeSettings(menu, given.settings),
});
