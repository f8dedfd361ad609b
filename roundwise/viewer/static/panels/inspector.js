// The side panel: the whole run, one node, or one edge.

import { button, byId, html, link, replaceKeepingFocus } from "../../../web/static/dom.js";
import { clipped, commas, counted } from "../../../web/static/format.js";
import { clamp } from "../../../web/static/geometry.js";
import { CRASH, OUTPUT } from "../logic/run.js";
import { styleOf, textOf } from "../logic/styles.js";
import { swatch } from "../picture/shapes.js";
import { goTo, pause } from "../player.js";
import { data, graph, run, selectNode, show, steps, timing, view, visit } from "../store.js";
import { frameLink, frameName, nodeLink } from "./links.js";

/** @import { Child } from "../../../web/static/dom.js" */
/** @import { Message, MessageFilter } from "../logic/run.js" */
/** @import { Edge } from "../logic/types.js" */

const MAX_ROWS = 200;
const { labels, texts } = data;

const closeButton = () => button("✕", () => selectNode(null), { "aria-label": "Close" });

/** @param {string} text */
const soft = (text) => html("span", { class: "soft" }, text);

/**
 * Each row is a name and a value.
 * @type {(id: string, rows: (Child[] | false | null)[]) => Child}
 */
function facts(id, rows) {
  const pairs = rows.map((row) => row && [html("dt", {}, row[0]), html("dd", {}, row[1])]);
  return html("dl", { id }, pairs);
}

/** @type {<T>(id: string, title: string, items: T[], row: (item: T) => Child) => Child} */
function listing(id, title, items, row) {
  const more = items.length - MAX_ROWS;
  return [
    html("h4", {}, `${title} (${commas(items.length)})`),
    html("ul", { id }, items.slice(0, MAX_ROWS).map(row)),
    more > 0 && html("p", { class: "soft" }, `and ${commas(more)} more`),
  ];
}

/** @type {(message: Message, ...lead: Child[]) => HTMLElement} */
function messageRow({ lost, text, bits }, ...lead) {
  return html(
    "li",
    { class: lost ? "message lost" : "message" },
    lead,
    html("span", { class: "payload" }, text),
    soft(lost ? "lost" : counted(bits, "bit")),
  );
}

/** What the page leaves out, without which an empty inbox would mislead. */
const remarks = () => data.remarks.map((remark) => html("p", { class: "remark" }, remark));

/**
 * Links to the steps in which a violation's nodes decided.
 * @param {number[]} nodes
 */
function decisions(nodes) {
  const dated = nodes.filter((v) => run.decidedAt[v] >= 0 && steps.latest(v, run.decidedAt[v]));
  return dated.slice(0, 6).map((v) => {
    const frame = run.decidedAt[v];
    const go = () => {
      pause();
      visit(v, { frame, reach: "all", pin: null });
    };
    const text = `${clipped(labels[v], 20)} decides in ${frameName(frame)}`;
    return html("div", { class: "decision" }, link(text, go));
  });
}

function totals() {
  const names = {
    rounds: data.roundsTitle,
    budget: "budget",
    messages: "messages",
    bits: "bits",
    dropped: "lost",
    control_messages: "control messages",
  };
  const rows = Object.entries(names)
    .filter(([key]) => key in data.totals && (key !== "dropped" || data.totals[key] !== "0"))
    .map(([key, name]) => [name, commas(BigInt(data.totals[key]))]);
  if (typeof data.virtualTime === "number") rows.push(["virtual time", commas(data.virtualTime)]);
  return facts("totals", rows);
}

/** @type {(id: "params" | "network", title: string) => Child} */
function settings(id, title) {
  const rows = Object.entries(data[id]).map(([name, value]) => [name, clipped(value, 200)]);
  return rows.length > 0 && [html("h4", {}, title), facts(id, rows)];
}

function phases() {
  const latestFirst = run.phaseSpans(2).reverse();
  const starts = [...new Map(latestFirst.map(({ path, first }) => [path, first]))];
  starts.sort((a, b) => a[1] - b[1]);
  /** @param {[string, number]} start */
  const row = ([path, first]) => {
    const go = link(path.replace("/", " › "), () => goTo(first));
    return html("li", {}, go);
  };
  return starts.some(([path]) => path !== "main") && listing("phases", "Phases", starts, row);
}

function violations() {
  return listing("violations", "Violations", run.violations, ({ rule, message, nodes, from }) => {
    const go = link(rule, () => nodes.length && visit(nodes[0], { frame: from, reach: "all" }));
    return html("li", {}, go, `: ${message}`, decisions(nodes));
  });
}

function runPanel() {
  const outcome = button("Show the outcome", () => goTo(run.lastFrame));
  return [
    html("h3", {}, "The run", outcome),
    data.reason && html("p", { class: "alarm", id: "reason" }, data.reason),
    data.status === "cut off" &&
      html("p", { class: "alarm" }, "The trace is cut off before the end of the run."),
    data.doubts.map((doubt) =>
      html("p", { class: "alarm" }, `This may be the wrong graph. ${doubt}`),
    ),
    remarks(),
    run.violations.length > 0 && violations(),
    totals(),
    settings("params", "Parameters"),
    settings("network", "Faults and delays"),
    phases(),
    html("h4", {}, "How to use"),
    html(
      "p",
      { class: "soft" },
      "Press Space to play, or → to step. Click a node or an edge to look inside.",
      steps.hasCode &&
        " Point at a line to see who waits there, and click it to go on to that line.",
    ),
  ];
}

