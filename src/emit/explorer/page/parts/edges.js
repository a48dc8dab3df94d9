// Edges at their source lines: as a list, and as a chain.

import { button, make, thousands } from "./dom.js";
import { nodeLink, sourceLine } from "./links.js";
import { errorMark, longList } from "./lists.js";

/** @import { Graph } from "../model/graph.js" */
/** @import { Child } from "./dom.js" */

const FIRST_EDGES = 15;
const STEPS_AT_A_TIME = 60;

/**
 * @param {Graph} graph
 * @param {number[]} edges
 * @param {(edge: number) => Child} markOf
 * @returns {HTMLElement}
 */
export function edgeList(graph, edges, markOf = (edge) => errorMark(graph.isAtFault[edge])) {
  const { names, dependent, dependency } = graph;
  /** @type {(edge: number) => Child[]} */
  const rowOf = (edge) => {
    const [left, right] = graph.endsOf([edge]).map((node) => nodeLink(graph, node));
    const words = [left, " ", make("span", "faint", "needs"), " ", right, " "];
    const statement = make("div", "statement", words, labelMark(graph, edge), " ", markOf(edge));
    return [make("div", "edge", statement, sourceLine(graph.placeOfEdge(edge)))];
  };
  /** @type {(edge: number) => string} */
  const textOf = (edge) => `${names[dependent[edge]]} needs ${names[dependency[edge]]}`;
  return longList(edges, FIRST_EDGES, rowOf, textOf);
}

/**
 * @param {Graph} graph
 * @param {number[]} edges From the dependent down.
 * @param {Set<number>} cuts
 * @returns {HTMLElement}
 */
export function chainList(graph, edges, cuts = new Set()) {
  const list = make("ol", "chain");
  let shown = 0;
  const extend = () => {
    for (const edge of edges.slice(shown, shown + STEPS_AT_A_TIME)) {
      if (graph.dependency[edges[shown++ - 1]] !== graph.dependent[edge]) {
        list.append(make("li", "stop", nodeLink(graph, graph.dependent[edge])));
      }
      const cut = cuts.has(edge) && make("span", "tag bad", "✕ cut here");
      const verb = make("span", "verb", labelMark(graph, edge) ?? "needs", " ", cut);
      list.append(
        make("li", cut ? "step cut" : "step", sourceLine(graph.placeOfEdge(edge), verb)),
        make("li", "stop", nodeLink(graph, graph.dependency[edge])),
      );
    }
    more.hidden = shown === edges.length;
    more.textContent = `Show more (${thousands(edges.length - shown)} left)`;
  };
  const more = button("more", extend);
  extend();
  return make("div", "", list, more);
}

/**
 * @param {Graph} graph
 * @param {number} edge
 * @returns {Child}
 */
export function labelMark(graph, edge) {
  const label = graph.labelOf(edge);
  if (!label) return null;
  // A forward label by itself would be read the wrong way round.
  const [dependent, dependency] = graph.endsOf([edge]).map((node) => graph.names[node]);
  const text = label.isForward ? `${dependency} ${label.name} ${dependent}` : label.name;
  const words = [text, label.isStrict && "strict", label.isWeak && "weak"];
  return make("span", "tag", words.filter(Boolean).join(" · "));
}
