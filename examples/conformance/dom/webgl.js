// WebGL's interfaces, made from the binding's methods and constants, and the parts of WebGL that are the browser's:
// extension objects and the events of a lost context.

import { Event, dispatch } from "./events.js";
import { expose, host } from "./host.js";
import { bitmapOf, pixels, readable } from "./images.js";
import { participants, queueTask } from "./loop.js";

/** @import { Bitmap, ContextAttributes } from "./host.js" */

const {
  internal,
  WebGLRenderingContext: contextMembers,
  WebGL2RenderingContext: webgl2Members,
  ...extensionMembers
} = host.interfaces;

/** @type {ContextAttributes} */
const DEFAULT_ATTRIBUTES = {
  alpha: true,
  antialias: true,
  depth: true,
  failIfMajorPerformanceCaveat: false,
  powerPreference: "default",
  premultipliedAlpha: true,
  preserveDrawingBuffer: false,
  stencil: false,
};
const LOSE_CONTEXT = "WEBGL_lose_context";

/** @type {Map<string, object>} */
const prototypes = new Map();
/** @type {WeakMap<object, WebGlCanvas>} By context, and by extension object. */
const owners = new WeakMap();

/**
 * @param {string} name
 * @param {{members?: object[], parent?: string, global?: boolean}} [options]
 */
function defineInterface(name, { members = [], parent, global = true } = {}) {
  const constructor = function () {
    throw new TypeError("Illegal constructor");
  };
  const { prototype } = Object.defineProperty(constructor, "name", { value: name });
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name });
  if (parent) Object.setPrototypeOf(prototype, prototypeOf(parent));
  for (const group of members) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(group))) {
      if (typeof descriptor.value === "number") {
        descriptor.writable = false;
        Object.defineProperty(constructor, key, descriptor);
      }
      Object.defineProperty(prototype, key, descriptor);
    }
  }
  prototypes.set(name, prototype);
  if (global) expose({ [name]: constructor });
}

/**
 * @param {string} name
 * @returns {object}
 */
function prototypeOf(name) {
  const prototype = prototypes.get(name);
  if (!prototype) throw new TypeError(`There is no interface ${name}`);
  return prototype;
}

/**
 * @param {object} receiver
 * @returns {WebGlCanvas}
 */
function ownerOf(receiver) {
  const owner = owners.get(receiver);
  if (!owner) throw new TypeError("Illegal invocation");
  return owner;
}

class WebGLContextEvent extends Event {
  /**
   * @param {string} type
   * @param {{statusMessage?: string}} [fields]
   */
  constructor(type, fields) {
    super(type, { statusMessage: "", ...fields });
  }
}

/** What a canvas with a WebGL context keeps beside the context. */
export class WebGlCanvas {
  /** @type {Map<string, object>} */
  #extensions = new Map();
  #mayRestore = false;

  /**
   * @param {{isConnected: boolean}} canvas
   * @param {1 | 2} version
   * @param {object} context
   */
  constructor(canvas, version, context) {
    this.canvas = canvas;
    this.version = version;
    this.context = context;
    owners.set(context, this);
    participants.push(this);
  }

  /**
   * @param {{width: number, height: number, isConnected: boolean}} canvas
   * @param {1 | 2} version
   * @param {Record<string, unknown>} options
   * @returns {WebGlCanvas | undefined}
   */
  static create(canvas, version, options) {
    const attributes = { ...DEFAULT_ATTRIBUTES };
    for (const [name, preset] of Object.entries(DEFAULT_ATTRIBUTES)) {
      const given = options[name];
      if (given !== undefined) attributes[name] = typeof preset === "boolean" ? Boolean(given) : String(given);
    }
    try {
      return new WebGlCanvas(canvas, version, host.createContext(version, canvas.width, canvas.height, attributes));
    } catch (error) {
      if (error instanceof TypeError) throw error;
      host.send("log", String(error));
      dispatch(canvas, new WebGLContextEvent("webglcontextcreationerror", { statusMessage: String(error) }));
      return undefined;
    }
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    internal.resize.call(this.context, width, height);
  }

  endTask() {
    internal.endTask.call(this.context);
  }

  /** Only a canvas in the document is composited. As in a browser, frames do not run ahead of the GPU. */
  endFrame() {
    if (this.canvas.isConnected) internal.endFrame.call(this.context);
    internal.finish.call(this.context);
  }

  /** @returns {Bitmap | null} */
  snapshot() {
    return internal.snapshot.call(this.context);
  }

  /**
   * @param {string} requested In any case.
   * @returns {object | null}
   */
  extension(requested) {
    const name = Object.keys(extensionMembers).find((known) => known.toLowerCase() === requested.toLowerCase());
    if (!internal.enableExtension.call(this.context, requested) || !name) return null;
    const extension = this.#extensions.get(name) ?? host.createExtension(this.context, prototypeOf(name));
    this.#extensions.set(name, extension);
    owners.set(extension, this);
    return extension;
  }

