// The groups as a tree that folds and unfolds, and the switch between ways of grouping.

import { holds, isOpen, keyOf, shortName, withoutPrefix } from "../model/outline.js";
import { make, nameText, onKeys, thousands } from "../parts/dom.js";
import { link, toNode, toToggled } from "../parts/links.js";
import { cycleMark, errorMark, meter } from "../parts/lists.js";
import { go, here } from "../parts/navigation.js";

/** @import { Outline, Part } from "../model/outline.js" */
/** @import { Scene, View } from "../model/selection.js" */

/**
 * @param {Scene} scene
 * @returns {HTMLElement}
 */
export function groupingSwitch({ graph, outline }) {
  const links = graph.data.outlines.map(({ by }) => {
    const attributes = { "aria-current": by === outline.by, "data-key": `by ${by}` };
    // A cell belongs to one grouping.
    const choice = () => (here().choice?.sort === "cell" ? { choice: null } : {});
    return link(attributes, () => ({ by, open: null, ...choice() }), by);
  });
  return make("nav", { class: "switch", "aria-label": "Group by" }, links);
}

/** @returns {View} */
export function treeView() {
  const rows = make("div", { role: "tree", "aria-label": "Groups" });
  const titles = ["", "Nodes", "Needs", "Needed by"].map((title) => make("span", "", title));
  const element = make(
    "div",
    "tree",
    make("div", { class: "row titles", "aria-hidden": true }, titles),
    rows,
  );
  /** @type {Scene} */
  let scene;
  /** @type {Part[]} */
  let parts = [];
  /** @type {Map<string, HTMLElement>} Rows are kept, so that unfolding makes only the new ones. */
  let known = new Map();
  let active = 0;
  let largest = 0;

  /** @type {(index: number) => HTMLElement | undefined} */
  const rowAt = (index) => parts[index] && known.get(keyOf(parts[index]));

  /** @type {(part: Part) => HTMLElement} */
  const rowOf = (part) => {
    const { needs, neededBy, errors, hasCycle } = scene.outline.summary(part);
    const isNode = part.sort === "node";
    const label = make(
      "span",
      {
        class: isNode ? "label" : "label group",
        style: `padding-left: ${16 * Math.min(part.depth, 8)}px`,
      },
      nameText(shortName(part)),
      errorMark(errors) ?? (hasCycle && cycleMark()),
      make("span", "preview", preview(scene.outline, part)),
    );
    return link(
      {
        class: "row",
        role: "treeitem",
        tabindex: -1,
        "aria-level": part.depth + 1,
        "data-key": keyOf(part),
      },
      (isShifted) => (isNode ? toNode(part.name, isShifted) : toToggled(scene, part)),
      label,
      !isNode && meter(part.end - part.start, largest),
      [needs, neededBy].map((count) => make("span", "count", count > 0 ? thousands(count) : "–")),
    );
  };

  /** @type {(index: number) => void} */
  const setActive = (index) => {
    rows.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
    active = Math.min(index, parts.length - 1);
    rowAt(active)?.setAttribute("tabindex", "0");
  };
  rows.addEventListener("focusin", ({ target }) => {
    setActive([...rows.children].findIndex((row) => row === target));
  });
  onKeys(rows, {
    ArrowDown: () => rowAt(active + 1)?.focus(),
    ArrowUp: () => rowAt(active - 1)?.focus(),
    Home: () => rowAt(0)?.focus(),
    End: () => rowAt(parts.length - 1)?.focus(),
    " ": () => rowAt(active)?.click(),
    ArrowRight: () => {
      if (isOpen(parts[active], scene.open)) rowAt(active + 1)?.focus();
      else if (parts[active].sort !== "node") go(toToggled(scene, parts[active]));
    },
    ArrowLeft: () => {
      if (isOpen(parts[active], scene.open)) go(toToggled(scene, parts[active]));
      else rowAt(parts.findIndex((part) => part === parts[active].parent))?.focus();
    },
  });

  /** @type {(next: Scene) => void} */
  const update = (next) => {
    const last = scene;
    scene = next;
    if (last?.outline !== scene.outline) {
      known = new Map();
      largest = largestGroup(scene.outline);
    }
    if (last?.open !== scene.open) {
      parts = scene.outline.visible(scene.open);
      known = new Map(parts.map((part) => [keyOf(part), known.get(keyOf(part)) ?? rowOf(part)]));
      replaceSparingly(rows, [...known.values()]);
      setActive(active);
    }
    const subject = scene.selection?.subject;
    const position = subject?.sort === "node" ? scene.outline.positions[subject.node] : -1;
    for (const [index, part] of parts.entries()) {
      const row = rowAt(index);
      const isUnfolded = isOpen(part, scene.open);
      if (row && part.sort !== "node") setState(row, "aria-expanded", isUnfolded);
      if (row) setState(row, "aria-selected", !isUnfolded && holds(part, position));
    }
  };
  return { element, update };
}

/**
 * What is known of a node, or the most needed nodes of a group.
 * @param {Outline} outline
 * @param {Part} part
 * @returns {string}
 */
function preview(outline, part) {
  const { names, details } = outline.graph;
  if (part.sort === "node") {
    const { kind, doc } = details.get(outline.nodes[part.start]) ?? {};
    return [kind, doc?.split("\n")[0]].filter(Boolean).join(" · ");
  }
  const prefix = part.sort === "name" ? part.name : "";
  const leaders = outline.summary(part).leaders.map((node) => withoutPrefix(names[node], prefix));
  return leaders.filter((name) => name !== prefix).join(", ");
}

/**
 * @param {Outline} outline
 * @returns {number} The size that fills a bar. A group of all nodes would dwarf the others.
 */
function largestGroup({ groups, nodes }) {
  const sizes = Array.from(groups.values(), ({ start, end }) => end - start);
  return sizes.reduce((most, size) => (size < nodes.length ? Math.max(most, size) : most), 0);
}

/**
 * Setting an attribute costs time even if its value stays the same.
 * @param {Element} row
 * @param {string} name
 * @param {boolean} value
 * @returns {void}
 */
function setState(row, name, value) {
  if (row.getAttribute(name) !== String(value)) row.setAttribute(name, String(value));
}

/**
 * Children that stay are not moved, so they keep the focus and their layout.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children Those that stay are in their old order.
 * @returns {void}
 */
function replaceSparingly(parent, children) {
  /** @type {Set<Element>} */
  const staying = new Set(children);
  for (const child of [...parent.children]) if (!staying.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}
