// Python, in a worker inside a sandboxed frame. It runs strangers' code, so what it says is
// only ever read as data.

import { html } from "../../web/static/dom.js";
import { recordOf, textOf } from "./logic/sanitize.js";

/**
 * @typedef {Record<string, unknown>} Reply
 * @typedef {(update: Record<string, unknown>) => void} OnUpdate For what is printed, and progress.
 */

const FILES = [
  "worker.txt",
  "python.zip",
  "runtime/pyodide/pyodide.mjs",
  "runtime/pyodide/pyodide.asm.mjs",
  "runtime/pyodide/pyodide.asm.wasm",
  "runtime/pyodide/pyodide-lock.json",
  "runtime/pyodide/python_stdlib.zip",
];
/** More would freeze the page. */
const MAX_MESSAGES_PER_SECOND = 3000;

export class Stopped extends Error {}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} path */
export async function fetched(path) {
  const response = await fetch(path, { cache: "no-cache" }).catch(() => null);
  if (!response?.ok) throw new Error(`${path} could not be loaded. Reload the page to try again.`);
  return response;
}

/** @type {Promise<[string, ArrayBuffer][]> | undefined} */
let downloads;
/** @type {Python | null} */
let current = null;

class Python {
  frame = html("iframe", { sandbox: "allow-scripts", src: "frame.html", hidden: "" });
  channel = new MessageChannel();
  isReady = false;
  burst = { since: 0, count: 0 };
  /** @type {{resolve(reply: Reply): void, reject(reason: unknown): void, onUpdate?: OnUpdate} | null} */
  waiting = null;

  /** @param {Promise<[string, ArrayBuffer][]>} files */
  constructor(files) {
    this.ready = this.nextReply().then(() => {
      this.isReady = true;
    });
    this.ready.catch(() => {}); // Whoever asks next is told.
    this.channel.port1.onmessage = ({ data }) => this.receive(data);
    this.frame.onload = () => this.handOver(files).catch((error) => this.end(error));
    document.body.append(this.frame);
  }

  /** @param {Promise<[string, ArrayBuffer][]>} files */
  async handOver(files) {
    const byName = Object.fromEntries(await files);
    this.frame.contentWindow?.postMessage(byName, "*", [this.channel.port2]);
  }

  /** @param {OnUpdate} [onUpdate] @returns {Promise<Reply>} */
  nextReply(onUpdate) {
    return new Promise((resolve, reject) => {
      this.waiting = { resolve, reject, onUpdate };
    });
  }

  /** @param {unknown} text */
  receive(text) {
    try {
      if (performance.now() > this.burst.since + 1000)
        this.burst = { since: performance.now(), count: 0 };
      if (++this.burst.count > MAX_MESSAGES_PER_SECOND) throw new Error("It sent too much.");
      const { reply, broken, ...update } = recordOf(JSON.parse(textOf(text)));
      if (broken) throw new Error(textOf(broken));
      if (reply) this.waiting?.resolve(recordOf(reply));
      else this.waiting?.onUpdate?.(update);
    } catch (error) {
      this.end(new Error(`Python broke down, and starts afresh. ${messageOf(error)}`));
    }
  }

  /** @param {unknown} reason */
  end(reason) {
    this.channel.port1.close();
    this.frame.remove();
    this.waiting?.reject(reason);
    if (current === this) current = null;
  }
}

/** Gives the Python that runs, or starts one. */
export function start() {
  downloads ??= Promise.all(
    FILES.map(async (path) => [
      path.replace(/.*\//, ""),
      await (await fetched(path)).arrayBuffer(),
    ]),
  );
  current ??= new Python(downloads);
  return current;
}

/**
 * One request at a time.
 * @type {(request: object, onUpdate: OnUpdate) => Promise<Reply>}
 */
export async function ask(request, onUpdate) {
  const python = start();
  if (!python.isReady) onUpdate({ progress: "Python is starting…" });
  await python.ready;
  const reply = python.nextReply(onUpdate);
  python.channel.port1.postMessage(JSON.stringify(request));
  return reply;
}

/** An endless loop heeds no message, so the worker is thrown away. */
export function stop() {
  current?.end(new Stopped());
  start();
}
