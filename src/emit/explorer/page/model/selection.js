// What an address means in one graph.

import { edgesBetween } from "./table.js";

/** @import { Address, Choice } from "./address.js" */
/** @import { Graph } from "./graph.js" */
/** @import { Outline, Part } from "./outline.js" */
/** @import { Table } from "./table.js" */

/**
 * @typedef {{ sort: "node", node: number }
 *   | { sort: "why", a: number, b: number, chains: number[][] }
 *   | { sort: "cell", row: Part, column: Part }
 *   | { sort: "error", index: number }
 *   | { sort: "missing", what: string, name: string }} Subject
 */

/** @typedef {{ subject: Subject, nodes: number[], edges: number[] }} Selection With what views mark. */

/**
 * All that a view is drawn from. A member stays the same object for as long as it does not change.
 * @typedef {object} Scene
 * @property {Address} address
 * @property {Graph} graph
 * @property {Outline} outline
 * @property {Set<string>} open
 * @property {() => Table} table The matrix of the outline, as it is folded.
 * @property {Selection | null} selection
 */

/** @typedef {{ element: HTMLElement, update: (scene: Scene) => void }} View */

/**
 * @param {Outline} outline
 * @param {Choice} choice
 * @returns {Selection}
 */
export function selectionOf(outline, { sort, words }) {
  const { graph } = outline;
  const [first = "", second = ""] = words;
  switch (sort) {
    case "node": {
      const name = words.join(",");
      const node = graph.find(name);
      if (node === undefined) return missing("node", name);
      return { subject: { sort, node }, nodes: [node], edges: [] };
    }
    case "why": {
      const [a, b] = [graph.find(first), graph.find(second)];
      if (a === undefined) return missing("node", first);
      if (b === undefined) return missing("node", second);
      const both = a === b ? [graph.chain(a, a)] : [graph.chain(a, b), graph.chain(b, a)];
      const chains = both.filter((chain) => chain.length > 0);
      return { subject: { sort, a, b, chains }, nodes: [a, b], edges: chains.flat() };
    }
    case "cell": {
      const [row, column] = [outline.find(first), outline.find(second)];
      if (!row || !column) return missing("group or node", (row ? second : first).slice(2));
      const edges = edgesBetween(outline, row, column);
      return { subject: { sort, row, column }, nodes: [], edges };
    }
    case "error": {
      const index = Number(first) - 1;
      const error = graph.data.errors[index];
      if (!error) return missing("error", first);
      const edges = [...error.steps, ...error.cuts];
      return { subject: { sort, index }, nodes: error.nodes, edges };
    }
  }
}

/**
 * @param {string} what
 * @param {string} name
 * @returns {Selection}
 */
function missing(what, name) {
  return { subject: { sort: "missing", what, name }, nodes: [], edges: [] };
}
