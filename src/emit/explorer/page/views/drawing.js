// graphc's own drawing, with the selection lit.

import { button, counted, make, messageText } from "../parts/dom.js";
import { link, toNode, toWhy } from "../parts/links.js";
import { amend, go, here } from "../parts/navigation.js";
import { Viewport } from "../parts/viewport.js";

/** @import { Graph } from "../model/graph.js" */
/** @import { Selection, View } from "../model/selection.js" */
/** @import { Change } from "../parts/navigation.js" */

/** Below this scale names cannot be read, so the view moves to the selection. */
const READABLE_SCALE = 0.6;
/** Browsers limit how often the address may change, so it follows once the picture rests. */
const RESTING_MILLISECONDS = 200;

/**
 * @param {Graph} graph
 * @returns {View}
 */
export function drawingView(graph) {
  if (!graph.data.drawing) return { element: tooLargeToDraw(graph), update: () => {} };
  const { picture, nodes, edges } = parseDrawing(graph, graph.data.drawing);
  let timer = 0;
  const viewport = new Viewport(picture, () => {
    clearTimeout(timer);
    timer = setTimeout(() => amend({ zoom: viewport.zoom }), RESTING_MILLISECONDS);
  });
  /** @type {Selection | null} */
  let selection = null;

  /** @type {(target: EventTarget | null, isShifted: boolean) => Change} */
  const changeFor = (target, isShifted) => {
    const shape = target instanceof Element ? target.closest(".node, .edge") : null;
    if (!shape) return { choice: null };
    const [node, edge] = [nodes.indexOf(shape), edges.indexOf(shape)];
    if (node >= 0) return toNode(graph.names[node], isShifted);
    return toWhy(graph.names[graph.dependent[edge]], graph.names[graph.dependency[edge]]);
  };
  /** @type {(target: EventTarget | null, isShifted: boolean) => void} */
  const choose = (target, isShifted) => {
    // A picture that the user has not moved is fitted again when the panel opens beside it.
    const isMoved = here().zoom !== null || viewport.zoom.scale > viewport.fitting().scale;
    go({ ...changeFor(target, isShifted), zoom: isMoved ? viewport.zoom : null });
  };
  viewport.element.addEventListener("click", (event) => {
    if (!viewport.wasDragged) choose(event.target, event.shiftKey);
  });
  viewport.element.addEventListener("keydown", (event) => {
    if (event.key === "Enter") choose(event.target, event.shiftKey);
  });
  viewport.element.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof SVGElement && target.matches(":focus-visible"))) return;
    const { x, y } = viewport.fitting(viewport.boxAround([target]));
    if (viewport.zoom.scale > viewport.fitting().scale) viewport.set({ ...viewport.zoom, x, y });
  });

  const place = () => {
    if (viewport.element.clientWidth === 0) return;
    const { zoom } = here();
    viewport.set(zoom ?? viewport.fitting());
    if (zoom || viewport.zoom.scale >= READABLE_SCALE || !selection) return;
    const shapes = [...selection.nodes, ...graph.endsOf(selection.edges)].map((it) => nodes[it]);
    if (shapes.length === 0) return;
    const { scale, x, y } = viewport.fitting(viewport.boxAround(shapes));
    const closer = Math.min(0.85 * scale, 0.8);
    if (closer > 1.3 * viewport.zoom.scale) viewport.set({ scale: closer, x, y });
  };
  new ResizeObserver(place).observe(viewport.element);

  const controls = make(
    "div",
    "switch zoom",
    button({ "aria-label": "Zoom out" }, () => viewport.step(-1), "−"),
    button({ "aria-label": "Zoom in" }, () => viewport.step(1), "+"),
    button("", () => viewport.showAll(), "Fit"),
  );
  return {
    element: make("div", "drawing", controls, viewport.element),
    update: (scene) => {
      clearTimeout(timer);
      selection = scene.selection;
      light(graph, selection, nodes, edges);
      picture.classList.toggle("dimmed", picture.querySelector("[data-light]") !== null);
      place();
    },
  };
}

/**
 * @param {Graph} graph
 * @param {{ svg: string, edges: number[] }} drawing
 * @returns {{ picture: SVGSVGElement, nodes: Element[], edges: Element[] }} Shapes by number.
 */
function parseDrawing(graph, drawing) {
  const picture = new DOMParser().parseFromString(drawing.svg, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement)) throw new Error("the drawing is not SVG");
  picture.removeAttribute("role");
  picture.querySelector(":scope > title")?.remove();
  const nodes = [...picture.querySelectorAll(".node")];
  nodes.forEach((shape, node) => {
    shape.setAttribute("tabindex", "0");
    shape.setAttribute("role", "link");
    shape.setAttribute("aria-label", graph.names[node]);
  });
  /** @type {Element[]} */
  const edges = [];
  picture
    .querySelectorAll(".edge")
    .forEach((shape, index) => (edges[drawing.edges[index]] = shape));
  return { picture, nodes, edges };
}

/**
 * Gives each shape of the selection a `data-light`: "chosen", "lit", "far" or "cut".
 * @param {Graph} graph
 * @param {Selection | null} selection
 * @param {Element[]} nodes
 * @param {Element[]} edges
 * @returns {void}
 */
function light(graph, selection, nodes, edges) {
  /** @type {(shapes: Element[], numbers: Iterable<number>, value: string) => void} */
  const set = (shapes, numbers, value) => {
    for (const number of numbers) shapes[number].setAttribute("data-light", value);
  };
  for (const shape of [...nodes, ...edges]) shape.removeAttribute("data-light");
  if (!selection) return;
  const { subject } = selection;
  const lit = [...selection.edges];
  if (subject.sort === "node") {
    for (const direction of /** @type {const} */ (["needs", "neededBy"])) {
      const reached = graph.reach(subject.node, direction).nodes;
      set(nodes, reached, "far");
      for (const node of reached) set(edges, graph.edgesOf(node, direction), "far");
      lit.push(...graph.edgesOf(subject.node, direction));
    }
  }
  set(edges, lit, "lit");
  set(nodes, graph.endsOf(lit), "lit");
  set(nodes, selection.nodes, "chosen");
  if (subject.sort === "error") set(edges, graph.data.errors[subject.index].cuts, "cut");
}

/**
 * @param {Graph} graph
 * @returns {HTMLElement}
 */
function tooLargeToDraw({ names, dependent }) {
  const size = `${counted(names.length, "node")} and ${counted(dependent.length, "edge")}`;
  const advice = "To draw less, make a page with `-keep 'deps(NODE)'`, `-keep 'cyclic()'` or `-O`.";
  return make(
    "div",
    "notice",
    make("h2", "", `A graph of ${size} is too large to draw`),
    make("p", "", "The ", link("", { view: "matrix" }, "matrix"), " shows all of it."),
    make("p", "", messageText(advice)),
  );
}
