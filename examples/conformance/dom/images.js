// Things that have pixels: PNG and JPEG images and `ImageData`.

import { Event, dispatch } from "./events.js";
import { domError, expose, host } from "./host.js";
import { queueTask } from "./loop.js";
import { load } from "./network.js";
import { Element } from "./nodes.js";
import { URL, location } from "./url.js";

/** @import { Bitmap } from "./host.js" */

/** The method by which an image source gives its pixels, or null while it has none. */
export const pixels = Symbol("pixels");

/**
 * @param {unknown} source
 * @returns {Bitmap | null}
 */
export function bitmapOf(source) {
  const method = Object(source)[pixels];
  if (!method) throw new TypeError("The argument is not an image source");
  return method.call(source);
}

/**
 * @template {Bitmap | null} T
 * @param {T} bitmap
 * @returns {T} The same, if the page may read it.
 */
export function readable(bitmap) {
  if (bitmap?.foreign) throw domError("SecurityError", "The pixels come from another origin");
  return bitmap;
}

/**
 * @param {number} width
 * @param {number} height
 * @param {boolean} premultiplied
 * @returns {Bitmap} Transparent black.
 */
export function blankBitmap(width, height, premultiplied) {
  return { width, height, data: new Uint8Array(width * height * 4), premultiplied };
}

/** @type {Map<string, Bitmap>} */
const snapshots = new Map();

/**
 * Stands in for encoding a PNG: equal pictures get equal addresses, and an image can load them.
 * @param {Bitmap} bitmap
 * @returns {string}
 */
export function toDataUrl(bitmap) {
  const { width, height } = readable(bitmap);
  const straight = blankBitmap(width, height, false);
  host.paint(straight, [0, 0, width, height], bitmap, [0, 0, width, height], false);
  const address = `data:image/png;snapshot,${host.digest(straight)}`;
  snapshots.set(address, straight);
  return address;
}

/**
 * @param {string} address
 * @returns {Bitmap | undefined}
 */
function decode(address) {
  if (!address.startsWith("data:")) {
    const file = load(address);
    const bitmap = file && host.decodeImage(file);
    return bitmap && { ...bitmap, foreign: new URL(address).origin !== location.origin };
  }
  const base64 = /^data:image\/png;base64,(.*)/s.exec(address)?.[1];
  if (base64 === undefined) return snapshots.get(address);
  /** @type {string} */
  const binary = Reflect.get(globalThis, "atob")(base64);
  return host.decodeImage(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
}

export class HTMLImageElement extends Element {
  complete = true;
  #src = "";
  /** @type {Bitmap | null} */
  #bitmap = null;
  /** @type {{width?: number, height?: number}} The size to show it at, which does not change its pixels. */
  #shown = {};

  constructor() {
    super("img");
  }

  get src() {
    return this.#src;
  }

  set src(address) {
    const src = address.startsWith("data:") ? address : new URL(address, location).href;
    this.#src = src;
    this.complete = false;
    queueTask(() => {
      if (this.#src !== src) return;
      this.#bitmap = decode(src) ?? null;
      this.complete = true;
      if (!this.#bitmap) host.send("log", `${src.slice(0, 200)} is not a PNG or JPEG of the suite`);
      dispatch(this, new Event(this.#bitmap ? "load" : "error"));
    });
  }

  get naturalWidth() {
    return this.#bitmap?.width ?? 0;
  }

  get naturalHeight() {
    return this.#bitmap?.height ?? 0;
  }

  get width() {
    return this.#shown.width ?? this.naturalWidth;
  }

  set width(width) {
    this.#shown.width = Number(width);
  }

  get height() {
    return this.#shown.height ?? this.naturalHeight;
  }

  set height(height) {
    this.#shown.height = Number(height);
  }

  /** @returns {Promise<void>} */
  async decode() {
    await new Promise((resolve) => queueTask(() => resolve(undefined)));
    if (!this.#bitmap) throw domError("EncodingError", "The image cannot be decoded");
  }

  /** @returns {Bitmap | null} */
  [pixels]() {
    return this.#bitmap;
  }
}

export class ImageData {
  /**
   * @param {Uint8ClampedArray | number} dataOrWidth
   * @param {number} widthOrHeight
   */
  constructor(dataOrWidth, widthOrHeight) {
    const hasData = typeof dataOrWidth === "object";
    this.width = hasData ? widthOrHeight : dataOrWidth;
    this.height = hasData ? dataOrWidth.length / 4 / widthOrHeight : widthOrHeight;
    this.data = hasData ? dataOrWidth : new Uint8ClampedArray(this.width * this.height * 4);
  }

  /** @returns {Bitmap | null} A view of the same memory; null if that has been transferred away. */
  [pixels]() {
    const { width, height, data } = this;
    if (data.length === 0) return null;
    return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length), premultiplied: false };
  }
}

expose({ HTMLImageElement, Image: HTMLImageElement, ImageData });
