// The words around the graph: the heading, the frame's caption, and the legend.

import { byId, html, replace } from "../../../web/static/dom.js";
import { capitalized, clipped, commas, counted } from "../../../web/static/format.js";
import { tint } from "../canvas.js";
import { legendGroups } from "../logic/styles.js";
import { swatch } from "../picture/shapes.js";
import { data, run, timing, view } from "../store.js";

/** @import { LegendGroup } from "../logic/styles.js" */

export function drawHeading() {
  const { size, status, unit } = data;
  const judged = status === "valid" || status === "invalid";
  byId("title").textContent = data.title;
  byId("verdict").textContent = judged ? `${status} ${data.problem}` : status;
  byId("verdict").dataset.status = status;
  byId("doubt").hidden = !data.doubts.length;
  byId("doubt").title = data.doubts.join("\n");
  byId("settings").textContent = [
    data.bandwidth === null ? data.model : `${data.model}, ${counted(data.bandwidth, "bit")}`,
    counted(size.nodes, "node"),
    counted(size.edges, "edge"),
    `Δ = ${commas(size.max_degree)}`,
    ...(data.ids ? [] : ["anonymous"]),
    `seed ${data.seed}`,
  ].join(" · ");
  byId("unit").textContent = byId("scrub").ariaLabel = capitalized(unit);
  for (const [id, key] of Object.entries({ first: "Home", last: "End" })) {
    byId(id).ariaLabel = `${capitalized(id)} ${unit}`;
    byId(id).title = `${capitalized(id)} ${unit} (${key})`;
  }
}

export function drawCaption() {
  const { round, phase } = run.frames[view.frame];
  const { fold, traffic } = timing.caption(view.frame);
  byId("round").textContent = commas(round);
  byId("phase").textContent = phase === "main" ? "" : phase.replaceAll("/", " › ");
  byId("fold").textContent = fold;
  byId("traffic").textContent = traffic;
}

/** @param {LegendGroup} group */
function legendKeys({ counts, most, kind }) {
  const keys = counts
    .slice(0, most)
    .map(([style, count]) =>
      html(
        "span",
        { class: `key ${kind}` },
        swatch(style),
        html("span", {}, clipped(style.label, 24)),
        html("span", { class: "count" }, commas(count)),
      ),
    );
  const more = counts.length - most;
  return [keys, more > 0 && html("span", { class: "soft" }, `and ${commas(more)} more`)];
}

export const currentLegend = () => legendGroups(view, tint(data.palette[4], 0.4));

export const drawLegend = () => replace(byId("legend"), currentLegend().map(legendKeys));
