// What the page, an embed and a gallery say about a model, so that a newcomer can find their way.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { pak, zip } from '../support/archives.js';
import { useSite } from '../support/browser.js';
import { runCli, tempFolder } from '../support/cli.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { md2, normals, quakeMdl } from '../support/models.js';
import { postShare } from '../support/server.js';
import { box, hexenPalette, paintedIn, shapedMdl } from '../support/shapes.js';

const site = useSite();
const nothing = shapedMdl({ poses: [box([9, 9, 9], [0, 0, 0])] });
const mod = {
  'players/male/tris.md2': md2(),
  'players/cyborg/tris.md2': md2(),
  'models/ammo/shells/medium/tris.md2': md2(),
  'progs/null.mdl': nothing,
};
const hasControl = (viewer, id) =>
  viewer.page.evaluate((name) => name in window.mdlViewer.controls(), id);

test('a tris.md2 goes by its folder, in the list, the title and a share', async (t) => {
  const viewer = await site.open(t, { viewport: { width: 1200, height: 640 } });
  await viewer.drop({ 'mod.pak': pak(mod) });
  assert.deepEqual(await viewer.listed(), ['shells/medium', 'cyborg', 'male', 'null.mdl']);
  await viewer.page.locator('.model', { hasText: 'cyborg' }).click();
  await viewer.idle();
  assert.equal(await viewer.page.title(), 'cyborg – mdl-viewer');
  const { entry, entries } = await viewer.info();
  assert.deepEqual([entry, entries.length], ['players/cyborg/tris.md2', 4]);

  const share = await postShare(site, { 'a.zip': zip({ 'art/tank/tris.md2': md2() }) });
  const page = await (await fetch(share.url)).text();
  assert.match(page, /<h1>tank<\/h1>/);
});

test('a model that draws nothing says so, on the stage and in an embed', async (t) => {
  const viewer = await site.open(t);
  await viewer.drop({ 'null.mdl': nothing });
  assert.match(await viewer.page.locator('#requests').innerText(), /draws nothing/);
  const host = await startHost(t, {
    '/index.html': article('<mdl-viewer src="null.mdl"></mdl-viewer>'),
    '/null.mdl': nothing,
  });
  const embed = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`);
  await embed.page.getByText('draws nothing').waitFor();
});

test('a guess at Hexen II is told, and a control or an attribute overrules it', async (t) => {
  const hexen = shapedMdl({ skin: paintedIn(hexenPalette) });
  const viewer = await site.open(t);
  await viewer.drop({ 'a.mdl': hexen });
  assert.match(await viewer.page.locator('#requests').innerText(), /suggests Hexen II/);
  await viewer.click('game:quake');
  await viewer.expectInLink('game', 'quake');
  assert.equal((await viewer.info()).game, 'quake');
  assert.equal(await viewer.page.locator('#requests').innerText(), '');

  const host = await startHost(t, {
    '/index.html': article('<mdl-viewer src="a.mdl"></mdl-viewer>'),
    '/a.mdl': hexen,
  });
  const embed = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`);
  const element = await embed.viewer();
  assert.equal(await element.evaluate((each) => each.info.game), 'hexen2');
  await element.evaluate((each) => (each.game = 'quake'));
  await embed.page.waitForFunction(
    () => document.querySelector('mdl-viewer').info.game === 'quake',
  );
});

test('switches appear only where they matter', async (t) => {
  const viewer = await site.open(t);
  const asInGame = 'As the game draws it';
  const skins = [[0, 20, 100]];
  await viewer.drop({ 'g_shot.mdl': quakeMdl({ skins }) });
  assert.deepEqual(
    [await hasControl(viewer, asInGame), await hasControl(viewer, 'shirt:4')],
    [false, false],
  );
  await viewer.click('Player colours');
  assert.ok(await hasControl(viewer, 'shirt:4'));

  await viewer.drop({ 'player.mdl': quakeMdl({ skins, poses: [{ normal: normals.back }] }) });
  assert.ok(await hasControl(viewer, 'shirt:4'));
  const before = await viewer.picture();
  await viewer.click(asInGame);
  await viewer.expectInLink('repair', 'off');
  assert.ok(before.difference(await viewer.picture()) > 0.05);
});

test('a gallery is grouped by folder and can be searched, and needs no script', async (t) => {
  const folder = tempFolder(t, { 'mod.pak': pak({ ...mod, 'players/male/weapon.md2': md2() }) });
  runCli(['gallery', 'mod.pak', '-o', '.'], folder);
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.\w+$/.test(path));
  const host = await startHost(
    t,
    Object.fromEntries(paths.map((path) => [`/site/${path}`, readFileSync(join(folder, path))])),
  );
  for (const javaScriptEnabled of [false, true]) {
    const url = `${host.url}/site/index.html`;
    const { page } = await EmbeddingPage.open(t, site.browser, url, { javaScriptEnabled });
    const shown = (selector) => page.locator(`${selector}:visible`).allInnerTexts();
    assert.deepEqual(await shown('h2'), ['models/ammo', 'players', 'progs']);
    assert.match((await shown('li')).at(-1), /Draws nothing/);
    assert.equal(await page.getByRole('searchbox').isVisible(), javaScriptEnabled);
    if (!javaScriptEnabled) continue;
    await page.getByRole('searchbox').fill('PLAYERS cy');
    assert.deepEqual([await shown('h2'), await shown('li span')], [['players'], ['cyborg']]);
    await page.getByRole('searchbox').fill('shambler');
    assert.equal(await page.getByRole('status').innerText(), 'No model matches.');
  }
});
