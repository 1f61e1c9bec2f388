import assert from 'node:assert/strict';
import { test } from 'node:test';

import { cleanUp } from '../support/clean-up.js';
import { startServer } from '../support/server.js';

test('serve offers the site, and nothing else, on loopback', async (t) => {
  const { url, stop } = await startServer();
  cleanUp(t, () => stop());
  assert.equal(new URL(url).hostname, '127.0.0.1');
  assert.match(await (await fetch(url)).text(), /<title>mdl-viewer/);
  assert.equal((await fetch(`${url}app.wasm`)).headers.get('Content-Type'), 'application/wasm');
  assert.equal((await fetch(`${url}..%2fpackage.json`)).status, 404);
});
