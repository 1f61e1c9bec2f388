import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';

import { encodeLinkData } from '../support/links.js';
import { zip } from '../support/archives.js';
import { plainView, useSite } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { readGif } from '../support/gif.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { rar4 } from '../support/sequential-archives.js';
import { share } from '../support/share-dialog.js';
import { spr, spriteBlends } from '../support/sprites.js';

const site = useSite();
const warden = readFileSync(new URL('../../dist/warden.mdl', import.meta.url));

/** Changes the view by hand, and stops it in the middle of everything. */
async function pose(viewer) {
  await viewer.click('clip:walk');
  await viewer.click('shirt:4');
  await viewer.page.keyboard.press('ArrowLeft');
  await viewer.page.keyboard.press('Shift+ArrowUp');
  await viewer.page.keyboard.press('Space');
  await viewer.page.waitForTimeout(400); // for the camera's glide
  await viewer.settle();
  return viewer.picture();
}

async function assertSamePixels(t, url, expected) {
  const fresh = await site.open(t, { url });
  assert.equal(expected.difference(await fresh.picture()), 0);
  assert.deepEqual((await fresh.info()).warnings, []);
}

test('the address bar holds the view, and for a hosted model is its link', async (t) => {
  const host = await startHost(t, { '/w (1).mdl': warden });
  const viewer = await site.open(t, { url: `${host.url}/viewer/index.html#src=../w (1).mdl` });
  const expected = await pose(viewer);
  await viewer.page.waitForFunction(() => /clip=walk.*frame=.*shirt=4/.test(location.hash));
  assert.equal(
    await viewer.page.evaluate(() => history.length),
    2,
    'no entry is added for each change',
  );
  await viewer.page.reload();
  await viewer.ready();
  assert.equal(expected.difference(await viewer.picture()), 0);

  const { Link } = await share(viewer, 'Direct link');
  await assertSamePixels(t, Link, expected);
  await viewer.page.getByRole('button', { name: 'Self-contained link' }).waitFor();
  assert.equal(
    await viewer.page.getByRole('button', { name: 'Short link' }).count(),
    0,
    'a static host offers no upload',
  );
});

test('a self-contained link opens the same pixels, and says where it fits', async (t) => {
  const viewer = await site.open(t, { permissions: ['clipboard-read', 'clipboard-write'] });
  await viewer.drop({
    'mine.mdl': warden,
    'warm.pal': Buffer.from(palette.flatMap(([r, g, b]) => [b, g, r])),
  });
  const expected = await pose(viewer);
  const { Link, note } = await share(viewer, 'Self-contained link');
  assert.ok(
    note.includes(
      `mine.mdl and warm.pal, so nothing is uploaded. ${Link.length.toLocaleString('en')} characters`,
    ),
    note,
  );
  assert.match(note, /not in Discord/);
  await viewer.page.getByRole('button', { name: 'Copy Link' }).click();
  assert.equal(await viewer.page.evaluate(() => navigator.clipboard.readText()), Link);
  await assertSamePixels(t, Link, expected);
});

test('a model from a RAR is shared with its skin', async (t) => {
  const viewer = await site.open(t);
  const files = {
    'a/tris.md2': md2({ skins: ['a/skin.pcx'] }),
    'a/skin.pcx': images.pcx([9, 99, 199]),
  };
  await viewer.drop({ 'a.rar': rar4(files) });
  const { Link } = await share(viewer, 'Self-contained link');
  const { skins, warnings } = await (await site.open(t, { url: Link })).info();
  assert.deepEqual([skins[0].file, warnings], ['skin.pcx', []]);
});

