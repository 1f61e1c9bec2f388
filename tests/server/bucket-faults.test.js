// What only a bucket can do to a server. A relay between them drops, delays and refuses requests.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';

import { needsCeph, useCeph } from '../support/ceph.js';
import { eventually } from '../support/eventually.js';
import { recipe } from '../support/manual.js';
import { startRelay } from '../support/relay.js';
import {
  ask,
  beginUpload,
  bytesAt,
  postShare,
  serverFor,
  statusOf,
  withdraw,
} from '../support/server.js';
import { assertAllWhole, fill, modelFor, operate } from '../support/stores.js';

const post = (server, bytes) => postShare(server, { 'a.mdl': bytes });
const refuse = (response, status, code) =>
  response.writeHead(status).end(`<Error><Code>${code}</Code><Message>No.</Message></Error>`);

describe('when a bucket is used', needsCeph, () => {
  const ceph = useCeph();

  async function relayedServer(t, store, ...args) {
    const relay = await startRelay(t, ceph.endpoint);
    const env = { ...store.env, AWS_ENDPOINT_URL: relay.url };
    return { relay, server: await serverFor(t, { data: store.data, env, args }) };
  }

  /** Gives a server that dies just before its first such request. */
  async function doomedServer(t, store, method, path) {
    const { relay, server } = await relayedServer(t, store);
    relay.before = async (request) => {
      if (request.method !== method || !path.test(request.url)) return false;
      await server.stop('SIGKILL');
      return true;
    };
    return server;
  }

  /** The waits for a dead server's turn to lapse all pass together. */
  async function atEach(steps, strike) {
    const finishes = [];
    for (const step of steps) finishes.push(await strike(step));
    await Promise.all(finishes.map((finish) => finish()));
  }

  test('a store that answers 404 for a key that is gone can finish a deletion', async (t) => {
    const { relay, server } = await relayedServer(t, ceph.newStore());
    const share = await post(server, modelFor(0));
    const deleted = new Set();
    let isCut = true;
    relay.before = ({ method, url }, response) => {
      if (method !== 'DELETE') return false;
      if (isCut && url.includes('a.mdl')) return refuse(response, 403, 'AccessDenied');
      if (deleted.has(url)) return refuse(response, 404, 'NoSuchKey');
      return !deleted.add(url);
    };
    assert.equal(await withdraw(server, share), 503);
    isCut = false;
    assert.equal(await withdraw(server, share), 204);
  });

  test('a crowd of readers waits its turn at a slow store, and holds up no upload', async (t) => {
    const { relay, server } = await relayedServer(t, ceph.newStore());
    const { poster } = await post(server, modelFor(0));
    const held = [];
    relay.passed.length = 0;
    relay.before = ({ url }, response) =>
      url.includes('poster.png?x-id=Get') &&
      new Promise((resolve) => held.push(() => resolve(response.end('png'))));
    const readers = Array.from({ length: 400 }, async () => (await ask(poster)).status);
    await eventually(() => assert.equal(held.length, 256));
    assert.ok(relay.passed.filter(({ url }) => url.includes('share.json')).length < 20);
    assert.equal((await post(server, modelFor(1))).status, 201);
    const timer = setInterval(() => held.splice(0).forEach((release) => release()), 20);
    assert.deepEqual(
      new Set(await Promise.all(readers).finally(() => clearInterval(timer))),
      new Set([200]),
    );
  });

  test('the total is written at most once a second, and an expired token is named', async (t) => {
    const { relay, server } = await relayedServer(t, ceph.newStore());
    const times = [];
    relay.before = ({ method, url }) =>
      void (method === 'PUT' && url.includes('usage.json') && times.push(performance.now()));
    const shares = [];
    for (let i = 0; i < 4; i++) shares.push(await post(server, modelFor(i)));
    await eventually(() => assert.ok(times.length > 1));
    assert.ok(
      times.slice(1).every((time, i) => time - times[i] >= 990),
      String(times),
    );
    relay.before = (_, response) => refuse(response, 400, 'ExpiredToken');
    assert.equal(await statusOf(shares[0].url), 503);
    await eventually(() =>
      assert.match(server.log.join(), /AWS_SESSION_TOKEN is read only at the start/),
    );
  });

  test('a server killed at any step of an upload harms nothing', async (t) => {
    const store = ceph.newStore();
    const survivor = await serverFor(t, store);
    const kept = await post(survivor, modelFor(0));
    const steps = [/a\.mdl/, /poster/, /index\.html/, /share\.json/, /claims/];
    await atEach(steps, async (step) => {
      const bytes = modelFor(1);
      const before = await store.keys('s/');
      await assert.rejects(post(await doomedServer(t, store, 'PUT', step), bytes));
      await assertAllWhole(store);
      const left = (await store.keys('s/')).filter((key) => !before.includes(key));
      const isWhole = left.some((key) => key.endsWith('share.json'));
      for (const key of left.filter((each) => !each.endsWith('.gz')))
        assert.equal(await statusOf(survivor.url + key), isWhole ? 200 : 404, key);
      return async () => {
        const again = await post(survivor, bytes);
        assert.ok(bytes.equals(await bytesAt(again.src)));
        assert.equal(await withdraw(survivor, again), 204);
        assert.equal(await statusOf(again.url), 404);
      };
    });
    assert.equal(await assertAllWhole(store), 1);
    assert.equal(await statusOf(kept.src), 200);
  });

  test('a deletion that a kill cut short shows nothing, and can be finished', async (t) => {
    const store = ceph.newStore();
    const survivor = await serverFor(t, store);
    await atEach([/index\.html/, /poster/, /claims/], async (step) => {
      const share = await post(survivor, modelFor(1));
      await assert.rejects(withdraw(await doomedServer(t, store, 'DELETE', step), share));
      await assertAllWhole(store);
      assert.equal(await statusOf(share.src), 404);
      return async () => assert.equal(await withdraw(survivor, share), 204);
    });
    assert.deepEqual([await store.keys('s/'), await store.keys('private/claims/')], [[], []]);
  });

  test('an upload waits for a deletion that is under way, however slow', async (t) => {
    const store = ceph.newStore();
    const [slow, other] = [await relayedServer(t, store), await relayedServer(t, store)];
    const bytes = modelFor(1);
    const share = await post(slow.server, bytes);
    let uploading;
    slow.relay.before = async ({ method, url }) => {
      if (method !== 'DELETE' || !url.includes('share.json')) return;
      uploading ??= post(other.server, bytes);
      const attempts = () =>
        other.relay.passed.filter((each) => each.url.includes(`turn-${share.id}`));
      await eventually(() => assert.ok(attempts().length > 5));
    };
    assert.equal(await withdraw(slow.server, share), 204);
    assert.ok(bytes.equals(await bytesAt((await uploading).src)));
  });

  test('uploads that wait for a turn hold up no other, and one whose client has left is withdrawn', async (t) => {
    const store = ceph.newStore();
    const { relay, server } = await relayedServer(t, store);
    const bytes = modelFor(1);
    const share = await post(server, bytes);
    const Key = `${store.prefix}private/work/turn-${share.id}-of-another-server`;
    await ceph.send('PutObject', { Key, Body: Buffer.alloc(0) });
    relay.passed.length = 0;
    const leaving = beginUpload(server, bytes);
    leaving.finish();
    await eventually(() => assert.ok(relay.passed.some(({ url }) => url.includes(share.id))));
    leaving.leave();
    let answered = 0;
    const waiting = Array.from({ length: 9 }, () => post(server, bytes).finally(() => answered++));
    await ceph.send('PutObject', { Key, Body: Buffer.alloc(0) });
    assert.deepEqual([(await post(server, modelFor(2))).status, answered], [201, 0]);
    await ceph.send('DeleteObject', { Key });
    for (const each of [share, ...(await Promise.all(waiting))])
      assert.equal(await withdraw(server, each), 204);
    await eventually(async () => assert.equal(await statusOf(share.url), 404));
  });

  test('a store that is down gives 503 and a clear log line, and the server recovers', async (t) => {
    const { relay, server } = await relayedServer(t, ceph.newStore());
    const share = await post(server, modelFor(1));
    relay.before = (_, response) => response.destroy();
    const refused = await post(server, modelFor(2));
    assert.deepEqual([refused.status, refused.error.code], [503, 'storage-down']);
    assert.ok(refused.headers.get('Retry-After') > 0);
    const read = await ask(share.src);
    assert.deepEqual([read.status, read.headers['cache-control']], [503, 'no-store']);
    assert.equal(await withdraw(server, share), 503);
    assert.equal(await statusOf(`${server.url}api/health`), 503);
    assert.equal(await statusOf(server.url), 200);
    await eventually(() =>
      assert.match(
        server.log.join('\n'),
        /a\.mdl 503 .*Could not read s3:\/\/models\/.*share\.json: \w/,
      ),
    );
    relay.before = () => false;
    assert.equal(await statusOf(`${server.url}api/health`), 200);
    assert.equal(await withdraw(server, share), 204);
  });

  test('wrong keys and a missing bucket are named, and are not "no such share"', async (t) => {
    const { data, env } = ceph.newStore();
    for (const [store, cause] of [
      [{ data, env: { ...env, AWS_SECRET_ACCESS_KEY: 'wrong' } }, /403 SignatureDoesNotMatch/],
      [{ data: 's3://absent', env }, /404 NoSuchBucket/],
    ]) {
      const server = await serverFor(t, store);
      assert.equal(await statusOf(`${server.url}s/${'0'.repeat(20)}/`), 503);
      assert.match(server.log[0], cause);
    }
    const keyless = await operate(
      { env: { ...env, AWS_ACCESS_KEY_ID: '' } },
      'shares',
      '--data',
      data,
    );
    assert.match(keyless.stderr, /needs AWS_ACCESS_KEY_ID/);
  });

  test('SlowDown, 500 and a lost connection are tried again, and a refusal is not', async (t) => {
    const { relay, server } = await relayedServer(t, ceph.newStore());
    const faults = [
      (response) => refuse(response, 503, 'SlowDown'),
      (response) => refuse(response, 500, 'InternalError'),
      (response) => response.destroy(),
    ];
    const isModel = ({ method, url }) => method === 'PUT' && /a\.mdl\?/.test(url);
    relay.before = (request, response) => isModel(request) && faults.shift()?.(response);
    const bytes = modelFor(1);
    const { src } = await post(server, bytes);
    assert.ok(bytes.equals(await bytesAt(src)));
    assert.equal(relay.passed.splice(0).filter(isModel).length, 4);

    const cuts = [
      (response) =>
        response.writeHead(200, { 'Content-Length': 99 }).write('{', () => response.destroy()) ||
        true,
    ];
    relay.before = ({ url }, response) => url.includes('share.json') && cuts.shift()?.(response);
    // A server keeps a share's description for a moment.
    await eventually(async () => assert.deepEqual([await statusOf(src), cuts.length], [200, 0]));

    relay.before = (request, response) => isModel(request) && refuse(response, 403, 'AccessDenied');
    assert.equal((await post(server, modelFor(2))).status, 503);
    assert.equal(relay.passed.filter(isModel).length, 1);
  });

  test('a listing goes on past its first page, and no upload lists the shares', async (t) => {
    const store = ceph.newStore();
    await fill(store, 1010, []);
    const { stdout } = await operate(store, 'shares', '--data', store.data);
    assert.equal(stdout.trim().split('\n').length, 1010);

    // Each takes 16 KB, so there is room for one more.
    const { relay, server } = await relayedServer(t, store, '--max-storage', '15.85');
    relay.passed.length = 0;
    const share = await post(server, modelFor(1));
    assert.equal((await post(server, modelFor(2))).error?.code, 'storage-full');
    assert.equal(await withdraw(server, share), 204);
    assert.equal((await post(server, modelFor(2))).status, 201);
    const lists = relay.passed.filter(({ url }) => url.includes('prefix='));
    assert.ok(lists.length > 0);
    for (const { url } of lists) assert.match(url, /[0-9a-f]{20}[/-]|turn-usage/);
  });

  test("a CDN can read shares straight from it, with the manual's policy", async (t) => {
    const store = ceph.newStore();
    const Policy = recipe('server.md', 'policy').replace(
      'BUCKET/PREFIX/',
      `models/${store.prefix}`,
    );
    await ceph.send('PutBucketPolicy', { Policy });
    const bytes = modelFor(1);
    const { id } = await post(await serverFor(t, store), bytes);
    const direct = (key) => ask(`${ceph.endpoint}/models/${store.prefix}${key}`);
    const [page, model] = [await direct(`s/${id}/index.html`), await direct(`s/${id}/a.mdl`)];
    assert.deepEqual(
      [page.headers['content-type'], page.headers['cache-control']],
      ['text/html; charset=UTF-8', 'no-cache'],
    );
    assert.ok(bytes.equals(model.body));
    assert.match(model.headers['cache-control'], /max-age=31536000, immutable/);
    assert.equal(model.headers['content-disposition'], 'attachment');
    assert.equal((await direct((await store.keys('private/claims/'))[0])).status, 403);
  });
});
