// How a model looks to someone who has not said how to show it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { loadModel } from '../../lib/loader.js';
import { codesOf, infoLines, tempFolder, thumbOf } from '../support/cli.js';
import { corpus, needsCorpus, readTable } from '../support/corpus.js';
import { palette, quakeMdl } from '../support/models.js';
import { Picture } from '../support/picture.js';
import { box, boxFaces, hexenPalette, paintedIn, shapedMdl } from '../support/shapes.js';

const small = box([0, 0, 0], [12, 12, 12]);
const draw = (t, model, ...flags) =>
  thumbOf(['a.mdl', '--size', '96', ...flags], tempFolder(t, { 'a.mdl': model }));

test('unused vertices and parked parts do not set the camera', (t) => {
  const control = draw(t, shapedMdl({ poses: [small] }));
  assert.ok(control.span() > 0.8);
  const far = box([250, 250, 250], [1, 1, 1]);
  for (const triangles of [boxFaces(), [...boxFaces(), ...boxFaces(8)]])
    assert.ok(draw(t, shapedMdl({ poses: [[...small, ...far]], triangles })).span() > 0.8);
});

test('a still fits the pose that it shows, and an effect is not shown as a point', (t) => {
  const sizes = [0, 8, 250].map((side) => box([0, 0, 0], [side, side, side]));
  const growing = shapedMdl({ poses: sizes });
  assert.ok(draw(t, growing).span() > 0.8);
  const flash = shapedMdl({ poses: Array.from({ length: 60 }, (_, i) => sizes[i === 2 ? 1 : 0]) });
  assert.ok(draw(t, flash).span() > 0.8);
  assert.ok(draw(t, growing, '--frame', '1').span() > 0.8);
  assert.ok(
    draw(t, growing, '--frame', '1', '--camera', '35,12').span() < 0.1,
    'links keep theirs',
  );
});

test("a held weapon is seen from behind and the side, as its holder's eye would be", (t) => {
  const gun = shapedMdl({ poses: [box([0, 0, 0], [200, 20, 30])] });
  const folder = tempFolder(t, { 'v_gun.mdl': gun });
  const picture = thumbOf(['v_gun.mdl'], folder);
  assert.ok(picture.span() > 0.8);
  assert.equal(
    picture.difference(thumbOf(['v_gun.mdl', '--camera', '112,18', '--fit'], folder)),
    0,
  );
});

test('a model that draws nothing says so', (t) => {
  const folder = tempFolder(t, {
    'point.mdl': shapedMdl({ poses: [box([9, 9, 9], [0, 0, 0])] }),
    'holes.mdl': quakeMdl({ skins: [[255]], flags: 0x4000 }),
    'late.mdl': shapedMdl({ poses: [box([9, 9, 9], [0, 0, 0]), small] }),
  });
  assert.deepEqual(
    infoLines(['point.mdl', 'holes.mdl', 'late.mdl'], folder).map((info) =>
      codesOf(info).includes('invisible'),
    ),
    [true, true, false],
  );
});

test("Hexen II's models are known by their skins and their neighbours, and game overrules that", (t) => {
  const hexen = shapedMdl({ skin: paintedIn(hexenPalette) });
  const plain = quakeMdl({ skins: [[100]] });
  const folder = tempFolder(t, {
    'hexen/models/a.mdl': hexen,
    'hexen/models/plain.mdl': plain,
    'quake/models/a.mdl': shapedMdl({ skin: paintedIn() }),
    'quake/models/plain.mdl': plain,
  });
  const seen = (...args) =>
    infoLines(args, folder).map((info) => [info.game, codesOf(info).includes('guessed-game')]);
  const [guessed, quake] = [
    ['hexen2', true],
    ['quake', false],
  ];
  assert.deepEqual(seen('hexen/models/a.mdl', 'hexen/models/plain.mdl'), [guessed, guessed]);
  assert.deepEqual(seen('quake/models/a.mdl', 'quake/models/plain.mdl'), [quake, quake]);
  assert.deepEqual(seen('--isolated', 'hexen/models/plain.mdl'), [quake]);
  assert.deepEqual(seen('--game', 'quake', 'hexen/models/a.mdl'), [quake]);
  const flags = ['--game', 'hexen2', '--lighting', 'flat', '--size', '32'];
  assert.deepEqual(thumbOf(['quake/models/plain.mdl', ...flags], folder).at(16, 16), [
    ...hexenPalette[100],
    255,
  ]);
});

test("game overrules a game's palette that was found, and Hexen II's mods get their own", (t) => {
  const folder = tempFolder(t, {
    'id1/gfx/palette.lmp': Buffer.from(palette.flat()),
    'data1/gfx/palette.lmp': Buffer.from(hexenPalette.flat()),
    'quake/progs/a.mdl': quakeMdl({ skins: [[100]] }),
    'hexen/models/a.mdl': quakeMdl({ skins: [[100]] }),
  });
  const colour = (...args) =>
    thumbOf([...args, '--lighting', 'flat', '--size', '32'], folder)
      .at(16, 16)
      .slice(0, 3);
  assert.deepEqual(colour('quake/progs/a.mdl'), palette[100]);
  assert.deepEqual(colour('hexen/models/a.mdl'), hexenPalette[100]);
  assert.deepEqual(colour('quake/progs/a.mdl', '--game', 'hexen2'), hexenPalette[100]);
  assert.deepEqual(colour('hexen/models/a.mdl', '--game', 'quake'), palette[100]);
});

test('a program that pauses a model keeps its pose', async () => {
  const data = shapedMdl({ poses: [box([0, 0, 0], [1, 1, 1]), small] });
  const model = await loadModel({ name: 'a.mdl', data });
  model.set({ paused: true });
  assert.equal(model.playback.position, 0);
  model.dispose();
});

test('real models fill their pictures, and are not taken for Hexen II', needsCorpus, async (t) => {
  const counts = { refused: 0, all: 0, large: 0, quake: 0, mistaken: 0 };
  for (const { path } of readTable('expected.tsv')) {
    const data = readFileSync(join(corpus, path));
    const model = await loadModel({ name: path, data }).catch((error) => {
      assert.match(error.code, /^(truncated|invalid|no-model|no-triangles|unsupported-\w+)$/, path);
      counts.refused++;
    });
    if (!model) continue;
    const { info } = model;
    const first = new Picture(model.draw(96)).span();
    model.dispose();
    // `thumb` is slower, and differs only in looking for a better pose.
    const span =
      first >= 0.7 ? first : thumbOf([join(corpus, path), '--size', '96'], tempFolder(t)).span();
    assert.equal(span === 0, codesOf(info).includes('invisible'), path);
    counts.all++;
    counts.large += span >= 0.7;
    if (info.format !== 'quake-mdl') continue;
    counts.quake++;
    counts.mistaken += info.warnings.some(({ message }) => /suggests? Hexen/.test(message));
  }
  // docs/testing.md gives these figures.
  assert.deepEqual(counts, { refused: 21, all: 517, large: 515, quake: 345, mistaken: 0 });
});