/** @param {number} v */
function reachPanel(v) {
  const [ball, past] = [timing.ball(v, view.frame), timing.past(v, view.frame)];
  /** @type {(reach: typeof view.reach, text: string) => Child} */
  const choice = (reach, text) =>
    button(text, () => show({ reach }), { "aria-pressed": view.reach === reach });
  return [
    html("h4", {}, "What it can know"),
    facts("reach", [
      ball && [
        `within ${counted(run.frames[view.frame].round, "hop")}`,
        counted(ball.size, "node"),
      ],
      ["heard from", counted(past.size - 1, "node")],
    ]),
    html(
      "div",
      { class: "row" },
      ball && choice("ball", "Its ball"),
      choice("past", "Heard from"),
      choice("all", "All"),
    ),
  ];
}

/** @param {number} v */
function nodeState(v) {
  const [output, decided, crashed] = [run.state[OUTPUT][v], run.decidedAt[v], run.crashedAt[v]];
  const notes = data.scales.filter((scale) => scale.key !== OUTPUT && textOf(view, v, scale) >= 0);
  return facts("state", [
    data.ids && data.ids[v] !== labels[v] && ["ID", data.ids[v]],
    ["degree", commas(graph.neighbours[v].length)],
    v in data.inputs && ["input", data.inputs[v]],
    ["output", output < 0 ? "undecided" : texts[output]],
    decided >= 0 && [
      output < 0 ? "decides in" : "decided in",
      data.undated.includes(v) ? `a ${data.unit} not shown` : frameLink(decided),
    ],
    crashed >= 0 && [run.state[CRASH][v] < 0 ? "crashes in" : "crashed in", frameLink(crashed)],
    ...notes.map((scale) => [scale.name, texts[textOf(view, v, scale)]]),
  ]);
}

/** @param {number} v */
function nodeMail(v) {
  const inbox = run.messagesOf(view.frame, (_, dst) => dst === v);
  const coming = timing.inFlight(view.frame)?.filter(({ dst }) => dst === v);
  /**
   * An inbox among the variables is keyed by port.
   * @param {number} u
   */
  const peer = (u) => [
    nodeLink(u),
    (view.ports || view.code) && soft(`port ${graph.portOf(v, u)}`),
  ];
  /** @param {Message} message */
  const incoming = (message) => messageRow(message, soft("from"), peer(message.src));
  /** @param {Message} message */
  const outgoing = (message) => messageRow(message, soft("to"), peer(message.dst));
  /** @type {(text: string, direction: 1 | -1) => Child} */
  const jump = (text, direction) =>
    button(text, () => {
      const frame = run.nextActivity(v, view.frame, direction);
      if (frame !== null) goTo(frame);
    });
  return [
    html("div", { class: "row" }, jump("‹ Earlier mail", -1), jump("Later mail ›", 1)),
    listing("inbox", "Inbox", inbox, incoming),
    listing("outbox", "Outbox", timing.outbox(v, view.frame), outgoing),
    coming && listing("coming", "On the way to it", coming, incoming),
  ];
}

/** @param {number} v */
function nodePanel(v) {
  const subject = html("span", { id: "subject" }, `Node ${labels[v]}`);
  return [
    html("h3", {}, swatch(styleOf(view, v)), subject, closeButton()),
    run.violations
      .filter(({ nodes }) => nodes.includes(v))
      .slice(0, 5)
      .map(({ message, nodes }) => html("div", { class: "alarm" }, message, decisions(nodes))),
    data.failedAt.includes(v) && html("p", { class: "alarm", id: "reason" }, data.reason),
    nodeState(v),
    nodeMail(v),
    reachPanel(v),
    remarks(),
  ];
}

/** @param {Edge} edge */
function edgePanel([u, v]) {
  /** @type {MessageFilter} */
  const onEdge = (src, dst) => (src === u && dst === v) || (src === v && dst === u);
  const all = run.frames.flatMap((_, index) => run.messagesOf(index, onEdge));
  // Of a long list, the part around this frame.
  const later = all.findIndex((message) => message.frame >= view.frame);
  const start = clamp((later < 0 ? all.length : later) - 5, 0, Math.max(0, all.length - MAX_ROWS));
  /** @param {Message} message */
  const row = (message) => {
    const when = link(commas(run.frames[message.frame].round), () => goTo(message.frame));
    const item = messageRow(message, when, html("span", {}, message.src === u ? "→" : "←"));
    item.classList.toggle("now", message.frame === view.frame);
    return item;
  };
  const subject = html("span", { id: "subject" }, "Edge ", nodeLink(u), " – ", nodeLink(v));
  const title = `${start ? "Later messages" : "Messages"}, by ${data.unit}`;
  return [
    html("h3", {}, subject, closeButton()),
    facts("load", [
      data.weights && ["weight", data.weights[graph.edgeOf(u, v)]],
      ...data.arcs
        .filter(([tail, head]) => onEdge(tail, head))
        .map(([tail, head]) => ["points", `${labels[tail]} → ${labels[head]}`]),
      [`port at ${labels[u]}`, graph.portOf(u, v)],
      [`port at ${labels[v]}`, graph.portOf(v, u)],
      ...run
        .halfEdges()
        .filter(([end, other]) => onEdge(end, other))
        .map(([end, , style]) => [`${labels[end]} says`, data.edgeStyles[style].label]),
      ["messages", commas(all.length)],
      ["bits", commas(all.reduce((sum, message) => sum + message.bits, 0))],
    ]),
    listing("messages", title, all.slice(start), row),
  ];
}

export function drawInspector() {
  const [inspector, { node, edge }] = [byId("inspector"), view];
  const subject = `${node} ${edge}`;
  replaceKeepingFocus(
    inspector,
    node !== null ? nodePanel(node) : edge ? edgePanel(edge) : runPanel(),
  );
  if (inspector.dataset.subject !== subject) inspector.scrollTop = 0;
  inspector.dataset.subject = subject;
}
