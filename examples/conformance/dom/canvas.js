// The canvas element, which has a 2D context, a WebGL context or neither.

import { CanvasRenderingContext2D } from "./canvas2d.js";
import { expose, host } from "./host.js";
import { blankBitmap, pixels, toDataUrl } from "./images.js";
import { Element } from "./nodes.js";
import { WebGlCanvas } from "./webgl.js";

/** @import { Bitmap } from "./host.js" */

const DEFAULT_SIZE = { width: 300, height: 150 };
/** @type {Map<string, 1 | 2>} */
const WEBGL_VERSIONS = new Map([
  ["webgl", 1],
  ["experimental-webgl", 1],
  ["webgl2", 2],
]);

export class HTMLCanvasElement extends Element {
  #size = { ...DEFAULT_SIZE };
  /** @type {CanvasRenderingContext2D | undefined} */
  #flat;
  /** @type {WebGlCanvas | undefined} */
  #webgl;

  constructor() {
    super("canvas");
  }

  get width() {
    return this.#size.width;
  }

  set width(width) {
    this.#resize("width", width);
  }

  get height() {
    return this.#size.height;
  }

  set height(height) {
    this.#resize("height", height);
  }

  get clientWidth() {
    return parseInt(this.style.width) || this.width;
  }

  get clientHeight() {
    return parseInt(this.style.height) || this.height;
  }

  /**
   * @override
   * @param {string} name
   * @param {unknown} value
   */
  setAttribute(name, value) {
    super.setAttribute(name, name in DEFAULT_SIZE ? parseInt(String(value)) : value);
  }

  /**
   * @param {string} kind
   * @param {unknown} [options]
   * @returns {object | null}
   */
  getContext(kind, options) {
    const dictionary = Object(options ?? {});
    if (kind === "2d" && !this.#webgl) {
      this.#flat ??= new CanvasRenderingContext2D(this, dictionary.alpha === false);
      return this.#flat;
    }
    const version = WEBGL_VERSIONS.get(kind);
    if (version && version <= host.webglVersion && !this.#flat) {
      this.#webgl ??= WebGlCanvas.create(this, version, dictionary);
      return this.#webgl?.version === version ? this.#webgl.context : null;
    }
    return null;
  }

  /** @returns {string} */
  toDataURL() {
    return this.width && this.height ? toDataUrl(this[pixels]()) : "data:,";
  }

  /** @returns {Bitmap} */
  [pixels]() {
    return this.#webgl?.snapshot() ?? this.#flat?.[pixels]() ?? blankBitmap(this.width, this.height, true);
  }

  /**
   * @param {"width" | "height"} side
   * @param {number} value
   */
  #resize(side, value) {
    const length = value | 0;
    this.#size[side] = length < 0 ? DEFAULT_SIZE[side] : length;
    this.#flat?.reset();
    this.#webgl?.resize(this.width, this.height);
  }
}

expose({ HTMLCanvasElement });
