// MD3, players, MD5, IQM and sprites as glTF, judged by the validator and by three.js.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';

import { converted, infoLines, tempFolder } from '../support/cli.js';
import { md3Corpus, needsMd3Corpus } from '../support/corpus.js';
import {
  assertSamePoints,
  assertValidGlb,
  jsonOfGlb,
  objRows,
  playInThree,
} from '../support/gltf.js';
import {
  blue,
  blueIndex,
  kindOf,
  modFiles,
  playerPath,
  redIndex,
  weaponPath,
} from '../support/mod.js';
import { palette } from '../support/models.js';
import { iqm, manyWeights, md5anim, md5mesh, playerClips, spr } from '../support/dependencies.js';
import { Picture } from '../support/picture.js';

async function glbOf(folder, file, ...options) {
  const glb = converted(folder, file, 'a.glb', ...options);
  await assertValidGlb(glb, file);
  return glb;
}

/** Each moment is a clip's name, and how many of its frames have passed. */
async function assertPlaysAlike(folder, file, moments, ...options) {
  const glb = await glbOf(folder, file, ...options);
  const [{ clips }] = infoLines([file], folder);
  for (const [clip, passed] of moments) {
    const { first, fps = 10 } = clips.find(({ name }) => name === clip);
    const view = [`--clip=${clip}`, `--frame=${first + passed}`, ...options];
    const ours = objRows(`${converted(folder, file, 'a.obj', ...view)}`, 'v');
    assertSamePoints(await playInThree(glb, clip, passed / fps), ours);
  }
  return jsonOfGlb(glb);
}

/** The first texel of each mesh, as it shows with no light on it. */
function unlitColours(glb) {
  const json = jsonOfGlb(glb);
  const binary = glb.subarray(28 + glb.readUInt32LE(12));
  return json.meshes.map(({ primitives }) => {
    const material = json.materials[primitives[0].material];
    const { index } = material.extensions?.KHR_materials_unlit
      ? material.pbrMetallicRoughness.baseColorTexture
      : material.emissiveTexture;
    const image = json.images[json.textures[index].source];
    const { byteOffset = 0, byteLength } = json.bufferViews[image.bufferView];
    const png = binary.subarray(byteOffset, byteOffset + byteLength);
    return Picture.fromPng(png).at(0, 0).slice(0, 3);
  });
}

test('an MD3 plays in three.js as it does here', async (t) => {
  const folder = tempFolder(t, modFiles);
  const { images } = await assertPlaysAlike(folder, kindOf('md3').path, [['frames', 1.5]]);
  assert.equal(images.length, 1);
});

test('a player plays in three.js as he does here, with his weapon', async (t) => {
  const moments = [
    ['BOTH_DEATH1', 1],
    ['TORSO_ATTACK', 1],
    ['LEGS_RUN', 1],
  ];
  const folder = tempFolder(t, modFiles);
  const json = await assertPlaysAlike(folder, playerPath, moments, `--attach=${weaponPath}`);
  assert.deepEqual(
    json.animations.map(({ name }) => name),
    playerClips,
  );
  assert.equal(json.materials.length, 5);
});

test('MD5 and IQM have a skin and bone keys, and play as they do here', async (t) => {
  const folder = tempFolder(t, modFiles);
  for (const format of ['md5', 'iqm']) {
    const { skins, meshes } = await assertPlaysAlike(folder, kindOf(format).path, [
      ['sway', 2],
      ['bend', 2.5],
    ]);
    assert.equal(skins[0].joints.length, 2);
    assert.equal(meshes[0].primitives[0].targets, undefined);
  }
});

test('an MD5 with more than four weights, and files with no motion, are valid', async (t) => {
  const folder = tempFolder(t, {
    'soft/a.md5mesh': md5mesh(manyWeights),
    'soft/a.md5anim': md5anim(manyWeights),
    'still/a.md5mesh': md5mesh(),
    'rigid/a.iqm': iqm({ clips: [] }),
  });
  for (const file of ['soft/a.md5mesh', 'still/a.md5mesh', 'rigid/a.iqm'])
    await glbOf(folder, file);
});

test('a sprite shows one image at a time, each in its own size', async (t) => {
  const frames = [
    { stripes: [redIndex], width: 8, height: 8 },
    { stripes: [blueIndex], width: 20, height: 12, left: 2, top: 30 },
  ];
  const glb = await glbOf(tempFolder(t, { 'a.spr': spr({ frames }) }), 'a.spr');
  const corners = (left, bottom, right, top) =>
    [left, right].flatMap((x) => [bottom, top].map((y) => [x, y, 0]));
  for (const [seconds, expected] of [
    [0.09, corners(-4, -4, 4, 4)],
    [0.11, corners(2, 18, 22, 30)],
  ]) {
    // A card that is not on show has shrunk to a point.
    const points = await playInThree(glb, 'frames', seconds);
    const cards = [points.slice(0, 4), points.slice(4)];
    assertSamePoints(cards.filter((card) => new Set(card.map(String)).size > 1).flat(), expected);
  }

  assert.deepEqual(unlitColours(glb), [palette[redIndex], palette[blueIndex]]);
});

test('every other kind of sprite is valid, with its images', async (t) => {
  const folder = tempFolder(t, modFiles);
  for (const format of ['spr32', 'goldsrc-spr', 'sp2']) {
    const { path, colour } = kindOf(format);
    assert.deepEqual(unlitColours(await glbOf(folder, path)), [colour, blue], format);
  }
});

test('real models have our vertex positions in three.js', needsMd3Corpus, async (t) => {
  const folder = tempFolder(t);
  const real = (path) => join(md3Corpus, path);
  await assertPlaysAlike(
    folder,
    real('openarena/models/players/sarge/lower.md3'),
    [['BOTH_DEATH1', 12]],
    `--attach=${real('openarena/models/weapons2/machinegun/machinegun.md3')}`,
  );
  await assertPlaysAlike(folder, real('redeclipse-weapons/pistol/pistol.md5mesh'), [
    ['reload', 9.5],
  ]);
  await assertPlaysAlike(folder, real('iqm-demo/mrfixit.iqm'), [['idle', 40.5]]);
});
