// Keeps the few nodes with the highest scores, without sorting them all.

export class Leaders {
  /** @type {number[]} The best first. Of equals, the one that was offered first. */
  nodes = [];
  /** @type {number[]} */
  #scores = [];

  /** @param {number} most */
  constructor(most) {
    this.most = most;
  }

  /**
   * @param {number} node
   * @param {number} score
   * @returns {void}
   */
  offer(node, score) {
    let place = this.nodes.length;
    while (place > 0 && this.#scores[place - 1] < score) place--;
    if (place === this.most) return;
    this.nodes.splice(place, 0, node);
    this.#scores.splice(place, 0, score);
    this.nodes.length = this.#scores.length = Math.min(this.nodes.length, this.most);
  }
}
