// Beneath the code: the selected node's variables, or those of all nodes side by side.

import { byId, html, link, replaceKeepingFocus } from "../../../web/static/dom.js";
import { clipped, commas, counted } from "../../../web/static/format.js";
import { CRASH } from "../logic/run.js";
import { WAITING } from "../logic/steps.js";
import { data, run, show, steps, view } from "../store.js";
import { frameLink, nodeLink } from "./links.js";

/** @import { Child } from "../../../web/static/dom.js" */
/** @import { Call, Step } from "../logic/steps.js" */

const MAX_TABLE_ROWS = 100;

/**
 * Colours and labels the nodes by a variable; or, if they are already, by their outputs again.
 * @param {string} name
 */
function variableButton(name) {
  const scale = steps.code.scales.find((found) => found.name === name);
  const chosen = view.colorBy === scale;
  const changes = chosen
    ? { colorBy: view.scales[0], labelBy: null }
    : { colorBy: scale, labelBy: scale };
  const title = `Colour and label the nodes by ${name}`;
  return link(name, () => show(changes), { "aria-current": chosen, title });
}

/** @type {(v: number, step: Step, call: Call) => Child} */
function position(v, step, call) {
  const crashed = run.state[CRASH][v] >= 0 && step.end === WAITING;
  const verb = crashed ? "crashed" : ["waits", "returned", "failed"][step.end];
  const since = steps.since(v);
  return [
    `Node ${clipped(data.labels[v], 20)} ${verb} at line ${call.line}`,
    since < view.frame && !crashed && [step.end === WAITING ? " since " : " in ", frameLink(since)],
  ];
}

/**
 * A link to the line on which a node has just decided, unless it stands there.
 * @type {(v: number, step: Step, call: Call) => Child}
 */
function decision(v, step, call) {
  const { file, line } = step.decided ?? call;
  if (run.decidedAt[v] !== view.frame || (file === call.file && line === call.line)) return null;
  const name = steps.code.files[file].name.split("/").at(-1);
  const go = link(`${name}:${line}`, () => show({ pin: { file } }));
  return html("p", { class: "soft" }, "It decided at ", go);
}

/** @type {(v: number, step: Step, call: Call) => Child} */
function ownVariables(v, step, call) {
  const changed = steps.changedIn(v, call);
  const rows = [...steps.variablesOf(call)].map(([name, text]) => [
    html("dt", {}, variableButton(name)),
    html("dd", { class: changed.has(name) ? "changed" : "" }, data.texts[text]),
  ]);
  return [
    html("h4", { id: "whereabouts" }, position(v, step, call)),
    decision(v, step, call),
    rows.length
      ? html("dl", { id: "locals" }, rows)
      : html("p", { class: "soft" }, `${call.name} has no variables yet.`),
  ];
}

/** @param {Call} shown */
function allVariables(shown) {
  const inside = data.labels.flatMap((_, v) => {
    const call = steps
      .latest(v)
      ?.stack.findLast((c) => c.file === shown.file && c.name === shown.name);
    return call ? { v, call } : [];
  });
  const listed = inside.slice(0, MAX_TABLE_ROWS);
  const held = listed.map(({ call }) => steps.variablesOf(call));
  const columns = [...new Set(held.flatMap((variables) => [...variables.keys()]))].map((name) => {
    const values = held.map((variables) => data.texts[variables.get(name) ?? -1] ?? "");
    const alike = held.every((variables) => variables.get(name) === held[0].get(name));
    const long = values.some((value) => value.length > 12);
    return { name, values, rank: 2 * Number(alike) + Number(long) };
  });
  // What tells the nodes apart in a few characters comes first.
  columns.sort((a, b) => a.rank - b.rank);
  const rows = listed.map(({ v, call }, i) => {
    const changed = steps.changedIn(v, call);
    const cells = columns.map(({ name, values }) =>
      html("td", { class: changed.has(name) ? "changed" : "" }, clipped(values[i], 24)),
    );
    return html(
      "tr",
      {},
      html("th", {}, nodeLink(v)),
      html("td", { class: "soft" }, call.line),
      cells,
    );
  });
  const titles = ["node", "line", ...columns.map(({ name }) => variableButton(name))];
  const heading = titles.map((title) => html("th", {}, title));
  return [
    html("h4", {}, `${counted(inside.length, "node")} in ${shown.name}`),
    html("table", { id: "everyone" }, html("tr", {}, heading), rows),
    inside.length > listed.length &&
      html("p", { class: "soft" }, `and ${commas(inside.length - listed.length)} more`),
  ];
}

/** @type {(step: Step | undefined, shown: Call | undefined) => Child} */
function contents(step, shown) {
  if (!step || !shown) return html("p", { class: "soft" }, "The page holds no step for this.");
  return view.node === null ? allVariables(shown) : ownVariables(view.node, step, shown);
}

/** @type {(step: Step | undefined, shown: Call | undefined) => void} */
export function drawVariables(step, shown) {
  const box = byId("variables");
  replaceKeepingFocus(box, contents(step, shown));
  // What has changed is often last, and must not be out of sight.
  const last = [...box.querySelectorAll("#locals .changed")].at(-1);
  const below = last ? last.getBoundingClientRect().bottom - box.getBoundingClientRect().bottom : 0;
  if (below > 0) box.scrollTop += below + 4;
}
