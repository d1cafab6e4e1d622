// The event loop. Its clock is virtual: it jumps to the next timer or frame, so no page waits, and the order of tasks
// does not depend on the machine's speed.

import { expose, host } from "./host.js";

const FRAME_MS = 1000 / 60;
/** A page that is not done after this much virtual time is waiting for something that will not come. */
const PATIENCE_MS = 10 * 60 * 1000;
/** As in a browser, timers that keep setting timers are slowed, so that frames get their turn. */
const NESTED_TIMER = { depth: 5, minimumMs: 4 };

/** @typedef {{id: number, due: number, depth: number, run: () => void}} Task */

/** @type {Task[]} In the order in which they will run. */
let tasks = [];
/** @type {Map<number, (time: number) => void>} */
const frameCallbacks = new Map();
/** @type {Map<unknown, unknown>} The reasons of rejected promises that have no handler. */
const rejections = new Map();
/** @type {{endTask(): void, endFrame(): void}[]} These are told whenever a task or a frame has ended. */
export const participants = [];
let now = 0;
let frame = 0;
/** The waits that were skipped so far, in milliseconds. */
let skipped = 0;
/** What the page's clock showed at the last frame. */
let lastFrameTime = 0;
let depth = 0;
let lastId = 0;

const realNow = Date.now;
const realStart = realNow();

/** @returns {number} What the page sees: the time that it has computed for, plus the waits that were skipped. */
function elapsed() {
  return realNow() - realStart + skipped;
}

/** @param {number} time The page's clock moves on to this, unless the page's own work has taken it further. */
function skipTo(time) {
  skipped += Math.max(0, time - elapsed());
}

/** @param {unknown} error */
export function reportError(error) {
  const where = error instanceof Error ? (error.stack ?? "").split("\n", 3).join("") : "";
  host.send("exception", String(error) + where);
}

/**
 * Calls into the page from the loop.
 * @param {() => unknown} callback
 */
export function enterPage(callback) {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
  host.runMicrotasks();
}

/** @param {Task} task */
function schedule(task) {
  tasks.splice(tasks.findLastIndex((other) => other.due <= task.due) + 1, 0, task);
}

/** @param {() => void} run */
export function queueTask(run) {
  schedule({ id: ++lastId, due: now, depth: 0, run });
}

/**
 * @param {unknown} handler A function, or source text.
 * @param {unknown} delay
 * @param {unknown[]} args
 * @param {boolean} repeats
 * @returns {number}
 */
function setTimer(handler, delay, args, repeats) {
  const id = ++lastId;
  const arm = () => {
    const minimum = depth > NESTED_TIMER.depth ? NESTED_TIMER.minimumMs : 0;
    const wait = Math.max(minimum, Number(delay) || 0);
    const time = elapsed() + wait;
    schedule({ id, due: now + wait, depth: depth + 1, run: () => run(time) });
  };
  const run = (/** @type {number} */ time) => {
    skipTo(time);
    if (repeats) arm();
    if (typeof handler === "function") handler.apply(globalThis, args);
    else host.runScript(String(handler), "timer");
  };
  arm();
  return id;
}

/** @param {number} id */
function clearTimer(id) {
  tasks = tasks.filter((task) => task.id !== id);
}

function runFrame() {
  now = ++frame * FRAME_MS;
  depth = 0;
  skipTo(lastFrameTime + FRAME_MS);
  lastFrameTime = elapsed();
  for (const [id, callback] of [...frameCallbacks]) {
    if (frameCallbacks.delete(id)) enterPage(() => callback(lastFrameTime));
  }
  participants.forEach((participant) => participant.endFrame());
}

/**
 * Runs tasks and frames until the page is done or has nothing left to do.
 * @param {() => boolean} isDone
 */
export function runLoop(isDone) {
  while (!isDone()) {
    if (now > PATIENCE_MS || (tasks.length === 0 && frameCallbacks.size === 0)) {
      host.send("error", "the page never said that it was done");
      return;
    }
    const task = tasks[0];
    if (task && task.due < (frame + 1) * FRAME_MS) {
      tasks.shift();
      now = Math.max(now, task.due);
      depth = task.depth;
      enterPage(task.run);
    } else {
      runFrame();
    }
    participants.forEach((participant) => participant.endTask());
    rejections.forEach(reportError);
    rejections.clear();
  }
}

Date.now = () => realStart + Math.floor(elapsed());

expose({
  performance: { now: elapsed },
  /** @type {(handler: unknown, delay: unknown, ...args: unknown[]) => number} */
  setTimeout: (handler, delay, ...args) => setTimer(handler, delay, args, false),
  /** @type {(handler: unknown, delay: unknown, ...args: unknown[]) => number} */
  setInterval: (handler, delay, ...args) => setTimer(handler, delay, args, true),
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
  /** @type {(callback: (time: number) => void) => number} */
  requestAnimationFrame: (callback) => {
    frameCallbacks.set(++lastId, callback);
    return lastId;
  },
  /** @type {(id: number) => void} */
  cancelAnimationFrame: (id) => void frameCallbacks.delete(id),
  /** @type {(promise: unknown, reason: unknown, handled: boolean) => void} */
  standInTrackRejection: (promise, reason, handled) => {
    if (handled) rejections.delete(promise);
    else rejections.set(promise, reason);
  },
});
