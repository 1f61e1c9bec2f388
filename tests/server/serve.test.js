// What an operator sees of the process.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';

import { tempFolder } from '../support/cli.js';
import { eventually } from '../support/eventually.js';
import { beginUpload, postShare, serverFor, statusOf, withdraw } from '../support/server.js';
import { nameOnSite } from '../support/site-names.js';
import { assertAllWhole, folderStore, modelFor } from '../support/stores.js';

test('serve offers the site, and nothing else, on loopback', async (t) => {
  const { url } = await serverFor(t);
  assert.equal(new URL(url).hostname, '127.0.0.1');
  assert.match(await (await fetch(url)).text(), /<title>mdl-viewer/);
  assert.equal(
    (await fetch(url + nameOnSite('app.wasm'))).headers.get('Content-Type'),
    'application/wasm',
  );
  assert.equal((await fetch(`${url}..%2fpackage.json`)).status, 404);
});

test('the health route says whether the shares can be reached', async (t) => {
  const { url } = await serverFor(t);
  assert.deepEqual(await (await fetch(`${url}api/health`)).json(), { status: 'ok' });
  const broken = await serverFor(t, { data: `${tempFolder(t, { file: 'x' })}/file` });
  assert.equal(await statusOf(`${broken.url}api/health`), 503);
});

test('each request is one line of the log, with no token and nothing that drives a terminal', async (t) => {
  const server = await serverFor(t, { args: ['--trust-proxy'] });
  const share = await postShare(server, { 'a.mdl': modelFor(1) });
  await withdraw(server, share, 'wrong');
  await withdraw(server, share);
  await fetch(`${server.url}a%0Ab?secret`, { headers: { 'X-Forwarded-For': 'x \x9b2J' } });
  await server.stop();
  assert.deepEqual(
    server.log.map((line) => line.replace(/^\d{4}-\S+Z /, '').replace(/ \d+ms/, '')),
    [
      '127.0.0.1 POST /api/shares 201',
      `127.0.0.1 DELETE /api/shares/${share.id} 403 bad-token`,
      `127.0.0.1 DELETE /api/shares/${share.id} 204`,
      'x_\\u009b2J GET /a%0Ab 404',
      'stopping',
      'stopped',
    ],
  );
});

test('SIGTERM lets an upload finish, takes no more, and waits for no idle connection', async (t) => {
  const store = folderStore(tempFolder(t));
  const server = await serverFor(t, store);
  const idle = connect(new URL(server.url).port, '127.0.0.1').on('error', () => undefined);
  await once(idle, 'connect');
  const upload = beginUpload(server, modelFor(1));
  await eventually(() => assert.ok(existsSync(join(store.data, 'private/work'))));
  const exited = server.stop('SIGTERM');
  await eventually(() => assert.match(server.log.at(-1), /stopping/));
  await assert.rejects(fetch(server.url));
  upload.finish();
  assert.equal((await upload.answer).status, 201);
  assert.equal(await exited, 0);
  assert.match(server.log.at(-1), /stopped$/);
  assert.equal(await assertAllWhole(store), 1);
});
