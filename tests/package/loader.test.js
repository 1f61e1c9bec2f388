import assert from 'node:assert/strict';
import { test } from 'node:test';

import { editModel, loadModel } from 'mdl-viewer/loader';

import { pak } from '../support/archives.js';
import { openModel } from '../support/loader.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { player, studioFiles } from '../support/studio.js';

const leftEdge = (model) => Math.min(...model.pose()[0].positions.filter((_, i) => i % 3 === 0));

test('time blends poses, last to first too, and a frame holds them', async (t) => {
  const model = await openModel(t, { 'a.mdl': quakeMdl({ poses: [{}, { shift: 40 }] }) });
  assert.equal(leftEdge(model), -50);
  model.advance(0.025);
  assert.ok(Math.abs(leftEdge(model) + 40) < 1e-3);
  model.advance(0.125);
  assert.ok(Math.abs(leftEdge(model) + 30) < 1e-3);
  assert.ok(Math.abs(model.playback.position - 1.5) < 1e-6);

  model.set({ frame: 1 });
  model.advance(0.05);
  assert.equal(leftEdge(model), -10);
  model.set({ frame: null });
  for (const seconds of [NaN, -1, Infinity]) model.advance(seconds);
  assert.ok(Number.isFinite(leftEdge(model)));
});

test('after a clip that plays once, the next clip starts', async (t) => {
  const poses = ['hit1', 'hit2', 'run1', 'run2'].map((name) => ({ name }));
  const model = await openModel(t, { 'a.mdl': quakeMdl({ poses }) });
  for (const [clip, first] of [
    ['hit', 0],
    ['hit', 0],
    ['run', 2],
  ]) {
    model.set({ clip, loop: false });
    assert.deepEqual(model.playback, { clip, position: first, playing: true, skin: 0 });
    model.advance(5);
    assert.deepEqual(model.playback, { clip, position: first + 1, playing: false, skin: 0 });
  }
});

test('a mesh faces +Z and runs anticlockwise', async (t) => {
  const [{ positions, normals, indices, uvs }] = (
    await openModel(t, { 'a.mdl': quakeMdl() })
  ).pose();
  assert.deepEqual([...normals.subarray(0, 3)], [0, 0, 1]);
  assert.equal(uvs.length / 2, positions.length / 3);
  const [a, b, c] = [...indices].map((index) => positions.subarray(3 * index));
  assert.ok((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > 0);
});

test('a skin group runs on the clock, and player colours apply', async (t) => {
  const model = await openModel(t, {
    'a.mdl': quakeMdl({ skins: [[79], [31]], skinTimes: [1, 2] }),
  });
  model.advance(1.5);
  model.set({ shirt: 4 });
  const [{ skin, image }] = model.pose();
  assert.deepEqual([skin, image], [0, 1]);
  assertColour(model.skin(skin, image).data, palette[4 * 16 + 15], 0);
  for (const missing of [[1], [0, 2], [0, -1]]) assert.equal(model.skin(...missing), null);
});

test('an entry of an archive opens with its skin, and draws', async (t) => {
  const files = {
    'a.mdl': quakeMdl(),
    'models/b/tris.md2': md2({ skins: ['models/b/skin.pcx'] }),
    'models/b/skin.png': images.png([10, 200, 30]),
  };
  const model = await openModel(t, { 'pak0.pak': pak(files) }, { entry: 'b/tris.md2' });
  model.set({ camera: 'front', lighting: 'flat', wireframe: false });
  assertColour(new Picture(model.draw(16)).at(8, 8), [10, 200, 30, 255]);
  assert.deepEqual(model.info.warnings, []);
});

test("a skeleton's pose has the meshes on show", async (t) => {
  const model = await openModel(t, studioFiles('player', { ...player, isSplit: true }));
  assert.deepEqual(
    model.pose().map(({ skin }) => skin),
    [0, 1],
  );
  assertColour(model.skin(1).data, [0, 200, 0], 0);
  assert.deepEqual([...new Set(model.meshes[0].uvs)].sort(), [0, 1]);
  model.set({ body: 1, legs: 'run' });
  assert.deepEqual([model.meshes.length, model.pose().length, model.info.triangles], [1, 1, 2]);
  model.advance(0.1);
  assert.ok(Math.abs(leftEdge(model) - (60 - 50 * Math.cos(Math.PI / 6))) < 1e-3);
});

test('mistakes are told in words', async (t) => {
  await assert.rejects(openModel(t, { 'cut.mdl': quakeMdl().subarray(0, 90) }), {
    code: 'truncated',
    message: /^cut\.mdl /,
  });
  await assert.rejects(loadModel([]), { code: 'no-model' });
  for (const wrong of ['a.mdl', null, { name: 'a.mdl', data: Promise.resolve(quakeMdl()) }])
    await assert.rejects(loadModel(wrong), { name: 'TypeError', message: /takes a File/ });

  const model = await openModel(t, { 'a.mdl': quakeMdl(), 'spare.png': Buffer.from('no picture') });
  model.set({ shirt: 99 });
  const warnings = model.info.warnings.map(({ message }) => message).join('\n');
  assert.match(warnings, /spare\.png/);
  assert.match(warnings, /shirt takes/);
  assert.throws(() => model.draw(-1), RangeError);
  model.dispose();
  assert.throws(() => model.pose(), /disposed/);
});

test('editModel() names an edit that it does not know, or whose value is of the wrong kind', async () => {
  const model = { name: 'a.mdl', data: quakeMdl() };
  await assert.rejects(editModel(model, { flag: '+rotate' }), /has no edit "flag"/);
  await assert.rejects(editModel(model, { flags: ['+rotate'] }), /value for "flags"/);
  await assert.rejects(editModel(model, { replace: { 0: 'a.png' } }), /value for "replace"/);
});
