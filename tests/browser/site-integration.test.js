// What a site's developer needs of the element and of a gallery.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { useSite } from '../support/browser.js';
import { runCli, tempFolder } from '../support/cli.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { recipe } from '../support/manual.js';
import { palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { nameOnSite, plainName } from '../support/site-names.js';

const site = useSite();
const poses = [
  { name: 'stand1' },
  { name: 'run1' },
  { name: 'run2', shift: 60 },
  { name: 'run3', shift: 120 },
];
const monster = (index) => quakeMdl({ skins: [[index], [15]], poses });

async function embedded(t, body, routes) {
  const host = await startHost(t, { ...routes, '/a.html': article(body) });
  const opened = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  return { host, opened, page: opened.page, element: await opened.viewer() };
}

test("a model that is preloaded by the manual's recipe is downloaded once", async (t) => {
  const body = `${recipe('embedding.md', 'preload')}<mdl-viewer src="ogre.mdl"></mdl-viewer>`;
  const { host } = await embedded(t, body, { '/ogre.mdl': monster(251) });
  assert.deepEqual(
    host.requests.filter((path) => path === '/ogre.mdl'),
    ['/ogre.mdl'],
  );
});

test('the element reports its playback, what the reader chose, and the end of a clip', async (t) => {
  const { page, element } = await embedded(
    t,
    '<mdl-viewer src="a.mdl"></mdl-viewer><output></output>',
    { '/a.mdl': monster(251) },
  );
  await page.evaluate(recipe('embedding.md', 'events'));
  await element.evaluate((viewer) => {
    window.heard = [];
    for (const type of ['change', 'ended'])
      viewer.addEventListener(type, ({ detail }) =>
        window.heard.push(`${type} ${detail.clip} ${detail.skin}`),
      );
    viewer.skin = 0;
  });
  await element.getByLabel('Clip').selectOption('run');
  assert.equal(await page.innerText('output'), 'run');
  await element.getByLabel('Skin').selectOption('1');
  await element.locator('canvas').first().press(']');
  await element.evaluate((viewer) => Object.assign(viewer, { clip: 'run', loop: false }));
  await page.waitForFunction(() => window.heard.length > 3);
  assert.deepEqual(await page.evaluate(() => window.heard), [
    'change run 0',
    'change run 1',
    'change stand 1',
    'ended run 1',
  ]);
  assert.deepEqual(await element.evaluate((viewer) => viewer.playback), {
    clip: 'run',
    position: 3,
    playing: false,
    skin: 1,
  });
});

test("the controls can be styled, and an archive's models are in a menu", async (t) => {
  const body = `<style>${recipe('embedding.md', 'style')}</style><mdl-viewer src="a.zip" clip="run" ${plainAttributes}></mdl-viewer>`;
  const { host, opened, element } = await embedded(t, body, {
    '/a.zip': zip({ 'm/a.mdl': monster(251), 'm/b.mdl': quakeMdl({ skins: [[208]] }) }),
  });
  const menu = element.getByLabel('Model', { exact: true });
  assert.deepEqual(
    await menu.evaluate((select) =>
      ['color', 'borderRadius'].map((name) => getComputedStyle(select)[name]),
    ),
    ['rgb(34, 34, 34)', '0px'],
  );
  assert.deepEqual(await menu.locator('option').allInnerTexts(), ['a.mdl', 'b.mdl']);
  await element.evaluate((viewer) => {
    window.changed = new Promise((resolve) => (viewer.onchange = () => resolve(viewer.info)));
  });
  await menu.selectOption('m/b.mdl');
  const { entry, warnings } = await element.evaluate(() => window.changed);
  assert.deepEqual([entry, warnings], ['m/b.mdl', []]);
  assertColour(await opened.colourOf(element), palette[208]);
  assert.equal(host.requests.filter((path) => path === '/a.zip').length, 1);
});

test("a gallery's tile plays while it is pointed at, and costs nothing until then", async (t) => {
  const folder = tempFolder(t, { 'mod/a.mdl': monster(251), 'mod/b.mdl': monster(208) });
  assert.equal(runCli(['gallery', 'mod', '-o', 'site', '--clip', 'run'], folder).status, 0);
  const files = readdirSync(join(folder, 'site'), { recursive: true, withFileTypes: true }).filter(
    (each) => each.isFile(),
  );
  const routes = files
    .map(({ parentPath, name }) => join(parentPath, name))
    .map((file) => [plainName(file.slice(folder.length)), readFileSync(file)]);
  const host = await startHost(t, Object.fromEntries(routes));
  const opened = await EmbeddingPage.open(t, site.browser, `${host.url}/site/index.html`);
  assert.ok(!host.requests.some((path) => /mdl-viewer\.js|\.mdl$/.test(path)));
  await opened.page.getByRole('link', { name: 'b.mdl' }).hover();
  await opened.assertMoves(opened.page.locator('mdl-viewer.playing'));
  await opened.page.getByRole('heading').first().hover();
  assert.equal(await opened.page.locator('mdl-viewer').count(), 0);
});

test("a cached script from another release never gets this one's wasm", async (t) => {
  const [, release] = nameOnSite('embed.wasm').split('.');
  const current = readFileSync(new URL('../../dist/mdl-viewer.js', import.meta.url), 'utf8');
  const scripts = [current.replaceAll(release, '0123456789')];
  const host = await startHost(t, {
    '/a.mdl': monster(251),
    '/a.html': article('<mdl-viewer src="a.mdl"></mdl-viewer>'),
    '/viewer/mdl-viewer.js': (response) =>
      response
        .writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'max-age=14400' })
        .end(scripts.shift() ?? current),
  });
  const opened = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  await opened.page.getByText('Reloading the page may help').waitFor();
  assert.equal(await opened.page.evaluate(() => window.counts.instances.length), 0);
  while (host.requests.filter((path) => path.endsWith('mdl-viewer.js')).length < 2)
    await opened.page.waitForTimeout(20);
  await opened.page.waitForTimeout(200);
  await opened.page.goto(`${host.url}/a.html`);
  await opened.viewer();
});
