// Files that the browser has a hand in reading.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crc32 } from 'node:zlib';

import { plainView, stripeColours, useSite } from '../support/browser.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { md2, palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { rar4, rar4Flags, sevenZip } from '../support/sequential-archives.js';
import { studioMdl } from '../support/studio.js';

const site = useSite();
const files = { 'progs/a.mdl': quakeMdl({ skins: [[79]] }) };
const policy = {
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
};

test('the page fetches the unpacker only for a RAR, and keeps its model if that is locked', async (t) => {
  const host = await startHost(t, {}, policy);
  const viewer = await site.open(t, { url: `${host.url}/viewer/index.html#${plainView}` });
  await viewer.page.waitForFunction(() => navigator.serviceWorker.controller);
  assert.ok(!host.requests.includes('/viewer/unpack.js'));
  await viewer.drop({ 'a.rar': rar4(files) });
  await viewer.drop({ 'b.rar': rar4(files, { fileFlags: rar4Flags.locked }) });
  assert.match(await viewer.errorText(), /^b\.rar needs a password/);
  assert.equal((await viewer.info()).entry, 'progs/a.mdl');
  assert.ok(await viewer.page.evaluate(async () => Boolean(await caches.match('unpack.js'))));
});

test('an embed opens a 7z by its URL', async (t) => {
  const page = article(`<mdl-viewer src="/a.7z" ${plainAttributes}></mdl-viewer>`);
  const host = await startHost(t, { '/index.html': page, '/a.7z': sevenZip(files) }, policy);
  const opened = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`);
  assertColour(await opened.colourOf(await opened.viewer()), palette[79]);
});

test('a skin is not turned by its EXIF orientation', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  const [jpeg, png] = await viewer.page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
    const context = canvas.getContext('2d');
    for (const [i, colour] of ['#f00', '#00f'].entries())
      Object.assign(context, { fillStyle: colour }).fillRect(16 * i, 0, 16, 32);
    return ['image/jpeg', 'image/png'].map((type) => canvas.toDataURL(type).split(',')[1]);
  });
  const hex = (digits) => Buffer.from(digits, 'hex').toString('latin1');
  const long = (value) => hex(value.toString(16).padStart(8, '0'));
  const halfTurn = hex('4d4d002a00000008000101120003000000010003000000000000');
  const chunk = `eXIf${halfTurn}`;
  const inserted = (image, at, block) =>
    Buffer.from(atob(image).slice(0, at) + block + atob(image).slice(at), 'latin1');
  for (const [name, bytes] of Object.entries({
    'a.jpg': inserted(jpeg, 2, `${hex('ffffe10022')}Exif\0\0${halfTurn}`),
    'a.png': inserted(png, 33, long(26) + chunk + long(crc32(Buffer.from(chunk, 'latin1')))),
  })) {
    await viewer.drop({ [`${name}.md2`]: md2({ skins: [name] }), [name]: bytes });
    const [left, right] = await stripeColours(viewer, 2);
    assertColour(left, [255, 0, 0], 8);
    assertColour(right, [0, 0, 255], 8);
  }
});

test('a long Cyrillic name in a list shows its start', async (t) => {
  const name = 'оченьдлинноеимядлятекстурыЖЖЖЖЖ';
  const textures = [{ name: Buffer.from(name).toString('latin1') }, {}];
  const viewer = await site.open(t, { viewport: { width: 900, height: 1100 } });
  await viewer.drop({ 'a.mdl': studioMdl({ textures }) });
  await viewer.page.waitForFunction(() => document.fonts.size > 1);
  await viewer.click('tab:Skin');
  const shown = await viewer.textOf('texture:0');
  assert.match(shown, /^оченьдлинное.*…$/);
  assert.ok(name.startsWith(shown.slice(0, -1)), 'it is cut between letters');
});
