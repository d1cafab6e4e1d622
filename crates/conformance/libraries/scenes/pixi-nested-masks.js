// Three stencil masks inside each other, and a blurred shape beside them.

import "pixi.js/filters";
import { BlurFilter, Container, Graphics, WebGLRenderer } from "pixi.js";
import { SIZE, canvas, finish } from "./harness.js";

function masked(parent, mask, color) {
  const container = parent.addChild(new Container());
  container.addChild(new Graphics().rect(0, 0, SIZE, SIZE).fill(color));
  container.mask = parent.addChild(mask.fill(0xffffff));
  return container;
}

async function draw() {
  const renderer = new WebGLRenderer();
  await renderer.init({ canvas, width: SIZE, height: SIZE, background: 0x202020, skipExtensionImports: true });
  const stage = new Container();
  const disc = masked(stage, new Graphics().circle(128, 128, 100), 0x2060e0);
  const star = masked(disc, new Graphics().star(128, 128, 5, 130, 55), 0xf0c020);
  masked(star, new Graphics().rect(0, 108, SIZE, 40), 0xd02040);
  stage.addChild(new Graphics().rect(10, 216, 30, 30).fill(0x40e080)).filters = [new BlurFilter({ strength: 4 })];
  renderer.render(stage);
  finish({
    "outside all masks": [245, 10, [32, 32, 32]],
    "in the disc alone": [70, 70, [32, 96, 224]],
    "in the disc and the star": [128, 70, [240, 192, 32]],
    "in all three": [128, 128, [208, 32, 64]],
    "in the disc and the bar": [34, 140, [32, 96, 224]],
    "in the star but not the disc": [128, 20, [32, 32, 32]],
    "the blur's edge": [41, 231, [45, 108, 70]],
  });
}
draw();
