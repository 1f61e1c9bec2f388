import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { runCli, tempFolder } from '../support/cli.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';

/** Enough for more than one thread. Model `n` is all of palette entry 224 + n, which light leaves alone. */
const manyModels = Object.fromEntries(
  Array.from({ length: 24 }, (_, n) => [`mod/m${10 + n}.mdl`, quakeMdl({ skins: [[224 + n]] })]),
);

test('pages made on several threads are each their own model, in order', (t) => {
  const folder = tempFolder(t, manyModels);
  const { stdout, stderr } = runCli(['gallery', 'mod', '-o', 'site'], folder);
  assert.match(stdout, /Wrote 24 of 24/);
  assert.match(stderr, /\[24\/24\]/);
  const index = readFileSync(join(folder, 'site/index.html'), 'utf8');
  const thumbnails = [...index.matchAll(/<img src="([^"]+)"/g)].map(([, path]) => path);
  assert.equal(thumbnails.length, 24);
  for (const [n, path] of thumbnails.entries()) {
    assert.ok(path.includes(`/m${10 + n}-`), path);
    assertColour(
      Picture.fromPng(readFileSync(join(folder, 'site', path))).at(160, 160),
      palette[224 + n],
      0,
    );
  }
});

test('a second run draws only what has changed, or is missing', (t) => {
  const folder = tempFolder(t, {
    'mod/a.mdl': quakeMdl(),
    'mod/b.md2': md2({ skins: ['hull.pcx'] }),
    'mod/hull.pcx': images.pcx([0, 0, 200]),
  });
  const pages = join(folder, 'site/model-pages');
  const fileOf = (model, name) =>
    join(
      pages,
      readdirSync(pages).find((page) => page[0] === model),
      name,
    );
  const redrawn = (...options) => {
    assert.match(
      runCli(['gallery', 'mod', '-o', 'site', ...options], folder).stdout,
      /Wrote 2 of 2/,
    );
    const models = ['a', 'b'].filter((model) => statSync(fileOf(model, 'poster.png')).mtimeMs > 0);
    for (const model of models) utimesSync(fileOf(model, 'poster.png'), 0, 0);
    return models.join('');
  };
  assert.deepEqual([redrawn(), redrawn()], ['ab', '']);
  writeFileSync(join(folder, 'mod/hull.pcx'), images.pcx([200, 0, 0]));
  assert.equal(redrawn(), 'b');
  rmSync(fileOf('a', 'thumbnail.png'));
  assert.equal(redrawn(), 'a');
  writeFileSync(join(folder, 'mod/a.mdl_0.pcx'), images.pcx([0, 200, 0]));
  assert.equal(redrawn(), 'a');
  assert.equal(redrawn('--base-url', 'https://example.org/'), 'ab');
});
