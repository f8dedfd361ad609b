// The space-time diagram: a lane for each chosen node, and an arrow for each message between them.

import { byId, html, link, replace, replaceKeepingFocus, svg } from "../../../web/static/dom.js";
import { brief, clipped } from "../../../web/static/format.js";
import { between, clamp, distance } from "../../../web/static/geometry.js";
import { theme, themeColor } from "../canvas.js";
import { virtualTimeAxis } from "../logic/axes.js";
import { kindColor, LOST } from "../logic/styles.js";
import { dart, svgShape } from "../picture/shapes.js";
import { goTo } from "../player.js";
import { data, run, selectNode, show, timing, view } from "../store.js";
import { frameName } from "./links.js";

/** @import { Axis, Viewport } from "../logic/axes.js" */
/** @import { Message } from "../logic/run.js" */
/** @import { Style } from "../logic/types.js" */

/** @typedef {Viewport & {axis: Axis, y: (v: number) => number}} Layout */

const MAX_LABELLED = 4;
const { diagram } = timing;

/** @param {Layout} layout */
function axisMarks({ axis, y }) {
  /** @param {number} frame */
  const now = (frame) => (frame === view.frame ? " now" : "");
  /** @type {(frame: number, x: number, y: number) => Element} */
  const number = (frame, x, y) => svg("text", { x, y }, brief(run.frames[frame].round));
  const columns = axis.columns.map(({ frame, x, width }) => {
    const onclick = () => goTo(frame);
    return [
      svg("rect", { class: `column${now(frame)}`, x, width, height: "100%", onclick }),
      svg("line", {
        class: run.frames[frame].skipped ? "rule fold" : "rule",
        x1: x,
        x2: x,
        y2: "100%",
      }),
      number(frame, x + width / 2, theme.rem),
    ];
  });
  const pulses = axis.pulses.map(({ frame, nodes }) => {
    const points = nodes.map((v) => [axis.end(frame, v), y(v)]);
    return [
      svg("polyline", { class: `rule${now(frame)}`, points: points.join(" ") }),
      points.map(([cx, cy]) => svg("circle", { class: "pulse", cx, cy, r: 3, fill: theme.soft })),
      number(frame, points[0][0], points[0][1] - 0.7 * theme.rem),
    ];
  });
  const ticks = axis.ticks.map(({ x, text }) => svg("text", { class: "time", x, y: "98%" }, text));
  return [columns, pulses, ticks];
}

/** @type {(layout: Layout, message: Message, labelled: boolean) => Element} */
function arrow({ axis, y }, { frame, sent, src, dst, lost, kind, text, time }, labelled) {
  const from = { x: axis.start(sent, src), y: y(src) };
  const to = { x: axis.end(frame, dst), y: y(dst) };
  const length = distance(from, to) || 1;
  const head = between(from, to, lost ? 0.55 : 1 - 9 / length);
  const corners = dart(head, (to.x - from.x) / length, (to.y - from.y) / length, 6);
  const { share, lift } = diagram.label(length / theme.rem);
  const label = between(from, to, share);
  const color = themeColor(kindColor(run, kind));
  const isLater = frame > view.frame || time === null;
  return svg(
    "g",
    { class: `arrow${lost ? " lost" : ""}${isLater ? " later" : ""}` },
    svg("title", {}, `${frameName(frame)}, ${data.labels[src]} → ${data.labels[dst]}: ${text}`),
    svg("line", { x1: from.x, y1: from.y, x2: head.x, y2: head.y, stroke: color }),
    lost ? svgShape(LOST, head, 6) : svg("polygon", { points: corners.join(" "), fill: color }),
    labelled &&
      svg("text", { class: "said", x: label.x, y: label.y - lift * theme.rem }, clipped(text, 16)),
  );
}

/**
 * A lane's line, and the marks that go over the arrows.
 * @param {Layout} layout @param {number} v
 */
