/** @param {string} message */
export function toast(message) {
  console.log(message);
}
