// Layouts of real mods in which a model is easily given the wrong files, or none.
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { pak, zip, zip64k } from '../support/archives.js';
import { codesOf, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { i32, images, md2, oddImages, quakeMdl, text } from '../support/models.js';
import { assertColour } from '../support/picture.js';

const blue = [20, 40, 200];
const skin = images.pcx(blue);
const infoOf = (t, files, path = Object.keys(files)[0]) =>
  infoLines([path], tempFolder(t, files))[0];
const colourOf = (t, files, ...flags) =>
  thumbOf(
    [Object.keys(files)[0], '--size', '32', '--lighting', 'flat', ...flags],
    tempFolder(t, files),
  ).at(16, 16);
const named = (...names) => quakeMdl({ poses: names.map((name) => ({ name })) });
const clipsOf = ({ clips }) => clips.map(({ name, count }) => `${name} ${count}`);

test("an MD2 never wears another model's skin, and a guess by a common name is announced", (t) => {
  const model = (folder) => ({
    [`mod/${folder}/tris.md2`]: md2({ skins: [`${folder}/skin.pcx`] }),
  });
  for (const [own, other] of [
    ['models/weapons/v_bow', 'models/weapons/v_gun'],
    ['models/ammo/pears/medium', 'models/ammo/plums/medium'],
  ]) {
    const info = infoOf(t, { ...model(own), [`mod/${other}/skin.pcx`]: skin });
    assert.deepEqual([info.skins[0].file, codesOf(info)], [undefined, ['missing-skin']], own);
  }
  const besideAnother = (stored, other) =>
    codesOf(infoOf(t, { 'models/pears/medium/tris.md2': md2({ skins: [stored] }), [other]: skin }));
  assert.deepEqual(besideAnother('medium/skin.pcx', 'models/plums/medium/skin.pcx'), [
    'missing-skin',
  ]);
  assert.deepEqual(besideAnother('models/pears/red.pcx', 'models/plums/red.pcx'), ['guessed-skin']);
  const guessed = infoOf(t, { ...model('models/tank'), 'mod/art/skin.pcx': skin });
  assert.deepEqual([guessed.skins[0].file, codesOf(guessed)], ['skin.pcx', ['guessed-skin']]);
});

test("QuakeWorld's textures/models has replacement skins, with their glow", (t) => {
  const files = { 'progs/box.mdl': quakeMdl(), 'textures/models/box_0.tga': images.tga(blue) };
  assertColour(colourOf(t, { 'a.pk3': zip(files) }), blue);
  files['textures/models/box_0_luma.tga'] = images.tga([100, 0, 0]);
  assertColour(colourOf(t, { 'a.pk3': zip(files) }), [120, 40, 200]);
});

test("a compiler's script has times among its names, and a sprite's is not the model's", (t) => {
  const fire = infoOf(t, {
    'progs/fire.mdl': quakeMdl({
      poses: [{ name: 'big1' }, { name: 'big2' }],
      poseTimes: [0.1, 0.2],
    }),
    'progs/fire.qc': '$framegroupstart\n$frame big1 0.1\n$frame big2 0.1\n$framegroupend\n',
  });
  assert.deepEqual([clipsOf(fire), codesOf(fire)], [['big 2'], []]);
  const orb = infoOf(t, {
    'progs/orb.mdl': named('pulse1', 'pulse2'),
    'progs/orb.qc': '$spritename orb\n$load orb.lbm\n$frame 0 0 8 8\n',
  });
  assert.deepEqual([clipsOf(orb), codesOf(orb)], [['pulse 2'], []]);
});

test('poses that share one stem get the stock clips, and a source extension is no name', (t) => {
  const numbered = (stem, count) => named(...Array.from({ length: count }, (_, i) => stem + i));
  for (const [path, model] of [
    ['shambler.mdl', named(...Array(94).fill('shambler'))],
    ['player.mdl', numbered('player', 143)],
  ])
    assert.equal(infoOf(t, { [path]: model }).clipSource, 'stock-quake', path);
  for (const ending of ['asc', '3ds', 'obj']) {
    const model = named(...[1, 2, 3].map((number) => `swing${number}.${ending}`));
    assert.deepEqual(clipsOf(infoOf(t, { 'a.mdl': model })), ['swing 3']);
  }
});

test('a .pk3dir and a .pkz are laid over the game folder', (t) => {
  const model = md2({ skins: ['models/a/hull.pcx'] });
  for (const files of [
    { 'data/a.pk3dir/models/a/tris.md2': model, 'data/b.pk3dir/models/a/hull.pcx': skin },
    { 'baseq2/models/a/tris.md2': model, 'baseq2/a.pkz': zip({ 'models/a/hull.pcx': skin }) },
  ]) {
    const info = infoOf(t, files);
    assert.deepEqual([info.skins[0].file, codesOf(info)], ['hull.pcx', []]);
  }
});

test('Deflate64 and self-extracting ZIPs open', (t) => {
  assert.equal(infoOf(t, { 'a.zip': zip64k('a.mdl', quakeMdl()) }).trailingBytes, 1001);
  const program = Buffer.concat([text('MZ', 300), zip({ 'a.mdl': quakeMdl() })]);
  for (const name of ['setup.exe', 'setup.zip'])
    assert.equal(infoOf(t, { [name]: program }).entry, 'a.mdl', name);
  assert.match(infoOf(t, { 'game.exe': text('MZ', 300) }).error.message, /^game\.exe /);
});

test('a skin is read if it is sound, and its kind is named if it is not read', (t) => {
  const padded = Buffer.concat([skin, Buffer.alloc(100)]);
  for (const [name, bytes] of [
    ['skin.pcx', padded],
    ['skin.bmp', oddImages.rleBmp(blue)],
    ['skin.gif', images.gif(blue)],
  ])
    assertColour(colourOf(t, { 'tris.md2': md2({ skins: [name] }), [name]: bytes }), blue);
  const { warnings } = infoOf(t, { 'tris.md2': md2({ skins: ['a.tif'] }), 'a.tif': 'II*\0' });
  assert.match(warnings[0].message, /a\.tif is a kind of image that this viewer does not read/);
});

test('nothing is said of a replacement skin, or of a name that names no file', (t) => {
  for (const files of [
    { 'a.md2': md2(), 'a.md2_0.tga': images.tga(blue) },
    { 'a.md2': md2({ skins: ['hull.pcx', '.'] }), 'hull.pcx': skin },
  ]) {
    const info = infoOf(t, files);
    assert.deepEqual([info.skins[0].width, codesOf(info)], [8, []]);
  }
});

test('an alpha that is only a mask gets a warning, and can be ignored', (t) => {
  const files = { 'a.md2': md2({ skins: ['a.png'] }), 'a.png': oddImages.maskedPng(blue) };
  assert.deepEqual(codesOf(infoOf(t, files)), ['faint-skin']);
  assert.equal(colourOf(t, files)[3], 0);
  assertColour(colourOf(t, files, '--alpha', 'off'), [...blue, 255]);
});

test("other games' look-alikes are named", (t) => {
  const entry = (name, at) => Buffer.concat([text(name, 56), i32(at, 4, 4, 0)]);
  for (const [name, bytes, game] of [
    ['a.md2', Buffer.concat([text('IDP2'), i32(0x1000f), Buffer.alloc(99)]), /Anachronox/],
    ['a.fm', text('header', 99), /Heretic II/],
    [
      'a.pak',
      Buffer.concat([text('PACK'), i32(20, 144, 0, 0), entry('a.dkm', 12), entry('b.dkm', 16)]),
      /Daikatana/,
    ],
  ])
    assert.match(infoOf(t, { [name]: bytes }).error.message, game);
});

test('links are followed, but not round a loop, and not with --isolated', (t) => {
  const folder = tempFolder(t, {
    'store/base/pak0.pak': pak({ 'gfx/palette.lmp': Buffer.alloc(768, 9) }),
    'store/skins.pak': pak({ 'progs/a.mdl_0.tga': images.tga(blue) }),
    'store/models/a.mdl': quakeMdl(),
    'store/models/b.mdl': quakeMdl(),
    'quake/mod/readme.txt': '',
  });
  for (const [link, target] of Object.entries({
    'quake/id1': 'store/base',
    'quake/mod/pak0.pak': 'store/skins.pak',
    'quake/mod/progs': 'store/models',
    'quake/mod/again': 'quake/mod',
    'quake/mod/up': '.',
    'quake/mod/self': 'quake/mod/self',
    'quake/mod/gone': 'nowhere',
  }))
    symlinkSync(join(folder, target), join(folder, link));
  const [a, b] = infoLines(['quake/mod/progs/a.mdl', 'quake/mod/progs/b.mdl'], folder);
  assert.deepEqual([a.skins[0].file, b.palette], ['a.mdl_0.tga', 'palette.lmp']);
  assert.equal(infoLines(['--isolated', 'quake/mod/progs/b.mdl'], folder)[0].palette, undefined);
  assert.match(runCli(['gallery', 'quake/mod', '-o', 'site'], folder).stdout, /Wrote 2 of 2/);
});
