// Compares the browser's pictures of real models with those of a separate renderer.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { corpus, needsCorpus, readTable } from '../support/corpus.js';
import { Picture } from '../support/picture.js';
import { leastMismatch, mostMismatch, referenceView } from '../support/reference.js';

const site = useSite();

test('real models match the reference pictures', needsCorpus, async (t) => {
  const viewer = await site.open(t, {
    viewport: { width: 1300, height: 1200 },
    deviceScaleFactor: 2,
  });
  for (const { picture, model, pose, skin } of readTable('reference/index.tsv')) {
    await t.test(picture, async (each) => {
      const paths = skin === '0' ? [model] : [model, skin];
      await viewer.setView(`${referenceView}&frame=${pose}`);
      await viewer.drop(
        Object.fromEntries(paths.map((path) => [basename(path), readFileSync(join(corpus, path))])),
      );
      const reference = Picture.fromPng(readFileSync(join(corpus, 'reference', picture)));
      const share = leastMismatch(await viewer.picture(), reference);
      each.diagnostic(`${(share * 100).toFixed(2)}% of pixels differ`);
      assert.ok(share < mostMismatch);
    });
  }

  await t.test('the comparison notices a picture that is only lit differently', async () => {
    const { picture, pose } = readTable('reference/index.tsv').at(-1);
    const reference = Picture.fromPng(readFileSync(join(corpus, 'reference', picture)));
    await viewer.setView(`${referenceView}&frame=${pose}&lighting=quake`);
    assert.ok(leastMismatch(await viewer.picture(), reference) > mostMismatch);
  });
});
