// RAR, 7z and tar.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';

import { root } from '../../scripts/lib/shell.js';
import { pak, zip } from '../support/archives.js';
import { infoLines, runCli, tempFolder } from '../support/cli.js';
import { openModel } from '../support/loader.js';
import { images, md2, quakeMdl } from '../support/models.js';
import {
  rar4,
  rar4Flags,
  rar5,
  sevenZip,
  sevenZipMethods,
  tar,
  tarEntry,
} from '../support/sequential-archives.js';
import { needsPackers } from '../support/source-archives.js';
import { postShare, serverFor } from '../support/server.js';

const model = quakeMdl();
const mod = {
  'progs/b.mdl': model,
  'models/a/tris.md2': md2({ skins: ['models/a/skin.pcx'] }),
  'models/a/skin.pcx': images.pcx([9, 99, 199]),
};

/** What `info` says of each of { name: bytes }. */
const infoOfEach = (t, files) => infoLines(Object.keys(files), tempFolder(t, files));

function assertOpenAsZip(t, archives) {
  const [zipped, ...others] = infoOfEach(t, { 'x.zip': zip(mod), ...archives });
  assert.deepEqual([zipped.entries.length, zipped.warnings], [2, []]);
  assert.equal(others.length, Object.keys(archives).length);
  for (const info of others) assert.deepEqual(info, { ...zipped, file: info.file });
}

test('each kind opens as a ZIP of the same files does, whatever it is called', (t) => {
  assertOpenAsZip(t, {
    'four.rar': rar4(mod),
    'five.rar': rar5(mod),
    'x.7z': sevenZip(mod),
    'x.tar': tar(mod),
    'x.tar.gz': gzipSync(tar(mod)),
    'really-rar.zip': rar4(mod),
    download: tar(mod),
  });
});

for (const [packer, name] of [
  ['xz', 'x.tar.xz'],
  ['bzip2', 'x.tar.bz2'],
]) {
  test(`so does ${name}`, needsPackers, (t) => {
    assertOpenAsZip(t, { [name]: spawnSync(packer, { input: tar(mod) }).stdout });
  });
}

test('they nest with the other kinds, up to the same limit', (t) => {
  const inner = { 'a.mdl': model };
  const [inZip, around, tooDeep] = infoOfEach(t, {
    'a.zip': zip({ 'b.7z': sevenZip(inner) }),
    'a.rar': rar5({ 'b.tar.gz': gzipSync(tar({ 'pak0.pak': pak(inner) })) }),
    'a.tar': tar({ 'b.tar': tar({ 'c.tar': tar({ 'd.tar': tar(inner) }) }) }),
  });
  assert.deepEqual([inZip.entry, around.entry], ['b.7z/a.mdl', 'b.tar.gz/a.mdl']);
  assert.match(tooDeep.error.message, /^d\.tar is inside 3 other archives/);
});

test('what cannot be read is named', (t) => {
  const { volume, locked, solid, lockedNames } = rar4Flags;
  const flipped = (archive, near) => {
    archive[archive.indexOf(near)] ^= 1;
    return archive;
  };
  const cases = {
    'needs a password': [
      rar4(mod, { fileFlags: locked }),
      rar4(mod, { flags: lockedNames }),
      rar5(mod, { isLocked: true }),
      sevenZip(mod, sevenZipMethods.aes),
    ],
    'is a solid RAR 4 archive': [rar4(mod, { fileFlags: solid })],
    'is one part of an archive': [rar4(mod, { flags: volume }), rar5(mod, { isVolume: true })],
    'is cut off': [
      ...[rar4, rar5, sevenZip].flatMap((write) =>
        [24, 200, -5].map((end) => write(mod).subarray(0, end)),
      ),
      tar(mod).subarray(0, 600),
      gzipSync(tar(mod)).subarray(0, 200),
    ],
    'is damaged': [
      flipped(rar4(mod), 'tris'),
      flipped(rar5(mod), 'tris'),
      flipped(sevenZip(mod), 'IDPO'),
    ],
    'is compressed in an unusual way': [sevenZip(mod, sevenZipMethods.zstd)],
    'is compressed, and what is inside is no tar': [gzipSync(model)],
    'would inflate past the limit of 1,024 MB': [tarEntry('a.mdl', model, { size: 2e9 })],
  };
  const rows = Object.entries(cases).flatMap(([cause, all]) => all.map((bytes) => [cause, bytes]));
  const files = Object.fromEntries(rows.map(([, bytes], i) => [`x${i}.rar`, bytes]));
  const told = infoOfEach(t, { ...files, 'x.7z.001': sevenZip(mod).subarray(0, 200) });
  assert.match(told.pop().error.message, /^x\.7z\.001 is one part/);
  assert.deepEqual(
    told.map(({ file, error }, i) => error?.message.slice(0, `${file} ${rows[i][0]}`.length)),
    rows.map(([cause], i) => `x${i}.rar ${cause}`),
  );
});

