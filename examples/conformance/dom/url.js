// As much of URLs as the suite uses. The suite's folder is the root of a site that is only a name: no server runs.

import { expose, host as runner } from "./host.js";

/** @extends {Map<string, string | null>} */
class URLSearchParams extends Map {
  /** @param {string} [query] */
  constructor(query = "") {
    super();
    for (const pair of query.replace(/^\?/, "").split("&").filter(Boolean)) {
      const [name, value = ""] = pair.split("=").map(decodeURIComponent);
      this.set(name, value);
    }
  }

  /**
   * @override
   * @param {string} name
   * @returns {string | null}
   */
  get(name) {
    return super.get(name) ?? null;
  }
}

/**
 * @param {string} path An absolute path.
 * @returns {string} The same without `.` and `..`.
 */
function normalise(path) {
  /** @type {string[]} */
  const kept = [];
  for (const segment of path.split("/").slice(1)) {
    if (segment === "..") kept.pop();
    else if (segment !== ".") kept.push(segment);
  }
  return `/${kept.join("/")}`;
}

export class URL {
  /**
   * @param {unknown} text
   * @param {URL} [base]
   */
  constructor(text, base) {
    const [, protocol, host, path = "", search = "", hash = ""] =
      /^(?:([a-z]+:)\/\/([^/?#:]*)(?::\d+)?)?([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(String(text)) ?? [];
    const folder = host || path.startsWith("/") ? "" : (base?.pathname ?? "/").replace(/[^/]*$/, "");
    /** @type {string} */
    this.protocol = protocol ?? base?.protocol;
    /** @type {string} */
    this.host = host ?? base?.host;
    this.hostname = this.host;
    this.port = "";
    /** @type {string} */
    this.pathname = normalise(folder + path);
    this.search = search;
    this.hash = hash;
    this.searchParams = new URLSearchParams(search);
  }

  get origin() {
    return `${this.protocol}//${this.host}`;
  }

  get href() {
    return this.origin + this.pathname + this.search + this.hash;
  }

  /** @returns {string} */
  toString() {
    return this.href;
  }
}

/** The page's address. `window.js` fills in the path. */
export const location = new URL(`http://localhost/?webglVersion=${runner.webglVersion}&quiet=1`);

expose({ URL, URLSearchParams, location });
