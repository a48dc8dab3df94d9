// Draws the part of the matrix that is on the screen, so that its size does not matter.

import { shortName } from "../model/outline.js";
import { make } from "../parts/dom.js";
import { clamp } from "../parts/viewport.js";

/** @import { Part } from "../model/outline.js" */
/** @import { Cell, Span, Table } from "../model/table.js" */

/** @typedef {{ row: number, column: number }} Spot */

/** The width of the strip that stands for an unfolded group, in pixels. */
const STRIP = 20;
const NARROW_SCREEN = 760;

export class Grid {
  /** The side of a cell, in pixels. */
  size = 0;
  /** @type {Table | null} */
  #table = null;
  /** @type {{ rows: Set<number>, cells: Set<string> }} */
  #marks = { rows: new Set(), cells: new Set() };
  /** The rows and columns that are drawn. */
  #drawn = "";

  #columns = make("div", "columns");
  #rows = make("div", "labels");
  #cells = make("div");
  #crosshair = make("div", "crosshair", make("i"), make("i"), make("i"));
  #body = make("div", "body", this.#cells, this.#crosshair);
  #corner = make("div", "corner faint", make("span", "", "A row needs a column"));
  #sheet = make("div", "sheet", this.#corner, this.#columns, this.#rows, this.#body);
  element = make("div", { class: "grid", "data-scroll": "matrix" }, this.#sheet);

  constructor() {
    this.element.addEventListener("scroll", () => this.#paint());
    new ResizeObserver(() => this.#paint()).observe(this.element);
  }

  /**
   * @param {Table} table
   * @param {Spot[]} spots The cells to mark as selected.
   * @param {number[]} rows The rows to mark as selected.
   * @returns {void}
   */
  show(table, spots, rows) {
    const count = table.parts.length;
    const isNarrow = innerWidth < NARROW_SCREEN;
    const strips = STRIP * table.parts.reduce((most, part) => Math.max(most, part.depth), 0);
    const longest = table.parts.reduce((most, part) => Math.max(most, shortName(part).length), 0);
    const text = 7.4 * longest + 28;
    const left = strips + clamp(text + 40, 120, isNarrow ? 130 : 280);
    const top = strips + clamp(text, 64, isNarrow ? 90 : 150);
    this.size = isNarrow ? 30 : Math.floor(clamp((innerHeight - top - 160) / count, 30, 44));
    this.#sheet.style.cssText = Object.entries({
      size: this.size,
      left,
      top,
      all: count * this.size,
    })
      .map(([name, pixels]) => `--${name}: ${pixels}px`)
      .join(";");
    this.#table = table;
    const cells = new Set(spots.map(({ row, column }) => `${row},${column}`));
    this.#marks = { rows: new Set(rows), cells };
    this.#drawn = "";
    this.#paint();
  }

  /**
   * @param {MouseEvent} event
   * @returns {Spot | null}
   */
  spotAt({ target, clientX, clientY }) {
    if (!(target instanceof Node && this.#body.contains(target))) return null;
    const { left, top } = this.#body.getBoundingClientRect();
    const last = (this.#table?.parts.length ?? 0) - 1;
    const [row, column] = [clientY - top, clientX - left].map((pixels) =>
      clamp(Math.floor(pixels / this.size), 0, last),
    );
    return { row, column };
  }

  /**
   * @param {Spot | null} spot
   * @returns {void}
   */
  point(spot) {
    this.#crosshair.hidden = !spot;
    if (spot) this.#crosshair.style.cssText = `--row: ${spot.row}; --column: ${spot.column}`;
  }

  /**
   * Scrolls until the cell, and its neighbours if there is room, can be seen.
   * @param {Spot} spot
   * @returns {void}
   */
  reveal({ row, column }) {
    const { element, size } = this;
    /** @type {(scroll: number, index: number, room: number) => number} */
    const scrolled = (scroll, index, room) => {
      const margin = Math.min(2 * size, (room - size) / 2);
      return clamp(scroll, (index + 1) * size + margin - room, index * size - margin);
    };
    const { offsetWidth, offsetHeight } = this.#corner;
    element.scrollTo(
      scrolled(element.scrollLeft, column, element.clientWidth - offsetWidth),
      scrolled(element.scrollTop, row, element.clientHeight - offsetHeight),
    );
    this.#paint();
  }

  /** @returns {void} */
  #paint() {
    const table = this.#table;
    if (!table) return;
    /** @type {(scroll: number, room: number) => Span} */
    const onScreen = (scroll, room) => ({
      first: Math.max(0, Math.floor(scroll / this.size / 4) * 4 - 2),
      last: Math.min(table.parts.length - 1, Math.ceil((scroll + room) / this.size / 4) * 4),
    });
    const rows = onScreen(this.element.scrollTop, this.element.clientHeight);
    const columns = onScreen(this.element.scrollLeft, this.element.clientWidth);
    const drawn = JSON.stringify([rows, columns]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;

    this.#rows.replaceChildren(...this.#headers(table, rows));
    this.#columns.replaceChildren(...this.#headers(table, columns));
    /** @type {HTMLElement[]} */
    const shapes = [
      ...table.unfolded.map((group) => ({ sort: "outline", span: table.span(group) })),
      ...table.blocks.map((span) => ({ sort: "block", span })),
    ]
      .filter(({ span }) => overlap(span, rows))
      .map(({ sort, span }) => make("div", { class: sort, style: spanStyle(span) }));
    for (let row = rows.first; row <= rows.last; row++) {
      const style = spanStyle({ first: row, last: row });
      shapes.push(make("div", { class: "diagonal", style }));
      for (const [column, cell] of table.cells[row]) {
        if (column < columns.first || column > columns.last) continue;
        shapes.push(this.#cell(table, { row, column }, cell));
      }
    }
    this.#cells.replaceChildren(...shapes);
  }

  /**
   * @param {Table} table
   * @param {Span} span
   * @returns {HTMLElement[]}
   */
  #headers(table, span) {
    /** @type {(part: Part, sort: string) => HTMLElement} */
    const header = (part, sort) => {
      const own = table.span(part);
      const isMarked = sort !== "strip" && this.#marks.rows.has(own.first);
      const attributes = {
        class: isMarked ? `${sort} marked` : sort,
        title: part.name,
        "data-part": `${own.first},${part.depth}`,
        style: `${spanStyle(own)}; --indent: ${part.depth * STRIP}px`,
      };
      const size = sort === "header group" && make("small", "", brief(part.end - part.start));
      return make("div", attributes, make("bdi", "", shortName(part)), size);
    };
    const strips = table.unfolded.filter((group) => overlap(table.span(group), span));
    const parts = table.parts.slice(span.first, span.last + 1);
    return [
      ...strips.map((group) => header(group, "strip")),
      ...parts.map((part) => header(part, part.sort === "node" ? "header" : "header group")),
    ];
  }

  /**
   * @param {Table} table
   * @param {Spot} spot
   * @param {Cell} cell
   * @returns {HTMLElement}
   */
  #cell(table, { row, column }, { count, faults }) {
    const isSingle = table.parts[row].sort === "node" && table.parts[column].sort === "node";
    const leadsBack = table.outline.graph.data.isReversed ? column < row : column > row;
    const classes = [
      "cell",
      row === column && !isSingle ? "inner" : (leadsBack || row === column) && "back",
      faults > 0 && "fault",
      this.#marks.cells.has(`${row},${column}`) && "marked",
    ];
    const heat = Math.round(100 * Math.sqrt((count - 1) / Math.max(table.highest, 8)));
    const style = `--row: ${row}; --column: ${column}; --heat: ${Math.min(heat, 100)}%`;
    const text = isSingle && count === 1 ? "•" : brief(count);
    return make("div", { class: classes.filter(Boolean).join(" "), style }, text);
  }
}

/**
 * @param {Span} a
 * @param {Span} b
 * @returns {boolean}
 */
function overlap(a, b) {
  return a.first <= b.last && b.first <= a.last;
}

/**
 * @param {Span} span
 * @returns {string}
 */
function spanStyle({ first, last }) {
  return `--first: ${first}; --count: ${last - first + 1}`;
}

/**
 * @param {number} count
 * @returns {string} At most four characters.
 */
function brief(count) {
  if (count < 1000) return String(count);
  if (count < 9950) return `${(count / 1e3).toFixed(1)}k`;
  return count < 999_500 ? `${Math.round(count / 1e3)}k` : `${(count / 1e6).toFixed(1)}M`;
}
