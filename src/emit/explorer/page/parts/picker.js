// A field that finds nodes as you type.

import { make, nameText, onKeys, thousands } from "./dom.js";
import { errorMark } from "./lists.js";

/** @import { Finder } from "../model/search.js" */

let pickerCount = 0;

/**
 * @param {Finder} finder
 * @param {string} label
 * @param {(name: string, isShifted: boolean) => void} pick
 * @returns {HTMLElement}
 */
export function picker(finder, label, pick) {
  const id = `matches-${++pickerCount}`;
  const options = make("ul", { id, role: "listbox", "aria-label": "Matches" });
  const total = make("p", { role: "status" });
  const popup = make("div", { class: "popup", hidden: true }, options, total);
  const input = make("input", {
    type: "text",
    role: "combobox",
    placeholder: label,
    "aria-label": label,
    "aria-controls": id,
    "aria-expanded": false,
    "aria-autocomplete": "list",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
  /** @type {string[]} */
  let matches = [];
  let active = 0;

  /** @type {(isShown: boolean) => void} */
  const setShown = (isShown) => {
    popup.hidden = !isShown;
    input.setAttribute("aria-expanded", String(isShown));
  };

  /** @type {(index: number) => void} */
  const activate = (index) => {
    active = (index + matches.length) % matches.length;
    [...options.children].forEach((it, own) => (it.ariaSelected = String(own === active)));
    input.setAttribute("aria-activedescendant", matches.length > 0 ? `${id}-${active}` : "");
    options.children[active]?.scrollIntoView({ block: "nearest" });
  };

  /** @type {(index: number, isShifted: boolean) => void} */
  const choose = (index, isShifted) => {
    const name = matches[index];
    if (name === undefined) return;
    input.value = "";
    input.blur();
    pick(name, isShifted);
  };

  const search = () => {
    const { graph } = finder;
    const { best, count } = finder.search(input.value);
    matches = best.map((node) => graph.names[node]);
    const rows = best.map((node, index) => {
      const row = make(
        "li",
        { id: `${id}-${index}`, role: "option" },
        nameText(graph.names[node]),
        errorMark(graph.errorsOf.get(node)?.size ?? 0),
        make("span", "faint", graph.details.get(node)?.doc?.split("\n")[0] ?? null),
      );
      row.addEventListener("click", (event) => choose(index, event.shiftKey));
      return row;
    });
    options.replaceChildren(...rows);
    total.textContent = count === 0 ? "No node matches" : `${best.length} of ${thousands(count)}`;
    setShown(input.value.trim() !== "");
    activate(0);
  };

  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  input.addEventListener("blur", () => setShown(false));
  // The field must keep the focus, or the list would be gone before the click arrives.
  popup.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    choose(active, event.shiftKey);
  });
  onKeys(input, {
    ArrowDown: () => activate(active + 1),
    ArrowUp: () => activate(active - 1),
    Escape: () => {
      input.value = "";
      input.blur();
    },
  });
  return make("div", "picker", input, popup);
}
