// The tree of a document: nodes, text and plain elements. There is no layout.

import { EventTarget } from "./events.js";
import { domError, expose } from "./host.js";

/** Elements by id. The window inherits from this, so that an id is also a global. */
export const namedElements = Object.create(EventTarget.prototype);

export class Node extends EventTarget {
  /** @type {Node | null} */
  parentNode = null;
  /** @type {Node[]} */
  childNodes = [];

  get firstChild() {
    return this.childNodes[0] ?? null;
  }

  /** @returns {boolean} */
  get isConnected() {
    return this.parentNode?.isConnected ?? false;
  }

  /** @returns {Node | null} */
  get nextSibling() {
    const siblings = this.parentNode?.childNodes ?? [];
    return siblings[siblings.indexOf(this) + 1] ?? null;
  }

  /** @returns {string} */
  get textContent() {
    return this.childNodes.map((child) => child.textContent).join("");
  }

  set textContent(text) {
    this.childNodes = [];
    this.appendChild(new Text(text));
  }

  /**
   * @param {Node} child
   * @returns {Node}
   */
  appendChild(child) {
    return this.insertBefore(child, null);
  }

  /**
   * @param {Node} child
   * @param {Node | null} [next]
   * @returns {Node}
   */
  insertBefore(child, next) {
    child.remove();
    this.childNodes.splice(next ? this.#indexOf(next) : this.childNodes.length, 0, child);
    child.parentNode = this;
    child.inserted();
    return child;
  }

  /**
   * @param {Node} child
   * @returns {Node}
   */
  removeChild(child) {
    this.childNodes.splice(this.#indexOf(child), 1);
    child.parentNode = null;
    return child;
  }

  /**
   * @param {Node} child
   * @param {Node} old
   * @returns {Node}
   */
  replaceChild(child, old) {
    this.insertBefore(child, old);
    return this.removeChild(old);
  }

  /**
   * @param {Node | null} node
   * @returns {boolean}
   */
  contains(node) {
    return node !== null && (node === this || this.contains(node.parentNode));
  }

  remove() {
    this.parentNode?.removeChild(this);
  }

  /** Called when the node gets a parent. */
  inserted() {
    // Only some kinds of node react.
  }

  /**
   * @param {string} name
   * @returns {Element[]}
   */
  getElementsByTagName(name) {
    return this.querySelectorAll(name);
  }

  /**
   * @param {string} selector A tag name or `#id`.
   * @returns {Element[]}
   */
  querySelectorAll(selector) {
    return [...select(this, selector)];
  }

  /**
   * @param {string} selector A tag name or `#id`.
   * @returns {Element | null}
   */
  querySelector(selector) {
    return select(this, selector).next().value ?? null;
  }

  /**
   * @param {Node} child
   * @returns {number}
   */
  #indexOf(child) {
    const index = this.childNodes.indexOf(child);
    if (index < 0) throw domError("NotFoundError", "The node is not a child of this node");
    return index;
  }
}

/**
 * @param {Node} root
 * @param {string} selector
 * @yields {Element} The descendants that match, in document order.
 * @returns {Generator<Element, undefined>}
 */
function* select(root, selector) {
  for (const child of root.childNodes) {
    if (!(child instanceof Element)) continue;
    if (selector.startsWith("#") ? child.id === selector.slice(1) : child.localName === selector.toLowerCase()) {
      yield child;
    }
    if (child.childNodes.length > 0) yield* select(child, selector);
  }
}

export class Text extends Node {
  nodeType = 3;

  /** @param {unknown} data */
  constructor(data) {
    super();
    this.data = String(data);
  }

  /** @override */
  get textContent() {
    return this.data;
  }

  /** @override */
  set textContent(text) {
    this.data = String(text);
  }
}

export class Element extends Node {
  nodeType = 1;
  id = "";
  className = "";
  /** @type {Record<string, string>} */
  style = {};
  /** @type {Map<string, string>} */
  #attributes = new Map();

  /** @param {string} localName */
  constructor(localName) {
    super();
    this.localName = localName;
  }

  get tagName() {
    return this.localName.toUpperCase();
  }

  /** Markup that a page writes is its log for a person to read, and is kept as text. */
  get innerHTML() {
    return this.textContent;
  }

  set innerHTML(markup) {
    this.textContent = markup;
  }

  get innerText() {
    return this.textContent;
  }

  set innerText(text) {
    this.textContent = text;
  }

  get classList() {
    return { add: (/** @type {string} */ name) => void (this.className = `${this.className} ${name}`.trim()) };
  }

  /**
   * @param {string} name
   * @returns {string | null}
   */
  getAttribute(name) {
    return this.#attributes.get(name) ?? null;
  }

  /**
   * Sets an attribute, and the property that reflects it.
   * @param {string} name
   * @param {unknown} value
   */
  setAttribute(name, value) {
    const text = String(value);
    this.#attributes.set(name, text);
    if (name === "style") {
      const declarations = [...text.matchAll(/([\w-]+)\s*:\s*([^;]*)/g)];
      this.style = Object.fromEntries(declarations.map(([, property, setting]) => [property, setting]));
    } else if (["id", "src", "type", "width", "height"].includes(name)) {
      Reflect.set(this, name, text);
    }
  }

  /** @returns {Element} An element with the same attributes and no children. */
  cloneNode() {
    const clone = Reflect.construct(this.constructor, [this.localName]);
    for (const [name, value] of this.#attributes) clone.setAttribute(name, value);
    return clone;
  }

  /** @override */
  inserted() {
    if (this.id && !(this.id in namedElements)) namedElements[this.id] = this;
  }
}

expose({ Node, Element, HTMLElement: Element });
