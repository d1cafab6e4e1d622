// Builds the document from a page's HTML and runs each script as its end tag is met, as a browser does.

import { HTMLScriptElement, document } from "./document.js";
import { enterPage } from "./loop.js";
import { Text } from "./nodes.js";

/** @import { Element } from "./nodes.js" */

const TOKEN = /<!--.*?-->|<[!?][^>]*>|<(\/?)([a-z][^\s/>]*)((?:"[^"]*"|'[^']*'|[^>])*)>|(<?[^<]*)/gis;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const VOID_TAGS = new Set(["br", "hr", "img", "input", "link", "meta", "source"]);
const RAW_TEXT_TAGS = new Set(["script", "style", "textarea", "title"]);
const HEAD_TAGS = new Set(["link", "meta", "script", "style", "title"]);
/** @type {Record<string, string>} */
const ENTITIES = { amp: "&", gt: ">", lt: "<", quot: '"' };

/**
 * @param {string} text
 * @returns {string}
 */
function unescape(text) {
  return text.replace(/&(amp|gt|lt|quot);/g, (_, name) => ENTITIES[name]);
}

/**
 * @param {Element} element
 * @param {string} source What follows the name in a start tag.
 */
function setAttributes(element, source) {
  for (const [, rawName, ...quoted] of source.matchAll(ATTRIBUTE)) {
    const name = rawName.toLowerCase();
    const value = unescape(quoted.find((text) => text !== undefined) ?? "");
    if (name.startsWith("on")) {
      Reflect.set(element.localName === "body" ? globalThis : element, name, new Function("event", value));
    } else {
      element.setAttribute(name, value);
    }
  }
}

class TreeBuilder {
  #root = document.createElement("html");
  #body = document.createElement("body");
  /** The open elements, outermost first. The first is the head until something that belongs in the body comes. */
  #open = [document.createElement("head")];

  constructor() {
    document.appendChild(this.#root).appendChild(this.#open[0]);
  }

  enterBody() {
    if (this.#body.parentNode) return;
    this.#root.appendChild(this.#body);
    this.#open = [this.#body];
  }

  /**
   * @param {string} tag
   * @param {string} attributes
   * @returns {Element | undefined} The new element, unless the tag is one of the three that every document has.
   */
  start(tag, attributes) {
    if (tag === "html" || tag === "head") return undefined;
    if (!HEAD_TAGS.has(tag)) this.enterBody();
    const element = tag === "body" ? this.#body : document.createElement(tag);
    setAttributes(element, attributes);
    if (tag === "body") return undefined;
    if (element instanceof HTMLScriptElement) element.started = true;
    this.#open.at(-1)?.appendChild(element);
    if (!VOID_TAGS.has(tag)) this.#open.push(element);
    return element;
  }

  /** @param {string} tag */
  end(tag) {
    const index = this.#open.findLastIndex((element) => element.localName === tag);
    if (index > 0) this.#open.length = index;
  }

  /** @param {string} text */
  text(text) {
    this.#open.at(-1)?.appendChild(new Text(text));
  }
}

/** @param {string} page */
export function parseDocument(page) {
  const html = page.replace(/\r\n?/g, "\n");
  const builder = new TreeBuilder();
  const tokens = new RegExp(TOKEN);
  while (tokens.lastIndex < html.length) {
    const [, slash, name, attributes, text] = tokens.exec(html) ?? [];
    const tag = name?.toLowerCase();
    if (text) builder.text(unescape(text));
    if (slash) builder.end(tag);
    if (slash || !tag) continue;
    const element = builder.start(tag, attributes);
    if (!RAW_TEXT_TAGS.has(tag)) continue;
    const endTag = new RegExp(`</${tag}[\\s/>]|$`, "gi");
    endTag.lastIndex = tokens.lastIndex;
    const end = endTag.exec(html)?.index ?? html.length;
    builder.text(html.slice(tokens.lastIndex, end));
    tokens.lastIndex = end;
    if (element instanceof HTMLScriptElement) enterPage(() => element.run());
  }
  builder.enterBody();
}
