// The user's work: code, graph and settings. Every change is saved in the browser at once.
// What is done to a shared link is kept apart, under that link.

import { decodeWork, holdsWork } from "./links.js";
import { recordOf, sanitizeSettings, sanitizeWork, starterNamed } from "./sanitize.js";
import { checksum } from "./zip.js";

/** @import { Graph, Menu, Work } from "./types.js" */

/**
 * @typedef {object} KeyValues The part of `localStorage` that is used.
 * @property {(key: string) => string | null} getItem
 * @property {(key: string, value: string) => void} setItem
 * @property {(key: string) => void} removeItem
 */

const UNDO_LIMIT = 200;

/** JSON in the browser's storage, which may be full or forbidden. */
export class SavedValues {
  onFailure = () => {};
  #open;

  /** @param {() => KeyValues} open Even asking for the storage may throw. */
  constructor(open) {
    this.#open = open;
  }

  /** @param {string} scope @param {string} key @returns {unknown} */
  read(scope, key) {
    try {
      return JSON.parse(this.#open().getItem(`${scope} | ${key}`) ?? "null");
    } catch {
      return null;
    }
  }

  /** @param {string} scope @param {string} key @param {unknown} value Undefined removes it. */
  write(scope, key, value) {
    try {
      if (value === undefined) this.#open().removeItem(`${scope} | ${key}`);
      else this.#open().setItem(`${scope} | ${key}`, JSON.stringify(value));
    } catch {
      this.onFailure();
    }
  }
}

export class Workspace {
  /** @type {"own" | "link" | "edited link" | "damaged link"} */
  origin = "own";
  /** @type {Graph[]} */
  undoStack = [];
  /** @type {Graph[]} */
  redoStack = [];
  /** @type {((parts: Partial<Work>) => unknown)[]} */
  #subscribers = [];
  #menu;
  #saved;
  #scope;

  /**
   * The work that is saved under a scope, or else that of a link, or else the first starter.
   * @param {Menu} menu @param {SavedValues} saved @param {string} scope @param {Work} [shared]
   */
  constructor(menu, saved, scope, shared) {
    this.#menu = menu;
    this.#saved = saved;
    this.#scope = scope;
    const earlier = saved.read(scope, "work");
    const first = this.fresh(recordOf(earlier).starter);
    this.work = earlier
      ? sanitizeWork(menu, { ...recordOf(earlier), code: first.code })
      : (shared ?? first);
    if (shared) this.origin = earlier ? "edited link" : "link";
    if (shared && !earlier) saved.write(scope, `code ${shared.starter}`, shared.code);
  }

  /**
   * The work that belongs to a page's address.
   * @param {Menu} menu @param {SavedValues} saved @param {{pathname: string, hash: string}} address
   */
  static async open(menu, saved, { pathname, hash }) {
    const site = `roundwise ${pathname.replace(/index\.html$/, "")}`;
    if (!holdsWork(hash)) return new Workspace(menu, saved, site);
    const shared = await decodeWork(hash).catch(() => null);
    if (shared === null)
      return Object.assign(new Workspace(menu, saved, site), { origin: "damaged link" });
    const scope = `${site} link ${checksum(new TextEncoder().encode(hash))}`;
    return new Workspace(menu, saved, scope, sanitizeWork(menu, recordOf(shared)));
  }

  get starter() {
    return starterNamed(this.#menu, this.work.starter);
  }

  get isCodeUnchanged() {
    return this.work.code === this.starter.code;
  }

  /**
   * A starter's code as the user left it, and its own graph and settings.
   * @param {unknown} name
   * @returns {Work}
   */
  fresh(name) {
    const { graph, ...starter } = starterNamed(this.#menu, name);
    return sanitizeWork(this.#menu, {
      ...starter,
      starter: starter.name,
      code: this.#saved.read(this.#scope, `code ${starter.name}`) ?? starter.code,
      graph: typeof graph === "string" ? this.#menu.graphs[graph] : graph,
    });
  }

  /** @param {(parts: Partial<Work>) => unknown} subscriber Is told which parts changed. */
  subscribe(subscriber) {
    this.#subscribers.push(subscriber);
  }

  /** @param {Partial<Work>} parts */
  publish(parts) {
    for (const subscriber of this.#subscribers) subscriber(parts);
  }

  /** @param {Partial<Work>} parts */
  change(parts) {
    const { starter, code } = Object.assign(this.work, parts);
    // Each starter has its own code, so that looking at another loses nothing.
    if ("code" in parts)
      this.#saved.write(this.#scope, `code ${starter}`, this.isCodeUnchanged ? undefined : code);
    this.#saved.write(this.#scope, "work", { ...this.work, code: undefined });
    this.publish(parts);
  }

  /** @param {Record<string, unknown>} changes An empty value takes its setting away. */
  changeSettings(changes) {
    this.change({ settings: sanitizeSettings(this.#menu, { ...this.work.settings, ...changes }) });
  }

  /**
   * A graph of the user's own stays, to try one algorithm after another on it.
   * @param {string} name
   */
  startFrom(name) {
    const { graph, ...parts } = this.fresh(name);
    if (this.work.graph.own && this.work.graph.nodes.length) this.change(parts);
    else this.setGraph(graph, parts);
  }

  /**
   * This can be undone.
   * @param {Graph} graph @param {Partial<Work>} [more]
   */
  setGraph(graph, more = {}) {
    if (graph === this.work.graph) return;
    this.undoStack = [...this.undoStack, this.work.graph].slice(-UNDO_LIMIT);
    this.redoStack = [];
    this.change({ graph, ...more });
  }

  undo() {
    this.#restore(this.undoStack, this.redoStack);
  }

  redo() {
    this.#restore(this.redoStack, this.undoStack);
  }

  /** @param {Graph[]} from @param {Graph[]} to */
  #restore(from, to) {
    const graph = from.pop();
    if (!graph) return;
    to.push(this.work.graph);
    this.change({ graph });
  }

  /** A link then opens again as it was sent. */
  forgetEdits() {
    this.#saved.write(this.#scope, "work", undefined);
  }
}
