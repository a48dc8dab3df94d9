// The parts of the page for one graph: the bar at the top, the views, and the panel beside them.

import { VIEW_NAMES } from "./model/address.js";
import { Outline } from "./model/outline.js";
import { Finder } from "./model/search.js";
import { selectionOf } from "./model/selection.js";
import { Table } from "./model/table.js";
import { cellPanel } from "./panels/cell.js";
import { errorPanel } from "./panels/error.js";
import { nodePanel } from "./panels/node.js";
import { whyPanel } from "./panels/why.js";
import { counted, make, nameText, section } from "./parts/dom.js";
import { link, nodeLink, toError, toNode, toUnfolded } from "./parts/links.js";
import { longList } from "./parts/lists.js";
import { go } from "./parts/navigation.js";
import { picker } from "./parts/picker.js";
import { drawingView } from "./views/drawing.js";
import { matrixView } from "./views/matrix.js";
import { overview } from "./views/overview.js";

/** @import { Address, ViewName } from "./model/address.js" */
/** @import { Graph } from "./model/graph.js" */
/** @import { Scene, Selection, View } from "./model/selection.js" */
/** @import { Child } from "./parts/dom.js" */
/** @import { Change } from "./parts/navigation.js" */

/** @type {Record<ViewName, { title: string, create: (graph: Graph) => View }>} */
const VIEWS = {
  overview: { title: "Overview", create: overview },
  matrix: { title: "Matrix", create: matrixView },
  drawing: { title: "Drawing", create: drawingView },
};

/** Unfolding around more nodes than this would bury them in rows. */
const MOST_UNFOLDED_NODES = 12;

export class Frame {
  /** @type {Map<ViewName, View>} */
  #views = new Map();
  /** @type {Outline[]} */
  #outlines;
  /** @type {Scene | null} */
  #scene = null;
  #main = make("main");
  panel = make("aside", { class: "panel", "aria-label": "Details", "data-scroll": "panel" });

