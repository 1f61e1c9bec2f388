// MD3, players, MD5, IQM and sprites in the commands that describe, draw and check models.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { pak, zip } from '../support/archives.js';
import { codesOf, converted, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { readGif } from '../support/gif.js';
import {
  armedPlayerFiles,
  kindOf,
  kinds,
  modFiles,
  ogreFiles,
  playerPath,
  weaponPath,
} from '../support/mod.js';
import { iqm, md3, md5anim, partColours, playerClips } from '../support/dependencies.js';
import { images } from '../support/models.js';
import { assertColour, isNear, Picture } from '../support/picture.js';

const flat = ['--lighting=flat', '--size=64'];
const namesOf = (list) => list.map(({ name }) => name);
const shows = (picture, colour) => picture.bounds((each) => isNear(each, colour, 8)).count > 0;

test('info names each format, and finds its images and animations', (t) => {
  const paths = kinds.map(({ path }) => path);
  const found = infoLines(paths, tempFolder(t, modFiles));
  assert.deepEqual(
    found.map(({ format, poses, warnings }) => [format, poses, warnings]),
    kinds.map(({ format, poses }) => [format, poses, []]),
  );
  const [crate, flag] = found;
  assert.equal(crate.skins[0].file, 'planks.png');
  assert.deepEqual(flag.clips.map(({ name, fps }) => `${name}@${fps}`).sort(), [
    'bend@20',
    'sway@10',
  ]);
});

test('a format is told by its bytes, whatever the name', (t) => {
  const folder = tempFolder(t, {
    'a.mdl': md3(),
    'b.md3': iqm(),
    'c.sp2': modFiles[kindOf('spr32').path],
  });
  assert.deepEqual(
    infoLines(['a.mdl', 'b.md3', 'c.sp2'], folder).map(({ format }) => format),
    ['md3', 'iqm', 'spr32'],
  );
});

test('any part opens the whole player, unless it is isolated', (t) => {
  const folder = tempFolder(t, armedPlayerFiles);
  const parts = ['lower', 'upper', 'head'].map((part) => playerPath.replace('lower', part));
  for (const { triangles, clips, skins, warnings } of infoLines(parts, folder)) {
    assert.deepEqual(
      [triangles, namesOf(clips), namesOf(skins), warnings],
      [6, playerClips, ['default', 'red'], []],
    );
  }
  const [alone] = infoLines(['--isolated', playerPath], folder);
  assert.deepEqual([alone.triangles, alone.frames, codesOf(alone)], [2, 36, ['missing-skin']]);
  assert.match(runCli(['info', playerPath], folder).stdout, /Parts +lower\.md3, upper\.md3, head/);
});

test('an animation opens with its mesh, and alone says what it is', (t) => {
  const folder = tempFolder(t, {
    ...modFiles,
    'models/reed/bow.iqm': iqm({ hasMesh: false, clips: [{ name: 'bow' }] }),
    'stray/run.md5anim': md5anim(),
  });
  const [bend, reed, stray] = infoLines(
    ['models/flag/flag-bend.md5anim', kindOf('iqm').path, 'stray/run.md5anim'],
    folder,
  );
  assert.deepEqual([bend.triangles, namesOf(bend.clips), bend.warnings], [2, ['bend'], []]);
  assert.deepEqual(namesOf(reed.clips), ['sway', 'bend', 'bow']);
  assert.match(stray.warnings[0].message, /only animation/);
});

test('an archive lists a player once, and no barrel or animation', (t) => {
  const folder = tempFolder(t, { 'mod.pk3': zip(modFiles), 'mod.pak': pak(modFiles) });
  const expected = [playerPath, weaponPath, ...kinds.map(({ path }) => path)].sort();
  for (const info of infoLines(['mod.pk3', 'mod.pak', '--entry=upper.md3'], folder)) {
    assert.deepEqual(info.entries?.sort(), expected, info.error?.message);
    assert.deepEqual([info.triangles, info.warnings], [6, []]);
  }
});

test('thumb draws a player in a named skin, with his weapon and its barrel', (t) => {
  const folder = tempFolder(t, armedPlayerFiles);
  const picture = thumbOf([playerPath, '--skin=1', `--attach=${weaponPath}`, ...flat], folder);
  assert.deepEqual(
    Object.keys(partColours).filter((part) => shows(picture, partColours[part])),
    ['upper', 'head', 'red', 'gun', 'barrel'],
  );
  assert.ok(picture.span() > 0.7);
  assert.equal(
    thumbOf([playerPath, '--skin=red', `--attach=${weaponPath}`, ...flat], folder).difference(
      picture,
    ),
    0,
  );
});

test('a GIF of each kind moves, and lasts as long as its clip', (t) => {
  const folder = tempFolder(t, modFiles);
  for (const [path, hundredths, ...view] of [
    [kindOf('md3').path, 40],
    [kindOf('md5').path, 30, '--clip=bend'],
    [kindOf('iqm').path, 40, '--clip=sway'],
    [kindOf('quake-spr').path, 20],
    [playerPath, 20, '--clip=TORSO_ATTACK', '--legs=LEGS_RUN'],
  ]) {
    const { delays, frames } = readGif(converted(folder, path, 'a.gif', '--size=32', ...view));
    assert.equal(
      delays.reduce((a, b) => a + b),
      hundredths,
      path,
    );
    assert.ok(
      frames.some((frame) => frame.difference(frames[0]) > 0.02),
      `${path} moves`,
    );
  }
});

test('a gallery has a picture of each kind, and a player is one entry', (t) => {
  const folder = tempFolder(t, { 'mod.pk3': zip(modFiles) });
  const { stdout } = runCli(['gallery', 'mod.pk3', '-o', 'site'], folder);
  assert.match(stdout, /Wrote 9 of 9 models/);
  const pages = join(folder, 'site/model-pages');
  const byName = Object.fromEntries(
    readdirSync(pages).map((page) => {
      const read = (name) => readFileSync(join(pages, page, name));
      const description = JSON.parse(read('share.json'));
      const thumbnail = Picture.fromPng(read('thumbnail.png'));
      return [description.name, { ...description, thumbnail, file: join(page, description.file) }];
    }),
  );
  assert.match(byName.hero.summary, /6 triangles and 25 animations/);
  assert.match(byName['flare.sp2'].summary, /sprite with 2 frames/);

  const entries = kinds.map(({ path }) => byName[path.split('/').at(-1)]);
  const published = infoLines(
    entries.map(({ file }) => file),
    pages,
  );
  for (const [i, { format, poses, colour, path }] of kinds.entries()) {
    const info = published[i];
    assert.deepEqual([info.format, info.poses, info.warnings], [format, poses, []]);
    const { thumbnail } = entries[i];
    assert.ok(thumbnail.span() > 0.7, path);
    // Only sprites are unlit, so a model is judged by its strongest channel.
    const middle = thumbnail.at(thumbnail.width / 2, thumbnail.height / 2).slice(0, 3);
    if (path.startsWith('sprites/')) assertColour(middle, colour);
    else assert.equal(middle.indexOf(Math.max(...middle)), colour.indexOf(Math.max(...colour)));
  }
});

test('a replacement opens as itself, with the clips of the model that it replaces', (t) => {
  const found = infoLines(
    ['mdl', 'md3', 'md5mesh'].map((extension) => `progs/ogre.${extension}`),
    tempFolder(t, ogreFiles()),
  );
  assert.deepEqual(
    found.map(({ format, skins, warnings }) => [format, skins[0].file, warnings]),
    [
      ['quake-mdl', undefined, []],
      ['md3', 'hide.tga', []],
      ['md5', 'pelt_00_00.lmp', []],
    ],
  );
  for (const { clips } of found) {
    assert.deepEqual(
      clips.map(({ name, first, fps = 10 }) => `${name} ${first} ${fps}`),
      ['stand 0 10', 'run 2 10'],
    );
  }
});

const checkIn = (engine, file, folder) => runCli(['check', '--engine', engine, file], folder);

test('check fails a replacement that has too few frames', (t) => {
  const [sound, short] = [4, 3].map((frames) => tempFolder(t, ogreFiles(frames)));
  assert.match(checkIn('ironwail', 'progs', sound).stdout, /Checked 3 models: 3 passed/);
  for (const file of ['progs/ogre.md3', 'progs/ogre.md5mesh']) {
    const { status, stdout } = checkIn('ironwail', file, short);
    assert.match(stdout, /Ironwail +FAIL +Frame count: 3 \(must be .*4, as in ogre\.mdl\)/);
    assert.equal(status, 1);
  }
});

test('check notes a missing original to whoever names Ironwail', (t) => {
  const folder = tempFolder(t, { 'models/a.md3': md3() });
  assert.match(checkIn('ironwail', 'models/a.md3', folder).stdout, /Note +Ironwail loads/);
  assert.doesNotMatch(checkIn('qss', 'models/a.md3', folder).stdout, /Note/);
});

test('a MODELDEF and what it includes are found on the disk and in an archive', (t) => {
  const files = {
    MODELDEF: '#include "actors/lamp.txt"',
    'actors/lamp.txt': 'Model Lamp { Path "models" Model 0 "a.md3" Skin 0 "art/brass.tga" }',
    'models/a.md3': md3(),
    'models/art/brass.tga': images.tga([1, 2, 3], 1),
  };
  const archive = zip(
    Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])),
  );
  for (const [file, all] of [
    ['models/a.md3', files],
    ['mod.pk3', { 'mod.pk3': archive }],
    [
      '3d/a.md3',
      {
        'Modeldef.txt': 'Model Lamp { Model 0 "3d/a.md3" Skin 0 "art/brass.tga" }',
        '3d/a.md3': md3(),
        'art/brass.tga': images.tga([1, 2, 3], 1),
      },
    ],
  ]) {
    const { stdout } = runCli(['info', file], tempFolder(t, all));
    assert.match(stdout, /Texture +brass\.tga \(1 × 1/);
    assert.doesNotMatch(stdout, /Warning/);
  }
});

