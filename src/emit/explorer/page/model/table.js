// The matrix as numbers: a row and a column for each folded group and each node that can be seen.

import { holds, isOpen } from "./outline.js";

/** @import { Outline, Part } from "./outline.js" */

/** @typedef {{ count: number, faults: number }} Cell How many edges, and how many are at fault. */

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
    /** For each row and by column, the cells of what the row needs. */
    this.cells = this.parts.map((part) => this.#cellsOf(part));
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
   * @param {Part} part
   * @returns {Map<number, Cell>}
   */
  #cellsOf({ start, end }) {
    const { graph, nodes } = this.outline;
    const { starts, edges, ends } = graph.lists.needs;
    const cells = new Map();
    for (let position = start; position < end; position++) {
      for (let slot = starts[nodes[position]]; slot < starts[nodes[position] + 1]; slot++) {
        const column = this.rowOf(ends[edges[slot]]);
        let cell = cells.get(column);
        if (!cell) cells.set(column, (cell = { count: 0, faults: 0 }));
        cell.count++;
        cell.faults += graph.isAtFault[edges[slot]];
      }
    }
    return cells;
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
  const { starts, edges, ends } = graph.lists.needs;
  /** @type {number[][]} */
  const [sound, atFault] = [[], []];
  for (let position = row.start; position < row.end; position++) {
    for (let slot = starts[nodes[position]]; slot < starts[nodes[position] + 1]; slot++) {
      const edge = edges[slot];
      if (holds(column, positions[ends[edge]]))
        (graph.isAtFault[edge] ? atFault : sound).push(edge);
    }
  }
  return atFault.concat(sound);
}
