// Real MD3, MD5, IQM and sprite files, beside what a separate reader made of them.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { test } from 'node:test';

import { converted, infoLines, tempFolder } from '../support/cli.js';
import { md3Corpus, needsMd3Corpus, readTable } from '../support/corpus.js';
import { objRows } from '../support/gltf.js';
import { boundsOf, inFileAxes, openModel, pointsOf } from '../support/loader.js';
import { md3 } from '../support/dependencies.js';

const numbers = (list) => list.split(',').map(Number);
const detailsOf = ({ detail }) => Object.fromEntries(detail.split(' ').map((p) => p.split('=')));

/** The tables have three decimals. */
function assertNear(actual, expected, name, tolerance = 0.001) {
  const isNear = (value, k) => Math.abs(actual[k] - value) <= tolerance + Math.abs(value) * 2e-6;
  assert.ok(expected.every(isNear), `${name} is ${actual}, not ${expected}`);
}

function formatOf(row) {
  if (row.magic === 'IDSP')
    return { 1: 'quake-spr', 2: 'goldsrc-spr', 32: 'spr32' }[detailsOf(row).version];
  return { IDP3: 'md3', MD5Version: 'md5', INTERQUAKEMODEL: 'iqm', IDS2: 'sp2' }[row.magic];
}

function assertModel(info, row) {
  const { joints, clips, tags, fps } = detailsOf(row);
  assert.deepEqual([info.vertices, info.triangles], numbers(`${row.vertices},${row.triangles}`));
  for (const end of row.frame0_min ? ['min', 'max'] : [])
    assertNear(info.bounds[end], numbers(row[`frame0_${end}`]), end);
  if (row.magic === 'IDP3') assert.deepEqual(info.tags ?? [], tags?.split(',') ?? []);
  if (Number(joints) > 0) assert.equal(info.bones, Number(joints), 'joints');
  if (Number(clips) > 0) assert.equal(info.clips.length, Number(clips), 'clips');
  if (fps) assert.equal(info.clips[0].fps, Number(fps), 'fps');
}

/** A card lies in the Y-Z plane. */
function assertSprite(info, row) {
  assert.equal(info.poses, Number(detailsOf(row).images), 'images');
  for (const end of ['min', 'max'])
    assertNear(info.bounds[end], [0, ...numbers(row[`frame0_${end}`])], end);
}

/** Checks every row before it fails, so that one run names all that are wrong. */
async function assertEveryRow(t, rows, nameOf, check) {
  const wrong = [];
  for (const [i, row] of rows.entries()) {
    try {
      await check(row, i);
    } catch (error) {
      wrong.push(`${nameOf(row)}: ${error.message}`);
    }
  }
  t.diagnostic(`${rows.length - wrong.length} of ${rows.length} rows agree`);
  assert.ok(rows.length > 0);
  assert.deepEqual(wrong, []);
}

test('every real file has the expected counts and bounds', needsMd3Corpus, async (t) => {
  const rows = readTable('expected.tsv', md3Corpus);
  const describe = (some, ...flags) =>
    infoLines([...flags, ...some.map(({ path }) => path)], md3Corpus);
  // An .md5anim is measured on its mesh, and every other file alone.
  const [animations, others] = [true, false].map((wanted) =>
    rows.filter(({ path }) => path.endsWith('.md5anim') === wanted),
  );
  const results = [...describe(animations), ...describe(others, '--isolated')];
  const check = (row) => {
    const info = results.find(({ file }) => file === row.path);
    assert.equal(info.format, formatOf(row), info.error?.message);
    assert.equal(info.frames, Number(row.frames), `it has ${info.frames} frames`);
    (row.magic.startsWith('IDS') ? assertSprite : assertModel)(info, row);
  };
  await assertEveryRow(t, rows, ({ path }) => path, check);
});

const playerRows = () => readTable('expected-players.tsv', md3Corpus);
const nameOfPose = (row) => `${basename(row.player)}, ${row.legs_clip}`;

/** A death is one clip for both parts. */
const viewOf = ({ torso_clip: clip, legs_clip: legs }) =>
  clip === legs ? { clip } : { clip, legs };

test('real players assemble to the expected bounds', needsMd3Corpus, (t) =>
  assertEveryRow(t, playerRows(), nameOfPose, async (row) => {
    const folder = join(md3Corpus, row.player);
    const files = readdirSync(folder)
      .filter((name) => ['.md3', '.cfg'].includes(extname(name)))
      .map((name) => [join(row.player, name), readFileSync(join(folder, name))]);
    const model = await openModel(t, Object.fromEntries(files));
    model.set(viewOf(row));
    const bounds = boundsOf(pointsOf(model));
    for (const end of ['min', 'max']) assertNear(bounds[end], numbers(row[end]), end);
  }),
);

test('real players hold a weapon at the expected place', needsMd3Corpus, (t) => {
  const points = () => [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
  ];
  const folder = tempFolder(t, {
    'gun.md3': md3({ surfaces: [{ points, triangles: [[0, 1, 2]] }] }),
  });
  const rows = playerRows();
  const players = infoLines(rows.map(({ player }) => join(md3Corpus, player, 'upper.md3')));
  return assertEveryRow(t, rows, nameOfPose, (row, i) => {
    const { file, clips } = players[i];
    const { first } = clips.find(({ name }) => name === row.torso_clip);
    const flags = Object.entries({ ...viewOf(row), frame: first, attach: 'gun.md3' }).map(
      ([name, value]) => `--${name}=${value}`,
    );
    const origin = objRows(`${converted(folder, file, 'a.obj', ...flags)}`, 'v').at(-3);
    assertNear(inFileAxes(origin), numbers(row.weapon_origin), 'the origin');
  });
});
