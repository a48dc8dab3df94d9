// Links to other views, and to places in the source.

import { formatAddress } from "../model/address.js";
import { groupsAround } from "../model/outline.js";
import { button, hasModifier, make, nameText } from "./dom.js";
import { changed, go, here } from "./navigation.js";

/** @import { Graph, Place } from "../model/graph.js" */
/** @import { Part } from "../model/outline.js" */
/** @import { Scene } from "../model/selection.js" */
/** @import { Attributes, Child } from "./dom.js" */
/** @import { Change } from "./navigation.js" */

/** @typedef {(place: { file: string, line: number }) => void} SourceListener */

/** @type {SourceListener | null} */
let sourceListener = null;

/**
 * @param {SourceListener} listener From now on a place is a button that calls this.
 * @returns {void}
 */
export function setSourceListener(listener) {
  sourceListener = listener;
}

/**
 * @param {string | Attributes} attributes
 * @param {Change | ((isShifted: boolean) => Change)} change
 * @param {(Child | Child[])[]} children
 * @returns {HTMLAnchorElement}
 */
export function link(attributes, change, ...children) {
  const element = make("a", attributes, ...children);
  const changeFor = typeof change === "function" ? change : () => change;
  // A link outlives the address that it was made at, so it is brought up to date before each use.
  const refresh = () => element.setAttribute("href", formatAddress(changed(changeFor(false))));
  element.href = "#";
  element.addEventListener("pointerenter", refresh);
  element.addEventListener("focus", refresh);
  element.addEventListener("click", (event) => {
    if (hasModifier(event)) return;
    event.preventDefault();
    go(changeFor(event.shiftKey));
  });
  return element;
}

/**
 * Selects a node or, with Shift, asks how it is related to the one that is selected.
 * @param {string} name
 * @param {boolean} isShifted
 * @returns {Change}
 */
export function toNode(name, isShifted = false) {
  const { choice } = here();
  if (isShifted && (choice?.sort === "node" || choice?.sort === "why")) {
    return toWhy(choice.words[0], name);
  }
  return { choice: { sort: "node", words: [name] } };
}

/**
 * @param {string} a
 * @param {string} b
 * @returns {Change}
 */
export function toWhy(a, b) {
  return { choice: { sort: "why", words: [a, b] } };
}

/**
 * @param {number} index
 * @returns {Change}
 */
export function toError(index) {
  return { choice: { sort: "error", words: [String(index + 1)] } };
}

/**
 * @param {Scene} scene
 * @param {Part} group
 * @returns {Change} Folds the group if it is unfolded, and the other way round.
 */
export function toToggled({ open }, group) {
  const names = [...open];
  const isUnfolded = open.has(group.name);
  return { open: isUnfolded ? names.filter((it) => it !== group.name) : [...names, group.name] };
}

/**
 * @param {Scene} scene
 * @param {number[]} nodes
 * @returns {Change} Unfolds the groups around these nodes.
 */
export function toUnfolded({ outline, open }, nodes) {
  const groups = nodes.flatMap((node) => groupsAround(outline.partOfNode(node)));
  return { open: [...new Set([...open, ...groups.map((group) => group.name)])] };
}

/**
 * @param {Graph} graph
 * @param {number} node
 * @returns {HTMLElement}
 */
export function nodeLink(graph, node) {
  const name = graph.names[node];
  return link("node", (isShifted) => toNode(name, isShifted), nameText(name));
}

/**
 * @param {Place | null} place
 * @param {Child} lead Stands before the file's name.
 * @returns {HTMLElement}
 */
export function sourceLine(place, lead = null) {
  if (!place) return make("div", "source faint", lead, "by way of nodes that were left out");
  const { file, line, quote } = place;
  const address = `${file}:${line}`;
  const where = sourceListener
    ? button("place", () => sourceListener?.({ file, line }), address)
    : make("span", "place", address);
  return make(
    "div",
    "source",
    make("div", "", lead, " ", where),
    quote && make("code", "quote", quote),
  );
}
