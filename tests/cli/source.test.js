// Source models on the command line, in exports and in shares.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { zip } from '../support/archives.js';
import { codesOf, converted, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { assertSamePoints, assertValidGlb, jsonOfGlb, playInThree } from '../support/gltf.js';
import { inFileAxes, openModel, pointsOf } from '../support/loader.js';
import { assertColour } from '../support/picture.js';
import { bytesAt, postShare, serverFor } from '../support/server.js';
import {
  blue,
  characterFiles,
  materialFiles,
  plainVtf,
  red,
  sourceFiles,
} from '../support/source.js';

const hero = 'models/hero.mdl';
const plain = ['--camera=front', '--lighting=flat', '--size=32'];

test('info lists sequences, sliders and materials, for the body and level on show', (t) => {
  const folder = tempFolder(t, characterFiles);
  const [info] = infoLines([hero, '--body=1', '--lod=1'], folder);
  assert.deepEqual(
    [info.format, info.game, info.triangles, info.lods, info.wants, info.warnings],
    ['source-mdl', 'source', 4, 2, [], []],
  );
  assert.deepEqual(
    info.clips.map(({ name, additive }) => name + (additive ? '+' : '')),
    ['idle', 'jump', 'aim', 'flinch+'],
  );
  assert.deepEqual(info.inputs, [
    { name: 'aim_pitch', kind: 'pose', min: 0, max: 1 },
    { name: 'smile', kind: 'flex', min: 0, max: 1 },
  ]);
  assert.deepEqual(
    info.textures.map(({ name, width }) => `${name} ${width}`),
    ['paint 16', 'blue 16'],
  );
  assertColour(thumbOf([hero, '--skin=1', ...plain], folder).at(16, 16), blue);
});

test("--companion takes the game's folder or one of its archives", (t) => {
  const game = materialFiles('paint', red);
  const folder = tempFolder(t, {
    ...sourceFiles('addon/models/a'),
    ...Object.fromEntries(Object.entries(game).map(([path, bytes]) => [`game/${path}`, bytes])),
    'game.zip': zip(game),
  });
  const [alone] = infoLines(['addon/models/a.mdl'], folder);
  assert.deepEqual(
    [alone.wants, alone.textures[0].width],
    [['materials/models/things/paint.vmt'], 0],
  );
  for (const companion of ['game', 'game.zip'])
    assertColour(
      thumbOf(['addon/models/a.mdl', '--companion', companion, ...plain], folder).at(16, 16),
      red,
    );
});

test('check fails missing and stale mesh files, and notes what may come with the game', (t) => {
  const stale = sourceFiles('models/stale');
  stale['models/stale.vvd'].writeInt32LE(5, 8);
  const bare = { 'models/bare.mdl': sourceFiles('a')['a.mdl'] };
  const folder = tempFolder(t, { ...sourceFiles('models/good'), ...stale, ...bare });
  const checked = (name) => runCli(['check', `models/${name}.mdl`], folder);
  assert.deepEqual(
    ['good', 'stale', 'bare'].map((name) => checked(name).status),
    [0, 1, 1],
  );
  assert.match(checked('good').stdout, /paint\.vmt was not found/);
  assert.match(checked('stale').stdout, /Checksums.*different/);
  assert.match(checked('bare').stdout, /bare\.vvd and models\/bare\.dx90\.vtx were not found/);
});

test('a glTF has the skin, the animations and the flexes, and plays as the viewer does', async (t) => {
  const files = {
    ...characterFiles,
    ...materialFiles('paint', [...red, 9], '$bumpmap n $phong 1 $selfillum 1'),
    'materials/n.vtf': plainVtf([128, 200, 200]),
  };
  const glb = converted(tempFolder(t, files), hero, 'a.glb', '--body=1');
  await assertValidGlb(glb, hero);
  const { meshes, materials, skins, animations } = jsonOfGlb(glb);
  assert.deepEqual([skins[0].joints.length, animations.length], [4, 4]);
  assert.deepEqual(
    meshes.flatMap(({ extras }) => extras?.targetNames ?? []),
    ['smile'],
  );
  assert.ok(
    materials[0].normalTexture &&
      materials[0].emissiveTexture &&
      meshes[0].primitives[0].attributes.TANGENT >= 0,
  );
  assert.equal(materials[0].alphaMode ?? 'OPAQUE', 'OPAQUE');

  const model = await openModel(t, files);
  model.set({ body: 1, frame: 2.5 });
  assertSamePoints((await playInThree(glb, 'jump', 0.15)).map(inFileAxes), pointsOf(model));
});

test('GIFs, OBJs and galleries take Source models', (t) => {
  const folder = tempFolder(t, characterFiles);
  assert.equal(
    converted(folder, hero, 'a.gif', '--clip=jump', '--size=32').toString('latin1', 0, 3),
    'GIF',
  );
  assert.equal(String(converted(folder, hero, 'a.obj', '--lod=1')).match(/^f /gm).length, 1);
  assert.match(runCli(['gallery', '.', '-o', 'site'], folder).stdout, /Wrote 1 of 1 model/);
  assert.match(readFileSync(join(folder, 'site/index.html'), 'utf8'), /hero/);
});

test('a share carries only the files in use, and opens whole', async (t) => {
  const spare = {
    'models/hero.phy': Buffer.alloc(9),
    'models/hero.dx80.vtx': characterFiles['models/hero.dx90.vtx'],
    ...materialFiles('other', red),
  };
  const share = await postShare(await serverFor(t), {
    'addon.zip': zip({ ...characterFiles, ...spare }),
  });
  assert.equal(share.status, 201, share.message);
  const bytes = await bytesAt(share.src);
  const names = Object.keys(unzipSync(bytes)).filter((name) => !name.endsWith('.json'));
  assert.deepEqual(
    names.map((name) => name.split('/').at(-1)).sort(),
    Object.keys(characterFiles)
      .map((name) => name.split('/').at(-1))
      .sort(),
  );
  assert.deepEqual(codesOf(infoLines(['share.zip'], tempFolder(t, { 'share.zip': bytes }))[0]), []);
});