function lane({ axis, y, frames, left, right }, v) {
  const [decided, crashed, outputs] = [run.decidedAt[v], run.crashedAt[v], data.scales[0]];
  const [first, last] = [frames[0], frames[frames.length - 1]];
  /** @type {(kind: string, frame: number, style: Style, x: number) => Element} */
  const mark = (kind, frame, style, x) =>
    svg(
      "g",
      { class: frame > view.frame ? `${kind} later` : kind },
      svg("title", {}, style.label),
      svgShape(style, { x, y: y(v) }, 0.45 * theme.rem),
    );
  const marks = [];
  if (decided >= 0 && decided <= last) {
    const style = outputs.styles[outputs.of[run.finalOutput(v)]];
    marks.push(mark("decision", decided, style, decided < first ? left : axis.end(decided, v)));
  }
  let end = right;
  if (crashed >= 0 && crashed <= last) {
    end = crashed <= first ? left : axis.end(diagram.lastAlive(crashed), v);
    marks.push(mark("crash", crashed, data.crashed, end));
  }
  const name = {
    class: "name",
    x: left - 0.9 * theme.rem,
    y: y(v) + 5,
    onclick: () => selectNode(v),
  };
  marks.push(svg("text", name, clipped(data.labels[v], 9)));
  return { line: svg("line", { class: "lane", x1: left, x2: end, y1: y(v), y2: y(v) }), marks };
}

/**
 * As many frames as fit, around the one on show. Null if none does.
 * @type {(width: number, height: number) => Layout | null}
 */
function layOut(width, height) {
  const [{ rem }, lanes] = [theme, view.shownLanes()];
  const [left, right, top] = [6 * rem, width - 1.8 * rem, 2 * rem];
  const gap = (height - top - (diagram.hasTicks ? 1.8 : 1) * rem) / Math.max(1, lanes.length - 1);
  const fitting = Math.max(3, Math.floor((right - left) / (diagram.columnWidth * rem)));
  const count = Math.min(run.lastFrame + 1 - diagram.firstFrame, fitting);
  if (!count || right <= left) return null; // In a frame, the width may come late.
  const first = clamp(
    view.frame - Math.ceil(count / 2),
    diagram.firstFrame,
    run.lastFrame - count + 1,
  );
  const frames = Array.from({ length: count }, (_, i) => first + i);
  const viewport = { frames, lanes, left, right, rem };
  const axis = (run.hasVirtualTime && virtualTimeAxis(run, viewport)) || diagram.axis(viewport);
  return { ...viewport, axis, y: (v) => top + lanes.indexOf(v) * gap };
}

export function drawSpacetime() {
  if (!view.spacetime) return;
  replaceKeepingFocus(
    byId("lanes"),
    html("b", {}, run.hasVirtualTime ? "Space and virtual time" : "Space-time"),
    html("span", { class: "soft" }, "Shift-click a node to add or remove its lane."),
    view.lanes && link("Follow the selection", () => show({ lanes: null })),
  );
  const element = byId("diagram", SVGSVGElement);
  const { width, height } = element.getBoundingClientRect();
  const layout = layOut(width, height);
  if (!layout) return replace(element);
  const [{ frames, left, right }, shown] = [layout, new Set(layout.lanes)];
  const messages = diagram.messages(frames, (src, dst) => shown.has(src) && shown.has(dst));
  const few = messages.filter(({ frame }) => frame === view.frame).length <= MAX_LABELLED;
  const arrows = messages.map((message) =>
    arrow(layout, message, few && message.frame === view.frame),
  );
  const lanes = layout.lanes.map((v) => lane(layout, v));
  replace(
    element,
    axisMarks(layout),
    lanes.map(({ line }) => line),
    svg("clipPath", { id: "window" }, svg("rect", { x: left, width: right - left, height })),
    svg("g", { "clip-path": diagram.overhangs && "url(#window)" }, arrows),
    lanes.map(({ marks }) => marks),
  );
}
