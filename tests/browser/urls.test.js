import assert from 'node:assert/strict';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { plainView, stripeColours, useSite } from '../support/browser.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';

const site = useSite();
const red = quakeMdl({ skins: [[251]] });
const blue = [20, 40, 200];

/** A page with one empty viewer, and a way to load into it that gives the info or the error. */
async function visit(t, routes, options) {
  const host = await startHost(t, {
    '/index.html': article(`<mdl-viewer ${plainAttributes}></mdl-viewer>`),
    ...routes,
  });
  const page = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`, options);
  const viewer = page.page.locator('mdl-viewer');
  const load = (src, properties = {}) =>
    viewer.evaluate(
      (element, [url, more]) =>
        Object.assign(element, more)
          .load(url)
          .catch(({ code, message }) => ({ code, message })),
      [src, properties],
    );
  return { page, host, viewer, load };
}

test('each way of failing has its own code and advice', async (t) => {
  const other = await startHost(t, { '/a.mdl': red });
  const { load } = await visit(t, {
    '/login': '<!DOCTYPE html><title>Log in</title>',
    '/private.mdl': (response) => response.writeHead(403).end(),
    '/huge.mdl': (response) => response.writeHead(200, { 'Content-Length': 1e9 }).write(red),
    '/cut.mdl': (response) =>
      response.writeHead(200, { 'Content-Length': 999 }).write(red, () => response.destroy()),
  });
  for (const [src, code, advice] of [
    ['gone.mdl', 'not-found', /gone\.mdl was not found.*Check the address/],
    ['private.mdl', 'http', /403.*private/],
    ['login', 'unsupported-format', /web page.*raw or download link/],
    [`${other.url}/a.mdl`, 'cors', /CORS.*Download the file and drop it/],
    ['huge.mdl', 'too-large', /256 MB/],
    ['cut.mdl', 'network', /connection/],
    ...['javascript:alert(1)', 'data:,IDPO', 'file:///a.mdl', 'http://'].map((url) => [
      url,
      'bad-url',
      /not an http/,
    ]),
  ]) {
    const error = await load(src);
    assert.equal(error.code, code, src);
    assert.match(error.message, advice);
  }
});

test('a download that stands still times out', async (t) => {
  const { page, viewer, load } = await visit(
    t,
    { '/slow.mdl': (response) => response.writeHead(200, { 'Content-Length': 999 }).write(red) },
    { prepare: (each) => each.clock.install() },
  );
  const loading = load('slow.mdl');
  await viewer.locator('progress[value]:not([value="0"])').waitFor();
  await page.page.clock.fastForward(21_000);
  assert.equal((await loading).code, 'timeout');
});

test('GitHub and Dropbox page links become links to the file', async (t) => {
  // fetch() is replaced in the page, so nothing leaves the machine.
  const fakeTheWeb = (bytes) => {
    const { fetch } = window;
    window.asked = [];
    window.fetch = async (url, options) =>
      url.origin === origin
        ? fetch(url, options)
        : (window.asked.push(url.href), new Response(new Uint8Array(bytes)));
  };
  const { page, load } = await visit(
    t,
    {},
    { prepare: (each) => each.addInitScript(fakeTheWeb, [...red]) },
  );
  await load('https://github.com/id/quake/blob/main/progs/a%20b.mdl?raw=true');
  await load('https://www.dropbox.com/scl/fi/abc/a.mdl?rlkey=k&dl=0');
  assert.deepEqual(await page.page.evaluate(() => window.asked), [
    'https://raw.githubusercontent.com/id/quake/main/progs/a%20b.mdl',
    'https://dl.dropboxusercontent.com/scl/fi/abc/a.mdl?rlkey=k',
  ]);
});

test('the format comes from the bytes, for blobs and archives too', async (t) => {
  const { page, viewer, load } = await visit(t, {
    '/get': red,
    '/mod': zip({ 'a.mdl': red, 'b/tris.md2': md2(), 'b/skin.tga': images.tga(blue) }),
  });
  assert.equal((await load('/get?id=1')).format, 'quake-mdl');
  const blob = await page.page.evaluate(async () =>
    URL.createObjectURL(await (await fetch('/get')).blob()),
  );
  assert.equal((await load(blob)).format, 'quake-mdl');
  assert.equal((await load('/mod', { entry: 'b/tris.md2' })).format, 'md2');
  assertColour(await page.colourOf(viewer), blue);
  assert.equal((await load('/mod', { entry: 'c.mdl' })).code, 'no-model');
});

test("an MD2's skin is looked for beside it, with few requests and nowhere else", async (t) => {
  const names = [
    '../../secret?.pcx',
    '//elsewhere/x.png',
    ...Array.from({ length: 20 }, (_, i) => `skin${i}.pcx`),
  ];
  const { page, host, viewer, load } = await visit(t, {
    '/m/tris.md2': md2({ skins: ['E:\\q2\\models\\Hull.PCX'] }),
    '/m/hull.pcx': '<html>Not found, but sent as if it were.',
    '/m/hull.png': images.png(blue),
    '/n/tris.md2': md2({ skins: names }),
  });
  assert.deepEqual((await load('m/tris.md2')).warnings, []);
  assertColour(await page.colourOf(viewer), blue);

  host.requests.length = 0;
  assert.equal((await load('n/tris.md2')).warnings[0].code, 'missing-skin');
  assert.equal(host.requests.length, 1 + 8);
  assert.deepEqual(
    host.requests.filter((path) => !/^\/n\/[^/]+$/.test(path)),
    [],
  );
});

test('texture, palette and attach are followed, and one that fails is only a warning', async (t) => {
  const { page, viewer, load } = await visit(t, {
    '/a.mdl': red,
    '/skin': images.pcx(blue),
    '/w.md2': md2(),
  });
  await load('a.mdl', { palette: 'skin' });
  assertColour(await page.colourOf(viewer), blue);
  const info = await load('a.mdl', { palette: null, texture: 'gone.png', attach: 'w.md2' });
  assert.equal(info.attachment, 'w.md2');
  assert.match(info.warnings[0].message, /gone\.png was not found/);
  await load('a.mdl', { attach: null, texture: 'skin' });
  assertColour(await page.colourOf(viewer), blue);
});

test('the full viewer opens src, keeps its model when the next fails, and lets go for a drop', async (t) => {
  const host = await startHost(
    t,
    { '/tris.md2': md2({ skins: ['hull.pcx'] }), '/hull.pcx': images.pcx(blue) },
    { 'Access-Control-Allow-Origin': '*' },
  );
  const viewer = await site.open(t, { fragment: `src=${host.url}/tris.md2&${plainView}` });
  assertColour((await stripeColours(viewer))[0], blue);
  await viewer.setView(`src=data:,x&${plainView}`);
  await viewer.idle();
  assert.match(await viewer.errorText(), /not an http/);
  assertColour((await stripeColours(viewer))[0], blue);

  await viewer.drop({ 'own.mdl': red });
  await viewer.page.waitForFunction(() => !location.hash.includes('src='));
  await viewer.setView(plainView);
  assertColour((await stripeColours(viewer))[0], palette[251]);
});

test('the full viewer falls back on the sample when its src fails', async (t) => {
  const viewer = await site.open(t, { fragment: 'src=style.css' });
  assert.match(await viewer.errorText(), /style\.css is not in a known/);
  assert.match(await viewer.page.title(), /^warden/);
});
