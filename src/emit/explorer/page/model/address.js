// The whole view as the fragment of an address, such as `#view=matrix&why=app,clock`.

/** @typedef {"overview" | "matrix" | "drawing"} ViewName */

/** @typedef {{ sort: "node" | "why" | "cell" | "error", words: string[] }} Choice */

/** @typedef {{ scale: number, x: number, y: number }} Zoom With the point that is in the middle. */

/**
 * Where a member is `null`, the page chooses.
 * @typedef {object} Address
 * @property {ViewName} view
 * @property {string | null} by How the nodes are grouped.
 * @property {string[] | null} open The unfolded groups.
 * @property {Zoom | null} zoom
 * @property {Choice | null} choice What the panel shows.
 */

/** @type {ViewName[]} */
export const VIEW_NAMES = ["overview", "matrix", "drawing"];

/** @type {Choice["sort"][]} */
const CHOICE_SORTS = ["node", "why", "cell", "error"];

/**
 * @param {string} fragment
 * @returns {Address}
 */
export function parseAddress(fragment) {
  /** @type {Map<string, string[]>} */
  const values = new Map();
  for (const pair of fragment.replace(/^#/, "").split("&")) {
    const [key, ...rest] = pair.split("=");
    values.set(key, rest.join("=").split(",").map(decoded));
  }
  const sort = CHOICE_SORTS.find((key) => values.has(key));
  const [scale, x, y] = (values.get("zoom") ?? []).map(Number);
  return {
    view: VIEW_NAMES.find((name) => name === values.get("view")?.[0]) ?? "overview",
    by: values.get("by")?.[0] ?? null,
    open: values.get("open")?.filter(Boolean) ?? null,
    zoom: scale > 0 && [scale, x, y].every(Number.isFinite) ? { scale, x, y } : null,
    choice: sort ? { sort, words: values.get(sort) ?? [] } : null,
  };
}

/**
 * @param {Address} address
 * @returns {string}
 */
export function formatAddress({ view, by, open, zoom, choice }) {
  const pairs = [];
  if (view !== "overview") pairs.push(`view=${view}`);
  if (choice) pairs.push(`${choice.sort}=${encoded(choice.words)}`);
  if (by !== null) pairs.push(`by=${encoded([by])}`);
  if (open) pairs.push(`open=${encoded(open)}`);
  if (zoom) pairs.push(`zoom=${zoom.scale.toPrecision(3)},${zoom.x.toFixed()},${zoom.y.toFixed()}`);
  return `#${pairs.join("&")}`;
}

/**
 * @param {string[]} words
 * @returns {string}
 */
function encoded(words) {
  return words.map(encodeURIComponent).join(",");
}

/**
 * @param {string} word
 * @returns {string} A word with a stray `%` is taken as it stands.
 */
function decoded(word) {
  try {
    return decodeURIComponent(word);
  } catch {
    return word;
  }
}
