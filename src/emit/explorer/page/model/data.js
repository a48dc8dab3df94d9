// What graphc writes into the page. A node is a number: its rank. An edge is a number too: its
// place among all edges, sorted by the node that comes first and then by the dependent.

/**
 * @typedef {object} Data
 * @property {string} name
 * @property {string | null} doc
 * @property {boolean} hasFailed Whether there is any error, be it in another graph or configuration.
 * @property {boolean} isReversed Whether the order has dependents first.
 * @property {string[]} names
 * @property {number[]} order
 * @property {number[]} layers Each node's layer.
 * @property {number[][]} cycleGroups
 * @property {Details[]} details
 * @property {Places} nodePlaces
 * @property {number[]} edgeCounts For each node, how many edges lead to its dependents.
 * @property {number[]} dependents For each edge, the node that needs the other.
 * @property {Places} edgePlaces
 * @property {[first: number, cited: number][]} citedEdges Where two nodes have several edges
 *   between them, the one that a chain cites.
 * @property {Label[]} labels
 * @property {Fault[]} errors
 * @property {string[]} files
 * @property {Form[]} forms
 * @property {OutlineData[]} outlines The ways to group the nodes, the most useful first.
 * @property {{ svg: string, edges: number[] } | null} drawing With its edges in the SVG's order.
 */

/** @typedef {{ node: number, kind: string | null, doc: string | null, fields: string[][] }} Details */

/** @typedef {{ name: string, isForward: boolean, isStrict: boolean, isWeak: boolean }} Label */

/** @typedef {{ lines: number[], forms: number[] }} Places */

/**
 * What many places share. In the quote, U+0001 stands for the first name and U+0002 for the second.
 * @typedef {{ quote: string, file?: number, label?: number }} Form
 */

/**
 * @typedef {object} Fault An error.
 * @property {string} code
 * @property {string} message
 * @property {string[]} notes
 * @property {boolean} isCycle
 * @property {number[]} nodes The nodes at fault.
 * @property {number[]} steps The edges of the cycle or chain that shows it.
 * @property {number[]} cuts Edges whose removal mends it.
 * @property {boolean} isPartial Whether the page lacks some of the steps or cuts.
 * @property {string[]} remarks What it says of other source lines.
 * @property {Places} remarkPlaces
 */

/**
 * @typedef {object} OutlineData
 * @property {string} by
 * @property {number[]} nodes Arranged so that each group and block is a range of them.
 * @property {{ sort: string, name: string, start: number, end: number }[]} groups Outer ones first.
 * @property {[start: number, end: number][]} blocks Runs of parts that all depend on each other.
 */

/** @returns {Data} */
export function ownData() {
  return JSON.parse(document.getElementById("data")?.textContent ?? "");
}

/**
 * @param {string} page The text of another page that graphc wrote.
 * @returns {Data}
 */
export function dataOfPage(page) {
  const tag = / id="data">(?=\{)/.exec(page);
  if (!tag) throw new Error("this text is not a page that graphc wrote");
  const start = tag.index + tag[0].length;
  return JSON.parse(page.slice(start, page.indexOf("<", start)));
}
