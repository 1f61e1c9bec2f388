// What a browser transfers when it comes back to an embed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { root } from '../../scripts/lib/shell.js';
import { useSite } from '../support/browser.js';
import { cleanUp } from '../support/clean-up.js';
import { needsNginx, startNginx } from '../support/nginx.js';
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
      'a.mdl': readFileSync(join(root, 'dist/warden.mdl')),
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
    assert.ok(bytesOf(first) < 150_000);
    assert.deepEqual(new Set(second.map(({ status }) => status)), new Set([304]));
    assert.ok(!second.some(({ url }) => url.endsWith('.mdl')), 'the model is not even asked for');
  });
}
