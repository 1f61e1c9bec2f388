// Judges exported glTF with other people's programs.
import assert from 'node:assert/strict';

import { validateBytes } from 'gltf-validator';
import { AnimationMixer, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

export async function assertValidGlb(bytes, name) {
  const { issues } = await validateBytes(new Uint8Array(bytes), { maxIssues: 0 });
  assert.deepEqual(issues.messages.filter(({ severity }) => severity === 0).slice(0, 3), [], name);
}

export const jsonOfGlb = (glb) => JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)));

/** Where three.js puts each vertex, `seconds` into a clip. */
export async function playInThree(bytes, clip, seconds) {
  // Node has no images for three.js to decode, and they do not move vertices.
  const loader = new GLTFLoader().register(() => ({
    name: 'no-textures',
    loadTexture: async () => null,
  }));
  const { scene, animations } = await loader.parseAsync(new Uint8Array(bytes).buffer, '');
  const mixer = new AnimationMixer(scene);
  mixer.clipAction(animations.find(({ name }) => name === clip)).play();
  mixer.update(seconds);
  scene.updateMatrixWorld();
  return scene
    .getObjectsByProperty('isMesh', true)
    .flatMap((mesh) =>
      Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
        mesh.getVertexPosition(i, new Vector3()).applyMatrix4(mesh.matrixWorld).toArray(),
      ),
    );
}

/** The numbers on an OBJ's lines of one kind. */
export const objRows = (text, kind) =>
  text
    .split('\n')
    .filter((line) => line.startsWith(`${kind} `))
    .map((line) => line.split(' ').slice(1).map(parseFloat));

export function assertSamePoints(actual, expected) {
  const has = (points, point) =>
    points.some((other) => other.every((value, k) => Math.abs(value - point[k]) < 0.01));
  assert.ok(expected.length > 0);
  assert.deepEqual(
    actual.filter((point) => !has(expected, point)),
    [],
  );
  assert.deepEqual(
    expected.filter((point) => !has(actual, point)),
    [],
  );
}
