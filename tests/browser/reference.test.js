// Compares the browser's pictures of real models with those of a separate renderer.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { infoLines, tempFolder, thumbOf } from '../support/cli.js';
import {
  corpus,
  halfLifeCorpus,
  needsCorpus,
  needsHalfLifeCorpus,
  readTable,
} from '../support/corpus.js';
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

test('real Half-Life models match theirs, in both renderers', needsHalfLifeCorpus, async (t) => {
  const viewer = await site.open(t, {
    viewport: { width: 1300, height: 1200 },
    deviceScaleFactor: 1.5,
  });
  const rows = readTable('reference/index.tsv', halfLifeCorpus);
  const infos = infoLines(
    rows.map(({ file }) => file),
    halfLifeCorpus,
  );
  const folder = tempFolder(t);
  for (const [i, { picture, file, sequence, frame, body, skin, weapon }] of rows.entries()) {
    await t.test(picture, async (each) => {
      const [model, held] = [file, weapon].map((path) => join(halfLifeCorpus, path));
      const pose = infos[i].clips[sequence].first + Number(frame);
      const view = `${referenceView}&fit=on&frame=${pose}&body=${body}&skin=${skin}`;
      const ownFile = new RegExp(`^${basename(file, '.mdl')}(t|\\d\\d)?\\.mdl$`, 'i');
      const names = readdirSync(dirname(model)).filter((name) => ownFile.test(name));
      await viewer.dropFromDisk(
        ...names.map((name) => join(dirname(model), name)),
        ...(weapon ? [held] : []),
      );
      await viewer.setView(view);
      const options = view.split('&').map((pair) => `--${pair}`);
      const drawn = thumbOf(
        [model, '--size=1200', ...options, ...(weapon ? ['--attach', held] : [])],
        folder,
      );

      const reference = Picture.fromPng(readFileSync(join(halfLifeCorpus, 'reference', picture)));
      const shares = [await viewer.picture(), drawn].map((ours) => leastMismatch(ours, reference));
      each.diagnostic(
        `${shares.map((share) => (share * 100).toFixed(2)).join('% and ')}% of pixels differ`,
      );
      assert.ok(Math.max(...shares) < mostMismatch);
    });
  }
});
