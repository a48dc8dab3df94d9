// What a customer is about to buy.
import { toast } from "../ui/toast.js";

/**
 * @param {string[]} cart
 * @param {string} item
 */
export function add(cart, item) {
  cart.push(item);
  toast(`Added ${item}`);
}
