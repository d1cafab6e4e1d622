// The window, the harness that a page reports to, and the life of a page from its HTML to its last check.

import { document } from "./document.js";
import { Event, dispatch } from "./events.js";
import { expose, host } from "./host.js";
import { queueTask, runLoop } from "./loop.js";
import { loadText } from "./network.js";
import { namedElements } from "./nodes.js";
import { parseDocument } from "./parser.js";
import { location } from "./url.js";

let finished = false;

const webglTestHarness = {
  /** @type {(page: string, success: unknown, message: unknown) => void} */
  reportResults: (_page, success, message) => host.send(success ? "pass" : "fail", String(message)),
  notifyFinished() {
    finished = true;
    host.send("finished", "");
  },
};

/** @param {unknown[]} values */
function log(...values) {
  host.send("log", values.map(String).join(" "));
}

/**
 * @param {unknown} data
 * @param {string} [_origin]
 * @param {ArrayBuffer[]} [transferred] These are detached.
 */
function postMessage(data, _origin, transferred = []) {
  for (const buffer of transferred) buffer.transfer();
  queueTask(() => dispatch(globalThis, new Event("message", { data, source: globalThis })));
}

Object.setPrototypeOf(globalThis, namedElements);
expose({
  window: globalThis,
  self: globalThis,
  name: "",
  parent: { webglTestHarness },
  console: {
    log,
    info: log,
    warn: log,
    error: log,
    /** @type {(holds: unknown, ...values: unknown[]) => void} */
    assert: (holds, ...values) => void (holds || log("Assertion failed:", ...values)),
  },
  navigator: { userAgent: "stencil-gl/1" },
  screen: { width: 1920, height: 1080 },
  devicePixelRatio: 1,
  gc: host.collectGarbage,
  postMessage,
});

/** @param {string} path Below the suite's folder. */
export function openPage(path) {
  location.pathname = `/${path}`;
  const html = loadText(location);
  if (html === undefined) throw new Error(`The suite has no page ${path}`);
  queueTask(() => {
    parseDocument(html);
    document.readyState = "interactive";
    dispatch(document, new Event("DOMContentLoaded"));
    // The images that the page has asked for by now are ahead of this in the queue.
    queueTask(() => {
      document.readyState = "complete";
      dispatch(globalThis, new Event("load"));
    });
  });
  runLoop(() => finished);
}
