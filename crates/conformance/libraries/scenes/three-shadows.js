// Lit, textured and instanced meshes with the shadows of a directional and a point light, antialiased.

import * as THREE from "three";
import { canvas, finish } from "./harness.js";

const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
renderer.shadowMap.enabled = true;
const scene = new THREE.Scene();
scene.background = new THREE.Color(0x203050);
const camera = new THREE.PerspectiveCamera(45, 1, 0.5, 50);
camera.position.set(0, 4, 7);
camera.lookAt(0, 0.5, 0);

function add(object, x, y, z) {
  object.position.set(x, y, z);
  object.castShadow = object.receiveShadow = true;
  scene.add(object);
  return object;
}

scene.add(new THREE.AmbientLight(0xffffff, 0.4));
add(new THREE.DirectionalLight(0xffffff, 2), -4, 6, 1);
add(new THREE.PointLight(0xffc080, 12), 2, 3, -2);

const squares = new THREE.DataTexture(Uint8Array.from([255, 160, 160, 255].flatMap((v) => [v, v, v, 255])), 2, 2);
Object.assign(squares, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true });
const floor = new THREE.PlaneGeometry(8, 8).rotateX(-Math.PI / 2);
add(new THREE.Mesh(floor, new THREE.MeshLambertMaterial({ map: squares })), 0, 0, 0).castShadow = false;
const red = new THREE.MeshStandardMaterial({ color: 0xd03020, roughness: 0.4 });
add(new THREE.Mesh(new THREE.SphereGeometry(1), red), -1, 1.2, 0);
const green = new THREE.MeshPhongMaterial({ color: 0x30b050, flatShading: true });
const boxes = add(new THREE.InstancedMesh(new THREE.BoxGeometry(0.6, 0.6, 0.6), green, 3), -1.5, 0.3, 2.5);
for (const index of [0, 1, 2]) boxes.setMatrixAt(index, new THREE.Matrix4().makeTranslation(1.4 * index, 0, 0));

renderer.render(scene, camera);
finish({
  "the sky": [200, 30, [32, 48, 80]],
  "the sphere": [80, 105, [132, 36, 29]],
  "the directional light's shadow": [145, 138, [159, 135, 116]],
  "the point light's shadow": [84, 150, [100, 100, 100]],
  "the floor beside the point light": [190, 115, [255, 240, 224]],
  "the third instance's top": [198, 181, [47, 150, 66]],
  "the second instance's shadow": [150, 208, [74, 68, 63]],
});
