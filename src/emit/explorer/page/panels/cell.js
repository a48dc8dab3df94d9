// The panel of a cell of the matrix: the edges that it counts.

import { keyOf } from "../model/outline.js";
import { edgesBetween } from "../model/table.js";
import { counted, make, nameText, section } from "../parts/dom.js";
import { edgeList } from "../parts/edges.js";
import { link } from "../parts/links.js";
import { errorList } from "./error.js";

/** @import { Outline, Part } from "../model/outline.js" */
/** @import { Child } from "../parts/dom.js" */
/** @import { Change } from "../parts/navigation.js" */

/**
 * @param {Outline} outline
 * @param {{ row: Part, column: Part }} subject
 * @param {number[]} edges
 * @returns {Child[]}
 */
export function cellPanel(outline, { row, column }, edges) {
  const { graph } = outline;
  const isDiagonal = keyOf(row) === keyOf(column);
  const back = isDiagonal ? 0 : edgesBetween(outline, column, row).length;
  const atFault = new Set(edges.filter((edge) => graph.isAtFault[edge]));
  const errors = graph.data.errors.flatMap(({ steps, cuts }, index) =>
    [steps, cuts].some((own) => own.some((edge) => atFault.has(edge))) ? [index] : [],
  );
  return [
    make("h2", { tabindex: -1 }, cellTitle(row, column, edges.length)),
    back > 0 &&
      make("p", "", link("tag warn", toCell(column, row), `↻ ${counted(back, "edge")} back`)),
    errors.length > 0 && section("Errors", null, errorList(graph, errors, 2)),
    section("Edges", make("span", "faint", counted(edges.length, "edge")), edgeList(graph, edges)),
  ];
}

/**
 * @param {Part} row
 * @param {Part} column
 * @param {number} count
 * @returns {Child[]}
 */
export function cellTitle(row, column, count) {
  if (row.sort !== "node" && row === column) return ["Within ", nameText(row.name)];
  return [nameText(row.name), count > 0 ? " needs " : " has no edge to ", nameText(column.name)];
}

/**
 * @param {Part} row
 * @param {Part} column
 * @returns {Change}
 */
export function toCell(row, column) {
  return { choice: { sort: "cell", words: [keyOf(row), keyOf(column)] } };
}