test('a short link uploads only when asked, opens the same pixels, and can be deleted', async (t) => {
  const viewer = await site.open(t);
  const posts = [];
  viewer.page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
  await viewer.drop({ 'mine.mdl': warden });
  const expected = await pose(viewer);
  await viewer.page.click('#share');
  await viewer.page.getByRole('button', { name: 'Upload' }).waitFor();
  assert.deepEqual(posts, []);
  await viewer.page.keyboard.press('Escape');

  const { Link, HTML, iframe } = await share(viewer, 'Short link');
  const shared = await EmbeddingPage.open(t, site.browser, Link);
  await assertSamePixels(
    t,
    await shared.page
      .getByRole('link', { name: 'Open in the full viewer' })
      .first()
      .evaluate((link) => link.href),
    expected,
  );

  const host = await startHost(t, { '/index.html': article(HTML + iframe, '') });
  const pasted = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`);
  const pictures = [];
  for (const scope of [shared.page, pasted.page, pasted.page.frameLocator('iframe')]) {
    const blob = await scope.locator('mdl-viewer').evaluate(async (element) => {
      await customElements.whenDefined('mdl-viewer');
      return [
        ...new Uint8Array(await (await element.toBlob({ width: 200, height: 200 })).arrayBuffer()),
      ];
    });
    pictures.push(Picture.fromPng(Buffer.from(blob)));
  }
  assert.ok(pictures[0].bounds().count > 2000);
  assert.deepEqual(
    pictures.map((picture) => picture.difference(pictures[0])),
    [0, 0, 0],
  );

  await viewer.page.getByRole('button', { name: 'Delete mine.mdl' }).click();
  await viewer.page.getByRole('button', { name: 'Upload', exact: true }).waitFor();
  assert.equal((await fetch(Link)).status, 404);
});

test("a share carries a player's skins, its weapon and what was dropped on it, and no more", async (t) => {
  const poses = Array(198).fill({ z: 0 });
  const folder = tempFolder(t, {
    'bob/tris.md2': md2({ poses }),
    'bob/weapon.md2': md2({ skins: ['weapon.pcx'], poses: poses.map(() => ({ z: 100 })) }),
    'bob/weapon.pcx': images.pcx([255, 255, 255]),
    'bob/red.pcx': images.pcx([255, 0, 0]),
    'bob/holiday.png': images.png([0, 0, 0], 9).subarray(0, 30),
  });
  const viewer = await site.open(t, { fragment: `${plainView}&frame=3` });
  await viewer.dropFromDisk(join(folder, 'bob'));
  // Whoever opens the link has no changes to undo, and so a taller stage.
  await viewer.page.addStyleTag({ content: '#changes { display: none }' });
  await viewer.drop({ 'mine.png': images.png([0, 0, 255]) });
  const [expected, { skins }] = [await viewer.picture(), await viewer.info()];
  const { Link } = await share(viewer, 'Self-contained link');
  await assertSamePixels(t, Link, expected);
  assert.deepEqual((await (await site.open(t, { url: Link })).info()).skins, skins);
});

test('a link that is cut off, damaged, too new or a bomb says so', async (t) => {
  const good = encodeLinkData(zip({ 'a.mdl': quakeMdl() }));
  const viewer = await site.open(t, { fragment: `data=${good})` });
  assert.equal(await viewer.page.innerText('h1'), 'a.mdl');
  for (const [data, message] of [
    [good.slice(0, -9), /link was cut off: it has \d+ of the model's \d+/],
    ['1.2', /link was cut off/],
    [good.replace(/.$/, '$'), /link is damaged/],
    [good.replace('1.', '2.'), /newer mdl-viewer/],
    [encodeLinkData(zip({ 'a.mdl': Buffer.alloc(65 << 20) }, 1)), /more than 64 MB/],
  ]) {
    await viewer.setView(`data=${data}`);
    await viewer.idle();
    assert.match(await viewer.errorText(), message);
    assert.equal(await viewer.page.innerText('h1'), 'a.mdl');
  }
});

test('markup in file and frame names stays text in the dialog, the snippets and the shared page', async (t) => {
  const name = `"><img src=x onerror=alert(1)>]](y) {{z|w}} '.mdl`;
  const clip = `"'><i>[b]&`;
  const viewer = await site.open(t, { fragment: `clip=${encodeURIComponent(clip)}` });
  await viewer.drop({
    [name]: quakeMdl({ poses: [{ name: 'a1' }, { name: `${clip}1` }, { name: `${clip}2` }] }),
  });
  const rows = await share(viewer, 'Short link');
  assert.equal(await viewer.page.innerText('dialog h2'), `Share ${name}`);

  const { html } = await (await fetch(`${rows.Link}oembed.json`)).json();
  const parsed = await viewer.page.evaluate(
    (texts) =>
      texts.map((text) =>
        [...new DOMParser().parseFromString(text, 'text/html').body.querySelectorAll('*')].map(
          (each) => [each.localName, each.getAttribute('alt') ?? each.dataset.alt ?? each.title],
        ),
      ),
    [rows.HTML, rows.iframe, rows.Wikitext, html],
  );
  assert.deepEqual(parsed, [
    [['mdl-viewer', name]],
    [['iframe', name]],
    [['div', name]],
    [['iframe', name]],
  ]);
  assert.doesNotMatch(rows.Wikitext, /[[\]{}|]/);
  assert.match(rows.Markdown, /^\[!\[(\\.|[\w .])*\]\([^()\s]+\)\]\([^()\s]+\)$/);

  const { page } = await EmbeddingPage.open(t, site.browser, rows.Link);
  await page.locator('.frame.live').waitFor();
  assert.deepEqual(
    [await page.innerText('h1'), await page.title(), await page.getAttribute('mdl-viewer', 'clip')],
    [name, `${name} – mdl-viewer`, clip],
  );
  assert.equal(await page.getAttribute('meta[property="og:title"]', 'content'), name);
  assert.equal(await page.locator('i, img[src=x]').count(), 0);
});

test('Export saves a PNG and a GIF at the size chosen', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  const { page } = viewer;
  await viewer.drop({ 'a.mdl': quakeMdl({ skins: [[251]], poses: [{}, { shift: 20 }] }) });
  await page.click('#export');
  await page.getByLabel('Width').fill('120');
  await page.getByLabel('Height').fill('80');
  const saved = async (label) => {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: label }).click(),
    ]);
    return [download.suggestedFilename(), await buffer(await download.createReadStream())];
  };
  const [name, bytes] = await saved('Save PNG');
  const picture = Picture.fromPng(bytes);
  assert.deepEqual(
    [name, picture.width, picture.height, picture.at(0, 0)[3]],
    ['a.png', 120, 80, 0],
  );
  assertColour(picture.at(60, 40), palette[251]);

  await page.getByLabel('Transparent').uncheck();
  const gif = readGif((await saved('Save GIF of the clip'))[1]);
  assert.deepEqual(gif.delays, [5, 5, 5, 5]);
  assertColour(gif.frames[0].at(0, 0), [0, 255, 0, 255]);

  await page.keyboard.press('Escape');
  await viewer.drop({ 'a.spr': spr({ version: 2, blend: spriteBlends.additive }) });
  await viewer.setView('');
  const stage = (await viewer.picture()).at(0, 0);
  await page.click('#export');
  await page.getByLabel('Width').fill('32');
  const glow = readGif((await saved('Save GIF of the clip'))[1]);
  assertColour(glow.frames[0].at(0, 0), stage, 8);
});
