// What the user is looking at, and what follows from that.

import { clamp } from "../../../web/static/geometry.js";
import { Run } from "./run.js";
import { nodesIn, RETURNED, Steps } from "./steps.js";
import { isVariable } from "./styles.js";
import { timingOf } from "./timing.js";

/** @import { Call, LineRange, Step, StepGroup } from "./steps.js" */
/** @import { Edge, PageData, Scale } from "./types.js" */

/**
 * @typedef {Partial<Pick<View, "frame" | "node" | "edge" | "reach" | "colorBy" | "labelBy" | "names"
 *   | "ports" | "code" | "figure" | "pin" | "highlight" | "lanes" | "spacetime">>} ViewChanges
 */

const MAX_LANES = 12;
const DEFAULT_LANES = 6;

export class View {
  frame = 0;
  /** @type {number | null} */
  node = null;
  /** @type {Edge | null} */
  edge = null;
  /**
   * What stands beside the nodes' names.
   * @type {Scale | null}
   */
  labelBy = null;
  figure = false;
  /**
   * The file, and perhaps the function, to show instead of a step's default call.
   * @type {{file: number, name?: string} | null}
   */
  pin = null;
  /**
   * The lines that are pointed at.
   * @type {LineRange | null}
   */
  highlight = null;
  /**
   * The nodes of the space-time diagram; null follows the selection.
   * @type {number[] | null}
   */
  lanes = null;

  /** @param {PageData} data */
  constructor(data) {
    this.run = new Run(data);
    this.timing = timingOf(this.run);
    this.steps = new Steps(this.run);
    this.scales = [...data.scales, ...this.steps.code.scales];
    this.colorBy = this.scales[0];
    /**
     * Which nodes stay bright around the selected one.
     * @type {"ball" | "past" | "all"}
     */
    this.reach = this.timing.defaults.reach;
    /** @type {"labels" | "ids" | null} */
    this.names = data.ids && "labels";
    this.ports = data.portsMatter;
    this.code = this.steps.hasCode;
    this.spacetime = this.timing.defaults.spacetime;
  }

  /** @param {ViewChanges} changes */
  update(changes) {
    // Variables are there to be compared, so no node stays faded.
    if ((changes.colorBy && isVariable(changes.colorBy)) || changes.labelBy) this.reach = "all";
    Object.assign(this, changes);
    this.frame = clamp(this.frame, 0, this.run.lastFrame);
    this.run.seek(this.frame);
    const moved = "frame" in changes || "node" in changes;
    if (!moved || !this.pin || changes.pin) return;
    if (!this.leadingStep()?.stack.some((call) => this.#isPinned(call))) this.pin = null;
  }

  /** The nodes that stand in the lines that are pointed at. */
  highlightedNodes() {
    return this.highlight ? nodesIn(this.highlight, this.steps.groups()) : [];
  }

  /** The nodes that stay bright, or null for all. */
  brightNodes() {
    const highlighted = this.highlightedNodes();
    if (highlighted.length) return new Set(highlighted);
    if (this.node === null || this.reach === "all") return null;
    return this.timing[this.reach](this.node, this.frame);
  }

  /** @param {Call} call */
  #isPinned(call) {
    return call.file === this.pin?.file && (this.pin.name ?? call.name) === call.name;
  }

  /** @param {Step} step */
  callToShow(step) {
    return step.stack.findLast((call) => this.#isPinned(call)) ?? this.steps.defaultCall(step);
  }

  /**
   * The selected node's step; without one, the step of a node on the most crowded line.
   * @param {StepGroup[]} [groups]
   */
  leadingStep(groups = this.steps.groups()) {
    if (this.node !== null) return this.steps.latest(this.node);
    const { nodeCount } = this.run.graph;
    /** @type {Map<string, number>} */
    const sizes = new Map();
    let best;
    let most = 0;
    for (const [step, nodes] of groups) {
      const call = this.callToShow(step);
      if (!call) continue;
      const key = `${call.file} ${call.line} ${step.end}`;
      const weight =
        (this.#isPinned(call) ? nodeCount ** 2 : 1) * (step.end === RETURNED ? 1 : nodeCount);
      const size = (sizes.get(key) ?? 0) + nodes.length * weight;
      sizes.set(key, size);
      if (size > most) [best, most] = [step, size];
    }
    return best;
  }

  /** The chosen nodes; or else the selection, or the last node to decide, amid its nearest. */
  shownLanes() {
    const { graph, decidedAt } = this.run;
    if (this.lanes) return this.lanes;
    if (this.edge) return this.edge;
    if (graph.nodeCount <= 8) return [...graph.labels.keys()];
    const centre =
      this.node ?? decidedAt.reduce((last, f, v) => (f > decidedAt[last] ? v : last), 0);
    const near = [...graph.ballOf(centre, DEFAULT_LANES)].slice(1, DEFAULT_LANES);
    return near.toSpliced(near.length >> 1, 0, centre);
  }

  /**
   * What `lanes` is to be once a node has been added to them, or taken out.
   * @param {number} v
   */
  lanesToggling(v) {
    const selection = this.node === null || this.node === v ? [] : [this.node];
    const before = this.lanes ?? (this.spacetime ? this.shownLanes() : selection);
    const after = before.includes(v)
      ? before.filter((u) => u !== v)
      : [...before, v].slice(-MAX_LANES);
    return after.length ? after : null;
  }
}
