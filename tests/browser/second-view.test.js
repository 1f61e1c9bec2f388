// What a browser transfers when it comes back to an embed.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { budgets } from '../support/budget.js';
import { cleanUp } from '../support/clean-up.js';
import { needsNginx, startNginx } from '../support/nginx.js';
import { released } from '../support/release.js';
import { startRelay } from '../support/relay.js';
import { postShare, serverFor } from '../support/server.js';

const site = useSite();

for (const [name, options, before] of [
  ['serve', {}, (_, server) => server],
  ['nginx', needsNginx, startNginx],
]) {
  test(`a second view of an embed transfers only headers, from ${name}`, options, async (t) => {
    const server = await serverFor(t);
    const relay = await startRelay(t, (await before(t, server)).url);
    const { id } = await postShare(server, {
      'a.mdl': released('warden.mdl'),
    });
    const context = await site.browser.newContext();
    cleanUp(t, () => context.close());
    const view = async () => {
      const page = await context.newPage();
      await page.goto(`${relay.url}embed.html#src=s/${id}/a.mdl`);
      await page.waitForFunction(() => document.querySelector('mdl-viewer').info);
      await page.close();
      return relay.passed.splice(0).filter(({ url }) => url !== '/icon.svg');
    };
    const [first, second] = [await view(), await view()];
    const bytesOf = (requests) => requests.reduce((sum, { bytes }) => sum + bytes, 0);
    t.diagnostic(`${bytesOf(first)} bytes, then ${bytesOf(second)}`);
    const sampleBytes = 70_000;
    assert.ok(bytesOf(first) < budgets.embed + sampleBytes);
    assert.deepEqual(new Set(second.map(({ status }) => status)), new Set([304]));
    assert.ok(!second.some(({ url }) => url.endsWith('.mdl')), 'the model is not even asked for');
  });
}
