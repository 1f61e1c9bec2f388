// What a visit costs, in the figures that are exact. Times belong to `npm run bench`.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';

import { root } from '../../scripts/lib/shell.js';
import { useSite } from '../support/browser.js';
import { cleanUp } from '../support/clean-up.js';
import { startHost } from '../support/embedding.js';
import { quakeMdl } from '../support/models.js';
import { installProbe } from '../support/probe.js';

const site = useSite();

/** Gzipped bytes. The embed's holds it where it is, which is short of its target: see docs/performance.md. */
const budgets = { embed: 127_000, page: 300_000 };

const routes = {
  '/a.mdl': quakeMdl({ poses: [{}, { shift: 20 }] }),
  '/article.html':
    '<!doctype html><script type="module" src="viewer/mdl-viewer.js"></script><mdl-viewer src="a.mdl"></mdl-viewer>',
};

async function drawn(t, path) {
  const host = await startHost(t, routes);
  const context = await site.browser.newContext({ serviceWorkers: 'block' });
  cleanUp(t, () => context.close());
  const page = await context.newPage();
  await page.addInitScript(installProbe);
  await page.goto(host.url + path);
  await page.waitForFunction(() => window.probe.firstFrame, null, { polling: 100 });
  return { page, requests: host.requests };
}

for (const [name, path] of Object.entries({ embed: '/article.html', page: '/viewer/index.html' })) {
  test(`the ${name} is within its download budget`, async (t) => {
    const { requests } = await drawn(t, path);
    const files = [...new Set(requests)]
      .filter((each) => each.startsWith('/viewer/'))
      .map((each) => each.slice('/viewer/'.length));
    const bytes = files.reduce(
      (sum, file) => sum + gzipSync(readFileSync(join(root, 'dist', file)), { level: 9 }).length,
      0,
    );
    t.diagnostic(`${bytes} bytes: ${files.join(', ')}`);
    assert.ok(files.some((file) => file.endsWith('.wasm')));
    assert.ok(bytes <= budgets[name], `${bytes} bytes is over the budget of ${budgets[name]}`);
  });
}

test('playing is one draw a frame, and uploads nothing', async (t) => {
  const { page } = await drawn(t, '/article.html');
  const count = () =>
    page.evaluate(() => ({ ...window.probe, heapTop: 0, frames: window.probe.frames.length }));
  const before = await count();
  await page.waitForFunction((least) => window.probe.frames.length > least, before.frames + 20, {
    polling: 100,
  });
  const after = await count();
  assert.ok(before.uploaded > 0);
  assert.equal(after.uploaded, before.uploaded);
  assert.equal(after.draws - before.draws, after.frames - before.frames);
});
