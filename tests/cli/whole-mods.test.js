// info, thumb, convert and gallery, over a folder or an archive.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { NodeIO } from '@gltf-transform/core';
import { decodeApng } from 'fast-png';

import { zip } from '../support/archives.js';
import { converted, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { corpus, needsCorpus } from '../support/corpus.js';
import { spr } from '../support/dependencies.js';
import { assertValidGlb } from '../support/gltf.js';
import { openModel } from '../support/loader.js';
import { runRecipe } from '../support/manual.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { Picture } from '../support/picture.js';
import { splitModel, studioFiles } from '../support/studio.js';

const walker = quakeMdl({
  poses: [{ name: 'stand1' }, { name: 'walk1' }, { name: 'walk2', shift: 40 }],
});
const mod = {
  'progs/dog.mdl': walker,
  'progs/light.mdl': walker,
  'progs/light.spr': spr(),
  'progs/cut.mdl': walker.subarray(0, 60),
  ...Object.fromEntries(
    Object.entries(studioFiles('man', splitModel)).map(([name, bytes]) => [
      `models/${name}`,
      bytes,
    ]),
  ),
  // Enough for a second thread.
  ...Object.fromEntries(
    Array.from({ length: 20 }, (_, i) => [`many/m${i}.mdl`, quakeMdl({ skins: [[i]] })]),
  ),
};
const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, bytes]) => [`mod/${path}`, bytes]));
const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .sort();
const run = (folder, line) => runCli(line.split(' '), folder);

test('info gives each model of a folder or an archive the result that it has alone', (t) => {
  const folder = tempFolder(t, {
    ...inFolder(mod),
    'mod/gfx/palette.lmp': Buffer.alloc(768, 7),
    'mod.zip': zip(mod),
  });
  const all = infoLines(['mod'], folder);
  assert.equal(all.length, 25);
  assert.deepEqual(
    all,
    infoLines(
      all.map(({ file }) => file),
      folder,
    ),
  );
  assert.equal(
    all.find(({ file }) => file === 'mod/progs/dog.mdl').hash,
    createHash('sha256').update(walker).digest('hex'),
  );
  assert.equal(infoLines(['mod/progs', '--only', 'dog'], folder)[0].palette, 'palette.lmp');

  const { status, stdout, stderr } = run(folder, 'info --json --all mod.zip');
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.deepEqual(
    lines.map(({ file, entry }) => `${file} mod/${entry}`),
    all.map(({ file }) => `mod.zip ${file}`),
  );
  assert.equal(status, 1);
  assert.match(stderr, /\[25\/25\]/);
});

test('thumb and convert write a file for each model, and go on after a bad one', (t) => {
  const folder = tempFolder(t, {
    ...inFolder(mod),
    'odd.zip': zip({ '../../up.mdl': walker, 'a:b.mdl': walker }),
  });
  const { status, stdout, stderr } = run(folder, 'thumb mod -o out --size 32');
  assert.deepEqual([status, stdout], [1, 'Wrote 24 of 25 models to out\n']);
  assert.match(stderr, /Skipped progs\/cut\.mdl: cut\.mdl /);
  assert.deepEqual(
    filesUnder(join(folder, 'out')).filter((name) => !name.startsWith('many')),
    ['models/man.png', 'progs/dog.png', 'progs/light.mdl.png', 'progs/light.spr.png'],
  );
  const alone = thumbOf(['mod/many/m15.mdl', '--size', '32'], folder);
  assert.equal(
    Picture.fromPng(readFileSync(join(folder, 'out/many/m15.png'))).difference(alone),
    0,
  );

  assert.equal(
    run(folder, 'convert mod -o glb --to glb --only {dog,man}.mdl --only many/m1?').status,
    0,
  );
  assert.equal(filesUnder(join(folder, 'glb')).length, 12);
  assert.equal(run(folder, 'convert odd.zip --all -o deep/er --to obj').status, 0);
  assert.deepEqual(
    filesUnder(join(folder, 'deep')).filter((name) => name.endsWith('.obj')),
    ['er/a_b.obj', 'er/up.obj'],
  );
  assert.match(run(folder, 'convert mod -o x').stderr, /needs --to/);
  assert.match(
    run(folder, 'thumb mod -o x --only nothing').stderr,
    /mod has no models that --only matches/,
  );
});

