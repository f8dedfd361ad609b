// Where each node stands in its code, and what its variables hold.

import { CRASH } from "./run.js";

/** @import { Run } from "./run.js" */
/** @import { CodeData, FigureData, NumberedStep, Place } from "./types.js" */

/**
 * @typedef {FigureData & {file: number, name?: string}} Figure It has a name if it ever runs.
 * @typedef {Place & {name: string, locals: number[], figure?: Figure, numbered?: NumberedStep}} Call
 * @typedef {{end: number, stack: Call[], decided: Place | undefined}} Step
 * @typedef {[Step, number[]]} StepGroup A step, and the nodes whose latest it is.
 * @typedef {{file: number, first: number, last: number}} LineRange
 */

// How a step ends, as in steps.py.
export const WAITING = 0;
export const RETURNED = 1;
export const FAILED = 2;

/** @type {CodeData} */
const NO_CODE = {
  files: [],
  names: [],
  calls: [],
  steps: [],
  scales: [],
  failure: null,
  endsAt: null,
};

/** @type {(place: Place | null | undefined, range: LineRange) => boolean} */
export const liesIn = (place, { file, first, last }) =>
  place?.file === file && first <= place.line && place.line <= last;

/** @type {(step: Step, range: LineRange) => boolean} */
export const standsIn = (step, range) => step.stack.some((call) => liesIn(call, range));

/** @type {(range: LineRange, groups: StepGroup[]) => number[]} */
export const nodesIn = (range, groups) =>
  groups.flatMap(([step, nodes]) => (standsIn(step, range) ? nodes : []));

export class Steps {
  #run;
  #steps;
  /**
   * By node: the frames in which it took a step, and those steps.
   * @type {{frames: number[], steps: Step[]}[]}
   */
  #histories;

  /** @param {Run} run */
  constructor(run) {
    const code = run.data.code ?? NO_CODE;
    /** @type {Figure[]} */
    const figures = code.files.flatMap((source, file) =>
      source.figures.map((f) => ({ ...f, file })),
    );
    /** @type {Call[]} */
    const calls = code.calls.map(([file, line, name, ...locals]) => {
      const figure = figures.findLast((found) => liesIn({ file, line }, found));
      const numbered = figure?.steps.find((step) => step.first <= line && line <= step.last);
      if (figure) figure.name = code.names[name];
      return { file, line, name: code.names[name], locals, figure, numbered };
    });
    this.#run = run;
    this.code = code;
    this.hasCode = code !== NO_CODE;
    /** Those that run. */
    this.figures = figures.filter((figure) => figure.name);
    /**
     * By file: the lines on which some node ever stands.
     * @type {Set<number>[]}
     */
    this.linesVisited = code.files.map(() => new Set());
    for (const { file, line } of calls) this.linesVisited[file].add(line);
    this.#steps = code.steps.map(([end, file, line, ...numbers]) => {
      const stack = numbers.map((call) => calls[call]);
      return { end, stack, decided: file < 0 ? stack.at(-1) : { file, line } };
    });
    this.#histories = run.graph.labels.map(() => ({ frames: [], steps: [] }));
    run.frames.forEach(({ steps }, index) => {
      for (let i = 0; i < steps.length; i += 2) {
        this.#histories[steps[i]].frames.push(index);
        this.#histories[steps[i]].steps.push(this.#steps[steps[i + 1]]);
      }
    });
  }

  /**
   * How many steps a node has taken by the end of a frame.
   * @param {number} v @param {number} index
   */
  #taken(v, index = this.#run.position) {
    const { frames } = this.#histories[v];
    let [low, high] = [0, index < (this.code.endsAt ?? Infinity) ? frames.length : 0];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (frames[middle] <= index) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * A node's latest step, now or by the end of another frame.
   * @param {number} v @param {number} [index]
   * @returns {Step | undefined}
   */
  latest(v, index) {
    return this.#histories[v].steps[this.#taken(v, index) - 1];
  }

  /**
   * The frame of a node's latest step.
   * @param {number} v
   */
  since(v) {
    return this.#histories[v].frames[this.#taken(v) - 1];
  }

  /**
   * From each name to its value's text.
   * @param {Call} call
   */
  variablesOf({ locals }) {
    /** @type {Map<string, number>} */
    const found = new Map();
    for (let i = 0; i < locals.length; i += 2) found.set(this.code.names[locals[i]], locals[i + 1]);
    return found;
  }

  /**
   * The text of a node's variable, or -1. The innermost call that has it counts.
   * @param {number} v @param {string} name
   */
  variable(v, name) {
    for (const call of this.latest(v)?.stack.toReversed() ?? []) {
      const text = this.variablesOf(call).get(name);
      if (text !== undefined) return text;
    }
    return -1;
  }

  /**
   * The names of the variables that a node's step in this very frame gave a new value.
   * @param {number} v @param {Call} call
   * @returns {Set<string>}
   */
  changedIn(v, call) {
    if (this.since(v) !== this.#run.position) return new Set();
    const [taken, { steps }] = [this.#taken(v), this.#histories[v]];
    const earlier = steps[taken - 2]?.stack[steps[taken - 1].stack.indexOf(call)];
    const before = earlier?.name === call.name ? this.variablesOf(earlier) : null;
    const changed = [...this.variablesOf(call)].filter(
      ([name, text]) => before?.get(name) !== text,
    );
    return new Set(changed.map(([name]) => name));
  }

  /**
   * The nodes that have not crashed, by their latest step.
   * @returns {StepGroup[]}
   */
  groups() {
    /** @type {Map<Step, number[]>} */
    const found = new Map();
    this.#run.state[CRASH].forEach((crashed, v) => {
      const step = this.latest(v);
      if (!step || crashed >= 0) return;
      if (!found.has(step)) found.set(step, []);
      found.get(step)?.push(v);
    });
    return [...found];
  }

  /**
   * The next frame in which nodes come to some lines, and those nodes. The search wraps around.
   * @param {LineRange} range @param {number} from
   */
  nextArrival(range, from) {
    const { frames } = this.#run;
    for (let turn = 1; turn <= frames.length; turn++) {
      const frame = (from + turn) % frames.length;
      const { steps } = frames[frame];
      const nodes = steps.filter(
        (_, i) => i % 2 === 0 && standsIn(this.#steps[steps[i + 1]], range),
      );
      if (nodes.length) return { frame, nodes };
    }
    return null;
  }

  /**
   * The call that says most: the user's own, one in a figure, or else one in the behaviour's file.
   * @param {Step} step
   */
  defaultCall({ stack }) {
    return (
      stack.findLast((call) => !this.code.files[call.file].name.startsWith("algorithms/")) ??
      stack.findLast((call) => call.figure) ??
      stack.findLast((call) => call.file === stack[0].file)
    );
  }
}
