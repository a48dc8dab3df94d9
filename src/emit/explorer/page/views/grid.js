// Draws the part of the matrix that is on the screen, so that its size does not matter.
//
// Shapes get their places in plain pixels: custom properties on many of them are much slower.

import { shortName } from "../model/outline.js";
import { make } from "../parts/dom.js";
import { clamp } from "../parts/viewport.js";
import { brief, paintCounts } from "./counts.js";

/** @import { Part } from "../model/outline.js" */
/** @import { Span, Table } from "../model/table.js" */

/** @typedef {{ row: number, column: number }} Spot */

/** @typedef {{ rows: Set<number>, cells: Set<string> }} Marks */

/** The width of the strip that stands for an unfolded group, in pixels. */
const STRIP = 20;
const NARROW_SCREEN = 760;
const DARK_SCHEME = matchMedia("(prefers-color-scheme: dark)");

export class Grid {
  /** The side of a cell, and the room that the headers take, in pixels. */
  #size = 0;
  #left = 0;
  #top = 0;
  /** @type {Table | null} */
  #table = null;
  /** @type {Marks} */
  #marks = { rows: new Set(), cells: new Set() };
  /** @type {Map<string, HTMLElement>} The shapes that are drawn, by a key that describes each. */
  #shapes = new Map();
  /** What the counts were last painted for. */
  #sight = "";

