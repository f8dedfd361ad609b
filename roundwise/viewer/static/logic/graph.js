// The part of the graph that is drawn.

/** @import { PageData } from "./types.js" */

export class Graph {
  /** @type {Map<number, number> | undefined} */
  #edgeIndex;

  /** @param {Pick<PageData, "labels" | "edges" | "ports">} data */
  constructor({ labels, edges, ports }) {
    this.labels = labels;
    this.edges = edges;
    this.ports = ports;
    this.nodeCount = labels.length;
    this.nodeNamed = new Map(labels.map((label, v) => [label, v]));
    /** @type {number[][]} */
    this.neighbours = labels.map(() => []);
    for (let i = 0; i < edges.length; i += 2) {
      this.neighbours[edges[i]].push(edges[i + 1]);
      this.neighbours[edges[i + 1]].push(edges[i]);
    }
  }

  /**
   * The place of an edge among the weights and the like, or -1.
   * @param {number} u @param {number} v
   */
  edgeOf(u, v) {
    const { edges, nodeCount } = this;
    this.#edgeIndex ??= new Map(
      Array.from({ length: edges.length / 2 }, (_, i) => [
        edges[2 * i] * nodeCount + edges[2 * i + 1],
        i,
      ]),
    );
    return this.#edgeIndex.get(Math.min(u, v) * nodeCount + Math.max(u, v)) ?? -1;
  }

  /**
   * The port of v behind which u lies.
   * @param {number} v @param {number} u
   */
  portOf(v, u) {
    return this.ports[2 * this.edgeOf(v, u) + (v < u ? 0 : 1)];
  }

  /**
   * Both ends of each in turn.
   * @param {(u: number, v: number) => boolean} wanted
   */
  edgesWhere(wanted) {
    const { edges } = this;
    const pairs = [];
    for (let i = 0; i < edges.length; i += 2) {
      if (wanted(edges[i], edges[i + 1])) pairs.push(edges[i], edges[i + 1]);
    }
    return pairs;
  }

  /**
   * The nodes within a distance, the nearest first.
   * @param {number} centre @param {number} radius
   */
  ballOf(centre, radius) {
    const ball = new Set([centre]);
    let rim = [centre];
    for (let distance = 0; distance < radius && rim.length; distance++) {
      rim = rim.flatMap((v) => this.neighbours[v].filter((u) => !ball.has(u) && ball.add(u)));
    }
    return ball;
  }

  /**
   * The node with this label, or else the first whose label contains it; or -1.
   * @param {string} text
   */
  find(text) {
    const part = text.trim().toLowerCase();
    return (
      this.nodeNamed.get(text) ??
      this.labels.findIndex((label) => label.toLowerCase().includes(part))
    );
  }
}
