// The code pane: the source with the number of nodes on each line, or the figures' numbered steps.

import { byId, html, link, option, replace, replaceKeepingFocus } from "../../../web/static/dom.js";
import { brief, commas } from "../../../web/static/format.js";
import { theme } from "../canvas.js";
import { FAILED, liesIn, nodesIn, RETURNED, standsIn, WAITING } from "../logic/steps.js";
import { drawPicture } from "../picture/picture.js";
import { pause } from "../player.js";
import { data, run, show, steps, view } from "../store.js";
import { drawVariables } from "./variables.js";

/** @import { Child } from "../../../web/static/dom.js" */
/** @import { Call, LineRange, Step, StepGroup } from "../logic/steps.js" */
/** @import { Place } from "../logic/types.js" */

/**
 * A line or a numbered step. If any node ever stands in it, its margin is a button.
 * @typedef {{element: HTMLElement, range: LineRange, number: string, margin: HTMLElement | null}} Row
 */

const ENDS = { waiting: WAITING, returned: RETURNED, failed: FAILED };
const { files, failure } = steps.code;
const listing = byId("listing");
const fileMenu = byId("file", HTMLSelectElement);

/**
 * The rows on show. They are built once for each file, so that they keep focus and scrolling.
 * @type {{key: number | "figures" | null, rows: Row[], followed: Row | null}}
 */
const pane = { key: null, rows: [], followed: null };

/** @param {LineRange | null} range */
function highlight(range) {
  view.highlight = range;
  drawPicture();
}

/** @param {LineRange} range */
function jumpTo(range) {
  const arrival = steps.nextArrival(range, view.frame);
  if (!arrival) return;
  const { frame, nodes } = arrival;
  const node = view.node === null || nodes.includes(view.node) ? view.node : nodes[0];
  pause();
  show({ frame, node, pin: { file: range.file } });
}

/** @param {Call} call */
const pin = ({ file, name }) => show({ pin: { file, name } });

/**
 * Makes a row of the pane, and gives its element.
 * @type {(range: LineRange, number: string, content: Child) => HTMLElement}
 */
function addRow(range, number, content) {
  const visited = [...steps.linesVisited[range.file]].some(
    (line) => range.first <= line && line <= range.last,
  );
  const [enter, leave] = [() => highlight(range), () => highlight(null)];
  const margin = visited
    ? html("button", { class: "margin", onfocus: enter, onblur: leave })
    : null;
  const events = { onclick: () => jumpTo(range), onmouseenter: enter, onmouseleave: leave };
  const element = html(
    "div",
    { class: visited ? "line visited" : "line", "data-line": number, ...(visited && events) },
    margin ?? html("span", { class: "margin" }),
    html("span", { class: "place" }, number),
    content,
  );
  pane.rows.push({ element, range, number, margin });
  return element;
}

/** @param {number} file */
function sourceRows(file) {
  const { lines } = files[file];
  /** @type {(line: number, content: Child) => HTMLElement} */
  const row = (line, content) => addRow({ file, first: line, last: line }, String(line), content);
  if (lines.length === 1 && !lines[0].length) {
    const visited = [...steps.linesVisited[file]].sort((a, b) => a - b);
    return visited.map((line) => row(line, "(no source was found)"));
  }
  return lines.map((parts, i) => {
    const tokens = parts.map((kind, k) =>
      k % 2 ? null : kind ? html("span", { class: kind }, parts[k + 1]) : parts[k + 1],
    );
    // A line that wraps hangs below its own indentation.
    const indent = (parts[1] ?? "").search(/[^ ]|$/) + 2;
    return row(
      i + 1,
      html("code", { style: `padding-left:${indent}ch;text-indent:-${indent}ch` }, tokens),
    );
  });
}

const figureRows = () =>
  steps.figures.map((figure) => [
    html("h5", {}, figure.name, html("span", { class: "soft" }, figure.about)),
    figure.steps.map(({ number, text, first, last }) =>
      addRow({ file: figure.file, first, last }, `${number}.`, html("span", {}, text)),
    ),
  ]);

/** @param {number} file */
function fillListing(file) {
  pane.rows = [];
  view.highlight = null;
  replaceKeepingFocus(listing, view.figure ? figureRows() : sourceRows(file));
  listing.classList.toggle("figures", view.figure);
  const widths = files[file].lines.map((parts) => parts.filter((_, k) => k % 2).join("").length);
  listing.style.setProperty("--columns", String(widths.reduce((a, b) => Math.max(a, b), 1)));
}

