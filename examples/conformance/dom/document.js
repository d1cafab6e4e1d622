// The document, which makes elements, and the elements that are neither plain nor pictures.

import { HTMLCanvasElement } from "./canvas.js";
import { Event, dispatch } from "./events.js";
import { domError, expose, host } from "./host.js";
import { HTMLImageElement, pixels } from "./images.js";
import { queueTask } from "./loop.js";
import { loadText } from "./network.js";
import { Element, Node, Text } from "./nodes.js";
import { URL, location } from "./url.js";

export class HTMLScriptElement extends Element {
  type = "";
  /** The parser runs its own scripts; any other runs soon after it gets a parent. */
  started = false;
  #src = "";

  constructor() {
    super("script");
  }

  get src() {
    return this.#src;
  }

  set src(address) {
    this.#src = new URL(address, location).href;
  }

  get text() {
    return this.textContent;
  }

  set text(text) {
    this.textContent = text;
  }

  /** @override */
  inserted() {
    super.inserted();
    if (!this.started) queueTask(() => this.run());
    this.started = true;
  }

  run() {
    if (!/^((text|application)\/javascript)?$/i.test(this.type)) return;
    const source = this.src ? loadText(this.src) : this.text;
    if (source !== undefined) host.runScript(source, new URL(this.src || location).pathname);
    if (this.src) dispatch(this, new Event(source === undefined ? "error" : "load"));
  }
}

/** A video can be made and passed around, but never has a frame. */
class HTMLVideoElement extends Element {
  constructor() {
    super("video");
  }

  canPlayType() {
    throw domError("NotSupportedError", "The DOM stand-in plays no video");
  }

  play() {
    this.canPlayType();
  }

  /** @returns {null} */
  [pixels]() {
    return null;
  }
}

/** @type {Record<string, new () => Element>} */
const ELEMENT_CLASSES = {
  canvas: HTMLCanvasElement,
  img: HTMLImageElement,
  script: HTMLScriptElement,
  video: HTMLVideoElement,
};

class Document extends Node {
  readyState = "loading";
  hidden = false;

  /** @override */
  get isConnected() {
    return true;
  }

  get documentElement() {
    return this.querySelector("html");
  }

  get head() {
    return this.querySelector("head");
  }

  get body() {
    return this.querySelector("body");
  }

  get title() {
    return this.querySelector("title")?.textContent.trim() ?? "";
  }

  set title(title) {
    const element = this.querySelector("title");
    if (element) element.textContent = title;
  }

  /**
   * @param {string} tag
   * @returns {Element}
   */
  createElement(tag) {
    const name = tag.toLowerCase();
    return Object.hasOwn(ELEMENT_CLASSES, name) ? new ELEMENT_CLASSES[name]() : new Element(name);
  }

  /**
   * @param {unknown} text
   * @returns {Text}
   */
  createTextNode(text) {
    return new Text(text);
  }

  /**
   * @param {string} id
   * @returns {Element | null}
   */
  getElementById(id) {
    return id === "" ? null : this.querySelector(`#${id}`);
  }
}

export const document = new Document();

expose({ document, HTMLScriptElement, HTMLVideoElement });
