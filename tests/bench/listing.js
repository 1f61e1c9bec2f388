// How long the page is deaf while it lists a large folder and draws its thumbnails.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { corpus, halfLifeCorpus, md3Corpus, sourceCorpus } from '../support/corpus.js';

function watchTasks() {
  window.longTasks = [];
  new PerformanceObserver((list) => window.longTasks.push(...list.getEntries())).observe({
    type: 'longtask',
  });
}

async function scrollThrough() {
  const list = document.querySelector('#models');
  const pause = () => new Promise((resolve) => setTimeout(resolve, 50));
  for (let i = 0; i < list.children.length; i++) {
    const row = list.children[i];
    const isDrawn = () => row.querySelector('canvas') ?? row.classList.contains('broken');
    if (!isDrawn()) row.scrollIntoView();
    while (!isDrawn()) await pause();
    if (i === list.children.length - 1) await pause().then(pause); // More rows may follow.
  }
  return list.children.length;
}

/** The browser tells only of tasks of 50 ms or more, so 0 means that there was none. */
const longestBetween = (page, from, to) =>
  page.evaluate(
    ([from, to]) =>
      Math.max(
        0,
        ...window.longTasks.map(
          ({ startTime, duration }) =>
            Math.min(startTime + duration, to) - Math.max(startTime, from),
        ),
      ),
    [from, to],
  );

export async function* listing(lab) {
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-bench-'));
  for (const [i, each] of [corpus, corpus, halfLifeCorpus, md3Corpus, sourceCorpus].entries())
    cpSync(each, join(folder, `mod${i}`), { recursive: true });
  const [count, opening, drawing] = await lab.visit(
    'index.html',
    async (page) => {
      // Its own start is no part of this. Nor is the browser's handing over of the files.
      await page.evaluate(() =>
        addEventListener('change', () => (window.since = performance.now()), { capture: true }),
      );
      await page.locator('#folder').setInputFiles(folder);
      await page.locator('#models canvas').first().waitFor({ timeout: 120_000 });
      const [since, listed] = await page.evaluate(() => [window.since, performance.now()]);
      const rows = await page.evaluate(scrollThrough);
      return [
        rows,
        await longestBetween(page, since, listed),
        await longestBetween(page, listed, 1e9),
      ];
    },
    {
      probe: watchTasks,
      viewport: { width: 1280, height: 800 },
      ready: () => window.mdlViewer?.stage().width > 0,
    },
  );
  rmSync(folder, { recursive: true });
  const models = `${count.toLocaleString('en')} models`;
  yield [
    `Longest task while the page lists ${models} and opens one, beside its budget`,
    'ms',
    [opening, 100],
    1,
  ];
  yield ['Longest task while they get their thumbnails, beside its budget', 'ms', [drawing, 50], 1];
}
