// The native functions of the runner, which `browser.rs`, `bitmap.rs` and `binding/` define.

/**
 * RGBA8 pixels, top row first. `foreign` ones come from another origin: a page may draw them but not read them.
 * @typedef {{width: number, height: number, data: Uint8Array, premultiplied: boolean, foreign?: boolean}} Bitmap
 */
/** @typedef {[x: number, y: number, width: number, height: number]} Rect */
/** @typedef {Record<string, boolean | string>} ContextAttributes */

/**
 * Calls on a context that pages do not see.
 * @typedef {object} Internal
 * @property {(this: object, name: string) => boolean} enableExtension
 * @property {(this: object) => void} endTask
 * @property {(this: object) => void} endFrame
 * @property {(this: object) => void} finish
 * @property {(this: object) => boolean} isLost
 * @property {(this: object) => void} loseContext
 * @property {(this: object) => void} restoreContext
 * @property {(this: object) => void} refuseRestore
 * @property {(this: object, width: number, height: number) => void} resize
 * @property {(this: object) => number} width
 * @property {(this: object) => number} height
 * @property {(this: object) => number} format
 * @property {(this: object) => Bitmap | null} snapshot
 */

/**
 * @typedef {object} Host
 * @property {1 | 2} webglVersion The version that the suite is run as. Under 1 there is no WebGL 2.
 * @property {(kind: "pass" | "fail" | "exception" | "error" | "log" | "finished", text: string) => void} send
 * @property {(path: string) => Uint8Array | undefined} readFile
 * @property {(bytes: Uint8Array) => string} decodeText
 * @property {(source: string, name: string) => unknown} runScript
 * @property {() => void} runMicrotasks
 * @property {() => void} collectGarbage
 * @property {(file: Uint8Array) => Bitmap | undefined} decodeImage
 * @property {(bitmap: Bitmap) => string} digest
 * @property {(target: Bitmap, to: Rect, source: Bitmap, from: Rect, blend: boolean) => void} paint
 * @property {(version: 1 | 2, width: number, height: number, attributes: ContextAttributes) => object} createContext
 * @property {(context: object, prototype: object) => object} createExtension
 * @property {{internal: Internal} & Record<string, object>} interfaces Methods and constants, by interface.
 * @property {object} hooks Set by `webgl.js`, for the binding to call.
 */

/** @type {Host} */
export const host = Reflect.get(globalThis, "standInHost");
Reflect.deleteProperty(globalThis, "standInHost");

/**
 * Adds globals as a browser has them: a page may replace them, and does not meet them in `for...in`.
 * @param {Record<string, unknown>} globals
 */
export function expose(globals) {
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}

/**
 * An error that looks like a `DOMException`.
 * @param {string} name
 * @param {string} message
 * @returns {Error}
 */
export function domError(name, message) {
  return Object.assign(new Error(message), { name });
}