  /** @param {Graph} graph */
  constructor(graph) {
    const { name } = graph.data;
    this.graph = graph;
    this.finder = new Finder(graph);
    this.#outlines = graph.data.outlines.map((outline) => new Outline(graph, outline));
    this.tabs = VIEW_NAMES.map((view) => link({ "data-key": view }, { view }, VIEWS[view].title));
    this.search = picker(this.finder, "Search nodes", (found, isShifted) =>
      go(toNode(found, isShifted)),
    );
    const tabs = make("nav", { class: "tabs", "aria-label": "Views" }, this.tabs);
    const bar = make(
      "header",
      "",
      make("h1", "", nameText(name)),
      verdictOn(graph),
      tabs,
      this.search,
    );
    this.element = make("div", "frame", bar, this.#main, this.panel);
  }

  /**
   * @param {Address} address
   * @returns {void}
   */
  show(address) {
    const last = this.#scene;
    const scene = (this.#scene = this.#sceneAt(address, last));
    // The passes over all edges are made while the page opens, so that first clicks are quick too.
    if (!last) {
      scene.table();
      for (const outline of this.#outlines)
        outline.root.groups.forEach((it) => outline.summary(it));
    }
    this.panel.hidden = !scene.selection;
    if (scene.selection !== last?.selection) {
      this.panel.replaceChildren(scene.selection ? this.#details(scene, scene.selection) : "");
      this.panel.scrollTop = 0;
    }

    const view = this.#views.get(address.view) ?? VIEWS[address.view].create(this.graph);
    this.#views.set(address.view, view);
    if (!view.element.isConnected) this.#main.append(view.element);
    for (const other of this.#views.values()) other.element.hidden = other !== view;
    this.tabs.forEach((tab, index) => {
      tab.ariaCurrent = VIEW_NAMES[index] === address.view ? "page" : null;
    });
    view.update(scene);
    const heading = this.panel.querySelector("h2")?.textContent;
    document.title = [heading, this.graph.data.name, "graphc"].filter(Boolean).join(" · ");
  }

  /**
   * What the page chose for an earlier graph may not be what it would choose for this one.
   * @param {Frame} earlier
   * @returns {Change} Keeps the earlier grouping, and keeps unfolded what was unfolded.
   */
  keeping(earlier) {
    if (!earlier.#scene) return {};
    const { address, outline, open } = earlier.#scene;
    const by = outline.by === this.#outlines[0].by ? address.by : outline.by;
    const scene = this.#sceneAt({ ...address, by, choice: null }, null);
    const lost = [...open].filter((it) => scene.outline.groups.has(it) && !scene.open.has(it));
    return lost.length > 0 ? { by, open: [...scene.open, ...lost] } : { by };
  }

  /**
   * @param {Address} address
   * @param {Scene | null} last Lends whatever has not changed.
   * @returns {Scene}
   */
  #sceneAt(address, last) {
    const { graph } = this;
    const outline = this.#outlines.find(({ by }) => by === address.by) ?? this.#outlines[0];
    /** @type {(key: "open" | "choice") => Scene | null} */
    const lender = (key) =>
      last?.outline === outline &&
      JSON.stringify(last.address[key]) === JSON.stringify(address[key])
        ? last
        : null;
    const open = lender("open")?.open ?? new Set(address.open ?? outline.firstOpen());
    const selection =
      lender("choice")?.selection ?? (address.choice && selectionOf(outline, address.choice));
    /** @type {Table | undefined} */
    let known;
    const table = lender("open")?.table ?? (() => (known ??= new Table(outline, open)));
    return { address, graph, outline, open, table, selection };
  }

  /**
   * @param {Scene} scene
   * @param {Selection} selection
   * @returns {HTMLElement}
   */
  #details(scene, selection) {
    const ends = this.graph.endsOf(selection.edges.slice(0, MOST_UNFOLDED_NODES));
    const nodes = [...new Set([...ends, ...selection.nodes])].slice(0, MOST_UNFOLDED_NODES);
    const inMatrix = link(
      "",
      () => ({ view: "matrix", ...toUnfolded(this.#scene ?? scene, nodes) }),
      "Show in the matrix",
    );
    const inDrawing = link("", { view: "drawing", zoom: null }, "Show in the drawing");
    const places = nodes.length > 0 ? [inMatrix, this.graph.data.drawing && inDrawing] : [];
    const close = link({ class: "close", "aria-label": "Close" }, { choice: null }, "✕");
    const contents = make("div", "contents", this.#contents(scene, selection));
    return make("div", "", make("div", "actions", places, close), contents);
  }

  /**
   * @param {Scene} scene
   * @param {Selection} selection
   * @returns {Child[]}
   */
  #contents({ graph, outline }, { subject, edges }) {
    switch (subject.sort) {
      case "node":
        return nodePanel(graph, this.finder, subject.node);
      case "why":
        return whyPanel(graph, this.finder, subject);
      case "cell":
        return cellPanel(outline, subject, edges);
      case "error":
        return errorPanel(graph, subject.index);
      case "missing": {
        const similar = subject.what === "node" ? this.finder.search(subject.name).best : [];
        const list = longList(similar, similar.length, (node) => [nodeLink(graph, node)]);
        return [
          make("h2", { tabindex: -1 }, `There is no ${subject.what} `, nameText(subject.name)),
          similar.length > 0 && section("Similar names", null, list),
        ];
      }
    }
  }
}

/**
 * @param {Graph} graph
 * @returns {HTMLElement}
 */
function verdictOn({ data: { errors, hasFailed } }) {
  if (errors.length > 0) {
    return link("tag bad verdict", toError(0), `✕ ${counted(errors.length, "error")}`);
  }
  if (!hasFailed) return make("span", "tag good verdict", "✓ No errors");
  const title = "The build failed in another graph or configuration: see graphc's messages.";
  return make("span", { class: "tag bad verdict", title }, "✕ Errors elsewhere");
}
