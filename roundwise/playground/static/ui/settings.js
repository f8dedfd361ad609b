// The settings of a run. The dialog is made from Roundwise's own list of them.

import { button, byId, html, option, replace } from "../../../web/static/dom.js";
import { capitalized, clipped } from "../../../web/static/format.js";
import { defaultLimit } from "../logic/job.js";
import { modelOf } from "../logic/model.js";
import { textOf } from "../logic/sanitize.js";
import { menu, work, workspace } from "../store.js";
import { run } from "./running.js";

/** @import { Child } from "../../../web/static/dom.js" */
/** @import { Field } from "../logic/types.js" */

const BAR = {
  model: byId("model", HTMLSelectElement),
  problem: byId("problem", HTMLSelectElement),
  seed: byId("seed", HTMLInputElement),
};
/** The graph editor has these. */
const DRAWN = ["inputs", "oriented"];
/** @type {Record<string, Record<string, string>>} */
const CHOICES = {
  ids: { "": "as drawn", random: "random", labels: "the nodes' names", none: "none: anonymous" },
  ports: { "": "as drawn", random: "random" },
  weights: { "": "as drawn", random: "random" },
  synchronizer: { "": "none", alpha: "α", beta: "β" },
};
/** @type {Record<string, string>} */
const TITLES = { ids: "IDs", params: "Parameters", crash_fraction: "Crash a share" };
/**
 * Where the command line's help speaks of files or engines.
 * @type {Record<string, string>}
 */
const HELP = {
  ids: "What node.id gives.",
  ports: "As drawn, they follow the order of the neighbours' names.",
  weights: "Random ones are 1 to m, by the seed.",
  delay: "Each message's latency, without rounds: fixed:5, uniform:1,10 or exponential:5.",
};
/** @type {Record<string, string>} */
const EXAMPLES = {
  drop: "0.1",
  crash: "0@2; 3@5",
  crash_fraction: "0.2",
  cut: "0,1@2:4",
  delay: "uniform:1,10",
  bounds: "n=unknown",
};

/** @param {string} name */
const titleOf = (name) => TITLES[name] ?? capitalized(name.replaceAll("_", " "));

/**
 * A setting's value, as its field shows it.
 * @param {string} name
 */
const typed = (name) => [work.settings[name] ?? []].flat().join("; ");

/**
 * A value that is not among the choices, as a link may bring one, is added to them.
 * @type {(select: HTMLSelectElement, choices: string[][], value: string) => HTMLSelectElement}
 */
function offer(select, choices, value) {
  const texts = new Map(choices.map(([key, text]) => [key, text]));
  if (!texts.has(value)) texts.set(value, clipped(value, 30));
  const options = [...texts].map(([key, text]) => option(key, text));
  replace(select, options);
  select.value = value;
  return select;
}

/** @type {(name: string, field: Field) => HTMLElement} */
function control(name, { kind, form }) {
  const id = `set-${name}`;
  if (kind === "switch") {
    const box = html("input", { id, type: "checkbox", checked: name in work.settings });
    box.onchange = () => workspace.changeSettings({ [name]: box.checked });
    return box;
  }
  const placeholder =
    name in EXAMPLES ? `e.g. ${EXAMPLES[name]}` : (defaultLimit(menu, work)[name] ?? form);
  const field =
    name in CHOICES
      ? offer(html("select", { id }), Object.entries(CHOICES[name]), typed(name))
      : html("input", { id, value: typed(name), placeholder });
  field.onchange = () => {
    const list = field.value.split(";").map((part) => part.trim());
    workspace.changeSettings({ [name]: kind === "list" ? list : field.value.trim() });
  };
  return field;
}

/** @type {(name: string, field: Field) => Child} */
function helpFor(name, { help, form }) {
  const { parameters = [] } = workspace.starter;
  if (name === "params" && parameters.length)
    return parameters.map((p) => html("div", {}, html("code", {}, p.name), ` ${p.help}`));
  const text = HELP[name] ?? help.replace("may be repeated", "put ; between several");
  return [name in EXAMPLES && !(name in HELP) && [html("code", {}, form), " "], text];
}

function drawFields() {
  const fields = Object.entries(menu.settings).filter(
    ([name]) => !(name in BAR) && !DRAWN.includes(name),
  );
  // The faults come first.
  const panels = new Set([menu.settings.drop.panel, ...fields.map(([, { panel }]) => panel)]);
  const parts = [...panels].map((panel) => [
    html("h4", {}, panel ?? "The run"),
    fields
      .filter(([, field]) => field.panel === panel)
      .map(([name, field]) => [
        html("label", { for: `set-${name}` }, titleOf(name)),
        control(name, field),
        html("div", { class: "soft" }, helpFor(name, field)),
      ]),
  ]);
  replace(byId("fields"), parts);
}

/**
 * What is set out of sight shows as a chip, which takes it back.
 * @param {string} name
 */
function chip(name) {
  if (name in BAR) return null;
  const text = clipped(`${titleOf(name)}: ${typed(name)}`, 32);
  const remove = () => workspace.changeSettings({ [name]: "" });
  return button(`${text} ✕`, remove, { class: "chip", "aria-label": `Remove ${text}` });
}

function drawBar() {
  const { starter } = workspace;
  const models = menu.models.map(({ name }) => [name, name.toUpperCase()]);
  const problems = [textOf(starter.settings.problem), ...menu.problems]
    .filter(Boolean)
    .map((p) => [p, p]);
  offer(BAR.model, models, typed("model") || menu.models[0].name);
  offer(BAR.problem, [["", starter.entry ? "its own" : "none"], ...problems], typed("problem"));
  BAR.seed.value = typed("seed");
  byId("explore").hidden = !modelOf(menu, work.settings).explorable;
  replace(byId("chips"), Object.keys(work.settings).map(chip));
}

export function setUpSettings() {
  for (const [name, field] of Object.entries(BAR))
    field.onchange = () => workspace.changeSettings({ [name]: field.value.trim() });
  byId("reseed").onclick = () => {
    const seed = /^-?\d+$/.test(typed("seed")) ? BigInt(typed("seed")) : 0n;
    workspace.changeSettings({ seed: `${seed + 1n}` });
    run();
  };
  byId("show-more").addEventListener("click", drawFields);
  workspace.subscribe((parts) => parts.settings && drawBar());
}
