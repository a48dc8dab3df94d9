// One way of grouping the nodes, as a tree that folds.

import { Leaders } from "./leaders.js";

/** @import { OutlineData } from "./data.js" */
/** @import { Graph } from "./graph.js" */

/**
 * A group or a single node: a range of the outline's nodes.
 * @typedef {object} Part
 * @property {string} sort "node", or what makes it a group: "name", "layer", "kind", "cycle", "range".
 * @property {string} name
 * @property {number} start
 * @property {number} end
 * @property {Part | null} parent
 * @property {number} depth
 * @property {Part[]} groups Those directly inside it.
 */

/**
 * @typedef {object} Summary
 * @property {number} needs How many edges lead to nodes outside the part that it needs.
 * @property {number} neededBy
 * @property {number} errors
 * @property {boolean} hasCycle
 * @property {number[]} leaders Its most needed nodes.
 */

const LEADERS = 5;

/** At first, groups are unfolded level by level while they make no more rows than this. */
const FIRST_ROWS = 32;

export class Outline {
  /** @type {Map<Part, Summary>} */
  #summaries = new Map();

  /**
   * @param {Graph} graph
   * @param {OutlineData} data
   */
  constructor(graph, data) {
    this.graph = graph;
    this.by = data.by;
    this.nodes = data.nodes;
    this.blocks = data.blocks;
    /** Each node's index in `nodes`. */
    this.positions = new Int32Array(data.nodes.length);
    for (let index = 0; index < data.nodes.length; index++)
      this.positions[data.nodes[index]] = index;

    const end = data.nodes.length;
    /** @type {Part} */
    this.root = { sort: "root", name: "", start: 0, end, parent: null, depth: -1, groups: [] };
    /** @type {Map<string, Part>} */
    this.groups = new Map();
    let parent = this.root;
    for (const { sort, name, start, end } of data.groups) {
      while (parent.parent && start >= parent.end) parent = parent.parent;
      const group = { sort, name, start, end, parent, depth: parent.depth + 1, groups: [] };
      parent.groups.push(group);
      this.groups.set(name, group);
      parent = group;
    }
  }

  /**
   * @param {Part} group
   * @returns {Part[]}
   */
  partsOf(group) {
    const parts = [];
    for (
      let start = group.start, next = 0;
      start < group.end;
      start = parts[parts.length - 1].end
    ) {
      const isGroup = group.groups[next]?.start === start;
      parts.push(isGroup ? group.groups[next++] : this.#single(start, group));
    }
    return parts;
  }

  /**
   * The parts that can be seen, each unfolded group before its own.
   * @param {Set<string>} open The names of the unfolded groups.
   * @returns {Part[]}
   */
  visible(open) {
    const visible = [];
    const pending = this.partsOf(this.root).reverse();
    for (let part; (part = pending.pop());) {
      visible.push(part);
      if (isOpen(part, open)) pending.push(...this.partsOf(part).reverse());
    }
    return visible;
  }

  /** @returns {string[]} The groups that are unfolded until the user chooses. */
  firstOpen() {
    const open = [];
    let rows = this.partsOf(this.root).length;
    for (let level = this.root.groups; level.length > 0; level = level.flatMap((it) => it.groups)) {
      const isAlone = rows === 1;
      for (const group of level) rows += this.partsOf(group).length - 1;
      if (rows > FIRST_ROWS && !isAlone) break;
      open.push(...level.map((group) => group.name));
    }
    return open;
  }

  /**
   * @param {number} node
   * @returns {Part}
   */
  partOfNode(node) {
    const position = this.positions[node];
    let parent = this.root;
    for (let inner; (inner = parent.groups.find((group) => holds(group, position)));) {
      parent = inner;
    }
    return this.#single(position, parent);
  }

  /**
   * @param {string} key As `keyOf` gives it.
   * @returns {Part | undefined}
   */
  find(key) {
    if (key.startsWith("g.")) return this.groups.get(key.slice(2));
    const node = this.graph.find(key.slice(2));
    return node === undefined ? undefined : this.partOfNode(node);
  }

  /**
   * Counts the edges that leave and enter a part, and the errors inside it.
   * @param {Part} part
   * @returns {Summary}
   */
  summary(part) {
    const known = this.#summaries.get(part);
    if (known) return known;
    const { graph, nodes, positions } = this;
    const { starts, neighbours } = graph.lists.needs;
    const errors = new Set();
    const leaders = new Leaders(LEADERS);
    const summary = { needs: 0, neededBy: 0, errors: 0, hasCycle: false, leaders: leaders.nodes };
    for (let position = part.start; position < part.end; position++) {
      const node = nodes[position];
      const dependents = graph.edgeCount(node, "neededBy");
      summary.neededBy += dependents;
      for (let slot = starts[node]; slot < starts[node + 1]; slot++) {
        if (holds(part, positions[neighbours[slot]])) summary.neededBy--;
        else summary.needs++;
      }
      summary.hasCycle ||= graph.cycleGroupOf[node] >= 0;
      leaders.offer(node, dependents);
      graph.errorsOf.get(node)?.forEach((error) => errors.add(error));
    }
    summary.errors = errors.size;
    if (part.sort !== "node") this.#summaries.set(part, summary);
    return summary;
  }

  /**
   * @param {number} start
   * @param {Part} parent
   * @returns {Part}
   */
  #single(start, parent) {
    const name = this.graph.names[this.nodes[start]];
    const depth = parent.depth + 1;
    return { sort: "node", name, start, end: start + 1, parent, depth, groups: [] };
  }
}

/**
 * @param {Part} part
 * @param {number} position
 * @returns {boolean}
 */
export function holds(part, position) {
  return position >= part.start && position < part.end;
}

/**
 * @param {Part} part
 * @param {Set<string>} open
 * @returns {boolean}
 */
export function isOpen(part, open) {
  return part.sort !== "node" && open.has(part.name);
}

/**
 * A part in the address. A group and a node may have the same name.
 * @param {Part} part
 * @returns {string}
 */
export function keyOf(part) {
  return (part.sort === "node" ? "n." : "g.") + part.name;
}

/**
 * @param {Part} part
 * @returns {Part[]} The groups around it, the innermost first.
 */
export function groupsAround(part) {
  const groups = [];
  for (let group = part.parent; group?.parent; group = group.parent) groups.push(group);
  return groups;
}

/**
 * A part's name without the segments that its group already shows.
 * @param {Part} part
 * @returns {string}
 */
export function shortName(part) {
  const prefix = groupsAround(part).find((group) => group.sort === "name")?.name ?? "";
  const names = part.sort === "range" ? part.name.split(" … ") : [part.name];
  return names.map((name) => withoutPrefix(name, prefix)).join(" … ");
}

/**
 * @param {string} name
 * @param {string} prefix Whole segments.
 * @returns {string} The rest of the name, or all of it if there is no rest.
 */
export function withoutPrefix(name, prefix) {
  if (!prefix || !name.startsWith(prefix)) return name;
  return name.slice(prefix.length).replace(/^(\.|\/|::)/, "") || name;
}
