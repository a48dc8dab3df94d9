// Makes elements. A string is only ever a text node, so no name or comment can become markup.

/** @typedef {Node | string | null | false} Child */

/** @typedef {Record<string, string | number | boolean | null>} Attributes */

/** Controls, and the characters that hide or reorder text. Tabs and line ends are not among them. */
const UNSEEN = /[^\P{Cc}\t\n]|[\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff]/gu;

const UNBROKEN_NAME = 20;

const NUMBER_FORMAT = new Intl.NumberFormat("en");

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Attributes} attributes A string is the class. `null` leaves an attribute out.
 * @param {(Child | Child[])[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes = "", ...children) {
  const element = document.createElement(tag);
  if (typeof attributes !== "string") {
    for (const name in attributes) {
      if (attributes[name] !== null) element.setAttribute(name, String(attributes[name]));
    }
  } else if (attributes) {
    element.className = attributes;
  }
  for (const child of children.flat()) {
    if (child) element.append(typeof child === "string" ? withEscapes(child) : child);
  }
  return element;
}

/**
 * @param {string | Attributes} attributes
 * @param {() => void} action
 * @param {Child[]} children
 * @returns {HTMLButtonElement}
 */
export function button(attributes, action, ...children) {
  const element = make("button", attributes, children);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {string} title
 * @param {Child} aside Stands at the other end of the title's line.
 * @param {(Child | Child[])[]} children
 * @returns {HTMLElement}
 */
export function section(title, aside, ...children) {
  const heading = make("div", "heading", make("h3", "", title), aside);
  return make("section", { "aria-label": title }, heading, ...children);
}

/**
 * A name, in which a line may end after each separator.
 * @param {string} name
 * @returns {HTMLElement}
 */
export function nameText(name) {
  const spelled = /^\s|\s$|[\t\n]|^$/.test(name) ? JSON.stringify(name) : name;
  // A short name is never broken, and most are short.
  if (spelled.length <= UNBROKEN_NAME) return make("bdi", "name", spelled);
  const segments = spelled.split(/(?<=[./]|::)/, 32);
  const rest = spelled.slice(segments.join("").length);
  const pieces = segments.flatMap((segment) => [make("wbr"), segment]).slice(1);
  return make("bdi", "name", pieces, rest);
}

/**
 * @param {string} message One of graphc's, with code between backticks.
 * @returns {Child[]}
 */
export function messageText(message) {
  const pieces = message.split("`");
  if (pieces.length % 2 === 0) return [message];
  return pieces.map((piece, index) => (index % 2 ? make("code", "", piece) : piece));
}

/**
 * @param {number} number
 * @returns {string}
 */
export function thousands(number) {
  return NUMBER_FORMAT.format(number);
}

/**
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${thousands(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {KeyboardEvent | MouseEvent} event
 * @returns {boolean} Whether the event is meant for the browser.
 */
export function hasModifier(event) {
  return event.ctrlKey || event.metaKey || event.altKey;
}

/**
 * @param {HTMLElement} element
 * @param {Record<string, () => void>} actions By the name of the key.
 * @returns {void}
 */
export function onKeys(element, actions) {
  element.addEventListener("keydown", (event) => {
    if (hasModifier(event) || event.isComposing || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
}

/**
 * @param {string} text
 * @returns {string}
 */
function withEscapes(text) {
  return text.replace(UNSEEN, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}