test('check fails a .skin file that Ironwail rejects and DarkPlaces takes', (t) => {
  const folder = tempFolder(t, {
    ...ogreFiles(),
    'progs/ogre.md3_0.skin': 'body,progs/hide.tga\ntag_head,\n',
  });
  const { status, stdout } = checkIn('ironwail', 'progs/ogre.md3', folder);
  assert.match(stdout, /Ironwail +FAIL +Skin file: ogre\.md3_0\.skin names tag_head/);
  assert.equal(status, 1);
  assert.equal(checkIn('darkplaces', 'progs/ogre.md3', folder).status, 0);
});

test('check knows which engines read an IQM, and each kind of sprite', (t) => {
  const folder = tempFolder(t, modFiles);
  for (const [format, takes, refuses] of [
    ['iqm', 'darkplaces', 'ironwail'],
    ['quake-spr', 'quakespasm', 'quake2'],
    ['spr32', 'qss', 'quakespasm'],
    ['goldsrc-spr', 'goldsrc', 'qss'],
    ['sp2', 'quake2', 'qss'],
  ]) {
    const args = ['check', '--json', `--engine=${takes},${refuses}`, kindOf(format).path];
    const { engines } = JSON.parse(runCli(args, folder).stdout);
    assert.deepEqual(
      Object.fromEntries(engines.map(({ engine, pass }) => [engine, pass])),
      { [takes]: true, [refuses]: false },
      format,
    );
  }
});
