// A solid that two planes cut, with the cuts capped through the stencil buffer.

import * as THREE from "three";
import { canvas, finish } from "./harness.js";

const renderer = new THREE.WebGLRenderer({ canvas, stencil: true, antialias: true });
renderer.localClippingEnabled = true;
renderer.setClearColor(0x263238);
const scene = new THREE.Scene().add(new THREE.HemisphereLight(0xffffff, 0x404040, 3));
const camera = new THREE.PerspectiveCamera(36, 1, 1, 100);
camera.position.set(2, 2, 4);
camera.lookAt(0, 0, 0);

const solid = new THREE.TorusGeometry(0.8, 0.35, 24, 48);
const planes = [new THREE.Plane(new THREE.Vector3(0, -1, 0), 0.2), new THREE.Plane(new THREE.Vector3(-1, 0, 0), 0.8)];
let order = 0;
function add(geometry, material) {
  const mesh = Object.assign(new THREE.Mesh(geometry, material), { renderOrder: order++ });
  scene.add(mesh);
  return mesh;
}

for (const [index, plane] of planes.entries()) {
  const counting = { colorWrite: false, depthWrite: false, depthTest: false, stencilWrite: true };
  for (const [side, stencilZPass] of [
    [THREE.BackSide, THREE.IncrementWrapStencilOp],
    [THREE.FrontSide, THREE.DecrementWrapStencilOp],
  ]) {
    add(solid, new THREE.MeshBasicMaterial({ ...counting, side, stencilZPass, clippingPlanes: [plane] }));
  }
  const material = new THREE.MeshBasicMaterial({
    color: [0xe91e63, 0x00bcd4][index],
    clippingPlanes: [planes[1 - index]],
    stencilWrite: true,
    stencilFunc: THREE.NotEqualStencilFunc,
  });
  const cap = add(new THREE.PlaneGeometry(4, 4), material);
  plane.coplanarPoint(cap.position);
  cap.lookAt(cap.position.clone().sub(plane.normal));
  cap.onAfterRender = () => renderer.clearStencil();
}
add(solid, new THREE.MeshStandardMaterial({ color: 0xffc107, roughness: 0.7, clippingPlanes: planes }));

renderer.render(scene, camera);
finish({
  "the left cap": [74, 103, [233, 30, 99]],
  "the right cap": [178, 124, [233, 30, 99]],
  "the side cap": [188, 160, [0, 188, 212]],
  "between the caps": [130, 110, [38, 50, 56]],
  "the surface": [110, 175, [229, 175, 44]],
  "the part that is cut off": [128, 60, [38, 50, 56]],
});
