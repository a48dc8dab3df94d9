// Paints the counts of the matrix. As elements, a screenful of them takes too long to lay out.

/** @import { Span, Table } from "../model/table.js" */

/** Below this, the highest count is not painted at full strength. */
const LEAST_HOT_COUNT = 8;

/**
 * @param {HTMLCanvasElement} canvas Is placed over the cells that it shows.
 * @param {Table} table
 * @param {Span} rows
 * @param {Span} columns
 * @param {number} size The side of a cell, in pixels.
 * @returns {void}
 */
export function paintCounts(canvas, table, rows, columns, size) {
  const style = getComputedStyle(canvas);
  const [ink, faint, bar] = ["--ink", "--faint", "--bar"].map((it) => style.getPropertyValue(it));
  const font = `10.5px ${style.fontFamily}`;
  const [left, top] = [columns.first * size, rows.first * size];
  const [width, height] = [columns, rows].map(
    ({ first, last }) => Math.max(0, last - first + 1) * size,
  );
  canvas.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, { font, textAlign: "center", textBaseline: "middle" });

  const hottest = Math.max(table.highest, LEAST_HOT_COUNT);
  for (let row = rows.first; row <= rows.last; row++) {
    for (const [column, { count, sort, isSingle }] of table.cells[row]) {
      if (column < columns.first || column > columns.last) continue;
      const [x, y] = [column * size - left, row * size - top];
      if (sort === "plain") {
        pen.globalAlpha = 0.28 + 0.72 * Math.sqrt((count - 1) / hottest);
        pen.fillStyle = bar;
        pen.fillRect(x + 1, y + 1, size - 3, size - 3);
        pen.globalAlpha = 1;
      }
      pen.fillStyle = sort === "inner" ? faint : ink;
      const text = isSingle && count === 1 ? "•" : brief(count);
      pen.fillText(text, x + (size - 1) / 2, y + size / 2);
    }
  }
}

/**
 * @param {number} count
 * @returns {string} At most four characters.
 */
export function brief(count) {
  if (count < 1000) return String(count);
  if (count < 9950) return `${(count / 1e3).toFixed(1)}k`;
  return count < 999_500 ? `${Math.round(count / 1e3)}k` : `${(count / 1e6).toFixed(1)}M`;
}
