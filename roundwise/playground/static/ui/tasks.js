// One request to Python at a time, with Stop in place of Run for as long as it takes.

import { byId } from "../../../web/static/dom.js";
import { clipped } from "../../../web/static/format.js";
import { textOf } from "../logic/sanitize.js";
import { ask, messageOf, Stopped } from "../python.js";
import { forgetPrinted, print, report } from "./report.js";
import { show } from "./viewer.js";

/** @import { OnUpdate, Reply } from "../python.js" */

/** Work that takes longer than this brings back the editors, where its progress shows. */
const SLOW_MILLISECONDS = 500;
let isBusy = false;

/** @param {boolean} value */
function setBusy(value) {
  const hadFocus = document.activeElement?.matches("#run, #stop");
  isBusy = byId("run").hidden = value;
  byId("stop").hidden = !value;
  for (const id of ["check", "explore", "reseed", "open", "show-generators", "starter"])
    byId(id).toggleAttribute("disabled", value);
  if (hadFocus) byId(value ? "stop" : "run").focus();
}

/** @type {OnUpdate} */
function onUpdate({ printed, progress }) {
  if (printed) print(textOf(printed));
  if (progress) byId("headline").textContent = clipped(textOf(progress), 200);
}

/**
 * Gives the reply; or null, after saying why there is none.
 * @type {(request: object, doing: string) => Promise<Reply | null>}
 */
export async function perform(request, doing) {
  if (isBusy) return null;
  setBusy(true);
  forgetPrinted();
  report("busy", doing);
  const timer = setTimeout(() => show("edit"), SLOW_MILLISECONDS);
  try {
    return await ask(request, onUpdate);
  } catch (error) {
    const last = byId("headline").textContent;
    const notices = last.endsWith("…") ? [] : [`It had got this far. ${last}`];
    show("edit");
    if (error instanceof Stopped) report("plain", "Stopped.", { notices });
    else report("bad", "That did not work.", { error: { text: messageOf(error) } });
    return null;
  } finally {
    clearTimeout(timer);
    setBusy(false);
  }
}
