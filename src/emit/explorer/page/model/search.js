// Finds nodes by a part of their name or comment.

import { Leaders } from "./leaders.js";

/** @import { Graph } from "./graph.js" */

const MOST_MATCHES = 12;
const SEPARATORS = "./:-_ ";

export class Finder {
  /** @param {Graph} graph */
  constructor(graph) {
    this.graph = graph;
    this.names = graph.names.map((name) => name.toLowerCase());
    this.docs = graph.names.map(() => "");
    for (const { node, doc } of graph.data.details) {
      if (doc) this.docs[node] = doc.toLowerCase();
    }
  }

  /**
   * @param {string} query Words that must all occur.
   * @returns {{ best: number[], count: number }} The best few matches, and how many there are.
   */
  search(query) {
    const text = query.normalize("NFC").toLowerCase().trim();
    const words = text.split(/\s+/);
    const best = new Leaders(MOST_MATCHES);
    let count = 0;
    for (let node = 0; text && node < this.names.length; node++) {
      const closeness = this.#closeness(node, text, words);
      if (closeness === 0) continue;
      count++;
      // Among equally close matches, the one that more nodes need is likelier to be meant.
      best.offer(node, closeness - 1 / (2 + this.graph.edgeCount(node, "neededBy")));
    }
    return { best: best.nodes, count };
  }

  /**
   * @param {number} node
   * @param {string} text
   * @param {string[]} words
   * @returns {number} From 0 for no match to 6 for the very name.
   */
  #closeness(node, text, words) {
    const name = this.names[node];
    if (name.includes(text)) {
      if (name === text) return 6;
      if (name.endsWith(text) && "./:".includes(name[name.length - text.length - 1])) return 5;
      if (name.startsWith(text)) return 4;
      return SEPARATORS.includes(name[name.indexOf(text) - 1]) ? 3 : 2;
    }
    if (words.length > 1 && words.every((word) => name.includes(word))) return 2;
    const doc = this.docs[node];
    return doc && words.every((word) => doc.includes(word) || name.includes(word)) ? 1 : 0;
  }
}