test("a picture is never written over its model's skin", (t) => {
  const skin = images.png([1, 2, 3]);
  const folder = tempFolder(t, {
    'mod/tank.md2': md2({ skins: ['tank.png'] }),
    'mod/tank.png': skin,
  });
  assert.match(
    run(folder, 'thumb mod -o mod').stderr,
    /tank\.png is one of the files of tank\.md2/,
  );
  assert.deepEqual(readFileSync(join(folder, 'mod/tank.png')), skin);
});

test('--scale scales a glTF and an OBJ', async (t) => {
  const folder = tempFolder(t, inFolder(mod));
  for (const file of ['mod/progs/dog.mdl', 'mod/models/man.mdl']) {
    const glb = converted(folder, file, 'a.glb', '--scale', '0.5');
    await assertValidGlb(glb);
    const root = (await new NodeIO().readBinary(glb)).getRoot();
    const moved =
      root.listSkins()[0]?.listJoints()[0] ?? root.listNodes().find((node) => node.getMesh());
    assert.deepEqual(moved.getWorldScale(), [0.5, 0.5, 0.5]);
  }
  const firstVertex = (...flags) =>
    /^v (.*)$/m
      .exec(converted(folder, 'mod/progs/dog.mdl', 'a.obj', ...flags))[1]
      .split(' ')
      .map(Number);
  assert.deepEqual(
    firstVertex('--scale', '2'),
    firstVertex().map((value) => 2 * value),
  );
});

test('an APNG has the frames of the clip, with soft edges, and the loader writes a PNG', async (t) => {
  const folder = tempFolder(t, { 'a.mdl': walker });
  const { frames, numberOfPlays } = decodeApng(
    converted(folder, 'a.mdl', 'a.apng', '--clip', 'fly,walk', '--size', '40'),
  );
  assert.deepEqual(
    [numberOfPlays, ...frames.map((each) => each.delayNumber / each.delayDenominator)],
    [0, 0.05, 0.05, 0.05, 0.05],
  );
  assert.notDeepEqual(frames[0].data, frames[2].data);
  assert.ok(frames[1].data.some((value, i) => i % 4 === 3 && value > 0 && value < 255));

  const model = await openModel(t, { 'a.mdl': walker });
  assert.deepEqual(
    [...Picture.fromPng(Buffer.from(model.png(30, 20))).data],
    [...model.draw(30, 20).data],
  );
});

test('a gallery takes view flags and --only, lists its models, and says what has changed', (t) => {
  const folder = tempFolder(t, inFolder(mod));
  const build = () =>
    run(folder, 'gallery mod -o site --only progs --only man --clip walk,still').stdout;
  assert.match(build(), /^4 added, 0 changed, 0 removed, 0 unchanged\.\n/);
  const models = JSON.parse(readFileSync(join(folder, 'site/models.json')));
  const dog = models.find(({ file }) => file === 'progs/dog.mdl');
  assert.deepEqual([models.length, dog.poses], [4, 3]);
  assert.match(readFileSync(join(folder, 'site', dog.page), 'utf8'), /clip="walk,still"/);

  writeFileSync(join(folder, 'mod/progs/dog.mdl'), quakeMdl());
  writeFileSync(join(folder, 'mod/progs/new.mdl'), walker);
  rmSync(join(folder, 'mod/progs/light.spr'));
  assert.match(
    build(),
    /^added +progs\/new.mdl\nchanged progs\/dog.mdl\nremoved progs\/light.spr\n1 added, 1 changed, 1 removed, 2 unchanged/,
  );
  assert.ok(models.every(({ page }) => existsSync(join(folder, 'site', page))));
});

test("the manual's bestiary has every monster moving, whole and on one line", needsCorpus, (t) => {
  const folder = tempFolder(t);
  cpSync(join(corpus, 'librequake/lq1/progs'), join(folder, 'lq1/progs'), { recursive: true });
  runRecipe('cli.md', 'bestiary', folder);
  const names = filesUnder(join(folder, 'bestiary'));
  assert.equal(names.length, 13);
  for (const name of names) {
    const { width, height, frames } = decodeApng(readFileSync(join(folder, 'bestiary', name)));
    const boxes = frames.map(({ data }) =>
      new Picture({ width, height, data }).bounds((colour) => colour[3] > 0),
    );
    assert.ok(frames.length > 3, name);
    assert.ok(
      boxes.every((box) => box.top > 0 && box.left > 0 && box.left + box.width < width),
      name,
    );
    const foot = Math.max(...boxes.map((box) => box.top + box.height)) / height;
    assert.ok(Math.abs(foot - 0.9) < 0.07, `${name} stands at ${foot}`);
  }
});
