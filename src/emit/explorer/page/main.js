// Starts the page, and gives it its keys and the hook for a program that hosts it.

import { Frame } from "./frame.js";
import { VIEW_NAMES } from "./model/address.js";
import { dataOfPage, ownData } from "./model/data.js";
import { Graph } from "./model/graph.js";
import { hasModifier } from "./parts/dom.js";
import { setSourceListener, toNode } from "./parts/links.js";
import { amend, go, here, watchAddress } from "./parts/navigation.js";

/** @import { SourceListener } from "./parts/links.js" */

let frame = new Frame(new Graph(ownData()));
document.querySelector(".waiting")?.replaceWith(frame.element);
frame.show(here());

watchAddress(() => {
  const focused = document.activeElement;
  frame.show(here());
  if (document.activeElement !== document.body && focused?.checkVisibility()) return;
  if (!refocus(focused)) (frame.panel.hidden ? focusView : focusDetails)();
});

/** @type {Record<string, () => void>} */
const SHORTCUTS = {
  "/": () => frame.search.querySelector("input")?.focus(),
  w: () => focusFirst(".panel .picker input"),
  d: focusDetails,
  Escape: () => go({ choice: null }),
};
VIEW_NAMES.forEach((view, index) => {
  SHORTCUTS[index + 1] = () => {
    go({ view });
    focusView();
  };
});
addEventListener("keydown", (event) => {
  if (event.target instanceof HTMLInputElement || hasModifier(event)) return;
  if (!Object.hasOwn(SHORTCUTS, event.key)) return;
  event.preventDefault();
  SHORTCUTS[event.key]();
});

// The manual describes these three for hosts, such as an editor.
Object.assign(window, {
  graphcExplorer: {
    /** @type {(page: string) => void} */
    load: (page) => rebuild(new Graph(dataOfPage(page))),
    /** @type {(name: string) => boolean} */
    select: (name) => {
      const isKnown = frame.graph.find(name) !== undefined;
      if (isKnown) go(toNode(name));
      return isKnown;
    },
    /** @type {(listener: SourceListener) => void} */
    onSource: (listener) => {
      setSourceListener(listener);
      rebuild(frame.graph);
    },
  },
});

/**
 * Shows a graph at the same address, and scrolled as far as the last one was.
 * @param {Graph} graph
 * @returns {void}
 */
function rebuild(graph) {
  const focused = document.activeElement;
  const scrolls = [...document.querySelectorAll("[data-scroll]")].map((it) => ({
    selector: `[data-scroll=${it.getAttribute("data-scroll")}]`,
    left: it.scrollLeft,
    top: it.scrollTop,
  }));
  const earlier = frame;
  frame = new Frame(graph);
  earlier.element.replaceWith(frame.element);
  amend(frame.keeping(earlier));
  frame.show(here());
  for (const { selector, left, top } of scrolls) {
    document.querySelector(selector)?.scrollTo(left, top);
  }
  refocus(focused);
}

/**
 * @param {Element | null} gone An element that had the focus.
 * @returns {boolean} Whether the focus is now on its successor: the one with the same `data-key`.
 */
function refocus(gone) {
  const key = gone?.getAttribute("data-key");
  return typeof key === "string" && focusFirst(`[data-key="${CSS.escape(key)}"]`);
}

/** @returns {void} */
function focusDetails() {
  focusFirst(".panel h2");
}

/** @returns {void} */
function focusView() {
  focusFirst("main [tabindex='0']");
}

/**
 * @param {string} selector
 * @returns {boolean} Whether there was such an element to see.
 */
function focusFirst(selector) {
  const element = [...document.querySelectorAll(selector)].find((it) => it.checkVisibility());
  // A host that selects a node must not lose the focus to the page.
  if (element instanceof HTMLElement && document.hasFocus()) {
    element.focus({ preventScroll: !(element instanceof HTMLInputElement) });
  }
  return element !== undefined;
}
