// Events and their listeners. Nothing bubbles.

import { expose } from "./host.js";
import { reportError } from "./loop.js";

export class Event {
  /** @type {object | null} */
  target = null;
  defaultPrevented = false;

  /**
   * @param {string} type
   * @param {object} [fields]
   */
  constructor(type, fields) {
    this.type = type;
    Object.assign(this, fields);
  }

  preventDefault() {
    this.defaultPrevented = true;
  }

  stopPropagation() {
    // An event only ever visits its target.
  }
}

/** @typedef {(event: Event) => unknown} Listener */

/** @type {WeakMap<object, {type: string, listener: Listener, once: boolean}[]>} */
const registrations = new WeakMap();

// A page may call the window's methods with no `this`.
export class EventTarget {
  /**
   * @param {string} type
   * @param {Listener} listener
   * @param {{once?: boolean}} [options]
   */
  addEventListener(type, listener, options) {
    const target = this ?? globalThis;
    const entries = registrations.get(target) ?? [];
    if (entries.some((entry) => entry.type === type && entry.listener === listener)) return;
    registrations.set(target, [...entries, { type, listener, once: Boolean(options?.once) }]);
  }

  /**
   * @param {string} type
   * @param {Listener} listener
   */
  removeEventListener(type, listener) {
    unlisten(this ?? globalThis, type, listener);
  }

  /**
   * @param {Event} event
   * @returns {boolean}
   */
  dispatchEvent(event) {
    return dispatch(this ?? globalThis, event);
  }
}

/**
 * @param {object} target
 * @param {string} type
 * @param {Listener} listener
 */
function unlisten(target, type, listener) {
  const entries = registrations.get(target) ?? [];
  registrations.set(target, entries.filter((entry) => entry.type !== type || entry.listener !== listener));
}

/**
 * Calls the target's listeners, then its `on...` handler.
 * @param {object} target
 * @param {Event} event
 * @returns {boolean} Whether the default action may go ahead.
 */
export function dispatch(target, event) {
  event.target = target;
  const entries = (registrations.get(target) ?? []).filter((entry) => entry.type === event.type);
  const handler = Reflect.get(target, `on${event.type}`);
  if (typeof handler === "function") entries.push({ type: event.type, listener: handler, once: false });
  for (const { listener, once } of entries) {
    if (once) unlisten(target, event.type, listener);
    try {
      listener.call(target, event);
    } catch (error) {
      reportError(error);
    }
  }
  return !event.defaultPrevented;
}

expose({ Event, EventTarget });
