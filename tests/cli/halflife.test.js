// Half-Life's models on the command line and the share server.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { zip } from '../support/archives.js';
import { cleanUp } from '../support/clean-up.js';
import { codesOf, converted, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { halfLifeCorpus, needsHalfLifeCorpus } from '../support/corpus.js';
import { readGif } from '../support/gif.js';
import {
  assertSamePoints,
  assertValidGlb,
  jsonOfGlb,
  objRows,
  playInThree,
} from '../support/gltf.js';
import { assertColour, Picture } from '../support/picture.js';
import { bytesAt, postShare, startServer } from '../support/server.js';
import { flags, player, splitModel, studioFiles, studioMdl, weapon } from '../support/studio.js';

const blue = splitModel.textures[0].colour;
const flat = ['--lighting=flat', '--size=32'];

/** `frame` is where the clip is after `seconds`. */
async function assertPlaysAlike(folder, file, { clip, seconds, frame }, ...options) {
  const glb = converted(folder, file, 'a.glb', ...options);
  await assertValidGlb(glb, file);
  const ours = objRows(`${converted(folder, file, 'a.obj', `--frame=${frame}`, ...options)}`, 'v');
  assertSamePoints(await playInThree(glb, clip, seconds), ours);
  return jsonOfGlb(glb);
}

test('parts are found on disk and in an archive, lead to their model, and are no models', (t) => {
  const files = studioFiles('mod/models/man', splitModel);
  const folder = tempFolder(t, { ...files, 'man.zip': zip(files) });
  const [model, part, archive] = infoLines(
    ['mod/models/man.mdl', 'mod/models/man01.mdl', 'man.zip'],
    folder,
  );
  assert.deepEqual([model.format, model.game, model.warnings], ['goldsrc-mdl', 'halflife', []]);
  assert.deepEqual(model.clips[1], { name: 'idle', first: 1, count: 11, fps: 10, loops: true });
  assert.deepEqual(model.bodyParts, [{ name: 'part0', base: 1, submodels: ['square'] }]);
  assert.deepEqual([part.clips, codesOf(part)], [model.clips, ['companion-file']]);
  assert.deepEqual([archive.entries, archive.warnings], [['mod/models/man.mdl'], []]);

  const [alone] = infoLines(['--isolated', 'mod/models/man.mdl'], folder);
  assert.deepEqual(
    [codesOf(alone), alone.clips[1].missing],
    [['missing-textures', 'missing-sequences'], true],
  );
  const given = [
    '--isolated',
    '--companion',
    'mod/models/manT.mdl',
    '--companion=mod/models/man01.mdl',
  ];
  assertColour(thumbOf(['mod/models/man.mdl', ...given, ...flat], folder).at(16, 16), blue);

  assert.match(
    runCli(['check', 'mod', '--engine', 'GoldSrc,xash,Sven Co-op'], folder).stdout,
    /Checked 1 model: 1 passed/,
  );
  assert.match(
    runCli(['check', '--isolated', 'mod/models/man.mdl'], folder).stdout,
    /GoldSrc +FAIL +Texture file: missing/,
  );
  assert.match(runCli(['gallery', 'mod', '-o', 'site'], folder).stdout, /Wrote 1 of 1 models/);
});

test('a share carries the parts, and its page names the game', async (t) => {
  const server = await startServer();
  cleanUp(t, () => server.stop());
  const files = studioFiles('man', splitModel);
  const share = await postShare(server, files, 'lighting=flat');
  assert.deepEqual(Object.keys(unzipSync(await bytesAt(share.src))).slice(1), Object.keys(files));
  assertColour(Picture.fromPng(await bytesAt(share.poster)).at(600, 315), blue);
  assert.match(await (await fetch(share.url)).text(), /<mdl-viewer [^>]*game="halflife"/);
  assert.match(
    (await postShare(server, { 'manT.mdl': files['manT.mdl'] })).error.message,
    /Open man\.mdl/,
  );
});

test('a GIF lasts as long as its sequence, and every texture exports', (t) => {
  const folder = tempFolder(t, {
    ...studioFiles('man', splitModel),
    ...studioFiles('player', player),
  });
  const { delays } = readGif(converted(folder, 'man.mdl', 'a.gif', '--size=16'));
  assert.equal(
    delays.reduce((a, b) => a + b),
    100,
  );
  assert.equal(
    runCli(['convert', 'player.mdl', '-o', 'player.mdl.png', '--image=skins'], folder).status,
    0,
  );
  assertColour(
    Picture.fromPng(readFileSync(join(folder, 'player.mdl_1.png'))).at(0, 0),
    [0, 200, 0],
  );
  converted(folder, 'player.mdl', 'uv.png', '--image=uv');
  assert.ok(readdirSync(folder).includes('uv_1.png'));
});

test('glTF has a skin and bone keys, with a weapon and with weights too', async (t) => {
  const soft = {
    ...player,
    parts: [[{ weights: [100, 80, 75, 0, 1, 2, 1, -1] }]],
    textures: [{ flags: flags.additive | flags.chrome }, {}],
  };
  const folder = tempFolder(t, {
    ...studioFiles('player', player),
    ...studioFiles('p_gun', weapon),
    'soft.mdl': studioMdl(soft),
  });
  const aiming = { clip: 'aim', seconds: 0.1, frame: 1 };
  const json = await assertPlaysAlike(
    folder,
    'player.mdl',
    aiming,
    '--attach=p_gun.mdl',
    '--aim=0.8',
  );
  assert.deepEqual(
    json.skins.map(({ joints }) => joints.length),
    [3, 2],
  );
  assert.ok(json.meshes.every(({ primitives }) => primitives.every(({ targets }) => !targets)));
  const lengths = json.animations.map(({ name, samplers }) => [
    name,
    json.accessors[samplers[0].input].max[0].toFixed(3),
  ]);
  assert.deepEqual(lengths, [
    ['aim', '0.200'],
    ['run', '0.200'],
  ]);
  const { materials } = await assertPlaysAlike(folder, 'soft.mdl', {
    clip: 'run',
    seconds: 0.05,
    frame: 3.5,
  });
  assert.deepEqual(materials[0].emissiveFactor, [1, 1, 1]);
});

test('real models have our vertex positions in three.js', needsHalfLifeCorpus, async (t) => {
  const folder = tempFolder(t);
  for (const [path, name] of [
    ['natural-selection/models/player/soldier/soldier.mdl', 'run'],
    ['natural-selection/models/v_kn.mdl', 'attack1'],
    ['assimp/man.mdl', 'walk'],
  ]) {
    const file = join(halfLifeCorpus, path);
    const { first, fps } = infoLines([file])[0].clips.find((clip) => clip.name === name);
    await assertPlaysAlike(folder, file, { clip: name, seconds: 4.5 / fps, frame: first + 4.5 });
  }
});
