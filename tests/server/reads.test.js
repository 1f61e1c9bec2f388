// Validators, caching and compression, from `serve` and from the manual's nginx recipe alike.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';

import { needsNginx, startNginx } from '../support/nginx.js';
import { released } from '../support/release.js';
import { ask, bytesAt, postShare, serverFor, statusOf, withdraw } from '../support/server.js';
import { nameOnSite } from '../support/site-names.js';

const model = released('warden.mdl');
const asking = (encoding) => ({ headers: { 'Accept-Encoding': encoding } });

for (const [name, options, before] of [
  ['serve', {}, (_, server) => server],
  ['nginx', needsNginx, startNginx],
]) {
  describe(`from ${name}`, options, () => {
    async function start(t) {
      const server = await serverFor(t, { args: ['--trust-proxy'] });
      const front = await before(t, server);
      return { server, front, share: await postShare(front, { 'warden.mdl': model }) };
    }

    test('everything has a validator, and what is named by its content is kept for a year', async (t) => {
      const { front, share } = await start(t);
      const site = ['', 'embed.html', 'mdl-viewer.js', 'api/shares'];
      const changing = [
        ...site.map((path) => front.url + path),
        share.url,
        `${share.url}oembed.json`,
      ];
      const wasm = front.url + nameOnSite('embed-quake.wasm');
      for (const url of [...changing, wasm, share.src, share.poster, `${share.url}share.json`]) {
        const { status, headers } = await ask(url, asking('gzip'));
        const caching = changing.includes(url) ? 'no-cache' : 'public, max-age=31536000, immutable';
        assert.deepEqual([status, headers['cache-control']], [200, caching], url);
        const again = (tag) =>
          ask(url, { headers: { 'Accept-Encoding': 'gzip', 'If-None-Match': tag } });
        const same = await again(headers.etag);
        assert.deepEqual([same.status, same.body.length], [304, 0], url);
        assert.equal(
          same.headers['access-control-allow-origin'],
          url.includes('/api/') ? undefined : '*',
        );
        assert.equal((await again('"another"')).status, 200, url);
      }
    });

    test('code and models are compressed for those who take it', async (t) => {
      const { server, front, share } = await start(t);
      const assertPacked = async (url, bytes) => {
        const { body, headers } = await ask(url, asking('gzip'));
        assert.deepEqual([headers['content-encoding'], headers.vary], ['gzip', 'Accept-Encoding']);
        assert.ok(body.length < bytes.length / 2 && bytes.equals(gunzipSync(body)), url);
        for (const refusing of [{}, asking('gzip;q=0')])
          assert.ok(bytes.equals((await ask(url, refusing)).body), url);
        return body;
      };
      for (const file of ['mdl-viewer.js', nameOnSite('embed-quake.wasm'), 'warden.mdl'])
        assert.ok(
          released(`${file}.gz`).equals(await assertPacked(front.url + file, released(file))),
        );
      const stored = join(server.data, 's', share.id, 'warden.mdl.gz');
      assert.ok(readFileSync(stored).equals(await assertPacked(share.src, model)));
      rmSync(stored); // as a share from the first release is
      t.diagnostic(`${(await assertPacked(share.src, model)).length} bytes for ${model.length}`);
    });

    test("a deleted share's absence is not kept, and oEmbed has its limits", async (t) => {
      const { front, share } = await start(t);
      assert.ok(share.url.startsWith(front.url));
      assert.equal(JSON.parse(await bytesAt(`${share.url}oembed.json?maxwidth=100`)).width, 100);
      assert.equal(await statusOf(`${front.url}private/usage.json`), 404);
      assert.equal(await withdraw(front, share), 204);
      const { status, headers } = await ask(share.src);
      assert.equal(status, 404);
      assert.doesNotMatch(headers['cache-control'] ?? '', /max-age/);
    });
  });
}

test('serve prefers Brotli, and sends a range as it is', async (t) => {
  const url = (await serverFor(t)).url + nameOnSite('app.wasm');
  const { body, headers } = await ask(url, asking('gzip, deflate, br'));
  assert.deepEqual(
    [headers['content-encoding'], headers['content-type']],
    ['br', 'application/wasm'],
  );
  assert.ok(released('app.wasm').equals(brotliDecompressSync(body)));
  const part = await ask(url, { headers: { 'Accept-Encoding': 'br', Range: 'bytes=1-3' } });
  assert.deepEqual([part.status, part.body.toString()], [206, 'asm']);
});
