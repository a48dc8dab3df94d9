// Lists that may be long, and the marks that their rows share.

import { button, counted, make, thousands } from "./dom.js";

/** @import { Child } from "./dom.js" */

const MORE_ROWS = 50;
const LONGEST_BAR = 70;

/**
 * Shows the first rows and a button for more. Given `textOf`, a long list gets a filter too.
 * @param {ArrayLike<number>} items
 * @param {number} firstRows
 * @param {(item: number) => Child[]} rowOf
 * @param {(item: number) => string} [textOf]
 * @returns {HTMLElement}
 */
export function longList(items, firstRows, rowOf, textOf) {
  const rows = make("ul", "rows");
  const more = button("more", () => {
    const first = rows.children.length;
    extend(MORE_ROWS);
    rows.children[first].querySelector("a")?.focus({ preventScroll: true });
  });
  let shown = items;

  /** @type {(count: number) => void} */
  const extend = (count) => {
    const end = Math.min(shown.length, rows.children.length + count);
    for (let index = rows.children.length; index < end; index++) {
      rows.append(make("li", "", rowOf(shown[index])));
    }
    more.hidden = end === shown.length;
    more.textContent = `Show more (${thousands(shown.length - end)} left)`;
  };
  extend(firstRows);
  if (!textOf || more.hidden) return make("div", "", rows, more);

  const filter = make("input", { type: "search", placeholder: "Filter", "aria-label": "Filter" });
  filter.addEventListener("input", () => {
    const text = filter.value.trim().toLowerCase();
    shown = Array.from(items).filter((item) => textOf(item).toLowerCase().includes(text));
    rows.replaceChildren();
    extend(firstRows);
  });
  return make("div", "", filter, rows, more);
}

/**
 * @param {number} count
 * @returns {Child}
 */
export function errorMark(count) {
  if (count === 0) return null;
  const label = `part of ${counted(count, "error")}`;
  const attributes = { class: "tag bad", role: "img", title: label, "aria-label": label };
  return make("span", attributes, count > 1 ? `✕ ${thousands(count)}` : "✕");
}

/** @returns {Child} */
export function cycleMark() {
  const label = "has a cycle";
  return make("span", { class: "tag warn", role: "img", title: label, "aria-label": label }, "↻");
}

/**
 * A number, beside a bar whose length is its share of the largest.
 * @param {number} value
 * @param {number} largest
 * @returns {HTMLElement}
 */
export function meter(value, largest) {
  const style = `background-size: ${Math.ceil(LONGEST_BAR * Math.min(1, value / largest)) + 1}px 7px`;
  return make("span", { class: "count meter", style }, thousands(value));
}
