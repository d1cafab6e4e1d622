// A 2D canvas of plain, upright rectangles: colours and images, without smoothing. It has no paths,
// and every letter is a box.

import { domError, expose, host } from "./host.js";
import { ImageData, bitmapOf, blankBitmap, pixels, readable } from "./images.js";

/** @import { Bitmap, Rect } from "./host.js" */

/** @type {Record<string, string>} */
const NAMED_COLOURS = {
  black: "#000000",
  blue: "#0000ff",
  green: "#008000",
  red: "#ff0000",
  transparent: "#00000000",
  white: "#ffffff",
};

/**
 * @param {string} style A CSS colour.
 * @returns {Bitmap} One pixel of it.
 */
function parseColour(style) {
  const text = NAMED_COLOURS[style] ?? style;
  const hex = /^#([\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  const list = /^rgba?\((.*)\)$/.exec(text)?.[1];
  const channels =
    hex?.match(/../g)?.map((pair) => parseInt(pair, 16)) ??
    list?.split(",").map((number, index) => Number(number) * (index === 3 ? 255 : 1));
  if (!channels) throw domError("NotSupportedError", `The 2D canvas stand-in does not know the colour ${style}`);
  const [red, green, blue, alpha = 255] = channels;
  const data = new Uint8Array(Uint8ClampedArray.of(red, green, blue, alpha));
  return { width: 1, height: 1, data, premultiplied: false };
}

/**
 * @param {Bitmap} bitmap
 * @returns {Rect}
 */
function whole(bitmap) {
  return [0, 0, bitmap.width, bitmap.height];
}

const LETTER = { width: 6, height: 10, advance: 8 };
const IDENTITY = { x: 0, y: 0, scaleX: 1, scaleY: 1 };

export class CanvasRenderingContext2D {
  fillStyle = "black";
  globalCompositeOperation = "source-over";
  #transform = IDENTITY;
  /** @type {(() => void)[]} */
  #restorers = [];
  /** @type {Bitmap | undefined} Made at first use, since pages set the width and the height one after the other. */
  #bitmap;
  #opaque;

  /**
   * @param {{width: number, height: number}} canvas
   * @param {boolean} opaque
   */
  constructor(canvas, opaque) {
    this.canvas = canvas;
    this.#opaque = opaque;
  }

  reset() {
    this.fillStyle = "black";
    this.globalCompositeOperation = "source-over";
    this.#transform = IDENTITY;
    this.#restorers = [];
    this.#bitmap = undefined;
  }

  save() {
    const [style, operation, transform] = [this.fillStyle, this.globalCompositeOperation, this.#transform];
    this.#restorers.push(() => {
      [this.fillStyle, this.globalCompositeOperation, this.#transform] = [style, operation, transform];
    });
  }

  restore() {
    this.#restorers.pop()?.();
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  translate(right, down) {
    const [x, y] = this.#place([right, down, 0, 0]);
    this.#transform = { ...this.#transform, x, y };
  }

  /**
   * @param {number} horizontally
   * @param {number} vertically
   */
  scale(horizontally, vertically) {
    const [, , scaleX, scaleY] = this.#place([0, 0, horizontally, vertically]);
    this.#transform = { ...this.#transform, scaleX, scaleY };
  }

  /** @param {Rect} rect */
  fillRect(...rect) {
    this.#draw(parseColour(this.fillStyle), [0, 0, 1, 1], rect);
  }

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} baseline
   */
  fillText(text, x, baseline) {
    for (let index = 0; index < text.length; index++) {
      this.fillRect(x + index * LETTER.advance, baseline - LETTER.height, LETTER.width, LETTER.height);
    }
  }

  fill() {
    // Nothing here adds to the current path, so it is always empty.
  }

  /** @param {Rect} rect */
  clearRect(...rect) {
    this.#clear(this[pixels](), this.#place(rect));
  }

  /**
   * @param {unknown} image
   * @param {number[]} numbers A position, a rectangle, or a source and a target rectangle.
   */
  drawImage(image, ...numbers) {
    const source = bitmapOf(image);
    if (!source) return;
    const from = numbers.length === 8 ? /** @type {Rect} */ (numbers.splice(0, 4)) : whole(source);
    const [x, y, width = source.width, height = source.height] = numbers;
    this.#draw(source, from, [x, y, width, height]);
  }

  /**
   * @param {number} width
   * @param {number} height
   * @returns {ImageData}
   */
  createImageData(width, height) {
    return new ImageData(width, height);
  }

  /**
   * @param {Rect} rect
   * @returns {ImageData}
   */
  getImageData(...rect) {
    const [x, y, width, height] = rect.map(Math.trunc);
    const image = new ImageData(width, height);
    const target = image[pixels]();
    if (!target) throw domError("IndexSizeError", "The rectangle is empty");
    host.paint(target, whole(target), readable(this[pixels]()), [x, y, width, height], false);
    return image;
  }

  /**
   * @param {ImageData} image
   * @param {number} x
   * @param {number} y
   */
  putImageData(image, x, y) {
    const source = bitmapOf(image);
    if (source) host.paint(this[pixels](), [x, y, source.width, source.height], source, whole(source), false);
  }

  /** @returns {Bitmap} */
  [pixels]() {
    if (!this.#bitmap) {
      this.#bitmap = blankBitmap(this.canvas.width, this.canvas.height, true);
      if (this.#opaque) this.#clear(this.#bitmap, whole(this.#bitmap));
    }
    return this.#bitmap;
  }

  /**
   * @param {Rect} rect
   * @returns {Rect} The same in pixels.
   */
  #place([left, top, width, height]) {
    const { x, y, scaleX, scaleY } = this.#transform;
    return [x + left * scaleX, y + top * scaleY, width * scaleX, height * scaleY];
  }

  /**
   * @param {Bitmap} target
   * @param {Rect} rect
   */
  #clear(target, rect) {
    host.paint(target, rect, parseColour(this.#opaque ? "black" : "transparent"), [0, 0, 1, 1], false);
  }

  /**
   * @param {Bitmap} source
   * @param {Rect} from
   * @param {Rect} to
   */
  #draw(source, from, to) {
    const target = this[pixels]();
    if (this.globalCompositeOperation === "copy") this.#clear(target, whole(target));
    host.paint(target, this.#place(to), source, from, true);
    target.foreign ||= source.foreign;
  }
}

expose({ CanvasRenderingContext2D });
