// Pans and zooms a picture, by mouse, wheel, fingers and keys.

import { make, onKeys } from "./dom.js";

/** @import { Zoom } from "../model/address.js" */

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

const LEAST_SCALE = 0.01;
const MOST_SCALE = 4;
/** A small picture is not blown up past this to fill the screen. */
const MOST_FITTED_SCALE = 1.3;
const ZOOM_STEP = 1.4;
const PAN_STEP = 80;
/** A pointer that moves fewer pixels than this still makes a click. */
const CLICK_SLACK = 5;

export class Viewport {
  /** @type {Zoom} */
  zoom = { scale: 1, x: 0, y: 0 };
  /** @type {Map<number, PointerEvent>} The last event of each pointer that is down. */
  #pointers = new Map();
  #travelled = 0;

  /**
   * @param {SVGSVGElement} picture
   * @param {() => void} onMove Called when the user has moved the picture.
   */
  constructor(picture, onMove) {
    this.picture = picture;
    this.onMove = onMove;
    const label = "Drawing. Arrow keys pan, plus and minus zoom, and 0 shows it all.";
    const attributes = { class: "viewport", role: "group", tabindex: 0, "aria-label": label };
    const element = (this.element = make("div", attributes, picture));

    element.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#pointers.set(event.pointerId, event);
      this.#travelled = 0;
    });
    element.addEventListener("pointermove", (event) => this.#drag(event));
    element.addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    element.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
    element.addEventListener("pointerleave", (event) => this.#pointers.delete(event.pointerId));
    element.addEventListener("wheel", (event) => this.#roll(event), { passive: false });
    onKeys(element, {
      ArrowLeft: () => this.#pan(PAN_STEP, 0),
      ArrowRight: () => this.#pan(-PAN_STEP, 0),
      ArrowUp: () => this.#pan(0, PAN_STEP),
      ArrowDown: () => this.#pan(0, -PAN_STEP),
      "+": () => this.step(1),
      "=": () => this.step(1),
      "-": () => this.step(-1),
      0: () => this.showAll(),
    });
  }

  /** @returns {boolean} Whether the pointer that was just lifted moved the picture. */
  get wasDragged() {
    return this.#travelled > CLICK_SLACK;
  }

  /**
   * @param {Zoom} zoom
   * @returns {void}
   */
  set({ scale, x, y }) {
    const { width, height } = this.picture.viewBox.baseVal;
    this.zoom = {
      scale: clamp(scale, LEAST_SCALE, MOST_SCALE),
      x: clamp(x, 0, width),
      y: clamp(y, 0, height),
    };
    const shift = `translate(${-this.zoom.x}px, ${-this.zoom.y}px)`;
    this.picture.style.transform = `scale(${this.zoom.scale}) ${shift}`;
  }

  /**
   * @param {Box} box In the picture's units.
   * @returns {Zoom}
   */
  fitting({ x, y, width, height } = this.picture.viewBox.baseVal) {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min((0.94 * clientWidth) / width, (0.94 * clientHeight) / height);
    return { scale: Math.min(scale, MOST_FITTED_SCALE), x: x + width / 2, y: y + height / 2 };
  }

  /**
   * @param {Element[]} shapes
   * @returns {Box} The box around them all, in the picture's units.
   */
  boxAround(shapes) {
    const origin = this.picture.getBoundingClientRect();
    const boxes = shapes.map((shape) => shape.getBoundingClientRect());
    const left = Math.min(...boxes.map((box) => box.left));
    const top = Math.min(...boxes.map((box) => box.top));
    const { scale } = this.zoom;
    return {
      x: (left - origin.left) / scale,
      y: (top - origin.top) / scale,
      width: (Math.max(...boxes.map((box) => box.right)) - left) / scale,
      height: (Math.max(...boxes.map((box) => box.bottom)) - top) / scale,
    };
  }

  /** @returns {void} */
  showAll() {
    this.set(this.fitting());
    this.onMove();
  }

  /**
   * @param {1 | -1} direction
   * @returns {void}
   */
  step(direction) {
    this.set({ ...this.zoom, scale: this.zoom.scale * ZOOM_STEP ** direction });
    this.onMove();
  }

  /**
   * @param {number} right In pixels of the screen.
   * @param {number} down
   * @returns {void}
   */
  #pan(right, down) {
    const { scale, x, y } = this.zoom;
    this.set({ scale, x: x - right / scale, y: y - down / scale });
    this.onMove();
  }

  /**
   * @param {number} factor
   * @param {MouseEvent} anchor The point under it stays where it is.
   * @returns {void}
   */
  #magnify(factor, anchor) {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const { scale, x, y } = this.zoom;
    const next = clamp(scale * factor, LEAST_SCALE, MOST_SCALE);
    const gain = 1 / scale - 1 / next;
    this.set({
      scale: next,
      x: x + (anchor.clientX - left - width / 2) * gain,
      y: y + (anchor.clientY - top - height / 2) * gain,
    });
    this.onMove();
  }

  /**
   * @param {WheelEvent} event A pinch on a touchpad comes as small turns with Control held.
   * @returns {void}
   */
  #roll(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    this.#magnify(Math.exp(clamp(-pixels * (event.ctrlKey ? 0.01 : 0.002), -0.4, 0.4)), event);
  }

  /**
   * @param {PointerEvent} event
   * @returns {void}
   */
  #drag(event) {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    this.#pointers.set(event.pointerId, event);
    this.#travelled += distance(event, last);
    if (!this.wasDragged) return;
    this.element.setPointerCapture(event.pointerId);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== event);
    if (other) this.#magnify(distance(event, other) / (distance(last, other) || 1), other);
    else this.#pan(event.clientX - last.clientX, event.clientY - last.clientY);
  }
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 * @returns {number}
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/**
 * @param {MouseEvent} a
 * @param {MouseEvent} b
 * @returns {number}
 */
function distance(a, b) {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
}
