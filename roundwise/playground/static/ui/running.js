// Run, Search orders, and Check my solution.

import { html, link } from "../../../web/static/dom.js";
import { counted } from "../../../web/static/format.js";
import { jobOf } from "../logic/job.js";
import { modelOf } from "../logic/model.js";
import { listOf, recordOf, sanitizeGraph, sanitizeSettings, textOf } from "../logic/sanitize.js";
import { headlineOf, remarksOn } from "../logic/summary.js";
import { menu, work, workspace } from "../store.js";
import { paragraph, report } from "./report.js";
import { perform } from "./tasks.js";
import { loadRun, show } from "./viewer.js";

/** @import { Reply } from "../python.js" */

const MAX_GROUPS = 100;
let last = { job: "", trace: "" };

/** The last run's trace, if the work is still the same. */
export const currentTrace = () =>
  last.job === JSON.stringify(jobOf(menu, work)) ? last.trace : "";

export async function run() {
  if (!work.graph.nodes.length) {
    show("edit");
    return report(
      "bad",
      "There is no graph yet. Click on the board to add nodes, or generate some.",
    );
  }
  const job = jobOf(menu, work);
  const reply = await perform({ task: "run", ...job }, "Running…");
  if (!reply) return;
  const [pageData, failed] = [textOf(reply.pageData), reply.error || !reply.result];
  last = { job: JSON.stringify(job), trace: textOf(reply.trace) };
  loadRun(pageData);
  show(pageData && !failed ? "watch" : "edit");
  if (failed && !pageData) return report("bad", "It could not start.", reply);
  if (failed) {
    const watch = link("Watch it up to there", () => show("watch"));
    return report("bad", "The run failed.", reply, html("p", {}, watch));
  }
  const result = recordOf(reply.result);
  const tone = result.status === "valid" ? "good" : result.status === "unchecked" ? "plain" : "bad";
  const remarks = remarksOn(result).map((text) => paragraph(text));
  report(tone, headlineOf(result, modelOf(menu, work.settings)), reply, remarks);
}

/** @param {string} words */
const watchItFail = (words) => html("p", {}, words, " ", link("Watch it fail", run));

export async function explore() {
  const request = { task: "explore", ...jobOf(menu, work) };
  const reply = await perform(request, "Trying the orders of delivery…");
  if (!reply) return;
  if (reply.error) return report("bad", "It could not start.", reply);
  const method = paragraph(`The search was ${textOf(reply.method)}.`, "soft");
  if (!reply.failure) return report("good", "No order failed.", reply, method);
  workspace.changeSettings({ schedule: recordOf(reply.settings).schedule, delay: "" });
  const found = watchItFail("It is now the schedule of the run.");
  report("bad", "One order of delivery fails.", { ...reply, error: reply.failure }, found);
}

/** @param {unknown} group */
function groupLine(group) {
  const { passed, name } = recordOf(group);
  return html(
    "li",
    { class: passed ? "passed" : "failed" },
    `${passed ? "✓" : "✗"} ${textOf(name)}`,
  );
}

/**
 * Puts a failing case into the editors, from where Run repeats it.
 * @param {Reply} reply
 */
function loadCounterexample({ graph, settings }) {
  if (!graph) return null;
  workspace.setGraph(sanitizeGraph(menu, graph), { settings: sanitizeSettings(menu, settings) });
  return watchItFail("The counterexample is now in the graph editor.");
}

export async function check() {
  show("edit");
  const { exercise, uploads } = workspace.starter;
  if (!exercise && !work.settings.problem)
    return report("bad", "Choose a problem to check against, or start from an exercise.");
  const reply = await perform(
    { task: "check", ...jobOf(menu, work), exercise, uploads },
    "Checking…",
  );
  if (!reply) return;
  if (reply.error) return report("bad", "It could not be checked.", reply);
  const groups = listOf(reply.groups).slice(0, MAX_GROUPS);
  const list = exercise && html("ul", { id: "groups" }, groups.map(groupLine));
  if (reply.failure) {
    report("bad", "Not yet.", { ...reply, error: reply.failure }, loadCounterexample(reply), list);
  } else {
    const audit = "On your own machine, roundwise grade also looks for state that nodes share.";
    const passed = `Passed all ${counted(Number(reply.runs), "run")}.`;
    report("good", passed, reply, list, paragraph(audit, "soft"));
  }
}
