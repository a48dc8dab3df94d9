// The dependency matrix: what its rows, cells and keys do.

import { groupsAround } from "../model/outline.js";
import { cellTitle, toCell } from "../panels/cell.js";
import { counted, make, onKeys, thousands } from "../parts/dom.js";
import { link, toNode, toToggled } from "../parts/links.js";
import { go } from "../parts/navigation.js";
import { clamp } from "../parts/viewport.js";
import { Grid } from "./grid.js";
import { groupingSwitch } from "./tree.js";

/** @import { Part } from "../model/outline.js" */
/** @import { Scene, Selection, View } from "../model/selection.js" */
/** @import { Table } from "../model/table.js" */
/** @import { Spot } from "./grid.js" */

const PAGE_ROWS = 15;

const LEGEND = [
  ["cell plain", "edges"],
  ["cell back", "against the order"],
  ["cell fault", "error"],
  ["block", "cycle"],
];

const MATRIX_HELP =
  "Arrow keys move, Enter lists a cell's edges, and plus and minus unfold and fold a row.";

/** @returns {View} */
export function matrixView() {
  const grid = new Grid();
  const controls = make("div", "controls");
  const status = make("p", { class: "status", role: "status" });
  const legend = LEGEND.map(([sort, text]) => make("span", "", make("i", sort), text));
  const toolbar = make("div", "toolbar", controls, make("div", "legend", legend));
  const element = make("div", "matrix", toolbar, grid.element, status);
  Object.assign(grid.element, { tabIndex: 0, role: "application", ariaLabel: "Matrix" });
  grid.element.dataset.key = "matrix";

  /** @type {Scene} */
  let scene;
  /** @type {Table} */
  let table;
  /** @type {Spot} */
  let cursor = { row: 0, column: 0 };

  /** @type {(spot: Spot | null) => void} */
  const describe = (spot) => {
    if (!spot || table.parts.length === 0) {
      grid.point(null);
      return status.replaceChildren(make("span", "faint", MATRIX_HELP));
    }
    const { count = 0, faults = 0, sort = "plain" } = table.cells[spot.row].get(spot.column) ?? {};
    const title = cellTitle(table.parts[spot.row], table.parts[spot.column], count);
    const edges = count > 0 && `: ${counted(count, "edge")}`;
    const back = sort === "back" && ", against the order";
    const errors = faults > 0 && `, ${thousands(faults)} in errors`;
    status.replaceChildren(make("span", "", title, edges, back, errors));
    grid.point(spot);
  };

  /** @type {(down: number, right: number) => void} */
  const move = (down, right) => {
    const last = table.parts.length - 1;
    cursor = {
      row: clamp(cursor.row + down, 0, last),
      column: clamp(cursor.column + right, 0, last),
    };
    grid.reveal(cursor);
    describe(cursor);
  };

  /** @type {(part: Part | undefined, isShifted?: boolean) => void} */
  const activate = (part, isShifted) => {
    if (part) go(part.sort === "node" ? toNode(part.name, isShifted) : toToggled(scene, part));
  };

  /** @type {(spot: Spot) => void} */
  const choose = (spot) => {
    const [row, column] = [table.parts[spot.row], table.parts[spot.column]];
    if (!row) return;
    cursor = spot;
    go(row === column && row.sort === "node" ? toNode(row.name) : toCell(row, column));
  };

  grid.element.addEventListener("click", (event) => {
    const spot = grid.spotAt(event);
    if (spot) return choose(spot);
    const header = event.target instanceof Element ? event.target.closest("[data-part]") : null;
    const [row, depth] = header?.getAttribute("data-part")?.split(",").map(Number) ?? [];
    const part = table.parts[row];
    if (!part) return;
    cursor = { row, column: row };
    activate([part, ...groupsAround(part)][part.depth - depth], event.shiftKey);
  });
  grid.element.addEventListener("pointermove", (event) => describe(grid.spotAt(event)));
  grid.element.addEventListener("pointerleave", () => describe(null));
  const unfold = () => activate(table.parts[cursor.row]);
  onKeys(grid.element, {
    ArrowUp: () => move(-1, 0),
    ArrowDown: () => move(1, 0),
    ArrowLeft: () => move(0, -1),
    ArrowRight: () => move(0, 1),
    PageUp: () => move(-PAGE_ROWS, 0),
    PageDown: () => move(PAGE_ROWS, 0),
    Home: () => move(0, -Infinity),
    End: () => move(0, Infinity),
    Enter: () => choose(cursor),
    "+": unfold,
    "=": unfold,
    "-": () => activate(table.parts[cursor.row] && groupsAround(table.parts[cursor.row])[0]),
  });

  /** @type {(next: Scene) => void} */
  const update = (next) => {
    const last = scene;
    scene = next;
    if (last?.open !== scene.open) {
      const old = table;
      table = scene.table();
      // The cursor stays with its nodes when the rows change.
      /** @type {(index: number) => number} */
      const moved = (index) => (old?.parts[index] ? table.span(old.parts[index]).first : 0);
      const isSame = old?.outline === table.outline;
      cursor = { row: isSame ? moved(cursor.row) : 0, column: isSame ? moved(cursor.column) : 0 };
    }
    const reset = link({ class: "tag", "data-key": "reset" }, { open: null }, "Reset");
    controls.replaceChildren(groupingSwitch(scene), scene.address.open ? reset : "");

    const spots = spotsOf(table, scene.selection);
    const rows = scene.selection?.nodes.map((node) => table.rowOf(node)) ?? [];
    const first = spots[0] ?? rows.map((row) => ({ row, column: row }))[0];
    const isFromHere = document.activeElement === grid.element;
    if (first && (!isFromHere || last?.selection !== scene.selection)) cursor = first;
    grid.show(table, spots, rows, first || isFromHere ? cursor : null);
    describe(grid.element.matches(":focus-visible") ? cursor : null);
  };
  return { element, update };
}

/**
 * @param {Table} table
 * @param {Selection | null} selection
 * @returns {Spot[]} The cells that hold the selected edges.
 */
function spotsOf(table, selection) {
  const { dependent, dependency } = table.outline.graph;
  const count = table.parts.length;
  const cells = new Set();
  for (const edge of selection?.edges ?? []) {
    cells.add(table.rowOf(dependent[edge]) * count + table.rowOf(dependency[edge]));
  }
  return Array.from(cells, (cell) => ({ row: Math.floor(cell / count), column: cell % count }));
}
