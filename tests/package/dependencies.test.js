// MD3, players, MD5, IQM and sprites through the loader API.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { assertSamePoints } from '../support/gltf.js';
import { boundsOf, openModel, pointsOf } from '../support/loader.js';
import { blueIndex, kindOf, kinds, redIndex } from '../support/mod.js';
import { palette } from '../support/models.js';
import {
  card,
  manyWeights,
  md5anim,
  md5mesh,
  partColours,
  playerFiles,
  spr,
} from '../support/dependencies.js';
import { assertColour, Picture } from '../support/picture.js';

const wornColours = (model) =>
  model.pose().map(({ skin, image }) => [...model.skin(skin, image).data.subarray(0, 3)]);

/** A card whose top corners are elsewhere. */
const withTop = (move) => card().map((point, corner) => (corner < 2 ? move(point) : point));

for (const { format, files, colour } of kinds) {
  test(`${format}: pose() has the mesh and its image, and draw() shows them`, async (t) => {
    const model = await openModel(t, files);
    assert.deepEqual([model.info.format, model.info.warnings], [format, []]);
    const [{ positions, normals, uvs, indices }] = model.pose();
    assert.deepEqual(
      [positions, normals, uvs, indices].map(({ length }) => length),
      [12, 12, 8, 6],
    );
    const [a, b, c] = [...indices].map((index) => positions.subarray(3 * index));
    assert.ok((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 0, 'anticlockwise');
    assert.ok(normals[2] > 0.99, 'it faces +Z');
    assert.deepEqual(wornColours(model), [colour]);
    model.set({ lighting: 'flat' });
    assertColour(new Picture(model.draw(32)).at(16, 16), [...colour, 255]);
  });
}

test("a player's legs and torso each play their own clip, and a skin covers every part", async (t) => {
  const model = await openModel(t, playerFiles());
  const { lower, upper, head, red } = partColours;
  assert.equal(model.playback.clip, 'TORSO_STAND');
  assert.deepEqual(wornColours(model), [lower, upper, head]);
  model.set({ skin: 1 });
  assert.deepEqual(wornColours(model), [red, upper, head]);

  model.set({ clip: 'TORSO_ATTACK', legs: 'LEGS_RUN' });
  model.advance(0.1);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((20 * Math.PI) / 180));
  const onTorso = ([x, y, z]) => [x, 10 + y * cos - z * sin, 16 + y * sin + z * cos];
  assertSamePoints(pointsOf(model), [
    ...card([0, 10, -4], 40),
    ...card([0, 0, 15], 26).map(onTorso),
    ...card([0, 0, 40], 20).map(onTorso),
  ]);
});

test('a death is played once, and the legs run on while an attack ends', async (t) => {
  const files = playerFiles();
  const path = 'models/players/hero/animation.cfg';
  files[path] = Buffer.from(`${files[path]}`.replace('14\t2\t2', '14\t2\t0'));
  const model = await openModel(t, files);
  model.set({ clip: 'BOTH_DEATH1' });
  model.advance(1);
  assert.deepEqual([model.playback.position, model.playback.playing], [1, false]);

  model.set({ clip: 'TORSO_ATTACK', legs: 'LEGS_RUN' });
  const legsAfter = (seconds) => {
    model.advance(seconds);
    return Math.round(boundsOf(pointsOf(model).slice(0, 4)).min[1]);
  };
  assert.deepEqual([0.1, 0.1, 0.1].map(legsAfter), [-10, -20, -10]);
  assert.equal(model.playback.position, 15);
});

for (const format of ['md5', 'iqm']) {
  test(`${format}: joints move and turn between frames`, async (t) => {
    const model = await openModel(t, kindOf(format).files);
    model.set({ clip: 'sway' });
    model.advance(0.15);
    assertSamePoints(
      pointsOf(model),
      withTop(([x, y, z]) => [x, y + 15, z]),
    );
    const { first } = model.info.clips.find(({ name }) => name === 'bend');
    model.set({ clip: 'bend', frame: first + 2 });
    const [cos, sin] = [Math.sqrt(3) / 2, 0.5];
    assertSamePoints(
      pointsOf(model),
      withTop(([x, y, z]) => [x, y * cos - z * sin, y * sin + z * cos]),
    );
  });
}

test('every weight of an MD5 vertex counts', async (t) => {
  const model = await openModel(t, {
    'a.md5mesh': md5mesh(manyWeights),
    'a.md5anim': md5anim(manyWeights),
  });
  model.set({ frame: 2 });
  assertSamePoints(
    pointsOf(model),
    withTop(([x, y, z]) => [x, y + 30, z]),
  );
});

test("a sprite's image and card change together, and are never blended", async (t) => {
  const frames = [{ stripes: [redIndex] }, { stripes: [blueIndex], width: 8, height: 8, top: 20 }];
  const model = await openModel(t, { 'a.spr': spr({ frames }) });
  model.advance(0.08);
  assertSamePoints(pointsOf(model), card([0, 0, 0], 32));
  assert.deepEqual(wornColours(model), [palette[redIndex]]);
  model.advance(0.04);
  assertSamePoints(pointsOf(model), card([0, 0, 16], 8));
  assert.deepEqual(wornColours(model), [palette[blueIndex]]);
});
