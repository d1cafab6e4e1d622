// `XMLHttpRequest` and `fetch`, for the suite's own files. Nothing reaches a network.

import { Event, EventTarget, dispatch } from "./events.js";
import { expose, host } from "./host.js";
import { queueTask } from "./loop.js";
import { URL, location } from "./url.js";

/** A page on `localhost` asks for the same files under this name when it needs a second origin. */
const SECOND_HOST = "127.0.0.1";

/**
 * @param {unknown} address Relative to the page, or absolute.
 * @returns {Uint8Array | undefined}
 */
export function load(address) {
  const url = new URL(address, location);
  const isSuite = url.host === location.host || url.host === SECOND_HOST;
  return isSuite ? host.readFile(decodeURIComponent(url.pathname)) : undefined;
}

/**
 * @param {unknown} address
 * @returns {string | undefined} The file as UTF-8, without a byte-order mark.
 */
export function loadText(address) {
  const bytes = load(address);
  return bytes && host.decodeText(bytes).replace(/^\uFEFF/, "");
}

class XMLHttpRequest extends EventTarget {
  readyState = 0;
  status = 0;
  responseText = "";
  #address = "";
  #async = true;

  /**
   * @param {string} _method
   * @param {string} address
   * @param {boolean} [async]
   */
  open(_method, address, async = true) {
    this.#address = address;
    this.#async = async;
    this.readyState = 1;
  }

  overrideMimeType() {
    // Every response is read as UTF-8 text.
  }

  send() {
    if (this.#async) queueTask(() => this.#complete());
    else this.#complete();
  }

  #complete() {
    const text = loadText(this.#address);
    this.status = text === undefined ? 404 : 200;
    this.responseText = text ?? "";
    this.readyState = 4;
    dispatch(this, new Event("readystatechange"));
    dispatch(this, new Event("load"));
  }
}

/**
 * @param {unknown} address
 * @returns {Promise<object>}
 */
function fetch(address) {
  const bytes = load(address);
  const response = {
    ok: bytes !== undefined,
    status: bytes ? 200 : 404,
    text: async () => loadText(address) ?? "",
    arrayBuffer: async () => new Uint8Array(bytes ?? []).buffer,
  };
  return new Promise((resolve) => queueTask(() => resolve(response)));
}

expose({ XMLHttpRequest, fetch });
