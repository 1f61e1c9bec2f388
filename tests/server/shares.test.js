import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { zip } from '../support/archives.js';
import { runCli } from '../support/cli.js';
import { startHost } from '../support/embedding.js';
import { heavyModel } from '../support/heavy.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { ask, bytesAt, multipart, postShare, serverFor, statusOf } from '../support/server.js';

const model = quakeMdl({ skins: [[251], [208]] });

const serving = (t, ...args) => serverFor(t, { args });

test('a share has preview tags, oEmbed and a poster of its view, with no script run', async (t) => {
  const server = await serving(t);
  const share = await postShare(
    server,
    { 'Ogre.mdl': model },
    '#skin=1&lighting=flat&onload=x&shirt=99',
  );
  assert.equal(share.status, 201);
  const html = await (await fetch(share.url.slice(0, -1))).text();
  const tag = (name) => html.match(new RegExp(`="${name}" content="([^"]*)"`))[1];
  assert.deepEqual(
    [tag('og:title'), tag('og:url'), tag('twitter:card')],
    ['Ogre.mdl', share.url, 'summary_large_image'],
  );
  assert.match(
    html,
    /<mdl-viewer src="Ogre.mdl" alt="Ogre.mdl" loading="eager" skin="1" lighting="flat">/,
  );

  const poster = Picture.fromPng(await bytesAt(tag('og:image')));
  assert.deepEqual([poster.width, poster.height, poster.at(0, 0)[3]], [1200, 630, 255]);
  assertColour(poster.at(600, 315), palette[208]);
  const embed = await (await fetch(html.match(/json\+oembed" href="([^"]*)"/)[1])).json();
  assert.deepEqual([embed.type, embed.thumbnail_url], ['rich', tag('twitter:image')]);
  assert.ok(embed.html.includes(`${server.url}embed.html#src=s/${share.id}/Ogre.mdl`));
});

test('a small upload whose images would fill the memory gets 413, and the next is taken', async (t) => {
  const server = await serving(t);
  const refused = await postShare(server, { 'heavy.zip': zip(heavyModel('', 8, 2048)) });
  assert.equal(refused.status, 413);
  assert.match(JSON.stringify(refused), /heavy\.md3 is too large: .* limit of 96 MB/);
  assert.equal((await postShare(server, heavyModel('', 2, 512))).status, 201);
});

test('stored pages name the base URL, and never the Host that an upload came with', async (t) => {
  const stored = (server, { id }, name) => readFileSync(join(server.data, 's', id, name), 'utf8');
  const known = await serving(t, '--base-url', 'https://example.org/');
  const share = await postShare(known, { 'a.mdl': model });
  for (const name of ['index.html', 'oembed.json']) {
    const served = await bytesAt(`${known.url}s/${share.id}/${name}`);
    assert.equal(stored(known, share, name), served.toString(), 'a static host serves the same');
  }

  const unknown = await serving(t);
  const { body, headers } = multipart(model);
  const options = { method: 'POST', headers: { ...headers, Host: 'wrong.example' } };
  const other = JSON.parse((await ask(`${unknown.url}api/shares`, options, body)).body);
  for (const name of ['index.html', 'oembed.json']) {
    assert.doesNotMatch(stored(unknown, other, name), /wrong\.example/);
    assert.ok((await bytesAt(`${unknown.url}s/${other.id}/${name}`)).includes(unknown.url));
  }
});

test("a proxy's scheme and host are believed only with --trust-proxy", async (t) => {
  const headers = { 'X-Forwarded-Proto': 'https', 'X-Forwarded-Host': 'example.org' };
  const [trusting, wary] = [await serving(t, '--trust-proxy'), await serving(t)];
  const share = await postShare(trusting, { 'a.mdl': model }, '', headers);
  assert.equal(share.url, `https://example.org/s/${share.id}/`);
  assert.ok((await ask(`${trusting.url}s/${share.id}/`, { headers })).body.includes(share.poster));
  assert.ok((await postShare(wary, { 'a.mdl': model }, '', headers)).url.startsWith(wary.url));
});

test('oEmbed stays within maxwidth and maxheight', async (t) => {
  const { url } = await postShare(await serving(t), { 'a.mdl': model });
  for (const [query, size, thumbnail] of [
    ['maxwidth=320', [320, 240]],
    ['maxwidth=500&maxheight=150', [200, 150]],
    ['maxwidth=1000', [640, 480]],
    ['maxwidth=1200&maxheight=630&format=json', [640, 480], 1200],
    ['maxwidth=wide&maxheight=-1', [640, 480], 1200],
  ]) {
    const embed = JSON.parse(await bytesAt(`${url}oembed.json?${query}`));
    assert.deepEqual([embed.width, embed.height, embed.thumbnail_width], [...size, thumbnail]);
    assert.ok(embed.html.includes(`width="${size[0]}" height="${size[1]}"`), query);
  }
  assert.equal(await statusOf(`${url}oembed.json?format=xml`), 501);
});

test('uploads are served as inert bytes with CORS, and nothing private is', async (t) => {
  const server = await serving(t);
  const share = await postShare(server, { 'a.mdl': model });
  const response = await fetch(share.src);
  assert.deepEqual(Buffer.from(await response.arrayBuffer()), model);
  const headers = [
    'content-type',
    'content-disposition',
    'x-content-type-options',
    'access-control-allow-origin',
  ];
  assert.deepEqual(
    headers.map((name) => response.headers.get(name)),
    ['application/octet-stream', 'attachment', 'nosniff', '*'],
  );
  for (const path of [
    `s/${share.id}/..%2f..%2fprivate`,
    `private/claims/${share.id}`,
    's/',
    `s/${'0'.repeat(20)}/`,
  ]) {
    assert.equal(await statusOf(server.url + path), 404, path);
  }
});

test('names never become paths or pages, and only files in use are kept', async (t) => {
  const server = await serving(t);
  for (const name of ['../../x.html', 'index.html', 'C:\\<b>.svg', 'mdl-viewer.json']) {
    const share = await postShare(server, { [name]: model });
    assert.match(share.src, /\/s\/\w{20}\/[a-z\d-]+\.zip$/, name);
    assert.deepEqual(
      Object.keys(unzipSync(await bytesAt(share.src))).filter((path) => /\.\.|^\/|:/.test(path)),
      [],
    );
  }
  const folder = zip({
    'home/bob/tris.md2': md2({ skins: ['hull.png'] }),
    'home/bob/hull.png': images.png([1, 2, 3]),
    'home/bob/me.png': images.png([4, 5, 6]),
    'a.html': Buffer.from('<html>'),
  });
  const share = await postShare(server, { 'folder.zip': folder });
  assert.deepEqual(Object.keys(unzipSync(await bytesAt(share.src))), [
    'mdl-viewer.json',
    'tris.md2',
    'hull.png',
  ]);
});

test('what the loader does not parse is refused in words', async (t) => {
  const server = await serving(t);
  const tris = md2({ skins: ['hull.png'] });
  for (const [files, status, message] of [
    [{}, 400, /"file" fields/],
    [{ 'a.mdl': '<html>' }, 422, /a\.mdl is a web page/],
    [{ 'a.mdl': model, 'b.html': '<html>' }, 422, /b\.html is a web page/],
    [{ 'a.mdl': model, 'b.mdl': 'IDPX' }, 422, /b\.mdl is a Kingpin/],
    [{ 'tris.md2': tris, 'hull.png': '<svg>' }, 422, /hull\.png is not a PCX/],
    [
      { 'a.zip': zip({ 'a.mdl': Buffer.concat([model, Buffer.alloc(65 << 20)]) }, 1) },
      413,
      /more than 64 MB/,
    ],
  ]) {
    const answer = await postShare(server, files);
    assert.equal(answer.status, status);
    assert.match(answer.error.message, message);
  }
  assert.equal(
    (await fetch(`${server.url}api/shares`, { method: 'POST', body: 'junk' })).status,
    400,
  );
});

test('the server fetches nothing that a view names', async (t) => {
  const [server, host] = [await serving(t), await startHost(t, {})];
  const share = await postShare(
    server,
    { 'a.mdl': model },
    `src=${host.url}/a&texture=${host.url}/b&attach=${host.url}/c&poster=${host.url}/d`,
  );
  assert.ok(!(await (await fetch(share.url)).text()).includes(host.url));
  assert.deepEqual(host.requests, []);
});

test('size, storage and rate have limits, and the operator can make room', async (t) => {
  const server = await serving(t, '--max-upload', '0.1', '--max-storage', '0.07', '--rate', '5');
  const codeOf = async (...args) => {
    const { status, error } = await postShare(server, ...args);
    return [status, error?.code];
  };
  assert.deepEqual(await codeOf({ 'a.mdl': Buffer.alloc(110_000) }), [413, 'too-large']);
  const first = await postShare(server, { 'a.mdl': model });
  assert.deepEqual(await codeOf({ 'b.mdl': model }), [413, 'storage-full']);
  assert.equal(runCli(['unshare', first.url, '--data', server.data]).status, 0);
  assert.equal(runCli(['unshare', first.url, '--data', server.data]).status, 1);
  assert.equal(await statusOf(first.url), 404);
  assert.deepEqual(await codeOf({ 'b.mdl': model }), [201, undefined]);
  await codeOf({});
  const refused = await postShare(server, { 'b.mdl': model }, '', {
    'X-Forwarded-For': 'someone else',
  });
  assert.equal(refused.status, 429);
  assert.ok(refused.headers.get('Retry-After') > 0);
});

test('work that takes too long is stopped, while the server goes on answering', async (t) => {
  const server = await serving(t, '--max-seconds', '0.001');
  for (let i = 0; i < 6; i++)
    assert.equal((await postShare(server, { 'a.mdl': model })).error.code, 'timeout');
  assert.equal(await statusOf(server.url), 200);
});

test('behind a proxy, links use the base URL and each client has its own rate', async (t) => {
  const server = await serving(
    t,
    '--base-url',
    'https://example.org/models',
    '--trust-proxy',
    '--rate',
    '1',
  );
  const from = (address, more) =>
    postShare(server, { 'a.mdl': model }, '', {
      'X-Forwarded-For': `claimed, ${address}`,
      ...more,
    });
  assert.match(
    (await from('a.1', { Origin: 'https://example.org' })).url,
    /^https:\/\/example\.org\/models\/s\/\w{20}\/$/,
  );
  assert.deepEqual([(await from('a.1')).status, (await from('a.2')).status], [429, 201]);
  assert.equal((await from('a.3', { Origin: 'https://example.com' })).error.code, 'cross-origin');
});
