// Errors: the list of them, and the panel of one with its cycle or chain and its cuts.

import { counted, make, messageText, section, thousands } from "../parts/dom.js";
import { chainList, edgeList } from "../parts/edges.js";
import { link, nodeLink, sourceLine, toError } from "../parts/links.js";
import { longList } from "../parts/lists.js";

/** @import { Fault } from "../model/data.js" */
/** @import { Graph } from "../model/graph.js" */
/** @import { Child } from "../parts/dom.js" */

const FIRST_REMARKS = 10;

/**
 * @param {Graph} graph
 * @param {number[]} indexes
 * @param {number} firstRows
 * @returns {HTMLElement}
 */
export function errorList(graph, indexes, firstRows) {
  return longList(indexes, firstRows, (index) => {
    const { code, message } = graph.data.errors[index];
    const text = make("span", "message", messageText(message));
    return [link("error", toError(index), make("span", "tag bad", `✕ ${code}`), text)];
  });
}

/**
 * @param {Graph} graph
 * @param {number} index
 * @returns {Child[]}
 */
export function errorPanel(graph, index) {
  const { errors } = graph.data;
  const error = errors[index];
  const { steps, cuts, nodes, remarks } = error;
  /** @type {(count: number, noun: string) => Child} */
  const size = (count, noun) => make("span", "faint", counted(count, noun));
  const chain = chainList(graph, dependentFirst(graph, steps), new Set(cuts));
  const cutList = edgeList(graph, cuts, () => null);
  const nodeList = longList(
    nodes,
    FIRST_REMARKS,
    (node) => [nodeLink(graph, node)],
    (node) => graph.names[node],
  );
  return [
    make(
      "p",
      "tags",
      make("span", "tag bad", `✕ ${error.code}`),
      make("span", "faint", `error ${thousands(index + 1)} of ${thousands(errors.length)}`),
      index > 0 && link("tag", toError(index - 1), "← Previous"),
      index + 1 < errors.length && link("tag", toError(index + 1), "Next →"),
    ),
    make("h2", { class: "long", tabindex: -1 }, messageText(error.message)),
    error.isPartial && make("p", "faint", "The page leaves out some of the edges of this error."),
    steps.length > 0 &&
      section(error.isCycle ? "The cycle" : "The chain", size(steps.length, "edge"), chain),
    cuts.length > 0 && section("Cuts that fix it", size(cuts.length, "edge"), cutList),
    remarks.length > 0 && section("In the source", null, remarkList(graph, error)),
    nodes.length > 0 && section("Nodes at fault", size(nodes.length, "node"), nodeList),
    error.notes.length > 0 &&
      section(
        "Notes",
        null,
        error.notes.map((note) => make("p", "note", messageText(note))),
      ),
  ];
}

/**
 * @param {Graph} graph
 * @param {Fault} error
 * @returns {HTMLElement}
 */
function remarkList(graph, { remarks, remarkPlaces }) {
  return longList([...remarks.keys()], FIRST_REMARKS, (index) => {
    const source = sourceLine(graph.place(remarkPlaces, index, []));
    return [make("div", "edge", make("div", "", messageText(remarks[index])), source)];
  });
}

/**
 * An error tells its steps in the direction that they are written, and the page always in one.
 * @param {Graph} graph
 * @param {number[]} steps
 * @returns {number[]}
 */
function dependentFirst({ dependent, dependency }, steps) {
  const isSo = steps.length < 2 || dependency[steps[0]] === dependent[steps[1]];
  return isSo ? steps : steps.toReversed();
}
