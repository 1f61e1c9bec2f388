// A share of a model that is many files has to look as the model did.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { zip } from '../support/archives.js';
import { infoLines, tempFolder, thumbOf } from '../support/cli.js';
import { kindOf, ogreFiles, playerPath, scriptedPlayerFiles } from '../support/mod.js';
import { images } from '../support/models.js';
import {
  inFolder,
  iqm,
  partColours,
  spr,
  spriteBlends,
  withoutFolders,
} from '../support/dependencies.js';
import { assertColour, isNear, Picture } from '../support/picture.js';
import { bytesAt, postShare, startServer } from '../support/server.js';

/** Uploads files to a server of their own, and fetches all that it then has of them. */
async function shared(files, view) {
  const server = await startServer();
  try {
    const share = await postShare(server, files, view);
    assert.equal(share.status, 201, share.error?.message);
    const [bytes, poster, page] = await Promise.all(
      [share.src, share.poster, share.url].map(bytesAt),
    );
    return { bytes, poster: Picture.fromPng(poster), page: `${page}` };
  } finally {
    await server.stop();
  }
}

const factsOf = (info) =>
  ['format', 'game', 'triangles', 'poses', 'clips', 'skins', 'warnings'].map((key) => info[key]);

/** Shares `upload`, and holds what comes back against `path` among `files`. */
async function assertRoundTrip(t, { files, path, upload = files, view, views }) {
  const share = await shared(upload, view);
  const [home, away] = [files, { 'share.zip': share.bytes }].map((each) => tempFolder(t, each));

  const [original] = infoLines([path], home);
  assert.deepEqual(original.warnings, []);
  assert.deepEqual(factsOf(infoLines(['share.zip'], away)[0]), factsOf(original));
  for (const flags of views) {
    const wanted = thumbOf([path, '--size=64', ...flags], home);
    assert.ok(wanted.span() > 0.2, `${flags} shows something`);
    assert.equal(thumbOf(['share.zip', '--size=64', ...flags], away).difference(wanted), 0);
  }
  return share;
}

test('a player keeps his parts, skins and script, and nothing else of his owner', async (t) => {
  const files = scriptedPlayerFiles();
  const own = { ...files, 'models/players/hero/holiday.png': images.png([1, 2, 3]) };
  const { bytes, poster, page } = await assertRoundTrip(t, {
    files,
    path: playerPath,
    upload: { 'mod.zip': zip(inFolder('home/bob/baseq3', own)) },
    views: [['--skin=1', '--frame=1'], ['--camera=back']],
  });
  assert.deepEqual(
    Object.keys(unzipSync(bytes)).filter((name) => /bob|holiday/.test(name)),
    [],
  );
  assert.ok(poster.bounds((colour) => isNear(colour, partColours.upper)).count > 1000);
  assert.match(page, /<title>hero\b/);
});

test('a player whose files come without folders is still whole', async (t) => {
  const files = withoutFolders(scriptedPlayerFiles());
  await assertRoundTrip(t, { files, path: 'lower.md3', views: [['--skin=1']] });
});

test('an MD5 keeps its animations', async (t) => {
  const { files, path } = kindOf('md5');
  await assertRoundTrip(t, {
    files,
    path,
    upload: withoutFolders(files),
    views: [['--frame=3'], ['--frame=7']],
  });
});

test('a replacement keeps the clips of the model that it replaces', async (t) => {
  const files = ogreFiles();
  for (const path of ['progs/ogre.md3', 'progs/ogre.md5mesh']) {
    const upload = { 'mod.zip': zip(files) };
    await assertRoundTrip(t, { files, path, upload, view: `entry=${path}`, views: [[]] });
  }
});

test('an IQM and a Quake II sprite keep their images', async (t) => {
  for (const { files, path } of ['iqm', 'sp2'].map(kindOf))
    await assertRoundTrip(t, {
      files,
      path,
      upload: withoutFolders(files),
      views: [['--frame=1']],
    });
});

test('an IQM keeps the animations that are in other files', async (t) => {
  const { path, files } = kindOf('iqm');
  const bow = iqm({ hasMesh: false, clips: [{ name: 'bow' }] });
  await assertRoundTrip(t, { files: { ...files, 'models/reed/bow.iqm': bow }, path, views: [] });
});

test("an additive sprite's poster has a dark ground, on which it shows", async () => {
  const glow = spr({
    version: 2,
    blend: spriteBlends.additive,
    palette: { 1: [0, 0, 200] },
    frames: [{ stripes: [1] }],
  });
  const { bytes, poster } = await shared({ 'glow.spr': glow });
  assert.deepEqual(bytes, glow);
  const [red, green, blue] = poster.at(0, 0);
  assert.ok(red + green + blue < 90);
  assertColour(poster.at(600, 315), [red, green, blue + 200]);
});
