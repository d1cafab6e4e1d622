// Three stencil masks inside each other, the innermost inverted, and a blurred shape beside them.

import { BlurFilter, Container, Graphics, WebGLRenderer } from "pixi.js";
import { SIZE, canvas, finish } from "./harness.js";

function masked(parent, mask, color, inverse = false) {
  const container = parent.addChild(new Container());
  container.addChild(new Graphics().rect(0, 0, SIZE, SIZE).fill(color));
  container.setMask({ mask: parent.addChild(mask.fill(0xffffff)), inverse });
  return container;
}

async function draw() {
  const renderer = new WebGLRenderer();
  await renderer.init({ canvas, width: SIZE, height: SIZE, background: 0x202020, skipExtensionImports: true });
  const stage = new Container();
  const disc = masked(stage, new Graphics().circle(128, 128, 100), 0x2060e0);
  const star = masked(disc, new Graphics().star(128, 128, 5, 130, 55), 0xf0c020);
  masked(star, new Graphics().rect(0, 108, SIZE, 40), 0xd02040, true);
  stage.addChild(new Graphics().rect(10, 216, 30, 30).fill(0x40e080)).filters = [new BlurFilter({ strength: 4 })];
  renderer.render(stage);
  finish({});
}
draw();
