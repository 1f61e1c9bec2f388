// How long the page is deaf while it lists a large folder and draws its thumbnails.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { corpus } from '../support/corpus.js';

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

export async function* listing(lab) {
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-bench-'));
  for (const copy of ['one', 'two']) cpSync(corpus, join(folder, copy), { recursive: true });
  const [count, longest] = await lab.visit(
    'index.html',
    async (page) => {
      // Its own start is no part of this. Nor is the browser's handing over of the files.
      await page.evaluate(() =>
        addEventListener('change', () => (window.since = performance.now()), { capture: true }),
      );
      await page.locator('#folder').setInputFiles(folder);
      await page.locator('#models > *').nth(1).waitFor({ timeout: 120_000 });
      const rows = await page.evaluate(scrollThrough);
      const tasks = await page.evaluate(() =>
        window.longTasks
          .filter(({ startTime, duration }) => startTime + duration > window.since)
          .map(({ startTime, duration }) =>
            Math.min(duration, startTime + duration - window.since),
          ),
      );
      return [rows, Math.max(50, ...tasks)];
    },
    {
      probe: watchTasks,
      viewport: { width: 1280, height: 800 },
      ready: () => window.mdlViewer?.stage().width > 0,
    },
  );
  rmSync(folder, { recursive: true });
  const what = `Longest task while the page lists and thumbnails ${count.toLocaleString('en')} models`;
  yield [`${what}, beside its budget`, 'ms', [longest, 100], 1];
}
