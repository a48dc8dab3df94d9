// The matrix as numbers: a row and a column for each folded group and each node that can be seen.

import { holds, isOpen } from "./outline.js";

/** @import { Outline, Part } from "./outline.js" */

/**
 * @typedef {object} Cell
 * @property {number} count How many edges it has.
 * @property {number} faults How many of them an error points at.
 * @property {boolean} isSingle Whether it lies between two single nodes.
 * @property {"fault" | "inner" | "back" | "plain"} sort "inner" is inside a folded group, and "back"
 *   leads against the order.
 */

/** @typedef {{ first: number, last: number }} Span A range of rows, and so of columns. */

export class Table {
  /** @type {Int32Array} */
  #rowAtPosition;

  /**
   * @param {Outline} outline
   * @param {Set<string>} open
   */
  constructor(outline, open) {
    const visible = outline.visible(open);
    this.outline = outline;
    this.parts = visible.filter((part) => !isOpen(part, open));
    this.unfolded = visible.filter((part) => isOpen(part, open));
    this.#rowAtPosition = new Int32Array(outline.nodes.length);
    this.parts.forEach((part, row) => this.#rowAtPosition.fill(row, part.start, part.end));
    /** Runs of several rows that all depend on each other. */
    this.blocks = outline.blocks
      .map(([start, end]) => this.span({ start, end }))
      .filter(({ first, last }) => first < last);
    const [counts, faults] = [0, 1].map(() => new Int32Array(this.parts.length));
    /** For each row and by column, the cells of what the row needs. */
    this.cells = this.parts.map((_, row) => this.#cellsOf(row, counts, faults));
    /** The highest count off the diagonal. */
    this.highest = 1;
    this.cells.forEach((cells, row) => {
      for (const [column, { count }] of cells) {
        if (column !== row) this.highest = Math.max(this.highest, count);
      }
    });
  }

  /**
   * @param {{ start: number, end: number }} range Of the outline's nodes.
   * @returns {Span}
   */
  span({ start, end }) {
    return { first: this.#rowAtPosition[start], last: this.#rowAtPosition[end - 1] };
  }

  /**
   * @param {number} node
   * @returns {number}
   */
  rowOf(node) {
    return this.#rowAtPosition[this.outline.positions[node]];
  }

  /**
   * @param {number} row
   * @param {Int32Array} counts Scratch space for each column, which holds zeros between uses.
   * @param {Int32Array} faults Likewise.
   * @returns {Map<number, Cell>}
   */
  #cellsOf(row, counts, faults) {
    const { start, end } = this.parts[row];
    const { graph, nodes, positions } = this.outline;
    const { starts, edges, neighbours } = graph.lists.needs;
    const { isAtFault } = graph;
    const rows = this.#rowAtPosition;
    const columns = [];
    for (let position = start; position < end; position++) {
      for (let slot = starts[nodes[position]]; slot < starts[nodes[position] + 1]; slot++) {
        const column = rows[positions[neighbours[slot]]];
        if (counts[column]++ === 0) columns.push(column);
        faults[column] += isAtFault[edges[slot]];
      }
    }
    const cells = new Map(columns.map((it) => [it, this.#cell(row, it, counts[it], faults[it])]));
    for (const column of columns) counts[column] = faults[column] = 0;
    return cells;
  }

  /**
   * @param {number} row
   * @param {number} column
   * @param {number} count
   * @param {number} faults
   * @returns {Cell}
   */
  #cell(row, column, count, faults) {
    const isSingle = this.parts[row].sort === "node" && this.parts[column].sort === "node";
    const leadsBack = this.outline.graph.data.isReversed ? column <= row : column >= row;
    const cell = { count, faults, isSingle };
    if (faults > 0) return { ...cell, sort: "fault" };
    if (row === column && !isSingle) return { ...cell, sort: "inner" };
    return { ...cell, sort: leadsBack ? "back" : "plain" };
  }
}

/**
 * The edges by which one part needs another, those at fault first.
 * @param {Outline} outline
 * @param {Part} row
 * @param {Part} column
 * @returns {number[]}
 */
export function edgesBetween({ graph, nodes, positions }, row, column) {
  const { starts, edges, neighbours } = graph.lists.needs;
  /** @type {number[][]} */
  const [sound, atFault] = [[], []];
  for (let position = row.start; position < row.end; position++) {
    for (let slot = starts[nodes[position]]; slot < starts[nodes[position] + 1]; slot++) {
      const edge = edges[slot];
      if (holds(column, positions[neighbours[slot]]))
        (graph.isAtFault[edge] ? atFault : sound).push(edge);
    }
  }
  return atFault.concat(sound);
}
