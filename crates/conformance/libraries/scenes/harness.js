// What the scenes share: a canvas, and checks of its pixels.

export const SIZE = 256;
export const canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE });
document.body.appendChild(canvas);

/** A browser has no harness; there the scene is only drawn. */
const harness = window.parent.webglTestHarness;

/**
 * Compares pixels of the canvas with the colours that Chromium draws, and ends the page.
 * @param {Record<string, [x: number, y: number, rgb: number[]]>} expected From the top left, by what is there.
 */
export function finish(expected) {
  const gl = canvas.getContext("webgl2");
  harness?.reportResults("", gl.getError() === gl.NO_ERROR, "no call was refused");
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  const pixels = new Uint8Array(SIZE * SIZE * 4);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  for (const [name, [x, y, rgb]] of Object.entries(expected)) {
    const found = pixels.subarray(((SIZE - 1 - y) * SIZE + x) * 4).subarray(0, 3);
    const matches = rgb.every((value, channel) => Math.abs(value - found[channel]) <= 3);
    harness?.reportResults("", matches, `${name}: expected ${rgb}, found ${found}`);
  }
  harness?.notifyFinished();
}
