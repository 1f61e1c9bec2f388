import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { NodeIO } from '@gltf-transform/core';
import { Triangle, Vector3 } from 'three';

import { runCli, tempFolder } from '../support/cli.js';
import { corpus, needsCorpus, readTable } from '../support/corpus.js';
import { assertSamePoints, assertValidGlb, objRows, playInThree } from '../support/gltf.js';
import { md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';

const model = quakeMdl({
  skins: [
    [15, 251, 255],
    [79, 79, 79],
  ],
  flags: 0x4000,
  poses: [{ name: 'stand1' }, { name: 'run1', shift: 10 }, { name: 'run2', shift: 50 }],
});

/** Runs `convert`, and gives a way to read what it wrote. */
function convert(t, file, output, ...flags) {
  const folder = tempFolder(t, { 'a.mdl': model });
  const { status, stderr } = runCli(['convert', file, '-o', output, ...flags], folder);
  assert.equal(status, 0, stderr);
  return {
    names: readdirSync(folder).sort(),
    read: (name = output) => readFileSync(join(folder, name)),
  };
}

const squareFrom = (left) => [
  [left, 50, 0],
  [left + 100, 50, 0],
  [left + 100, -50, 0],
  [left, -50, 0],
];

test('glTF is valid, and three.js plays its clips by name', async (t) => {
  const bytes = convert(t, 'a.mdl', 'a.glb').read();
  await assertValidGlb(bytes);
  assertSamePoints(await playInThree(bytes, 'stand', 0.05), squareFrom(-50));
  assertSamePoints(await playInThree(bytes, 'run', 0.025), squareFrom(-30));
  assertSamePoints(await playInThree(bytes, 'run', 0.175), squareFrom(-30));
});

test('glTF is upright, faces +Z and is not mirrored', async (t) => {
  const root = (await new NodeIO().readBinary(convert(t, 'a.mdl', 'a.glb').read())).getRoot();
  const [primitive] = root.listMeshes()[0].listPrimitives();
  const indices = [...primitive.getIndices().getArray()];
  const at = (name, index) => primitive.getAttribute(name).getElement(index, []);
  const face = new Triangle(...indices.slice(0, 3).map((i) => new Vector3(...at('POSITION', i))));
  assert.ok(face.getNormal(new Vector3()).z > 0.99);
  for (const i of indices) {
    assert.ok(at('NORMAL', i)[2] > 0.99);
    assert.equal(
      at('TEXCOORD_0', i)[0] < 0.5,
      at('POSITION', i)[0] < 0,
      'the skin reads left to right',
    );
  }
});

test('glTF has fullbrights as emission and holes as a mask', async (t) => {
  const root = (await new NodeIO().readBinary(convert(t, 'a.mdl', 'a.glb').read())).getRoot();
  const [material] = root.listMaterials();
  const [lit, glow] = [material.getBaseColorTexture(), material.getEmissiveTexture()].map(
    (texture) => Picture.fromPng(Buffer.from(texture.getImage())),
  );
  assert.equal(material.getAlphaMode(), 'MASK');
  assertColour(lit.at(0, 0), [...palette[15], 255], 0);
  assertColour(glow.at(0, 0), [0, 0, 0], 0);
  assertColour(lit.at(4, 0), [0, 0, 0, 255], 0);
  assertColour(glow.at(4, 0), palette[251], 0);
  assert.equal(lit.at(8, 0)[3], 0);
});

test('OBJ has the pose and the skin that were asked for', (t) => {
  const { read } = convert(t, 'a.mdl', 'my pose.obj', '--frame', '1.5', '--skin', '1');
  assertSamePoints(objRows(`${read()}`, 'v'), squareFrom(-20));
  assert.equal(objRows(`${read()}`, 'f').length, 2);
  const materials = read(/^mtllib (\S+)$/m.exec(read())[1]);
  assertColour(
    Picture.fromPng(read(/^map_Kd (\S+)$/m.exec(materials)[1])).at(0, 0),
    palette[79],
    0,
  );
});

test('OBJ leaves artwork of the same name alone, and keeps names apart', (t) => {
  assert.deepEqual(convert(t, 'a.mdl', 'меч.obj').names, [
    'a.mdl',
    'меч.mtl',
    'меч.obj',
    'меч_material0.png',
  ]);
});

test('skins and the UV layout come out as PNG', (t) => {
  const skins = convert(t, 'a.mdl', 'out.png', '--image', 'skins');
  assert.deepEqual(skins.names, ['a.mdl', 'out_0.png', 'out_1.png']);
  assertColour(Picture.fromPng(skins.read('out_0.png')).at(5, 0), palette[251], 0);

  const folder = tempFolder(t, { 'bare.md2': md2() });
  const layout = Picture.fromPng(
    convert(t, join(folder, 'bare.md2'), 'uv.png', '--image', 'uv').read(),
  );
  const lines = layout.bounds((colour) => colour[3] > 0);
  assert.ok(Math.abs(lines.width / layout.width - 7 / 8) < 0.01);
  assert.ok(lines.count < (lines.width * lines.height) / 10);
  assert.match(
    runCli(['convert', 'bare.md2', '-o', 'x.png', '--image', 'skin'], folder).stderr,
    /bare\.md2 has no skin/,
  );
});

const models = () =>
  readTable('expected.tsv').filter(
    (row) => !['IDP3', 'IDST', 'IDSQ'].includes(row.magic) && !/trunc/.test(row.anomalies),
  );

/** One model for each mix of format and oddity. With EXPORT_ALL set, every one. */
function variedModels() {
  const kindOf = (row) =>
    process.env.EXPORT_ALL ? row.path : `${row.magic} ${row.anomalies.replace(/\d+/g, '')}`;
  return [...new Map(models().map((row) => [kindOf(row), row])).values()];
}

test('glTF of real models is valid', needsCorpus, async (t) => {
  const rows = variedModels();
  for (const { path } of rows)
    await assertValidGlb(convert(t, join(corpus, path), 'a.glb').read(), path);
  t.diagnostic(`${rows.length} models`);
});

test('real models have our vertex positions in three.js', needsCorpus, async (t) => {
  const animated = models().filter((row) => Number(row.poses) > 20 && Number(row.verts) < 1000);
  const byFormat = new Map(animated.map((row) => [row.magic, join(corpus, row.path)]));
  assert.ok(byFormat.size >= 4);
  for (const file of byFormat.values()) {
    const flags = ['--isolated', '--clips', 'move:3-9@10'];
    const ours = objRows(`${convert(t, file, 'a.obj', ...flags, '--frame', '5.5').read()}`, 'v');
    assertSamePoints(
      await playInThree(convert(t, file, 'a.glb', ...flags).read(), 'move', 0.25),
      ours,
    );
  }
});

test('a glTF with too many morph targets for phones gets a warning, and one clip can be had', async (t) => {
  const poses = [
    ...Array(240).fill({ name: 'stand' }),
    { name: 'hop1' },
    { name: 'hop2', shift: 9 },
  ];
  const folder = tempFolder(t, { 'a.mdl': quakeMdl({ poses }) });
  const convert = (...flags) =>
    runCli(['convert', 'a.mdl', '-o', 'a.glb', ...flags], folder).stderr;
  assert.match(convert(), /242 morph targets.*--one-clip/);
  assert.equal(convert('--clip', 'hop', '--one-clip'), '');
  const bytes = readFileSync(join(folder, 'a.glb'));
  await assertValidGlb(bytes, 'a.glb');
  const { meshes, animations } = JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
  assert.deepEqual(meshes[0].extras.targetNames, ['hop1', 'hop2']);
  assert.deepEqual(
    animations.map(({ name }) => name),
    ['hop'],
  );
});
