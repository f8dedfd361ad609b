// How time passes: by rounds, or by deliveries. The page asks a `Timing`, and never which it is.

import { clipped, commas, counted } from "../../../web/static/format.js";
import { columnAxis } from "./axes.js";
import { SEND_WIDTH } from "./run.js";

/** @import { Axis, Viewport } from "./axes.js" */
/** @import { Message, MessageFilter, Run } from "./run.js" */

/**
 * An `index` is that of a frame. Null stands for what has no meaning in this kind of time.
 * @typedef {object} Timing
 * @property {{bits: string, limit: string}} words For the timeline.
 * @property {{reach: "ball" | "all", spacetime: boolean}} defaults Of the view.
 * @property {(index: number) => {fold: string, traffic: string}} caption
 * @property {(v: number, index: number) => Set<number> | null} ball All that a node can know of.
 * @property {(v: number, index: number) => Set<number>} past The node, and those from which a
 *   chain of delivered messages has reached it.
 * @property {(v: number, index: number) => Message[]} outbox
 * @property {(index: number) => Message[] | null} inFlight Sent, and delivered by a later frame.
 * @property {DiagramTiming} diagram
 */

/**
 * The space-time diagram's share of a `Timing`. Lengths are in rem.
 * @typedef {object} DiagramTiming
 * @property {number} firstFrame
 * @property {number} columnWidth
 * @property {boolean} hasTicks Whether times stand below the lanes.
 * @property {boolean} overhangs Whether arrows reach beyond the frames on show.
 * @property {(viewport: Viewport) => Axis} axis
 * @property {(index: number) => number} lastAlive The frame that ends a lane which crashes in this.
 * @property {(frames: number[], wanted: MessageFilter) => Message[]} messages
 * @property {(length: number) => {share: number, lift: number}} label Where on an arrow it stands.
 */

/**
 * Each frame is one round, which both sends and delivers its messages.
 * @type {(run: Run) => Timing}
 */
function byRounds(run) {
  const { frames, graph } = run;
  return {
    words: { bits: "bits per round", limit: "CONGEST limit" },
    defaults: { reach: "ball", spacetime: false },
    caption(index) {
      const { messages, bits, lost, skipped } = frames[index];
      const traffic = [counted(messages, "message"), counted(bits, "bit")];
      if (lost) traffic.push(`${commas(lost)} lost`);
      const fold = skipped ? `after ${counted(skipped, "silent round")}` : "";
      return { fold, traffic: traffic.join(" · ") };
    },
    ball: (v, index) => graph.ballOf(v, Number(frames[index].round)),
    past(v, index) {
      const past = new Set([v]);
      for (let f = index; f > 0 && past.size < graph.nodeCount; f--) {
        const { sends } = frames[f];
        const senders = [];
        for (let i = 0; i < sends.length; i += SEND_WIDTH) {
          if (!sends[i + 5] && past.has(sends[i + 1])) senders.push(sends[i]);
        }
        for (const u of senders) past.add(u);
      }
      return past;
    },
    outbox: (v, index) => run.messagesOf(index, (src) => src === v),
    inFlight: () => null,
    diagram: {
      firstFrame: 1,
      columnWidth: 6,
      hasTicks: run.hasVirtualTime,
      overhangs: false,
      axis: columnAxis,
      lastAlive: (index) => index - 1,
      messages: (shown, wanted) => shown.flatMap((f) => run.messagesOf(f, wanted)),
      label: () => ({ share: 0.35, lift: 0 }),
    },
  };
}

/** @param {number} time */
const shortTime = (time) => String(Number(time.toPrecision(4)));

/**
 * All messages in the order of arrival, each with its time and the frame that sent it.
 * @type {(run: Run) => Message[]}
 */
function deliveredMessages(run) {
  const frameOf = new Map(run.frames.map(({ round }, index) => [Number(round), index]));
  return run.frames.flatMap(({ transits }, index) =>
    run.messagesOf(index).map((message, i) => {
      const delivery = Number(transits[2 * i]);
      const sent = frameOf.get(delivery) ?? run.frameOfRound(BigInt(delivery));
      return { ...message, sent, time: transits[2 * i + 1] };
    }),
  );
}

/**
 * Each frame is one delivery, of a message that an earlier frame sent.
 * @type {(run: Run) => Timing}
 */
function byDeliveries(run) {
  const { frames, graph } = run;
  const all = deliveredMessages(run);
  /**
   * Null for the last frame, if it holds what never arrived.
   * @param {number} index
   */
  const timeOf = (index) => (index ? (frames[index].transits[1] ?? null) : 0);

  /** @type {{index: number, messages: Message[]}} */
  let cached = { index: -1, messages: [] };
  /** @param {number} index */
  function inFlight(index) {
    if (cached.index !== index)
      cached = { index, messages: all.filter(({ sent, frame }) => sent <= index && index < frame) };
    return cached.messages;
  }

  /** @param {number} index */
  function traffic(index) {
    const [[first], time] = [run.messagesOf(index), timeOf(index)];
    const waiting = `${commas(inFlight(index).length)} in flight`;
    if (!index) return `all nodes start · ${waiting}`;
    if (!first) return "not shown";
    if (time === null)
      return `none: the run ended with ${counted(frames[index].messages, "message")} in flight`;
    const what = [first.src, first.dst].map((v) => clipped(graph.labels[v], 12)).join(" → ");
    return `${what}${first.lost ? ", lost" : ""} · time ${shortTime(time)} · ${waiting}`;
  }

  return {
    words: { bits: "bits", limit: "limit" },
    defaults: { reach: "all", spacetime: true },
    caption: (index) => ({ fold: "", traffic: traffic(index) }),
    ball: () => null,
    past(v, index) {
      // A sender counts only with what it had heard when it sent.
      const upTo = new Map([[v, index]]);
      for (const { src, dst, frame, sent, lost, time } of all.toReversed()) {
        if (!lost && time !== null && frame <= (upTo.get(dst) ?? -1))
          upTo.set(src, Math.max(sent, upTo.get(src) ?? 0));
      }
      return new Set(upTo.keys());
    },
    outbox: (v, index) => all.filter(({ src, sent }) => src === v && sent === index),
    inFlight,
    diagram: {
      firstFrame: 0,
      columnWidth: 3.2,
      hasTicks: true,
      overhangs: true,
      axis(viewport) {
        const axis = columnAxis(viewport);
        /** @param {number} f */
        const middle = (f) => (axis.start(f) + axis.end(f)) / 2;
        const ticks = viewport.frames.flatMap((f) => {
          const time = timeOf(f);
          return time === null ? [] : { x: middle(f), text: shortTime(time) };
        });
        const title = { x: viewport.left - 1.8 * viewport.rem, text: "time" };
        return { ...axis, start: middle, end: middle, ticks: [title, ...ticks] };
      },
      lastAlive: (index) => index,
      messages: (shown, wanted) =>
        all.filter(
          (m) => m.frame >= shown[0] && m.sent < shown[0] + shown.length && wanted(m.src, m.dst),
        ),
      label: (length) => ({ share: 1 - Math.min(0.5, 4 / length), lift: 0.5 }),
    },
  };
}

const TIMINGS = { round: byRounds, delivery: byDeliveries };

/** @param {Run} run */
export const timingOf = (run) => TIMINGS[run.data.unit](run);