test('unpacking stops at the limits, and says how far it is', async () => {
  const { unpack } = await import('../../dist/unpack.js');
  const unpacked = (files, limits, report) => {
    const bytes = gzipSync(tar(files));
    const read = (start, end) => Promise.resolve(bytes.subarray(start, end));
    return unpack({ path: 'a.tgz', size: bytes.length, read }, limits, { report });
  };
  const many = (count, bytes) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.wav`, bytes]));
  const reports = [];
  const limits = { mostFiles: 50, mostBytes: 4.5 * 2 ** 20 };
  const bomb = await unpacked(many(20, Buffer.alloc(1 << 20)), limits, (at) => reports.push(at));
  assert.deepEqual([bomb.entries, bomb.unpackedBytes > limits.mostBytes], [[], true]);
  assert.equal(reports.at(-1), 'Unpacking a.tgz (4 MB)');
  assert.equal((await unpacked(many(99, Buffer.alloc(0)), limits)).entries.length, 51);
});

test('no file is lost to a name outside ASCII, or to being a second name for another', (t) => {
  const cyrillic = { 'огр.mdl': model, 'маг.mdl': model };
  const latin1 = tarEntry(Buffer.from('caf\xe9.mdl', 'latin1'), model);
  const link = tarEntry('b.mdl', Buffer.alloc(0), { type: '1', link: 'a.mdl' });
  const longName = tarEntry('x', Buffer.from('19 path=огр.mdl\n'), { type: 'x' });
  const told = infoOfEach(t, {
    'a.rar': rar5(cyrillic),
    'a.7z': sevenZip(cyrillic),
    'a.tar': tar(cyrillic),
    'pax.tar': Buffer.concat([longName, tar({ 'a.mdl': model, 'b.mdl': model })]),
    'link.tar': Buffer.concat([tarEntry('a.mdl', model), link]),
    'old.tar': Buffer.concat([latin1, tar({ 'a.mdl': model })]),
  });
  for (const { file, entries } of told) assert.equal(entries?.length, 2, file);
  for (const { file, entries } of told.slice(0, 3))
    assert.deepEqual(entries, ['маг.mdl', 'огр.mdl'], file);
  assert.match(told.at(-1).warnings[0].message, /^old\.tar has names that cannot be read/);
});

test('check and the loader open them too', async (t) => {
  const folder = tempFolder(t, { 'all/a.7z': sevenZip(mod), 'all/notes.txt.gz': gzipSync('x') });
  assert.match(runCli(['check', 'all'], folder).stdout, /Checked 2 models: 2 passed/);
  const { info } = await openModel(t, { 'a.rar': rar4(mod) }, { entry: 'b.mdl' });
  assert.equal(info.entry, 'progs/b.mdl');
});

test('the server unpacks none, and takes a ZIP that has one beside its model', async (t) => {
  const server = await serverFor(t);
  const archive = rar4(mod);
  assert.match((await postShare(server, { 'a.rar': archive })).error.message, /Unpack it first/);
  const share = await postShare(server, { 'a.zip': zip({ 'a.rar': archive, 'z.mdl': model }) });
  assert.equal(share.status, 201);
});

test("the wiki's copy of the command line unpacks none", (t) => {
  const program = join(root, 'dist/mediawiki/MdlViewer/cli/cli.mjs');
  const upload = join(tempFolder(t, { 'a.mdl': rar4(mod) }), 'a.mdl');
  const { stdout } = spawnSync(process.execPath, [program, 'info', '--json', upload]);
  assert.equal(JSON.parse(stdout).error.code, 'unreadable');
});
