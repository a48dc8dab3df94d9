// The graph, with the indexes and searches that the page needs.

/** @import { Data, Details, Label, Places } from "./data.js" */

/** @typedef {"needs" | "neededBy"} Direction */

/** @typedef {{ file: string, line: number, quote: string }} Place */

/**
 * Each node's edges in one direction, and the nodes at their far ends. Those of node `n` are in the
 * slots from `starts[n]` up to `starts[n + 1]`.
 * @typedef {{ starts: Int32Array, edges: Int32Array, neighbours: Int32Array }} Lists
 */

export class Graph {
  /** @type {Map<number, number>} */
  #citedEdges;

  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.names = data.names;
    this.#citedEdges = new Map(data.citedEdges);
    this.dependent = new Int32Array(data.dependents);
    this.dependency = new Int32Array(this.dependent.length);
    let edge = 0;
    data.edgeCounts.forEach((count, node) => this.dependency.fill(node, edge, (edge += count)));
    /** @type {Record<Direction, Lists>} */
    this.lists = {
      needs: listsOf(this.names.length, this.dependent, this.dependency),
      neededBy: listsOf(this.names.length, this.dependency, this.dependent),
    };

    /** Each node's index in `data.cycleGroups`, or -1. */
    this.cycleGroupOf = new Int32Array(this.names.length).fill(-1);
    data.cycleGroups.forEach((members, index) => {
      for (const node of members) this.cycleGroupOf[node] = index;
    });
    /** @type {Map<number, Details>} */
    this.details = new Map(data.details.map((details) => [details.node, details]));

    /** @type {Map<number, Set<number>>} For a node, the indexes of the errors that it is part of. */
    this.errorsOf = new Map();
    /** Whether an error points at the edge. */
    this.isAtFault = new Uint8Array(this.dependent.length);
    data.errors.forEach((error, index) => {
      const edges = [...error.steps, ...error.cuts];
      for (const edge of edges) this.isAtFault[edge] = 1;
      for (const node of [...error.nodes, ...this.endsOf(edges)]) {
        this.errorsOf.set(node, (this.errorsOf.get(node) ?? new Set()).add(index));
      }
    });
  }

  /**
   * @param {string} name
   * @returns {number | undefined}
   */
  find(name) {
    // An action looks up a name or two, so a scan is quicker than making a map of them all.
    const node = this.names.indexOf(name.normalize("NFC"));
    return node < 0 ? undefined : node;
  }

  /**
   * @param {number} node
   * @param {Direction} direction
   * @returns {Int32Array}
   */
  edgesOf(node, direction) {
    const { starts, edges } = this.lists[direction];
    return edges.subarray(starts[node], starts[node + 1]);
  }

  /**
   * @param {number} node
   * @param {Direction} direction
   * @returns {number}
   */
  edgeCount(node, direction) {
    const { starts } = this.lists[direction];
    return starts[node + 1] - starts[node];
  }

  /**
   * @param {number[]} edges
   * @returns {number[]}
   */
  endsOf(edges) {
    return edges.flatMap((edge) => [this.dependent[edge], this.dependency[edge]]);
  }

  /**
   * A breadth-first search. The start is among the nodes found only if it lies on a cycle.
   * @param {number} start
   * @param {Direction} direction
   * @returns {{ nodes: Int32Array, depths: Int32Array, arrivals: Int32Array }} The nodes found,
   *   nearest first; and for each node its distance, or 0, and the edge that led to it.
   */
  reach(start, direction) {
    const { starts, edges, neighbours } = this.lists[direction];
    const [queue, depths, arrivals] = [0, 1, 2].map(() => new Int32Array(this.names.length + 1));
    let length = 1;
    queue[0] = start;
    for (let next = 0; next < length; next++) {
      const node = queue[next];
      const depth = depths[node] + 1;
      for (let slot = starts[node]; slot < starts[node + 1]; slot++) {
        const found = neighbours[slot];
        if (depths[found] > 0) continue;
        depths[found] = depth;
        arrivals[found] = edges[slot];
        queue[length++] = found;
      }
    }
    return { nodes: queue.subarray(1, length), depths, arrivals };
  }

  /**
   * The edges of a shortest chain, from the dependent down, or none. It searches from the
   * dependency and by rank, as `graphc why` does, so that both choose the same chain.
   * @param {number} dependent
   * @param {number} dependency
   * @returns {number[]}
   */
  chain(dependent, dependency) {
    const { depths, arrivals } = this.reach(dependency, "neededBy");
    const chain = [];
    for (let node = dependent; chain.length < depths[dependent];) {
      chain.push(this.#citedEdges.get(arrivals[node]) ?? arrivals[node]);
      node = this.dependency[arrivals[node]];
    }
    return chain;
  }

  /**
   * @param {number} edge
   * @returns {Label | null}
   */
  labelOf(edge) {
    const { label } = this.data.forms[this.data.edgePlaces.forms[edge]];
    return label === undefined ? null : this.data.labels[label];
  }

  /**
   * @param {number} node
   * @returns {Place | null}
   */
  placeOfNode(node) {
    return this.place(this.data.nodePlaces, node, [node]);
  }

  /**
   * @param {number} edge
   * @returns {Place | null}
   */
  placeOfEdge(edge) {
    return this.place(this.data.edgePlaces, edge, [this.dependency[edge], this.dependent[edge]]);
  }

  /**
   * @param {Places} places
   * @param {number} index
   * @param {number[]} nodes Those that the marks in the quote stand for.
   * @returns {Place | null}
   */
  place(places, index, nodes) {
    const { quote: form, file } = this.data.forms[places.forms[index]];
    if (file === undefined) return null;
    const quote = Array.from(form, (mark) => this.names[nodes[mark.charCodeAt(0) - 1]] ?? mark);
    return { file: this.data.files[file], line: places.lines[index], quote: quote.join("") };
  }
}

/**
 * @param {number} nodeCount
 * @param {Int32Array} owners For each edge, the node whose list it goes into.
 * @param {Int32Array} ends For each edge, the other node.
 * @returns {Lists}
 */
function listsOf(nodeCount, owners, ends) {
  const starts = new Int32Array(nodeCount + 1);
  for (let edge = 0; edge < owners.length; edge++) starts[owners[edge] + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const slots = starts.slice();
  const edges = new Int32Array(owners.length);
  const neighbours = new Int32Array(owners.length);
  for (let edge = 0; edge < owners.length; edge++) {
    const slot = slots[owners[edge]]++;
    edges[slot] = edge;
    neighbours[slot] = ends[edge];
  }
  return { starts, edges, neighbours };
}
