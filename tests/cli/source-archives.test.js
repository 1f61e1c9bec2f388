// VPK, GMA and ".bz2" on the command line, in the loader and on the server.
import assert from 'node:assert/strict';
import { appendFileSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { pak, zip } from '../support/archives.js';
import { codesOf, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { inFolder } from '../support/dependencies.js';
import { openModel } from '../support/loader.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { bytesAt, postShare, startServer } from '../support/server.js';
import {
  bzip2,
  eachInBzip2,
  gma,
  lzma,
  needsPackers,
  vpk,
  withStatedSize,
} from '../support/source-archives.js';

const model = 'models/a/tris.md2';
const skin = 'models/a/skin.tga';
const used = { [model]: md2({ skins: [skin] }), [skin]: images.tga([0, 0, 255], 16) };
const files = { ...used, 'progs/z.mdl': quakeMdl() };
const set = vpk('x', files, { parts: 2, preload: 10 });

/** Each of `names` among `given` has to open as the plain model with its skin does. */
function assertOpen(t, given, ...names) {
  const folder = tempFolder(t, { ...inFolder('plain', files), ...inFolder('given', given) });
  const [plain, ...others] = infoLines(
    [`plain/${model}`, ...names.map((name) => `given/${name}`)],
    folder,
  );
  const factsOf = (info) => [info.error, info.triangles, info.skins, info.warnings];
  assert.equal(plain.skins[0].width, 16);
  for (const [i, info] of others.entries())
    assert.deepEqual(factsOf(info), factsOf(plain), names[i]);
  return folder;
}

test('a VPK opens alone, as a set, and in a ZIP', (t) => {
  const given = {
    ...vpk('one/x', files, { version: 1 }),
    ...inFolder('set', set),
    'stored.zip': zip(set, 0),
    'deflated.zip': zip(set),
  };
  const folder = assertOpen(t, given, 'one/x.vpk', 'set/x_dir.vpk', 'stored.zip', 'deflated.zip');
  assert.deepEqual(
    thumbOf(['given/set/x_dir.vpk', '--isolated'], folder),
    thumbOf([`plain/${model}`], folder),
  );
  const { stdout } = runCli(['check', '--json', 'given/set'], folder);
  assert.match(stdout, /z\.mdl/);
  assert.doesNotMatch(stdout, /x_00/);
});

test("a loose model finds files in its game's VPKs, and a loose file overrides those", (t) => {
  const other = vpk('over/x', { [skin]: images.tga([9, 9, 9], 4) });
  const given = {
    ...vpk('game/x', { [skin]: files[skin] }, { parts: 1, preload: 10 }),
    [`game/${model}`]: files[model],
    ...other,
    ...inFolder('over', files),
  };
  assertOpen(t, given, `game/${model}`, `over/${model}`);
});

test('a missing part is named, and a part alone asks for its directory', (t) => {
  const { 'x_001.vpk': second, ...rest } = set;
  const folder = tempFolder(t, { ...inFolder('a', rest), 'b/x_001.vpk': second });
  const [lacking, alone] = infoLines(['a/x_dir.vpk', 'b/x_001.vpk'], folder);
  assert.deepEqual(lacking.entries, [model, 'progs/z.mdl']);
  assert.ok(lacking.warnings.some(({ message }) => /^x_dir.vpk needs x_001.vpk/.test(message)));
  assert.match(alone.error.message, /^x_001\.vpk is one part of a set.* Open x_dir\.vpk/);
});

test('a file of a VPK may lie past 4 GB, behind a tree of 150,000 others', (t) => {
  const gap = 2 ** 32 - 2 ** 20;
  const many = Array.from({ length: 150_000 }, (_, i) => [
    `materials/folder${i % 999}/texture${i}.tga`,
    Buffer.alloc(2),
  ]);
  const whole = vpk('x', { ...Object.fromEntries(many), ...used }, { gap, preload: 1 })['x.vpk'];
  const dataStart = 28 + whole.readUInt32LE(8);
  const folder = tempFolder(t, { 'x.vpk': whole.subarray(0, dataStart) });
  truncateSync(join(folder, 'x.vpk'), dataStart + gap);
  appendFileSync(join(folder, 'x.vpk'), whole.subarray(dataStart));
  const [info] = infoLines(['x.vpk'], folder);
  assert.deepEqual([info.entry, info.skins[0].width, info.warnings], [model, 16, []]);
});

test('a GMA opens, plain or in LZMA, whatever it is called', needsPackers, (t) => {
  const plain = gma(files);
  const given = {
    'a.gma': plain,
    'b.gma': lzma(plain),
    'c.bin': Buffer.concat([withStatedSize(lzma(plain), plain.length), Buffer.from('more')]),
    'd.cache': lzma(plain),
    'e.zip': zip({ 'b.gma': lzma(plain) }),
  };
  assertOpen(t, given, ...Object.keys(given));
});

test('a .bz2 stands for its file, in a folder or an archive', needsPackers, (t) => {
  const packed = { ...eachInBzip2(files), 'models/a/unused.tga.bz2': Buffer.from('BZh9 damaged') };
  const given = {
    ...inFolder('server', packed),
    'a.zip': zip(packed),
    'pak/a.pak': pak(packed),
    'b.zip.bz2': bzip2(zip(files)),
    'c.zip': zip({ 'a.pak.bz2': bzip2(pak(files)) }),
  };
  const names = [`server/${model}.bz2`, 'a.zip', 'pak/a.pak', 'b.zip.bz2', 'c.zip'];
  const folder = assertOpen(t, given, ...names);
  assert.match(runCli(['check', '--json', 'given/server'], folder).stdout, /z\.mdl\.bz2/);
  assert.equal(runCli(['gallery', 'given/server', '-o', 'out'], folder).status, 0);
  const written = readdirSync(join(folder, 'out'), { recursive: true });
  const share = written.find((name) => name.endsWith('.zip'));
  const shared = unzipSync(readFileSync(join(folder, 'out', share)));
  assert.deepEqual(
    Buffer.from(shared[Object.keys(shared).find((name) => name.endsWith('skin.tga'))]),
    files[skin],
  );
});

test('what cannot be unpacked is named, with the cause', needsPackers, (t) => {
  const given = {
    'a.mdl.bz2': bzip2(quakeMdl()).subarray(0, 60),
    'b.gma': lzma(gma(files)).subarray(0, 60),
    'c.gma': withStatedSize(lzma(gma(files)), 2 ** 31),
    'd.gma': lzma(quakeMdl()),
  };
  const folder = tempFolder(t, {
    ...given,
    [`game/${model}`]: files[model],
    [`game/${skin}.bz2`]: Buffer.from('BZh9 and then nonsense'),
  });
  const told = infoLines([...Object.keys(given), `game/${model}`], folder);
  assert.match(told.pop().warnings[0].message, /^skin\.tga\.bz2 is damaged/);
  assert.deepEqual(
    told.map(({ error }) => `${error.code}: ${error.message.split('. ')[0]}`),
    [
      'truncated: a.mdl.bz2 ends before its data does',
      'truncated: b.gma ends before its data does',
      'too-large: c.gma would unpack past the limit of 1024 MB.',
      'unsupported-format: d.gma is compressed with LZMA, and holds no GMA',
    ],
  );
});

test('the loader takes each kind', needsPackers, async (t) => {
  for (const given of [set, { 'a.gma': lzma(gma(files)) }, eachInBzip2(used)]) {
    const { info } = await openModel(t, given);
    assert.deepEqual([info.skins[0].width, codesOf(info)], [16, []]);
  }
});

test(
  'an upload keeps only the files in use, and is never decompressed',
  needsPackers,
  async (t) => {
    const server = await startServer();
    t.after(() => server.stop());
    const shared = unzipSync(await bytesAt((await postShare(server, set)).src));
    delete shared['mdl-viewer.json'];
    assert.deepEqual(Object.values(shared).map(Buffer.from), Object.values(used));
    const packed = { 'a.mdl.bz2': bzip2(quakeMdl()) };
    for (const upload of [packed, { 'a.zip': zip(packed) }, { 'a.gma': lzma(gma(files)) }])
      assert.ok((await postShare(server, upload)).error, Object.keys(upload)[0]);
  },
);

test('a gallery of a VPK set takes its parts from the same folder', (t) => {
  const { stdout, stderr } = runCli(['gallery', 'x_dir.vpk', '-o', 'out'], tempFolder(t, set));
  assert.match(stdout, /Wrote 2 of 2 models/);
  assert.doesNotMatch(stderr, /x_00/);
});
