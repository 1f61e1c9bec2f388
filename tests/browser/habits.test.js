// What keeps the page useful all day: live reload, exports, and working offline.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { root } from '../../scripts/lib/shell.js';
import { plainView, stripeColours, useSite } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { startHost } from '../support/embedding.js';
import { assertValidGlb } from '../support/gltf.js';
import { palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';

const site = useSite();

const poses = ['stand1', 'stand2', 'run1', 'run2'].map((name) => ({ name }));
const withSkins = (...skins) => quakeMdl({ skins: skins.map((index) => [index]), poses });

async function assertKeptView(viewer, index) {
  assert.equal((await viewer.playback()).clip, 'run');
  await viewer.expectInLink('projection', 'ortho');
  await viewer.expectInLink('camera', 'front');
  assertColour((await stripeColours(viewer))[0], palette[index]);
}

test('saving a dropped file again refreshes it, and a bad save loses nothing', async (t) => {
  const file = join(tempFolder(t, { 'a.mdl': withSkins(15) }), 'a.mdl');
  const viewer = await site.open(t, { fragment: plainView });
  await viewer.dropFromDisk(file);
  await viewer.click('clip:run');
  writeFileSync(file, withSkins(79, 15));
  await viewer.page.waitForFunction(() => window.mdlViewer.info().skins.length === 2);
  await viewer.idle();
  await assertKeptView(viewer, 79);

  writeFileSync(file, withSkins(15).subarray(0, 90));
  await viewer.page.locator('#errors', { hasText: 'a.mdl' }).waitFor();
  await assertKeptView(viewer, 79);
});

test('dropping the same name again keeps the camera and the clip', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  await viewer.drop({ 'a.mdl': withSkins(15) });
  await viewer.click('clip:run');
  await viewer.drop({ 'a.mdl': withSkins(79) });
  await assertKeptView(viewer, 79);
  await viewer.drop({ 'b.mdl': withSkins(79) });
  assert.notEqual((await viewer.playback()).clip, 'run');
});

test('letters beyond Latin-1 are drawn as themselves', async (t) => {
  const viewer = await site.open(t);
  const drawn = async (name) => {
    await viewer.setView(`clips=${name}:0-1`);
    await viewer.page.waitForLoadState('networkidle');
    await viewer.settle();
    return viewer.picture(`clip:${name}`);
  };
  // With no glyphs, both would be the same row of stand-ins.
  for (const [one, other] of [
    ['éé', 'üü'],
    ['łł', 'žž'],
    ['жж', 'фф'],
  ]) {
    await drawn(one);
    const before = await drawn(other);
    assert.ok((await drawn(one)).difference(before) > 0, one);
  }
});

test('the Export dialog saves glTF, OBJ and skins', async (t) => {
  const viewer = await site.open(t);
  const { page } = viewer;
  await viewer.drop({ 'épée.mdl': withSkins(79) });
  await page.locator('#export').click();
  const save = async (name) => {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name }).click(),
    ]);
    return {
      name: download.suggestedFilename(),
      bytes: await buffer(await download.createReadStream()),
    };
  };
  const glb = await save('Save glTF');
  assert.match(glb.name, /\.glb$/);
  await assertValidGlb(glb.bytes);
  assert.deepEqual(
    Object.keys(unzipSync((await save('Save OBJ')).bytes))
      .map((name) => name.slice(-3))
      .sort(),
    ['mtl', 'obj', 'png'],
  );
  assertColour(Picture.fromPng((await save('Save textures')).bytes).at(0, 0), palette[79], 0);
});

test('the site works offline after one visit, and still picks up a new release', async (t) => {
  const routes = {};
  const host = await startHost(t, routes);
  const viewer = await site.open(t, { url: `${host.url}/viewer/index.html#${plainView}&paused` });
  const { page } = viewer;
  const reload = async () => {
    await page.reload();
    await viewer.ready();
  };
  const cutOff = () => {
    for (const path of host.requests) routes[path] = (response) => response.destroy();
  };
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  cutOff();
  await reload();
  await viewer.drop({ 'a.mdl': withSkins(79) });
  assertColour((await stripeColours(viewer))[0], palette[79]);

  for (const path of host.requests) delete routes[path];
  const built = (name) => readFileSync(join(root, 'dist', name), 'utf8');
  const [oldCache] = await page.evaluate(() => caches.keys());
  routes['/viewer/index.html'] = built('index.html').replace('<body', '<body data-release="next"');
  routes['/viewer/service-worker.js'] = built('service-worker.js').replace(
    oldCache.split(' ').at(-1),
    'next',
  );
  await reload();
  assert.equal(await page.locator('body').getAttribute('data-release'), 'next');

  await page.evaluate(async (name) => {
    await (await navigator.serviceWorker.ready).update();
    while (await caches.has(name)) await new Promise((resolve) => setTimeout(resolve, 50));
  }, oldCache);
  cutOff();
  await reload();
  assert.equal(await page.locator('body').getAttribute('data-release'), 'next');
  // The browser looks for a new worker when it likes, and says so if the network is cut just then.
  viewer.errors = viewer.errors.filter((text) => !text.includes('when fetching the script'));
});
