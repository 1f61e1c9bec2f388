// No share that was acknowledged is ever lost, and none is ever half there.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { cleanUp } from '../support/clean-up.js';
import { tempFolder } from '../support/cli.js';
import { palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { bytesAt, postShare, startServer } from '../support/server.js';

/** Model number `n` has colour `n`, and padding that no other has. */
const modelFor = (n, padding = 16) =>
  Buffer.concat([quakeMdl({ skins: [[n]] }), randomBytes(padding)]);
const view = 'lighting=flat&camera=0,0,0.2';

function assertAllWhole(data) {
  for (const id of readdirSync(join(data, 's'))) {
    const read = (name) => readFileSync(join(data, 's', id, name));
    assert.match(read('index.html').toString(), /<\/html>\n$/);
    assert.equal(Picture.fromPng(read('poster.png')).width, 1200);
    assert.equal(JSON.parse(read('oembed.json')).type, 'rich');
    assert.ok(read(JSON.parse(read('share.json')).file).length > 0);
  }
}

async function assertKept(server, acknowledged) {
  for (const { id, bytes } of acknowledged)
    assert.ok(bytes.equals(await bytesAt(`${server.url}s/${id}/a.mdl`)));
}

test('fifty uploads at once all come out right', async (t) => {
  const server = await startServer();
  cleanUp(t, () => server.stop());
  const models = Array.from({ length: 50 }, (_, n) => modelFor(n));
  const shares = await Promise.all(
    models.map((bytes) => postShare(server, { 'a.mdl': bytes }, view)),
  );
  assert.equal(new Set(shares.map(({ url }) => url)).size, 50);
  for (const [n, share] of shares.entries()) {
    assert.ok(models[n].equals(await bytesAt(share.src)));
    assertColour(Picture.fromPng(await bytesAt(share.poster)).at(600, 315), palette[n], 0);
  }
});

test('killing the server while it writes loses nothing and leaves no half share', async (t) => {
  const data = tempFolder(t);
  const work = join(data, 'private/work');
  const acknowledged = [];
  let interrupted = 0;
  for (let round = 0; round < 5; round++) {
    const server = await startServer({ data });
    cleanUp(t, () => server.stop());
    assert.ok(!existsSync(work), 'what was unfinished is cleared away');
    await assertKept(server, acknowledged);
    const send = async (bytes) =>
      acknowledged.push({ ...(await postShare(server, { 'a.mdl': bytes }, view)), bytes });
    await send(modelFor(round));

    // Each share's folder comes and goes here, so this strikes at a different step each round.
    let events = 0;
    const watcher = watch(work, () => ++events > round && server.stop('SIGKILL'));
    await Promise.allSettled([1, 2, 3, 4, 5].map((n) => send(modelFor(n, 4 << 20))));
    watcher.close();
    await server.stop('SIGKILL');
    interrupted += readdirSync(work).length;
    assertAllWhole(data);
  }
  assert.ok(interrupted > 0, 'a kill fell in the middle of a write');
  const server = await startServer({ data });
  cleanUp(t, () => server.stop());
  await assertKept(server, acknowledged);
});

async function fillUp(t, wrapperFor, paddings) {
  const data = tempFolder(t);
  const server = await startServer({ data, wrapper: wrapperFor(data) });
  cleanUp(t, () => server.stop());
  const answers = [];
  for (const padding of paddings) {
    const bytes = modelFor(1, padding);
    answers.push({ ...(await postShare(server, { 'a.mdl': bytes }, view)), bytes });
  }
  assert.deepEqual(
    answers.map(({ status }) => status),
    [201, 507, 201],
  );
  assert.equal(answers[1].error.code, 'storage-full');
  await assertKept(server, [answers[0], answers[2]]);
  // As the server sees it, in case it has a disk of its own.
  const seen = `/proc/${server.pid}/root${data}`;
  assertAllWhole(seen);
  assert.deepEqual(
    ['s', 'private/claims', 'private/work'].map((name) => readdirSync(join(seen, name)).length),
    [2, 2, 0],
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
