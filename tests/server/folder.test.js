// The store's tests on a folder, and what only a disk can do to a server.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, utimesSync, watch } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { tempFolder } from '../support/cli.js';
import { eventually } from '../support/eventually.js';
import { bytesAt, postShare, serverFor, statusOf } from '../support/server.js';
import { assertAllWhole, folderStore, modelFor, operate } from '../support/stores.js';
import { testStore } from './any-store.js';

testStore((t) => folderStore(tempFolder(t)));

test('a server makes no folder until its first upload', async (t) => {
  const server = await serverFor(t, { data: join(tempFolder(t), 'new') });
  assert.equal(await statusOf(`${server.url}api/health`), 200);
  assert.ok(!existsSync(server.data));
  assert.equal((await postShare(server, { 'a.mdl': modelFor(1) })).status, 201);
});

test('killing the server while it writes loses nothing and leaves no half share', async (t) => {
  const store = folderStore(tempFolder(t));
  const work = join(store.data, 'private/work');
  const acknowledged = [];
  for (let round = 0; round < 5; round++) {
    const server = await serverFor(t, store);
    const send = async (bytes) =>
      acknowledged.push({ ...(await postShare(server, { 'a.mdl': bytes })), bytes });
    await send(modelFor(round));

    // Each share's folder comes and goes here, so this strikes at a different step each round.
    let events = 0;
    const watcher = watch(work, (_, name) => {
      if (name.startsWith('draft-') && ++events > 2 + round * 2) server.stop('SIGKILL');
    });
    await Promise.allSettled([1, 2, 3, 4, 5].map((n) => send(modelFor(n, 4 << 20))));
    watcher.close();
    await server.stop('SIGKILL');
    await assertAllWhole(store);
  }
  const left = readdirSync(work);
  assert.ok(
    left.some((name) => name.startsWith('draft-')),
    'a kill fell in the middle of a write',
  );

  // What is recent may be another server's, and has to stay.
  store.write('private/work/draft-recent/a.mdl', 'x');
  for (const name of left) utimesSync(join(work, name), 1, 1);
  const server = await serverFor(t, store);
  for (const { id, bytes } of acknowledged)
    assert.ok(bytes.equals(await bytesAt(`${server.url}s/${id}/a.mdl`)));
  await eventually(() => assert.deepEqual(readdirSync(work), ['draft-recent']));
});

test('a share is copied over what a killed server left of it, in a store never counted', async (t) => {
  const source = folderStore(tempFolder(t));
  const { id } = await postShare(await serverFor(t, source), { 'a.mdl': modelFor(1) });
  const store = folderStore(tempFolder(t));
  store.write(`private/claims/${id}/left`, '');
  assert.match((await operate(store, 'copy-shares', source.data, store.data)).stdout, /^Copied 1 /);
  assert.equal(await assertAllWhole(store), 1);
});

async function fillUp(t, wrapperFor, paddings) {
  const data = tempFolder(t);
  const server = await serverFor(t, { data, wrapper: wrapperFor(data) });
  const answers = [];
  for (const padding of paddings) {
    const bytes = modelFor(1, padding);
    answers.push({ ...(await postShare(server, { 'a.mdl': bytes })), bytes });
  }
  assert.deepEqual(
    answers.map(({ status }) => status),
    [201, 507, 201],
  );
  assert.equal(answers[1].error.code, 'storage-full');
  for (const { src, bytes } of [answers[0], answers[2]])
    assert.ok(bytes.equals(await bytesAt(src)));
  // As the server sees it, in case it has a disk of its own.
  const seen = `/proc/${server.pid}/root${data}`;
  assert.equal(await assertAllWhole(folderStore(seen)), 2);
  await eventually(() =>
    assert.deepEqual(
      ['s', 'private/claims', 'private/work'].map((name) => readdirSync(join(seen, name)).length),
      [2, 2, 0],
    ),
  );
}

const canRun = (command, ...args) => spawnSync(command, args).status === 0;

test(
  'a full disk refuses an upload whole',
  {
    skip:
      !canRun('unshare', '-rm', 'mount', '-t', 'tmpfs', 'none', '/tmp') &&
      'this user may not mount a small disk',
  },
  (t) => {
    const mount = 'mount -t tmpfs -o size=1m none "$0" && exec "$@"';
    return fillUp(t, (data) => ['unshare', '-rm', 'sh', '-c', mount, data], [600_000, 600_000, 16]);
  },
);

test(
  'a write that fails part of the way refuses an upload whole',
  { skip: !canRun('prlimit', '--version') && 'there is no prlimit' },
  (t) => fillUp(t, () => ['prlimit', '--fsize=500000'], [16, 600_000, 16]),
);
