import { add } from "../core/cart.js";

add([], "tea");
