// The panel of one node: what it is, what it needs, and what needs it.

import { button, counted, make, nameText, section, thousands } from "../parts/dom.js";
import { labelMark } from "../parts/edges.js";
import { link, nodeLink, sourceLine, toWhy } from "../parts/links.js";
import { errorMark, longList } from "../parts/lists.js";
import { go } from "../parts/navigation.js";
import { picker } from "../parts/picker.js";
import { errorList } from "./error.js";

/** @import { Direction, Graph } from "../model/graph.js" */
/** @import { Finder } from "../model/search.js" */
/** @import { Child } from "../parts/dom.js" */

const FIRST_NEIGHBOURS = 15;

/**
 * @param {Graph} graph
 * @param {Finder} finder
 * @param {number} node
 * @returns {Child[]}
 */
export function nodePanel(graph, finder, node) {
  const { order, layers, cycleGroups } = graph.data;
  const name = graph.names[node];
  const { kind = null, doc = null, fields = [] } = graph.details.get(node) ?? {};
  const cycle = cycleGroups[graph.cycleGroupOf[node]];
  const errors = [...(graph.errorsOf.get(node) ?? [])];
  const entries = fields.flatMap(([field, value]) => [
    make("dt", "", field),
    make("dd", "", value),
  ]);
  return [
    make("h2", { tabindex: -1 }, nameText(name)),
    make(
      "p",
      "tags",
      kind && make("span", "tag accent", kind),
      make("span", "tag", `layer ${layers[node]}`),
      make("span", "tag", `no. ${thousands(order.indexOf(node) + 1)} in the order`),
      cycle && link("tag warn", toWhy(name, name), `↻ cycle group of ${thousands(cycle.length)}`),
    ),
    doc && make("p", "doc", doc),
    entries.length > 0 && make("dl", "fields", entries),
    sourceLine(graph.placeOfNode(node)),
    picker(finder, "Why? Pick another node", (other) => go(toWhy(name, other))),
    errors.length > 0 && section("Errors", null, errorList(graph, errors, 2)),
    neighbourSection(graph, node, "needs", "Needs"),
    neighbourSection(graph, node, "neededBy", "Needed by"),
  ];
}

/**
 * A section that switches between the direct neighbours and all that can be reached.
 * @param {Graph} graph
 * @param {number} node
 * @param {Direction} direction
 * @param {string} title
 * @returns {HTMLElement}
 */
function neighbourSection(graph, node, direction, title) {
  const ends = direction === "needs" ? graph.dependency : graph.dependent;
  const { nodes, depths } = graph.reach(node, direction);
  if (nodes.length === 0) return section(title, make("span", "faint", "nothing"));

  /** @type {(other: number, label: Child, text: string) => Child[]} */
  const row = (other, label, text) => {
    const [a, b] = direction === "needs" ? [node, other] : [other, node];
    const why = link("aside", toWhy(graph.names[a], graph.names[b]), text);
    return [nodeLink(graph, other), label, errorMark(graph.errorsOf.has(other) ? 1 : 0), why];
  };
  const edges = mostNeededFirst(graph, graph.edgesOf(node, direction), ends);
  const direct = longList(
    edges,
    FIRST_NEIGHBOURS,
    (edge) => row(ends[edge], labelMark(graph, edge), "why"),
    (edge) => graph.names[ends[edge]],
  );
  const all = () =>
    longList(
      nodes,
      FIRST_NEIGHBOURS,
      (other) => row(other, null, counted(depths[other], "step")),
      (other) => graph.names[other],
    );

  const body = make("div", "", direct);
  let directCount = 0;
  while (depths[nodes[directCount]] === 1) directCount++;
  const texts = [`${thousands(directCount)} directly`, `${thousands(nodes.length)} in all`];
  const switches = texts.map((text, index) => {
    const choose = () => {
      switches.forEach((it, own) => (it.ariaPressed = String(own === index)));
      body.replaceChildren(index === 0 ? direct : all());
    };
    return button({ "aria-pressed": index === 0 }, choose, text);
  });
  return section(title, make("div", "switch", switches), body);
}

/**
 * @param {Graph} graph
 * @param {Int32Array} edges
 * @param {Int32Array} ends
 * @returns {Float64Array}
 */
function mostNeededFirst(graph, edges, ends) {
  // Sorting plain numbers is several times faster than sorting with a comparison.
  const size = ends.length;
  const keys = new Float64Array(edges.length);
  for (let index = 0; index < edges.length; index++) {
    keys[index] = (size - graph.edgeCount(ends[edges[index]], "neededBy")) * size + edges[index];
  }
  return keys.sort().map((key) => key % size);
}
