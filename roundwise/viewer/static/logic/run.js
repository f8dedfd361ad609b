// The run: its frames, and the nodes' state at any of them.

import { Graph } from "./graph.js";

/** @import { FrameData, PageData } from "./types.js" */

/**
 * @typedef {Omit<FrameData, "round"> & {round: bigint, skipped: bigint}} Frame
 *   `skipped` counts the silent rounds before it.
 *
 * @typedef {object} Message
 * @property {number} frame The frame that delivers it.
 * @property {number} sent The frame that sends it.
 * @property {number} src
 * @property {number} dst
 * @property {number} bits
 * @property {string} text
 * @property {number} kind
 * @property {boolean} lost
 * @property {number | null} [time] Of its arrival, without rounds; null if the run ended first.
 *
 * @typedef {(src: number, dst: number) => boolean} MessageFilter
 */

// The keys of a node's state, as in frames.py. Those of the notes follow.
export const OUTPUT = 0;
export const FLAG = 1;
export const PARTNER = 2;
export const CLUSTER = 3;
export const CRASH = 4;
export const SEND_WIDTH = 6;

export class Run {
  /** The frame at whose end `state` stands. */
  position = -1;
  /**
   * By frame: the value that each of its changes overwrote.
   * @type {Int32Array[]}
   */
  #overwritten = [];

  /** @param {PageData} data */
  constructor(data) {
    const unset = () => new Int32Array(data.labels.length).fill(-1);
    this.data = data;
    this.graph = new Graph(data);
    /** @type {Frame[]} */
    this.frames = data.frames.map((frame, index) => {
      const round = BigInt(frame.round);
      const skipped = index ? round - BigInt(data.frames[index - 1].round) - 1n : 0n;
      return { ...frame, round, skipped };
    });
    this.lastFrame = this.frames.length - 1;
    this.hasVirtualTime = this.frames.some((frame) => Object.keys(frame.arrivals).length);
    /** By key, then by node; -1 where there is nothing. */
    this.state = Array.from({ length: CRASH + data.scales.length }, unset);
    /** By node: a frame, or -1. */
    this.decidedAt = unset();
    this.crashedAt = unset();
    this.frames.forEach(({ changes }, index) => {
      for (let i = 0; i < changes.length; i += 3) {
        if (changes[i + 1] === OUTPUT) this.decidedAt[changes[i]] = index;
        if (changes[i + 1] === CRASH) this.crashedAt[changes[i]] = index;
      }
    });
    /** Each shows from the frame in which the last of its nodes decides. */
    this.violations = data.violations.map((violation) => {
      const times = violation.nodes.map((v) => this.decidedAt[v]);
      const dated = times.length > 0 && !times.includes(-1);
      return { ...violation, from: dated ? Math.max(...times) : this.lastFrame };
    });
  }

  /**
   * Brings `state` to the end of a frame.
   * @param {number} target
   */
  seek(target) {
    const { state, frames } = this;
    while (this.position < target) {
      const { changes } = frames[++this.position];
      this.#overwritten[this.position] ??= new Int32Array(changes.length / 3);
      const overwritten = this.#overwritten[this.position];
      for (let i = 0; i < changes.length; i += 3) {
        overwritten[i / 3] = state[changes[i + 1]][changes[i]];
        state[changes[i + 1]][changes[i]] = changes[i + 2];
      }
    }
    for (; this.position > target; this.position--) {
      const [{ changes }, overwritten] = [frames[this.position], this.#overwritten[this.position]];
      for (let i = changes.length - 3; i >= 0; i -= 3) {
        state[changes[i + 1]][changes[i]] = overwritten[i / 3];
      }
    }
  }

  /** What nodes have decided about their edges by now, or else noted. */
  halfEdges() {
    const { halfEdges, edgesKey } = this.data;
    return halfEdges.filter(([v, , , text]) =>
      this.state[OUTPUT][v] >= 0
        ? text < 0
        : text >= 0 && edgesKey !== null && this.state[edgesKey][v] === text,
    );
  }

  /**
   * The text of the output that a node decides, now or later.
   * @param {number} v
   */
  finalOutput(v) {
    const changes = this.frames[this.decidedAt[v]]?.changes ?? [];
    const at = changes.findIndex((u, i) => i % 3 === 0 && u === v && changes[i + 1] === OUTPUT);
    return at < 0 ? -1 : changes[at + 2];
  }

  /** @param {number} index */
  violationsAt(index) {
    return this.violations.filter((violation) => violation.from <= index);
  }

  /**
   * The frame of this round, or the last one before it if the round was silent.
   * @param {bigint} round
   */
  frameOfRound(round) {
    const found = this.frames.findLastIndex((frame) => frame.round <= round);
    return Math.max(0, found);
  }

  /** @param {number} index @param {MessageFilter} [wanted] */
  messagesOf(index, wanted = () => true) {
    const { sends } = this.frames[index];
    /** @type {Message[]} */
    const found = [];
    for (let i = 0; i < sends.length; i += SEND_WIDTH) {
      if (!wanted(sends[i], sends[i + 1])) continue;
      const [src, dst, bits, number, kind, lost] = sends.slice(i, i + SEND_WIDTH);
      const text = this.data.texts[number];
      found.push({ frame: index, sent: index, src, dst, bits, text, kind, lost: lost > 0 });
    }
    return found;
  }

  /**
   * The nearest frame before or after another in which a node has mail or decides.
   * @param {number} v @param {number} from @param {1 | -1} direction
   */
  nextActivity(v, from, direction) {
    for (let f = from + direction; this.frames[f]; f += direction) {
      const mail = this.messagesOf(f, (src, dst) => src === v || dst === v);
      if (mail.length || this.decidedAt[v] === f) return f;
    }
    return null;
  }

  /**
   * The stretches of frames that share a phase, down to a depth of nesting.
   * @param {number} depth
   */
  phaseSpans(depth) {
    /** @type {{path: string, first: number, last: number}[]} */
    const spans = [];
    this.frames.forEach((frame, index) => {
      const path = frame.phase.split("/").slice(0, depth).join("/");
      const open = spans.at(-1);
      if (open?.path === path) open.last = index;
      else spans.push({ path, first: index, last: index });
    });
    return spans.filter((span) => span.path);
  }
}
