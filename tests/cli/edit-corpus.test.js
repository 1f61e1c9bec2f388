// Every real model that can be saved comes back the same, unless it is changed.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';

import { editModel, loadModel } from 'mdl-viewer/loader';
import { PNG } from 'pngjs';

import {
  corpus,
  halfLifeCorpus,
  needsCorpus,
  needsHalfLifeCorpus,
  readTable,
} from '../support/corpus.js';

/** The model, and the files beside it that are named as its parts would be. */
function filesOf(location) {
  const stem = basename(location, '.mdl').toLowerCase();
  const isPart = (name) =>
    name.toLowerCase().startsWith(stem) && /^(t|\d\d)\.mdl$/i.test(name.slice(stem.length));
  const names = [basename(location), ...readdirSync(dirname(location)).filter(isPart)];
  return names.map((name) => ({ name, data: readFileSync(join(dirname(location), name)) }));
}

/** Each bit that an edit flipped, as a number within its byte. */
function flippedBits(given, { files }) {
  return files.flatMap(({ name, data }) => {
    const stored = given.find((file) => file.name === name).data;
    assert.equal(data.length, stored.length, name);
    return stored.equals(data) ? [] : [...data.map((byte, i) => byte ^ stored[i]).filter(Boolean)];
  });
}

/** Every image of every skin or texture, as the viewer draws it and as the exporter writes it. */
function exportsOf(model) {
  const { skins, textures = skins } = model.info;
  const [drawn, png, bmp] = [{}, {}, {}];
  const [pngs, bmps] = [model.textures(), model.textures('bmp')];
  for (const [skin, { images }] of textures.entries()) {
    for (let image = 0; image < images; image++) {
      const name = images > 1 ? `${skin}_${image}` : String(skin);
      drawn[name] = {
        name: 'a.png',
        data: PNG.sync.write(model.skin(skin, image), { deflateLevel: 0, filterType: 0 }),
      };
      png[name] = pngs.shift();
      bmp[name] = bmps.shift();
    }
  }
  return [drawn, png, bmp];
}

async function checkModel(location) {
  const given = filesOf(location);
  const edit = (edits) => editModel(given, { entry: given[0].name, ...edits });
  const same = await edit({}).catch((error) => error);
  if (same instanceof Error) {
    assert.match(same.message, /\.mdl /i);
    return same.code;
  }
  assert.deepEqual(flippedBits(given, same), [], location);
  const model = await loadModel(given, { entry: given[0].name });
  const { flags, textures, skins } = model.info;
  const exported = exportsOf(model);
  for (const replace of exported)
    assert.deepEqual(flippedBits(given, await edit({ replace })), [], location);
  model.dispose();
  assert.deepEqual(
    flippedBits(given, await edit({ flags: flags & 8 ? '-rotate' : '+rotate' })),
    [8],
    location,
  );
  if (textures?.length > 0) {
    const textureFlags = { 0: textures[0].flags & 0x40 ? '-masked' : '+masked' };
    assert.deepEqual(flippedBits(given, await edit({ textureFlags })), [0x40], location);
  } else if (!textures && skins.length > 0) {
    const addSkin = exported[1][0] ?? exported[1]['0_0'];
    const again = await edit({ addSkin, removeSkin: skins.length });
    assert.deepEqual(flippedBits(given, again), [], location);
  }
  return 'saved';
}

for (const [game, folder, needs] of [
  ["Quake's", corpus, needsCorpus],
  ["Half-Life's", halfLifeCorpus, needsHalfLifeCorpus],
]) {
  test(
    `${game} models survive no edits, a round trip of each skin, and a flag`,
    needs,
    async (t) => {
      const counts = {};
      for (const { path } of readTable('expected.tsv', folder)) {
        if (!path.endsWith('.mdl')) continue;
        const outcome = await checkModel(join(folder, path));
        counts[outcome] = (counts[outcome] ?? 0) + 1;
      }
      t.diagnostic(JSON.stringify(counts));
      assert.ok(counts.saved > 0);
    },
  );
}
