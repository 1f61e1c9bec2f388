// Archives that other programs wrote.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';

import { decompress } from '../../dist/decompress.js';
import { Bundler, forNode } from '../../scripts/bundle/bundler.js';
import { tempFolder } from '../support/cli.js';
import { needsSourceCorpus, sourceCorpus } from '../support/corpus.js';
import { profile } from '../support/profile.js';

const read = (...names) => readFileSync(join(sourceCorpus, ...names));
const made = 'made/archives';

/** The viewer lists only files that it has a use for, so each is given an image's name as well. */
const ending = /(?<=[\0.])(vmt|vtf|vvd|vtx|phy|txt|bin|lua)(?=\0|$)/g;
const asImage = (text) => text.replace(ending, 'tga');

async function listerFor(t) {
  const folder = tempFolder(t);
  const outfile = join(folder, 'list.mjs');
  const bundler = await Bundler.for(profile);
  const entryPoints = ['tests/support/listed-files.js'];
  await bundler.write({ ...forNode, entryPoints, outfile, external: ['./unpack.js'] });
  bundler.copyWasm('cli', folder);
  const { listedFiles } = await import(pathToFileURL(outfile));
  return async (from, [first, ...parts], count) => {
    const renamed = Buffer.from(asImage(read(from, first).toString('latin1')), 'latin1');
    const given = Object.fromEntries(parts.map((name) => [name, read(from, name)]));
    const { problems, files } = await listedFiles({ [first]: renamed, ...given }, count);
    assert.deepEqual(problems, []);
    return files;
  };
}

test('real VPKs and GMAs give the files that were packed', needsSourceCorpus, async (t) => {
  const list = await listerFor(t);
  const originals = readdirSync(join(sourceCorpus, 'wiremod'), { recursive: true });
  const set = ['wire2_dir.vpk', 'wire2_000.vpk', 'wire2_001.vpk'];
  for (const names of [['wire.vpk'], set, ['wire.gma']]) {
    for (const [path, bytes] of await list(made, names, 25)) {
      const inside = path.replace('wire.gma/', '');
      const isIt = (name) =>
        asImage(name.toLowerCase()) === inside && read('wiremod', name).equals(bytes);
      assert.ok(originals.some(isIt), `${path} in ${names[0]}`);
    }
  }

  const python = ['test_dir.vpk', 'test_001.vpk', 'test_099.vpk'];
  const tree = read('valvepython-vpk', python[0]);
  for (const [path, bytes] of await list('valvepython-vpk', python, 3)) {
    const name = `${/testfile\d/.exec(path)[0]}\0`;
    assert.equal(crc32(bytes), tree.readUInt32LE(tree.indexOf(name) + name.length), path);
  }
  const [[path, bytes]] = await list('diogo464-gma', ['genuine.gma'], 1);
  assert.deepEqual([path, `${bytes}`.trim()], ['genuine.gma/lua/hello.tga', 'hi']);
});

test('real LZMA and bzip2 files give what was packed', needsSourceCorpus, async () => {
  const unpacked = async (method, name) =>
    (await decompress(method, read(made, name), { name, mostBytes: 1 << 20 })).bytes;
  assert.ok(read(made, 'wire.gma').equals(await unpacked('lzma', 'wire-lzma.gma')));
  const names = readdirSync(join(sourceCorpus, made, 'fastdl'), { recursive: true });
  for (const name of names.filter((each) => each.endsWith('.bz2'))) {
    const original = read('wiremod', name.slice(0, -'.bz2'.length));
    assert.ok(original.equals(await unpacked('bzip2', `fastdl/${name}`)), name);
  }
});
