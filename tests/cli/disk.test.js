// Large, odd and failing disks.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { cliPath, codesOf, infoLines, runCli, tempFolder } from '../support/cli.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { serverFor } from '../support/server.js';

const model = quakeMdl();
const onLinux = { skip: process.platform !== 'linux' && 'this needs Linux' };
const watching = { NODE_OPTIONS: `--import=${import.meta.resolve('../support/watch-disk.js')}` };

function runWatched(args, cwd, env) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, ...watching, ...env } };
  return spawnSync(process.execPath, [cliPath, ...args], options);
}

function runLimited(limit, args, cwd) {
  const script = `ulimit ${limit}; exec "$@"`;
  const words = ['-c', script, 'sh', process.execPath, cliPath, ...args];
  return spawnSync('sh', words, { cwd, encoding: 'utf8' });
}

test('a skin is found among 21,000 sounds, and by its path where the search is cut', (t) => {
  const folder = tempFolder(t, {
    'game/models/a/tris.md2': md2({ skins: ['Textures/deep/down/hide.pcx'] }),
    'game/textures/deep/down/hide.pcx': images.pcx([9, 99, 199]),
    'game/sound/empty': '',
  });
  const addMany = (extension) => {
    const sound = join(folder, 'game/sound');
    for (let i = 0; i < 21_000; i++) linkSync(`${sound}/empty`, `${sound}/${i}.${extension}`);
    const [info] = infoLines(['game/models/a/tris.md2'], folder);
    assert.equal(info.skins[0].file, 'hide.pcx');
    return info.warnings.map(({ message }) => message).join('\n');
  };
  assert.equal(addMany('wav'), '');
  assert.match(addMany('tga'), /^\S+game has too many files to search them all[^\n]+$/);
});

test('check lists each folder of a collection once', (t) => {
  const names = Array.from({ length: 20 }, (_, i) => [`all/${i}/a.mdl`, `all/${i}.mdl`]).flat();
  const folder = tempFolder(t, Object.fromEntries(names.map((name) => [name, model])));
  const LISTINGS = join(folder, 'listings');
  assert.match(runWatched(['check', 'all'], folder, { LISTINGS }).stdout, /Checked 40 models/);
  const listed = readFileSync(LISTINGS, 'utf8').trim().split('\n');
  assert.deepEqual(listed, [...new Set(listed)]);
  assert.ok(listed.length > 20);
});

test('a folder that cannot be read is named, and fails a check', (t) => {
  const folder = tempFolder(t, { 'all/a.mdl': model, 'all/locked/b.mdl': model });
  const checked = runWatched(['check', 'all'], folder, { FORBIDDEN: 'locked' });
  assert.equal(checked.status, 1);
  assert.match(checked.stderr, /^all\/locked could not be read: EACCES/);
  const { stderr } = runWatched(['gallery', 'all', '-o', 'site'], folder, { FORBIDDEN: 'locked' });
  assert.match(stderr, /Skipped: \S+locked could not be read/);
});

test('names that are not UTF-8, or differ only in Unicode form, are all read', onLinux, (t) => {
  const twins = { 'caf\u00e9.mdl': model, 'cafe\u0301.mdl': quakeMdl({ poses: [{}, {}] }) };
  const folder = tempFolder(t, { ...twins, 'twins.zip': zip(twins) });
  const old = Buffer.from(`${folder}/mod\xe8les`, 'latin1');
  mkdirSync(old);
  writeFileSync(Buffer.concat([old, Buffer.from('/\xe9.mdl', 'latin1')]), model);
  assert.match(runCli(['check', '.'], folder).stdout, /Checked 5 models: 5 passed/);
  const { stdout, stderr } = runCli(['gallery', '.', '-o', 'site'], folder);
  assert.match(stdout, /Wrote 5 of 5 models/);
  assert.match(stderr, /modèles\/é\.mdl/);
  assert.deepEqual(
    infoLines(Object.keys(twins), folder).map(({ poses }) => poses),
    [1, 2],
  );
});

test('a name with a separate accent still matches a stored one', (t) => {
  const files = {
    'a.md2': md2({ skins: ['p\xe9.pcx'] }),
    'pe\u0301.pcx': images.pcx([9, 99, 199]),
    'other.pcx': images.pcx([1, 2, 3]),
  };
  const folder = tempFolder(t, { ...files, 'a.zip': zip(files) });
  assert.deepEqual(infoLines(['a.md2', 'a.zip'], folder).map(codesOf), [[], []]);
});

test('a write that fails leaves what was there, and no part of a file', (t) => {
  const folder = tempFolder(t, { 'in/a.mdl': model, 'out/a.glb': 'earlier' });
  // No file may grow past one block, which is as if the disk were full.
  const converted = runLimited('-f 1', ['convert', 'in/a.mdl', '-o', 'out/a.glb'], folder);
  assert.match(converted.stderr, /a\.glb could not be written/);
  assert.deepEqual(readdirSync(join(folder, 'out')), ['a.glb']);
  assert.equal(readFileSync(join(folder, 'out/a.glb'), 'utf8'), 'earlier');

  const gallery = ['gallery', 'in', '-o', 'site'];
  assert.equal(runLimited('-f 1', gallery, folder).status, 1);
  const left = readdirSync(join(folder, 'site'), { recursive: true, withFileTypes: true });
  assert.deepEqual(
    left.filter((entry) => entry.isFile()),
    [],
  );
  writeFileSync(join(folder, 'site/index.html'), '');
  assert.equal(runCli(gallery, folder).status, 0);
});

test('with too little address space, one line says what to do', onLinux, (t) => {
  const folder = tempFolder(t, { 'a.mdl': model });
  for (const args of [
    ['info', 'a.mdl'],
    ['gallery', '.', '-o', 'site'],
  ]) {
    const { status, stderr } = runLimited('-v 4000000', args, folder);
    assert.equal(status, 1);
    assert.match(stderr, /^[^\n]*node --disable-wasm-trap-handler[^\n]*\n$/);
  }
});

test('serve says at its start that it cannot write its data', async (t) => {
  const folder = tempFolder(t);
  const logOf = async (...args) => {
    const env = { ...watching, FORBIDDEN: folder };
    const server = await serverFor(t, { data: join(folder, 'data'), env, args });
    await server.stop();
    return server.log.join('\n');
  };
  assert.match(await logOf(), /Uploads will fail, because \S+data cannot be written/);
  assert.doesNotMatch(await logOf('--no-uploads'), /cannot be written/);
});
