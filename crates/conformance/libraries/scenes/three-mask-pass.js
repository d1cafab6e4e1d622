// Two `MaskPass`es, the second inverted, in a composer with half-float targets.

import * as THREE from "three";
import { ClearPass } from "three/addons/postprocessing/ClearPass.js";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { ClearMaskPass, MaskPass } from "three/addons/postprocessing/MaskPass.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { TexturePass } from "three/addons/postprocessing/TexturePass.js";
import { SIZE, canvas, finish } from "./harness.js";

const renderer = new THREE.WebGLRenderer({ canvas });
renderer.setClearColor(0x404040);
renderer.autoClear = false;
const camera = new THREE.PerspectiveCamera(50, 1, 1, 100);
camera.position.z = 10;

const mask = (geometry) => new MaskPass(new THREE.Scene().add(new THREE.Mesh(geometry)), camera);
function fill(...rgb) {
  const texture = new THREE.DataTexture(Uint8Array.of(...rgb, 255), 1, 1);
  return new TexturePass(Object.assign(texture, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true }));
}

const target = new THREE.WebGLRenderTarget(SIZE, SIZE, { stencilBuffer: true, type: THREE.HalfFloatType });
const composer = new EffectComposer(renderer, target);
const outside = Object.assign(mask(new THREE.CircleGeometry(4.2, 6)), { inverse: true });
const ring = mask(new THREE.TorusGeometry(2, 0.7).rotateX(0.6));
const passes = [new ClearPass(0x404040, 1), ring, fill(240, 160, 0), new ClearMaskPass()];
passes.push(outside, fill(0, 90, 200), new ClearMaskPass(), new OutputPass());
for (const pass of passes) composer.addPass(pass);

composer.render();
finish({
  "inside the ring": [128, 75, [240, 160, 0]],
  "the ring's hole": [128, 125, [137, 137, 137]],
  "between the masks": [128, 210, [137, 137, 137]],
  "outside the inverted mask": [15, 15, [0, 90, 200]],
});
