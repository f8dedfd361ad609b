// A run's result in words. It comes from the worker, and so may be anything.

import { counted } from "../../../web/static/format.js";
import { listOf, recordOf, textOf } from "./sanitize.js";

/** @import { Model } from "./types.js" */

const SHOWN_VIOLATIONS = 3;

/** @type {(result: Record<string, unknown>, model: Model) => string} */
export function headlineOf(result, { costs }) {
  const verdicts = new Map([
    ["valid", `Valid ${textOf(result.problem)}`],
    ["invalid", `Not a valid ${textOf(result.problem)}`],
    ["incomplete", "Not finished"],
  ]);
  const counts = costs.map((cost) => counted(Number(result[cost]), cost.slice(0, -1)));
  return `${verdicts.get(textOf(result.status)) ?? "Finished"}: ${counts.join(", ")}.`;
}

/** @param {Record<string, unknown>} result */
export function remarksOn(result) {
  const violations = listOf(result.violations).slice(0, SHOWN_VIOLATIONS).map(recordOf);
  const remarks = violations.map(({ rule, message }) => `${textOf(rule)}: ${textOf(message)}`);
  const waiting = listOf(result.undecided).length;
  if (result.cut_short)
    remarks.push("It was still running at the limit, which is under “Faults and more”.");
  if (waiting) remarks.push(`${counted(waiting, "node")} gave no output.`);
  if (result.status === "unchecked") remarks.push("Choose a problem to have the outputs checked.");
  return remarks;
}
