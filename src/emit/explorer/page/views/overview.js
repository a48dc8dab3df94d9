// The first view: what the graph is, and what is wrong with it.

import { errorList } from "../panels/error.js";
import { counted, make, nameText, section, thousands } from "../parts/dom.js";
import { link, nodeLink, toWhy } from "../parts/links.js";
import { longList, meter } from "../parts/lists.js";
import { groupingSwitch, treeView } from "./tree.js";

/** @import { Graph } from "../model/graph.js" */
/** @import { View } from "../model/selection.js" */
/** @import { Child } from "../parts/dom.js" */

const FIRST_ERRORS = 4;
const FIRST_RANKED = 8;
/** A drawing of more nodes says nothing at the size of a thumbnail. */
const MOST_THUMBNAIL_NODES = 60;
const MOST_BARS = 60;

const KEYS = [
  ["/", "search"],
  ["1 2 3", "views"],
  ["w", "why"],
  ["d", "go to the details"],
  ["Esc", "close them"],
  ["Shift", "and a second node: why"],
];

/**
 * @param {Graph} graph
 * @returns {View}
 */
export function overview(graph) {
  const { errors, doc, cycleGroups } = graph.data;
  const layerSizes = sizesOfLayers(graph);
  const figures = [
    figure(graph.names.length, "node"),
    figure(graph.dependent.length, "edge"),
    figure(layerSizes.length, "layer"),
    figure(cycleGroups.length, "cycle group"),
    origin(graph.data.files),
  ];
  const tree = treeView();
  const grouping = make("div");
  const main = [
    errors.length > 0 &&
      section(
        "Errors",
        make("span", "faint", thousands(errors.length)),
        errorList(graph, [...errors.keys()], FIRST_ERRORS),
      ),
    section("Groups", grouping, tree.element),
  ];
  const side = [thumbnail(graph), mostNeeded(graph), cycleGroupList(graph), layerChart(layerSizes)];
  const keys = KEYS.map(([key, action]) => make("span", "", make("kbd", "", key), ` ${action}`));
  const element = make(
    "div",
    { class: "overview", "data-scroll": "overview" },
    doc && make("p", "doc", doc),
    make("p", "figures", figures),
    make("div", "cards", make("div", "", main), make("div", "", side)),
    make("footer", "", keys),
  );
  return {
    element,
    update: (scene) => {
      grouping.replaceChildren(groupingSwitch(scene));
      tree.update(scene);
    },
  };
}

/**
 * @param {number} count
 * @param {string} noun
 * @returns {HTMLElement}
 */
function figure(count, noun) {
  return make("span", "", make("b", "", thousands(count)), ` ${noun}${count === 1 ? "" : "s"}`);
}

/**
 * @param {string[]} files
 * @returns {Child}
 */
function origin(files) {
  if (files.length === 0) return null;
  const text = files.length > 2 ? counted(files.length, "file") : files.join(" and ");
  return make("span", { class: "origin", title: files.slice(0, 20).join("\n") }, `from ${text}`);
}

/**
 * @param {Graph} graph
 * @returns {Child}
 */
function thumbnail({ data, names }) {
  if (!data.drawing || names.length === 0 || names.length > MOST_THUMBNAIL_NODES) return null;
  const src = `data:image/svg+xml,${encodeURIComponent(data.drawing.svg)}`;
  const image = make("img", { src, alt: "Open the drawing" });
  return section("Drawing", null, link("thumbnail", { view: "drawing" }, image));
}

/**
 * @param {Graph} graph
 * @returns {Child}
 */
function mostNeeded(graph) {
  /** @type {(node: number) => number} */
  const count = (node) => graph.edgeCount(node, "neededBy");
  const nodes = graph.data.order.filter(count).sort((a, b) => count(b) - count(a));
  if (nodes.length === 0) return null;
  const list = longList(nodes, FIRST_RANKED, (node) => [
    nodeLink(graph, node),
    meter(count(node), count(nodes[0])),
  ]);
  return section("Most needed", make("span", "faint", "by edges"), list);
}

/**
 * @param {Graph} graph
 * @returns {Child}
 */
function cycleGroupList({ data: { cycleGroups }, names }) {
  if (cycleGroups.length === 0) return null;
  const largestFirst = [...cycleGroups.keys()].sort(
    (a, b) => cycleGroups[b].length - cycleGroups[a].length,
  );
  const list = longList(largestFirst, FIRST_RANKED, (index) => {
    const name = names[cycleGroups[index][0]];
    const size = meter(cycleGroups[index].length, cycleGroups[largestFirst[0]].length);
    return [link("node", toWhy(name, name), nameText(name)), size];
  });
  return section("Cycle groups", make("span", "faint", "one member, and the size"), list);
}

/**
 * @param {Graph} graph
 * @returns {number[]}
 */
function sizesOfLayers({ data: { layers } }) {
  const sizes = new Array(layers.reduce((most, layer) => Math.max(most, layer + 1), 0)).fill(0);
  for (const layer of layers) sizes[layer]++;
  return sizes;
}

/**
 * @param {number[]} sizes
 * @returns {Child}
 */
function layerChart(sizes) {
  if (sizes.length < 2) return null;
  const span = Math.ceil(sizes.length / MOST_BARS);
  const sums = Array.from({ length: Math.ceil(sizes.length / span) }, (_, bar) =>
    sizes.slice(bar * span, (bar + 1) * span).reduce((sum, size) => sum + size),
  );
  const largest = Math.max(...sums);
  const bars = sums.map((sum, bar) => {
    const [first, last] = [bar * span, Math.min((bar + 1) * span, sizes.length) - 1];
    const layers = first === last ? `layer ${first}` : `layers ${first} to ${last}`;
    const title = `${layers}: ${counted(sum, "node")}`;
    return make("i", { title, style: `height: ${(100 * sum) / largest}%` });
  });
  const ends = [0, sizes.length - 1].map((layer) => make("span", "", `layer ${layer}`));
  const chart = link(
    { class: "chart", "aria-label": "Open the matrix of the layers" },
    { view: "matrix", by: "layer", open: null },
    bars,
  );
  const peak = make("span", "faint", `up to ${counted(largest, "node")}`);
  return section("Layers", peak, chart, make("div", "axis faint", ends));
}
