// The panel that says what is going on, and what came of it.

import { byId, html, replace } from "../../../web/static/dom.js";
import { clipped } from "../../../web/static/format.js";
import { listOf, recordOf, textOf } from "../logic/sanitize.js";
import { markLine } from "./code-editor.js";

/** @import { Child } from "../../../web/static/dom.js" */

const MAX_PRINTED = 30_000;
const MAX_NOTICES = 20;
const printed = html("pre", { class: "printed" });

export const forgetPrinted = () => replace(printed);

/** @param {string} text */
export function print(text) {
  if (printed.textContent.length < MAX_PRINTED) printed.append(clipped(text, MAX_PRINTED));
}

/** @type {(text: unknown, kind?: string) => HTMLElement} */
export const paragraph = (text, kind) => html("p", { class: kind }, clipped(textOf(text), 3000));

/**
 * An error is marked on its line.
 * @param {"good" | "bad" | "busy" | "plain"} tone
 * @param {Child} headline
 * @param {{error?: unknown, notices?: unknown}} [reply]
 * @param {Child[]} more
 */
export function report(tone, headline, { error, notices } = {}, ...more) {
  const remarks = () =>
    listOf(notices)
      .slice(0, MAX_NOTICES)
      .map((text) => paragraph(text, "soft"));
  const [panel, { text, line }] = [byId("report"), recordOf(error)];
  panel.dataset.tone = tone;
  replace(
    panel,
    html("p", { id: "headline" }, headline),
    Boolean(error) && paragraph(text, "error"),
    more,
    remarks(),
    printed,
  );
  panel.scrollTop = 0;
  markLine(line, textOf(text));
  // The viewer has the verdict, and lacks only these.
  replace(byId("aside"), remarks(), printed.cloneNode(true));
  if (tone === "good" || tone === "bad") panel.scrollIntoView({ block: "nearest" });
}