/** @type {(row: Row, groups: StepGroup[]) => void} */
function drawMargin({ margin, range, number }, groups) {
  if (!margin) return;
  const counts = Object.entries(ENDS).flatMap(([word, end]) => {
    const ended = groups.filter(([step]) => step.end === end);
    const count = nodesIn(range, ended).length;
    return count ? { word, count } : [];
  });
  const badges = counts.map(({ word, count }) => html("b", { class: word }, brief(count)));
  const said = counts.map(({ word, count }) => `${commas(count)} ${word}`).join(", ");
  replace(margin, badges);
  margin.title = `${said || "No node is here"}. Click for the next ${data.unit} that comes here.`;
  margin.setAttribute("aria-label", `${number}: ${margin.title}`);
}

/** @type {(row: Row, step: Step | undefined, shown: Call | undefined) => void} */
function markRow({ element, range }, step, shown) {
  const v = view.node;
  const own = v !== null && step !== undefined;
  const numbered = shown?.numbered && { ...shown.numbered, file: shown.file };
  const marks = {
    here: own && (view.figure ? standsIn(step, range) : liesIn(shown, range)),
    caller: own && standsIn(step, range),
    decided: own && run.decidedAt[v] === view.frame && liesIn(step.decided, range),
    failing: view.frame === run.lastFrame && liesIn(failure, range),
    active:
      !view.figure &&
      numbered !== undefined &&
      liesIn({ file: range.file, line: range.first }, numbered),
  };
  for (const [name, applies] of Object.entries(marks)) element.classList.toggle(name, applies);
}

/**
 * Scrolls only when the line to follow has changed, and is near an edge or out of sight.
 * @param {Place | undefined} place
 */
function follow(place) {
  const row = pane.rows.find(({ range }) => liesIn(place, range));
  if (!row || row === pane.followed) return;
  pane.followed = row;
  const { offsetTop, offsetHeight } = row.element;
  const top = offsetTop - listing.scrollTop;
  if (top < 2 * theme.rem || top + offsetHeight > listing.clientHeight - 2 * theme.rem)
    listing.scrollTop = offsetTop - 0.45 * listing.clientHeight;
}

/** @type {(stack: Call[], shown: Call | undefined) => void} */
function drawStack(stack, shown) {
  const crumbs = stack.map((call) => {
    const title = `${files[call.file].name}, line ${call.line}`;
    return link(call.name, () => pin(call), { "aria-current": call === shown, title });
  });
  replaceKeepingFocus(byId("stack"), crumbs);
  const numbered = shown?.numbered ?? stack.findLast((call) => call.numbered)?.numbered;
  byId("numbered").hidden = !steps.figures.length;
  replace(byId("numbered"), numbered && [html("b", {}, `Step ${numbered.number}`), numbered.text]);
}

/**
 * Shows the caller of the call on show, or its callee.
 * @param {1 | -1} direction
 */
export function moveInStack(direction) {
  const step = view.leadingStep();
  const shown = step && view.callToShow(step);
  const call = shown && step.stack[step.stack.indexOf(shown) + direction];
  if (call) pin(call);
}

export function drawCode() {
  if (!view.code) return;
  const groups = steps.groups();
  const step = view.leadingStep(groups);
  const shown = step && view.callToShow(step);
  const place =
    (view.frame === run.lastFrame && view.node === data.failedAt[0] && failure) || shown;
  const file = view.pin?.file ?? place?.file ?? 0;
  const key = view.figure ? "figures" : file;
  if (pane.key !== key) {
    pane.key = key;
    fillListing(file);
  }
  fileMenu.value = String(file);
  drawStack(step?.stack ?? [], shown);
  for (const row of pane.rows) {
    markRow(row, step, shown);
    drawMargin(row, groups);
  }
  follow(place);
  drawVariables(step, shown);
}

export function setUpCode() {
  const options = files.map(({ name }, i) => option(i, name.replace("algorithms/", "")));
  replace(fileMenu, options);
  fileMenu.onchange = () => show({ pin: { file: Number(fileMenu.value) }, figure: false });
  byId("show-code").hidden = !steps.hasCode;
  byId("show-figure").hidden = !steps.figures.length;
  // With one short file, the room that it does not need goes to the variables.
  byId("code").classList.toggle("single", files.length === 1 && !steps.figures.length);
}