  lose() {
    const wasLost = internal.isLost.call(this.context);
    internal.loseContext.call(this.context);
    if (wasLost) return;
    this.#mayRestore = false;
    this.#extensions = new Map([...this.#extensions].filter(([name]) => name === LOSE_CONTEXT));
    queueTask(() => {
      this.#mayRestore = !dispatch(this.canvas, new WebGLContextEvent("webglcontextlost"));
    });
  }

  restore() {
    if (!internal.isLost.call(this.context)) {
      internal.restoreContext.call(this.context);
    } else if (!this.#mayRestore) {
      internal.refuseRestore.call(this.context);
    } else {
      queueTask(() => {
        if (!internal.isLost.call(this.context)) return;
        internal.restoreContext.call(this.context);
        dispatch(this.canvas, new WebGLContextEvent("webglcontextrestored"));
      });
    }
  }
}

const browserMembers = {
  // The only colour space here.
  drawingBufferColorSpace: "srgb",
  unpackColorSpace: "srgb",
  /** @returns {object} */
  get canvas() {
    return ownerOf(this).canvas;
  },
  /** @returns {number} */
  get drawingBufferWidth() {
    return internal.width.call(this);
  },
  /** @returns {number} */
  get drawingBufferHeight() {
    return internal.height.call(this);
  },
  /** @returns {number} */
  get drawingBufferFormat() {
    return internal.format.call(this);
  },
  /**
   * @param {unknown[]} args
   * @returns {object | null}
   */
  getExtension(...args) {
    if (args.length === 0) throw new TypeError("Not enough arguments");
    return ownerOf(this).extension(String(args[0]));
  },
};

const loseContextMembers = {
  loseContext() {
    ownerOf(this).lose();
  },
  restoreContext() {
    ownerOf(this).restore();
  },
};

defineInterface("WebGLRenderingContext", { members: [contextMembers, browserMembers] });
for (const kind of ["Object", "UniformLocation", "ActiveInfo", "ShaderPrecisionFormat"]) {
  defineInterface(`WebGL${kind}`);
}
for (const kind of ["Buffer", "Framebuffer", "Program", "Renderbuffer", "Shader", "Texture"]) {
  defineInterface(`WebGL${kind}`, { parent: "WebGLObject" });
}
if (host.webglVersion === 2) {
  defineInterface("WebGL2RenderingContext", { members: [contextMembers, webgl2Members, browserMembers] });
  for (const kind of ["Query", "Sampler", "Sync", "TransformFeedback", "VertexArrayObject"]) {
    defineInterface(`WebGL${kind}`, { parent: "WebGLObject" });
  }
}
for (const name of ["WebGLTimerQueryEXT", "WebGLVertexArrayObjectOES"]) {
  defineInterface(name, { parent: "WebGLObject", global: false });
}
for (const [name, members] of Object.entries(extensionMembers)) {
  defineInterface(name, { members: [members, name === LOSE_CONTEXT ? loseContextMembers : {}], global: false });
}
expose({ WebGLContextEvent });

/**
 * @param {string} name
 * @param {object} fields
 * @returns {object} An object of that interface, with read-only fields.
 */
function record(name, fields) {
  return Object.create(prototypeOf(name), Object.getOwnPropertyDescriptors(Object.freeze(fields)));
}

host.hooks = {
  prototypeOf,
  /** @type {(value: unknown) => boolean} */
  isImageSource: (value) => pixels in Object(value),
  /** @type {(source: unknown) => Bitmap | null} */
  bitmapOf: (source) => readable(bitmapOf(source)),
  /** @type {(name: string, size: number, type: number) => object} */
  activeInfo: (name, size, type) => record("WebGLActiveInfo", { name, size, type }),
  /** @type {(rangeMin: number, rangeMax: number, precision: number) => object} */
  precisionFormat: (rangeMin, rangeMax, precision) =>
    record("WebGLShaderPrecisionFormat", { rangeMin, rangeMax, precision }),
  /** @type {(value: Iterable<unknown>) => unknown[]} */
  toSequence: (value) => {
    if (Object(value) !== value) throw new TypeError("The argument is not a sequence");
    return [...value];
  },
  /** @type {(value: unknown) => [kind: string, elementSize: number, bytes: Uint8Array] | null} */
  bytesOf: (value) => {
    const isView = ArrayBuffer.isView(value);
    if (!isView && !(value instanceof ArrayBuffer || value instanceof SharedArrayBuffer)) return null;
    const kind = isView ? Reflect.get(value, Symbol.toStringTag) : "ArrayBuffer";
    const elementSize = Reflect.get(value, "BYTES_PER_ELEMENT") ?? 1;
    if (value.byteLength === 0) return [kind, elementSize, new Uint8Array(0)];
    const bytes = isView ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : new Uint8Array(value);
    return [kind, elementSize, bytes];
  },
};
