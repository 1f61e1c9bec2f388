// What holds for a folder and for a bucket alike, with two servers on it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

import { eventually } from '../support/eventually.js';
import { palette } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { ask, bytesAt, postShare, serverFor, statusOf, withdraw } from '../support/server.js';
import { assertAllWhole, fill, folderStore, modelFor, operate } from '../support/stores.js';

const fixtures = fileURLToPath(new URL('../fixtures/version-1', import.meta.url));
const view = 'lighting=flat&camera=0,0,0.2';
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)));
const post = (server, bytes, name = 'a.mdl') => postShare(server, { [name]: bytes }, view);

/** `newStore` gives an empty one for a test. */
export function testStore(newStore) {
  async function twoServers(t, ...args) {
    const store = newStore(t);
    const servers = await times(2, () => serverFor(t, { ...store, args }));
    return { store, servers };
  }

  test('fifty uploads at once all come out right', async (t) => {
    const { servers } = await twoServers(t);
    const models = await times(50, modelFor);
    const shares = await times(50, (n) => post(servers[0], models[n]));
    assert.equal(new Set(shares.map(({ url }) => url)).size, 50);
    for (const [n, { id }] of shares.entries()) {
      const read = (name) => bytesAt(`${servers[1].url}s/${id}/${name}`);
      assert.ok(models[n].equals(await read('a.mdl')));
      assertColour(Picture.fromPng(await read('poster.png')).at(600, 315), palette[n], 0);
    }
  });

  test('sixty pairs of identical uploads, one to each server, all get a working token', async (t) => {
    const { store, servers } = await twoServers(t);
    const pairs = await times(60, (n) => {
      const bytes = modelFor(n);
      return times(2, (i) => post(servers[i], bytes));
    });
    assert.deepEqual(new Set(pairs.flat().map(({ status }) => status)), new Set([201]));
    assert.equal((await store.keys('private/claims/')).length, 120);
    // Both tokens at once too, each at the server that did not give it.
    const answers = await times(120, (n) => withdraw(servers[1 - (n % 2)], pairs[n >> 1][n % 2]));
    assert.deepEqual(new Set(answers), new Set([204]));
    await times(2, (i) => servers[i].stop());
    assert.deepEqual(await store.keys(), ['private/usage.json']);
    assert.equal(JSON.parse(await store.read('private/usage.json')).bytes, 0);
  });

  test('a deletion that crosses an upload of the same share does not take it away', async (t) => {
    const { store, servers } = await twoServers(t);
    const bytes = modelFor(1);
    let share = await post(servers[0], bytes);
    for (let round = 0; round < 25; round++) {
      // The delay moves the deletion across the moment at which the upload is stored.
      const [status, next] = await Promise.all([
        sleep(round * 12).then(() => withdraw(servers[round % 2], share)),
        post(servers[1 - (round % 2)], bytes),
      ]);
      assert.deepEqual([status, next.status], [204, 201]);
      assert.equal(await assertAllWhole(store), 1);
      share = next;
    }
    assert.equal(await withdraw(servers[0], share), 204);
    assert.deepEqual(await store.keys('s/'), []);
  });

  test('a second upload of the same content gives no power over the first', async (t) => {
    const [one, two] = (await twoServers(t)).servers;
    const bytes = modelFor(1);
    const [first, second] = [await post(one, bytes), await post(two, bytes)];
    const other = await postShare(one, { 'a.mdl': bytes }, 'wireframe');
    assert.equal(second.id, first.id);
    assert.equal(await withdraw(one, first, other.deleteToken), 403);
    assert.equal(await withdraw(one, second), 204);
    assert.equal(await withdraw(two, second), 403);
    assert.equal(await statusOf(first.url), 200);
    assert.equal(await withdraw(two, first), 204);
    assert.deepEqual(
      await times(3, (n) => statusOf([first.url, first.src, other.url][n])),
      [404, 404, 200],
    );
    assert.equal(await withdraw(one, first), 404);
  });

  test('a large model comes back whole, compressed or not', async (t) => {
    const server = await serverFor(t, newStore(t));
    const bytes = Buffer.concat([modelFor(1, 2_500_000), Buffer.alloc(1 << 20)]);
    const { src } = await post(server, bytes);
    assert.ok(bytes.equals((await ask(src)).body));
    const { body } = await ask(src, { headers: { 'Accept-Encoding': 'gzip' } });
    assert.ok(body.length < 2_600_000 && bytes.equals(gunzipSync(body)));
  });

  test('the limit on storage counts old shares, and holds across servers and restarts', async (t) => {
    const store = newStore(t);
    await fill(store, 30); // 32 KB each
    const start = () => serverFor(t, { ...store, args: ['--max-storage', '1'] });
    const [one, two] = [await start(), await start()];
    const first = await post(one, modelFor(1));
    assert.equal(first.status, 201);
    await one.stop();
    for (const server of [two, await start()])
      assert.equal((await post(server, modelFor(2))).error?.code, 'storage-full');
    assert.equal((await operate(store, 'unshare', first.url, '--data', store.data)).status, 0);
    assert.equal((await post(two, modelFor(2))).status, 201);
  });

  test('a total that has gone wrong is put right after a restart', async (t) => {
    const store = newStore(t);
    await fill(store, 3);
    await store.write('private/usage.json', JSON.stringify({ bytes: 2 ** 40, countedAt: 0 }));
    await times(2, () => serverFor(t, store));
    await eventually(async () => {
      assert.equal(JSON.parse(await store.read('private/usage.json')).bytes, 3 * 32768);
    });
  });

  test('shares are listed by age and by size, and their names stay text', async (t) => {
    const store = newStore(t);
    const server = await serverFor(t, store);
    const small = await post(server, modelFor(1), 'small\u202e.mdl');
    await sleep(1100); // A bucket may tell the time in seconds.
    const large = await post(server, modelFor(2, 500_000), 'large.mdl');
    const list = (...args) => operate(store, 'shares', '--data', store.data, ...args);
    const byAge = await list();
    assert.match(
      byAge.stdout,
      new RegExp(`^${small.id} .* 0 d .*MB  small.*\n${large.id} .*0\\.5\\d MB  large.mdl\n$`),
    );
    assert.ok(!byAge.stdout.includes('\u202e'));
    assert.match(byAge.stderr, /^2 shares in /);
    const [first] = (await list('--sort', 'size', '--json')).stdout
      .split('\n', 1)
      .map((line) => JSON.parse(line));
    assert.deepEqual([first.id, first.name, first.uploads], [large.id, 'large.mdl', 1]);
  });

  test('version 1 shares are copied with their links and tokens, and only once', async (t) => {
    const [store, source] = [newStore(t), folderStore(join(fixtures, 'data'))];
    const { shares } = JSON.parse(readFileSync(join(fixtures, 'links.json'), 'utf8'));
    const before = source.keys();
    const copy = async () => (await operate(store, 'copy-shares', source.data, store.data)).stdout;
    assert.match(await copy(), /^Copied 2 shares/);
    assert.match(await copy(), /^Copied 0 shares .* It had 2 already/);
    assert.deepEqual(source.keys(), before);
    for (const key of before) assert.ok(source.read(key).equals(await store.read(key)), key);

    const server = await serverFor(t, store);
    for (const share of shares) {
      const page = `${server.url}s/${share.id}/`;
      const [, file] = /<mdl-viewer src="([^"]+)"/.exec(await bytesAt(page));
      assert.ok(source.read(`s/${share.id}/${file}`).equals(await bytesAt(page + file)));
      assert.equal(await withdraw(server, share), 204);
      assert.equal(await statusOf(page), 404);
    }
  });
}
