// The current address, and the browser's history of them.

import { formatAddress, parseAddress } from "../model/address.js";

/** @import { Address } from "../model/address.js" */

/** @typedef {Partial<Address>} Change */

let currentAddress = parseAddress(location.hash);

/** @type {() => void} */
let onNavigation = () => {};

/** @returns {Address} */
export function here() {
  return currentAddress;
}

/**
 * @param {() => void} listener Called after each change of the address.
 * @returns {void}
 */
export function watchAddress(listener) {
  onNavigation = listener;
  addEventListener("popstate", () => {
    currentAddress = parseAddress(location.hash);
    listener();
  });
}

/**
 * @param {Change} change
 * @returns {Address} A new selection drops the zoom, so that the drawing can move to it.
 */
export function changed(change) {
  return { ...currentAddress, ...(change.choice && { zoom: null }), ...change };
}

/**
 * @param {Change} change
 * @returns {void}
 */
export function go(change) {
  record("pushState", change);
  onNavigation();
}

/**
 * Notes a change that is on the screen already, and that Back should not stop at.
 * @param {Change} change
 * @returns {void}
 */
export function amend(change) {
  record("replaceState", change);
}

/**
 * @param {"pushState" | "replaceState"} method
 * @param {Change} change
 * @returns {void}
 */
function record(method, change) {
  const before = formatAddress(currentAddress);
  currentAddress = changed(change);
  const fragment = formatAddress(currentAddress);
  try {
    if (fragment !== before) history[method](null, "", fragment);
  } catch {
    // A frame with no address of its own has no history either, and the page works without one.
  }
}
