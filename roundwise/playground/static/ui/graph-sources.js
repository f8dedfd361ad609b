// Graphs that are not drawn: from a generator, or from a file. Python makes and reads them.

import { byId, html, option, replace } from "../../../web/static/dom.js";
import { counted } from "../../../web/static/format.js";
import { toBase64 } from "../logic/links.js";
import { recordOf, sanitizeGraph, textOf } from "../logic/sanitize.js";
import { menu, workspace } from "../store.js";
import { report } from "./report.js";
import { perform } from "./tasks.js";
import { show } from "./viewer.js";

const generatorMenu = byId("generator", HTMLSelectElement);
const upload = byId("upload", HTMLInputElement);

/**
 * Gives the reply, whose graph is then in the editor.
 * @param {{graph: string, uploads?: Record<string, string>}} request
 */
async function fetchGraph(request) {
  const reply = await perform({ task: "draw", ...request }, "Making the graph…");
  if (!reply) return null;
  if (reply.error) {
    report("bad", "There is no graph to show.", reply);
  } else {
    const graph = { ...sanitizeGraph(menu, reply.graph), own: true };
    workspace.setGraph(graph);
    const size = `${counted(graph.nodes.length, "node")} and ${counted(graph.edges.length, "edge")}`;
    report("plain", `${request.graph.replace("./", "")} has ${size}.`, reply);
  }
  return reply;
}

function drawArguments() {
  const { help, given } = menu.generators[generatorMenu.value];
  byId("generator-help").textContent = help;
  byId("generator-error").textContent = "";
  const fields = Object.entries(given).map(([name, value]) =>
    html("label", {}, name, html("input", { name, value, class: name === "of" && "wide" })),
  );
  replace(byId("arguments"), fields);
}

/** @param {SubmitEvent} event */
async function generate(event) {
  event.preventDefault();
  const given = [...byId("arguments").querySelectorAll("input")]
    .filter(({ name, value }) => value.trim() && !(name === "seed" && value === "0"))
    .map(({ name, value }) => `${name}=${value.trim()}`);
  const graph = [generatorMenu.value, given.join(",")].filter(Boolean).join(":");
  replace(byId("generate"), "Generating…");
  const reply = await fetchGraph({ graph });
  replace(byId("generate"), "Generate");
  if (reply?.error) byId("generator-error").textContent = textOf(recordOf(reply.error).text);
  else byId("generators", HTMLDialogElement).close();
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  show("edit");
  if (file.size > menu.limits.bytes) {
    const text = `The playground reads up to ${menu.limits.bytes / 1e6} MB. The command line takes larger graphs.`;
    return report("bad", `${file.name} is too large.`, { error: { text } });
  }
  const content = await toBase64(file).catch(() => null);
  if (content === null) return report("bad", `${file.name} could not be read. Is it a folder?`);
  await fetchGraph({ graph: `./${file.name}`, uploads: { [file.name]: content } });
}

/**
 * Anywhere on the page: a file that misses the graph would otherwise replace the playground.
 * @param {DragEvent} event
 */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  byId("paper").classList.toggle("target", event.type === "dragover");
  if (event.type === "drop") openFile(event.dataTransfer.files[0]);
}

export function setUpGraphSources() {
  generatorMenu.append(...Object.keys(menu.generators).map((name) => option(name)));
  drawArguments();
  generatorMenu.onchange = drawArguments;
  byId("generators").onsubmit = generate;
  byId("open").onclick = () => upload.click();
  upload.onchange = async () => {
    await openFile(upload.files?.[0]);
    upload.value = "";
  };
  document.ondragover = document.ondragleave = document.ondrop = onDrag;
}
