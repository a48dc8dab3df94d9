// The panel of two nodes: the chains by which one depends on the other.

import { counted, make, nameText, section } from "../parts/dom.js";
import { chainList } from "../parts/edges.js";
import { nodeLink, toWhy } from "../parts/links.js";
import { longList } from "../parts/lists.js";
import { go } from "../parts/navigation.js";
import { picker } from "../parts/picker.js";

/** @import { Graph } from "../model/graph.js" */
/** @import { Finder } from "../model/search.js" */
/** @import { Child } from "../parts/dom.js" */

const FIRST_MEMBERS = 15;

/**
 * @param {Graph} graph
 * @param {Finder} finder
 * @param {{ a: number, b: number, chains: number[][] }} subject
 * @returns {Child[]}
 */
export function whyPanel(graph, finder, { a, b, chains }) {
  const { names, data } = graph;
  const isCycle = chains.length === (a === b ? 1 : 2);
  const members = isCycle ? data.cycleGroups[graph.cycleGroupOf[a]] : [];
  const [first, second] = data.order.indexOf(a) < data.order.indexOf(b) ? [a, b] : [b, a];
  const tieBreak = [nodeLink(graph, first), " before ", nodeLink(graph, second), "."];
  const titles = a === b ? ["A shortest cycle"] : isCycle ? ["One way", "The way back"] : [];
  return [
    make("h2", { tabindex: -1 }, verdict(graph, a, b, chains)),
    chains.length === 0 && a !== b && make("p", "", "Only the tie-break puts ", tieBreak),
    picker(finder, "Why? Pick another node", (other) => go(toWhy(names[a], other))),
    ...chains.map((chain, index) =>
      section(
        titles[index] ?? "A shortest chain",
        make("span", "faint", counted(chain.length, "edge")),
        chainList(graph, chain),
      ),
    ),
    isCycle && cycleGroupSection(graph, members),
  ];
}

/**
 * @param {Graph} graph
 * @param {number[]} members
 * @returns {HTMLElement}
 */
function cycleGroupSection(graph, members) {
  const list = longList(
    members,
    FIRST_MEMBERS,
    (node) => [nodeLink(graph, node)],
    (node) => graph.names[node],
  );
  return section("The cycle group", make("span", "faint", counted(members.length, "node")), list);
}

/**
 * @param {Graph} graph
 * @param {number} a
 * @param {number} b
 * @param {number[][]} chains
 * @returns {Child[]}
 */
function verdict(graph, a, b, chains) {
  const [left, right] = [a, b].map((node) => nameText(graph.names[node]));
  if (a === b) return [left, chains.length > 0 ? " depends on itself" : " is on no cycle"];
  if (chains.length === 0) return ["Neither of ", left, " and ", right, " depends on the other"];
  if (chains.length === 2) return [left, " and ", right, " depend on each other"];
  const isAsAsked = graph.dependent[chains[0][0]] === a;
  return isAsAsked ? [left, " depends on ", right] : [right, " depends on ", left];
}
