// Compares both renderers' pictures of real Source models with those of a separate one.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { needsSourceCorpus, readTable, sourceCorpus, sourceGameOf } from '../support/corpus.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { openModel } from '../support/loader.js';
import { Picture } from '../support/picture.js';
import { mismatchUpClose, mostMismatch, premultiplied } from '../support/reference.js';
import { drawInElement } from '../support/renderers.js';

const site = useSite();

/** The corner is in the direction (2, 1, 1). */
const cameras = { front: 'front', corner: '26.565,24.095,1' };

/** Without its clear margin, and with its light added to black, as the comparison expects. */
function referenceOf({ picture }) {
  const whole = Picture.fromPng(readFileSync(join(sourceCorpus, 'reference', picture)));
  const { left, top, width, height } = whole.bounds((colour) => colour[3] > 0);
  const at = (_, i) => [...whole.at(left + (i % width), top + Math.floor(i / width))];
  const data = Buffer.from(Array.from({ length: width * height }, at).flat());
  return premultiplied(new Picture({ width, height, data }));
}

test('real Source models match their pictures, in both renderers', needsSourceCorpus, async (t) => {
  const routes = { '/a.html': article('') };
  const host = await startHost(t, routes);
  const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  for (const row of readTable('reference/index.tsv', sourceCorpus)) {
    await t.test(row.picture, async (each) => {
      const files = sourceGameOf(row.file);
      for (const [path, bytes] of Object.entries(files)) routes[`/${path}`] = bytes;
      const model = await openModel(each, files, { entry: row.file });
      const view = {
        ...{ projection: 'ortho', lighting: 'flat', filter: 'nearest', background: 'transparent' },
        ...{ camera: cameras[row.camera], fit: 'on', body: row.body, skin: row.skin },
        clips: `one:${model.info.clips[row.sequence].first + Number(row.frame)}`,
      };
      model.set(view);
      const reference = referenceOf(row);
      const gl = (side) => drawInElement(page, row.file, view, { width: side, height: side });
      const cpu = (side) => new Picture(model.draw(side));
      const shares = [
        await mismatchUpClose(gl, [2000, 4096], reference),
        await mismatchUpClose(cpu, [2049, 4096], reference),
      ];
      each.diagnostic(
        `${shares.map((share) => (share * 100).toFixed(2)).join('% and ')}% of pixels differ`,
      );
      assert.ok(Math.max(...shares) < mostMismatch);
    });
  }
});
