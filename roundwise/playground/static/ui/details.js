// The bar under the graph: the selected node or edge, or else how to draw.

import { button, byId, html, option, replace } from "../../../web/static/dom.js";
import { clipped } from "../../../web/static/format.js";
import * as graphs from "../logic/graph.js";
import { ID, NUMBER } from "../logic/sanitize.js";
import { editGraph, menu, work, workspace } from "../store.js";
import { canvas, drawGraph, interaction, selectedEdge, selectedNode } from "./graph-view.js";

/** @import { Attributes } from "../../../web/static/dom.js" */
/** @import { GraphEdge, GraphNode } from "../logic/types.js" */

/** @typedef {{pattern?: RegExp, need?: string, attributes?: Attributes}} FieldOptions */

let isTyping = false;

/** @param {string[]} names */
export function select(...names) {
  interaction.selection = names;
  interaction.pendingEdge = null;
  drawGraph();
  drawDetails();
}

export function removeSelected() {
  const [node, edge] = [selectedNode(), selectedEdge()];
  if (node) editGraph(graphs.removeNode, node.name);
  else if (edge) editGraph(graphs.removeEdge, edge);
  canvas.focus({ preventScroll: true });
}

/**
 * @param {string} label @param {string | undefined} value @param {(text: string) => void} set
 * @param {FieldOptions} options
 */
function field(label, value, set, { pattern, need = "", attributes }) {
  const input = html("input", { value, autocomplete: "off", ...attributes });
  input.onchange = () => {
    const text = input.value.trim();
    const fits = !pattern || pattern.test(text);
    input.setCustomValidity(fits ? "" : need);
    if (!fits) return void input.reportValidity();
    isTyping = true; // The bar stays as it is, so that Tab finds the next field.
    set(text);
    isTyping = false;
  };
  return html("label", {}, label, input);
}

/** @param {string} name */
function joinMenu(name) {
  const taken = new Set([name, ...graphs.neighboursOf(work.graph, name)]);
  const others = work.graph.nodes.filter((node) => !taken.has(node.name));
  const options = others.map((node, place) => option(place, clipped(node.name, 12)));
  const choice = html("select", { "aria-label": "Join to" }, option("", "Join to…"), options);
  choice.onchange = () => {
    editGraph(graphs.addEdge, name, others[Number(choice.value)].name, menu.limits);
    canvas.focus({ preventScroll: true });
  };
  return others.length > 0 && choice;
}

/** @param {GraphNode} node */
function nodeFields({ name, input }) {
  /** @param {string} id */
  const setId = (id) => {
    editGraph(graphs.setId, name, id);
    workspace.changeSettings({ ids: "" });
  };
  const title = "node.input: a word, or JSON such as 3, true or [1, 2]";
  return [
    html("b", {}, `Node ${clipped(name, 12)}`),
    field("ID", graphs.idsOf(work.graph).get(name), setId, {
      pattern: ID,
      need: "A whole number, from 0.",
    }),
    field("Input", input, (text) => editGraph(graphs.setInput, name, text), {
      attributes: { class: "wide", title },
    }),
    joinMenu(name),
  ];
}

/** @param {GraphEdge} edge */
function edgeFields({ from, to, weight, both }) {
  const { weighted, directed } = work.graph;
  /** @param {Partial<GraphEdge>} parts */
  const set = (parts) => editGraph(graphs.changeEdge, from, to, parts);
  const sign = directed ? (both ? "↔" : "→") : "–";
  const need = "A number, such as 3 or 2.5.";
  return [
    html("b", {}, `Edge ${clipped(from, 8)} ${sign} ${clipped(to, 8)}`),
    weighted
      ? field("Weight", weight, (text) => set({ weight: text }), { pattern: NUMBER, need })
      : button("Add weights", () => editGraph(graphs.toggleWeights)),
    directed
      ? [
          button("Reverse", () => set({ from: to, to: from, both: undefined })),
          button("Both ways", () => set({ both: !both }), { "aria-pressed": Boolean(both) }),
        ]
      : button("Add directions", () => editGraph(graphs.toggleDirections)),
  ];
}

function drawDetails() {
  const [node, edge] = [selectedNode(), selectedEdge()];
  if (!node && !edge) interaction.selection = [];
  const hint = "Click to add a node. Click two nodes to join them. Drag to move.";
  replace(
    byId("details"),
    node ? nodeFields(node) : edge ? edgeFields(edge) : html("span", { class: "soft" }, hint),
    (node || edge) && button("Delete", removeSelected, { class: "last" }),
  );
}

export function setUpDetails() {
  workspace.subscribe((parts) => parts.graph && !isTyping && drawDetails());
}
