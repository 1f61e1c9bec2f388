// Compares both renderers' pictures of real Half-Life models with those of a separate one.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { loadModel } from 'mdl-viewer/loader';

import { useSite } from '../support/browser.js';
import { cleanUp } from '../support/clean-up.js';
import { tempFolder, thumbOf } from '../support/cli.js';
import { halfLifeCorpus, needsHalfLifeCorpus, readTable } from '../support/corpus.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { Picture } from '../support/picture.js';
import { mismatchUpClose, mostMismatch, referenceView } from '../support/reference.js';

const site = useSite();

test('real Half-Life models match theirs, in both renderers', needsHalfLifeCorpus, async (t) => {
  const rows = readTable('reference/index.tsv', halfLifeCorpus);
  const read = (path) => readFileSync(join(halfLifeCorpus, path));
  const paths = readdirSync(halfLifeCorpus, { recursive: true }).filter((path) =>
    path.endsWith('.mdl'),
  );
  const routes = Object.fromEntries(
    paths.map((path) => [`/${path}`, (response) => response.end(read(path))]),
  );
  const host = await startHost(t, { ...routes, '/a.html': article('<mdl-viewer></mdl-viewer>') });
  const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);

  /** Each gives a function that draws at a size. The element has GL, and the loader the CPU. */
  async function renderersFor({ file, sequence, frame, body, skin, weapon }, later = 0) {
    const files = paths.filter((path) => path.startsWith(file.slice(0, -4)));
    const model = await loadModel(
      files.map((name) => ({ name, data: read(name) })),
      { entry: file },
    );
    cleanUp(t, () => model.dispose());
    const pose = model.info.clips[sequence].first + Number(frame) + later;
    const view = {
      ...Object.fromEntries(new URLSearchParams(referenceView)),
      background: 'transparent',
      fit: 'on',
      clips: `one:${pose}`,
      body,
      skin,
    };
    model.set(view);
    await page.locator('mdl-viewer').evaluate((element, all) => Object.assign(element, all), {
      ...view,
      src: file,
      attach: weapon,
    });

    const gl = async (size) => {
      const url = await page.locator('mdl-viewer').evaluate(async (element, side) => {
        const blob = await element.toBlob({ width: side, height: side });
        const reader = new FileReader();
        await new Promise((onload) => Object.assign(reader, { onload }).readAsDataURL(blob));
        return reader.result;
      }, size);
      return Picture.fromPng(Buffer.from(url.split(',')[1], 'base64'));
    };
    const options = Object.entries({ ...view, attach: join(halfLifeCorpus, weapon) }).map(
      ([name, value]) => `--${name}=${value}`,
    );
    const cpu = (size) =>
      weapon
        ? thumbOf([join(halfLifeCorpus, file), `--size=${size}`, ...options], tempFolder(t))
        : new Picture(model.draw(size));
    return { gl, cpu };
  }

  const referenceOf = ({ picture }) => Picture.fromPng(read(`reference/${picture}`));
  for (const row of rows) {
    await t.test(row.picture, async (each) => {
      const { gl, cpu } = await renderersFor(row);
      // Above 2,048 pixels, the CPU no longer averages samples.
      const shares = await Promise.all([
        mismatchUpClose(gl, [2000, 4096], referenceOf(row)),
        mismatchUpClose(cpu, [2049, 4096], referenceOf(row)),
      ]);
      each.diagnostic(
        `${shares.map((share) => (share * 100).toFixed(2)).join('% and ')}% of pixels differ`,
      );
      assert.ok(Math.max(...shares) < mostMismatch);
    });
  }

  await t.test('the comparison notices the next frame of a model that hardly moves', async () => {
    const row = rows.find(({ picture }) => picture.startsWith('hive'));
    const { cpu } = await renderersFor(row, 1);
    assert.ok((await mismatchUpClose(cpu, [2049], referenceOf(row))) > mostMismatch);
  });
});