  #columns = make("div", "columns");
  #rows = make("div", "labels");
  #crosshair = make("div", "crosshair", make("i"), make("i"), make("i"));
  #counts = make("canvas");
  #body = make("div", "body", this.#counts, this.#crosshair);
  #corner = make("div", "corner faint", make("span", "", "A row needs a column"));
  #sheet = make("div", "sheet", this.#corner, this.#columns, this.#rows, this.#body);
  element = make("div", { class: "grid", "data-scroll": "matrix" }, this.#sheet);

  constructor() {
    this.element.addEventListener("scroll", () => this.#paint());
    new ResizeObserver(() => this.#paint()).observe(this.element);
    DARK_SCHEME.onchange = () => this.#paint();
  }

  /**
   * @param {Table} table
   * @param {Spot[]} spots The cells to mark as selected.
   * @param {number[]} rows The rows to mark as selected.
   * @param {Spot | null} target A cell to scroll to.
   * @returns {void}
   */
  show(table, spots, rows, target) {
    if (table !== this.#table) this.#measure(table);
    const cells = new Set(spots.map(({ row, column }) => `${row},${column}`));
    this.#marks = { rows: new Set(rows), cells };
    if (target) this.reveal(target);
    else this.#paint();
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
      clamp(Math.floor(pixels / this.#size), 0, last),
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
    const { element } = this;
    const size = this.#size;
    /** @type {(scroll: number, index: number, room: number) => number} */
    const scrolled = (scroll, index, room) => {
      const margin = Math.min(2 * size, (room - size) / 2);
      return clamp(scroll, (index + 1) * size + margin - room, index * size - margin);
    };
    element.scrollTo(
      scrolled(element.scrollLeft, column, element.clientWidth - this.#left),
      scrolled(element.scrollTop, row, element.clientHeight - this.#top),
    );
    this.#paint();
  }

  /**
   * @param {Table} table
   * @returns {void}
   */
  #measure(table) {
    const { parts } = table;
    const isNarrow = innerWidth < NARROW_SCREEN;
    const strips = STRIP * parts.reduce((most, part) => Math.max(most, part.depth), 0);
    const longest = parts.reduce((most, part) => Math.max(most, shortName(part).length), 0);
    const text = Math.ceil(7.4 * longest) + 28;
    const left = strips + clamp(text + 40, 120, isNarrow ? 130 : 280);
    const top = strips + clamp(text, 64, isNarrow ? 90 : 150);
    const size = isNarrow
      ? 30
      : Math.floor(clamp((innerHeight - top - 160) / parts.length, 30, 44));
    [this.#table, this.#size, this.#left, this.#top] = [table, size, left, top];
    for (const shape of this.#shapes.values()) shape.remove();
    this.#shapes.clear();
    this.#sight = "";
    this.#sheet.style.cssText = Object.entries({ size, left, top, all: parts.length * size })
      .map(([name, pixels]) => `--${name}: ${pixels}px`)
      .join(";");
  }

  /** @returns {void} Adds the shapes that came into sight, and removes those that left it. */
  #paint() {
    const table = this.#table;
    if (!table) return;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element;
    /** @type {(scroll: number, room: number) => Span} */
    const inSight = (scroll, room) => ({
      first: Math.max(0, Math.floor(scroll / this.#size) - 1),
      last: Math.min(table.parts.length - 1, Math.ceil((scroll + room) / this.#size)),
    });
    const rows = inSight(scrollTop, clientHeight - this.#top);
    const columns = inSight(scrollLeft, clientWidth - this.#left);
    const sight = JSON.stringify([rows, columns, DARK_SCHEME.matches, devicePixelRatio]);
    if (sight !== this.#sight) paintCounts(this.#counts, table, rows, columns, this.#size);
    this.#sight = sight;

    const unused = this.#shapes;
    this.#shapes = new Map();
    /** @type {(parent: HTMLElement, key: string, create: () => HTMLElement) => void} */
    const draw = (parent, key, create) => {
      this.#shapes.set(key, unused.get(key) ?? parent.appendChild(create()));
      unused.delete(key);
    };
    for (const [parent, span] of /** @type {const} */ ([
      [this.#rows, rows],
      [this.#columns, columns],
    ])) {
      const strips = table.unfolded.filter((group) => overlap(table.span(group), span));
      for (const part of [...strips, ...table.parts.slice(span.first, span.last + 1)]) {
        const own = table.span(part);
        const isStrip = table.parts[own.first] !== part;
        const isMarked = !isStrip && this.#marks.rows.has(own.first);
        const key = `${parent.className} ${own.first} ${part.depth} ${isMarked}`;
        draw(parent, key, () => this.#header(part, own, isStrip, isMarked));
      }
    }
    /** @type {(sort: string, span: Span) => void} */
    const drawSquare = (sort, span) => {
      if (!overlap(span, rows)) return;
      draw(this.#body, `${sort} ${span.first} ${span.last}`, () => this.#square(sort, span));
    };
    for (const group of table.unfolded) drawSquare("outline", table.span(group));
    for (const block of table.blocks) drawSquare("block", block);
    for (let row = rows.first; row <= rows.last; row++) {
      drawSquare("diagonal", { first: row, last: row });
      for (const [column, { sort }] of table.cells[row]) {
        if (column < columns.first || column > columns.last) continue;
        const isMarked = this.#marks.cells.has(`${row},${column}`);
        const mark = classNames(
          (sort === "back" || sort === "fault") && sort,
          isMarked && "marked",
        );
        if (!mark) continue;
        draw(this.#body, `${mark} ${row} ${column}`, () => this.#cellMark(mark, { row, column }));
      }
    }
    for (const shape of unused.values()) shape.remove();
  }

  /**
   * @param {Part} part
   * @param {Span} span
   * @param {boolean} isStrip
   * @param {boolean} isMarked
   * @returns {HTMLElement}
   */
  #header(part, { first, last }, isStrip, isMarked) {
    const isFolded = !isStrip && part.sort !== "node";
    const attributes = {
      class: classNames(isStrip ? "strip" : "header", isFolded && "group", isMarked && "marked"),
      title: part.name,
      "data-part": `${first},${part.depth}`,
      style: `inset-block-start: ${first * this.#size}px; inset-inline-start: ${part.depth * STRIP}px;
        block-size: ${(last - first + 1) * this.#size}px`,
    };
    const size = isFolded && make("small", "", brief(part.end - part.start));
    return make("div", attributes, make("bdi", "", shortName(part)), size);
  }

  /**
   * @param {string} sort
   * @param {Span} span
   * @returns {HTMLElement}
   */
  #square(sort, { first, last }) {
    const [start, side] = [first * this.#size, (last - first + 1) * this.#size];
    const style = `left: ${start}px; top: ${start}px; width: ${side}px; height: ${side}px`;
    return make("div", { class: sort, style });
  }

  /**
   * @param {string} sort
   * @param {Spot} spot
   * @returns {HTMLElement}
   */
  #cellMark(sort, { row, column }) {
    const style = `left: ${column * this.#size + 1}px; top: ${row * this.#size + 1}px`;
    return make("div", { class: `cell ${sort}`, style });
  }
}

/**
 * @param {(string | false)[]} names
 * @returns {string}
 */
function classNames(...names) {
  return names.filter(Boolean).join(" ");
}

/**
 * @param {Span} a
 * @param {Span} b
 * @returns {boolean}
 */
function overlap(a, b) {
  return a.first <= b.last && b.first <= a.last;
}
