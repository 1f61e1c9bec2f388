import assert from 'node:assert/strict';
import { appendFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { pak, pakParts, zip } from '../support/archives.js';
import { background, plainView, stripeColours, useSite } from '../support/browser.js';
import { cleanUp } from '../support/clean-up.js';
import { tempFolder } from '../support/cli.js';
import { startHost } from '../support/embedding.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, isNear } from '../support/picture.js';

const site = useSite();
const wide = { viewport: { width: 1200, height: 640 }, fragment: plainView };
const [red, blue, white] = [251, 208, 254];
const painted = (index) => quakeMdl({ skins: [[index]] });

async function assertShows(viewer, name, colour) {
  assert.equal(await viewer.page.innerText('h1'), name);
  assertColour((await stripeColours(viewer))[0], colour);
}

test('a dropped folder is a searchable list with thumbnails, and arrow keys step through it', async (t) => {
  const folder = tempFolder(t, {
    'mod/progs/b2.mdl': painted(red),
    'mod/progs/b10.MDL': painted(blue),
    'mod/progs/a<i>.mdl': 'IDPX....',
    'mod/progs/disguised.bin': painted(white),
    'mod/readme.txt': 'hello',
  });
  const viewer = await site.open(t, wide);
  const { page } = viewer;
  await viewer.dropFromDisk(join(folder, 'mod'));
  assert.deepEqual(await viewer.listed(), ['a<i>.mdl', 'b2.mdl', 'b10.MDL', 'disguised.bin']);
  await assertShows(viewer, 'b2.mdl', palette[red]);
  assert.match(await page.innerText('.broken'), /Kingpin/);
  const thumbnail = await page
    .locator('.model:nth-child(3) canvas')
    .evaluate((canvas) => [...canvas.getContext('2d').getImageData(26, 26, 1, 1).data]);
  assertColour(thumbnail, [0, 0, 255, 255]);

  await page.keyboard.press('ArrowDown');
  await viewer.idle();
  await assertShows(viewer, 'b10.MDL', palette[blue]);
  await page.click('.broken');
  await viewer.idle();
  assert.match(await viewer.errorText(), /a<i>\.mdl is a Kingpin/);
  await assertShows(viewer, 'b10.MDL', palette[blue]);

  await page.fill('#search', 'GUISE');
  assert.deepEqual(await viewer.listed(), ['disguised.bin']);
  await page.keyboard.press('Enter');
  await viewer.idle();
  await assertShows(viewer, 'disguised.bin', palette[white]);
});

for (const [where, policy] of [
  ['in a worker', ''],
  ['on the page where no worker may start', "worker-src 'none'"],
]) {
  test(`thumbnails are drawn ${where}, with the skins that the search finds`, async (t) => {
    const host = await startHost(t, {}, { 'Content-Security-Policy': policy });
    const viewer = await site.open(undefined, { ...wide, url: `${host.url}/viewer/index.html` });
    cleanUp(t, () => viewer.close()); // The browser logs the worker that it refuses.
    const files = { 'a.mdl': painted(red), 'b/tris.md2': md2({ skins: ['skin.png'] }) };
    await viewer.drop({ 'mod.zip': zip({ ...files, 'b/skin.png': images.png([0, 0, 200]) }) });
    const [r, , b] = await viewer.page
      .locator('.model:nth-child(2) canvas')
      .evaluate((canvas) => [...canvas.getContext('2d').getImageData(26, 26, 1, 1).data]);
    assert.ok(r === 0 && b > 100);
    const workers = viewer.page.workers().filter((each) => each.url().includes('thumbnails'));
    assert.equal(workers.length, policy ? 0 : 1);
  });
}

test('the list takes its room from the stage, and the canvas is not resized', async (t) => {
  const viewer = await site.open(t, wide);
  const { page } = viewer;
  const measure = async () => ({
    pixels: await page.locator('#canvas').evaluate(({ width }) => width),
    stage: await viewer.box(),
  });
  const before = await measure();
  await viewer.drop({ 'a.mdl': painted(red), 'b.mdl': painted(blue) });
  const { pixels, stage } = await measure();
  assert.equal(pixels, before.pixels);
  assert.equal(stage.x, (await page.locator('#library').boundingBox()).width);
  assert.equal(Math.round(stage.x + stage.width), Math.round(before.stage.width));

  await page.focus('#canvas');
  assert.deepEqual(await viewer.box(), stage, 'what is cut off cannot be scrolled into view');
});

test("later PAKs override earlier ones, and the mod's palette is used", async (t) => {
  const colours = Buffer.alloc(768, 50).fill(200, 6, 9);
  const viewer = await site.open(t, wide);
  await viewer.drop({
    'pak1.pak': pak({ 'progs/a.mdl': painted(2) }),
    'pak0.pak': pak({
      'progs/a.mdl': painted(1),
      'progs/b.mdl': painted(1),
      'gfx/palette.lmp': colours,
    }),
  });
  assert.deepEqual(await viewer.listed(), ['a.mdl', 'b.mdl']);
  await assertShows(viewer, 'a.mdl', [200, 200, 200]);
});

test('a PK3 opens with its replacement and glow skins, at the entry asked for', async (t) => {
  const viewer = await site.open(t, { ...wide, fragment: `${plainView}&entry=progs/ogre.mdl` });
  await viewer.drop({
    'mod.pk3': zip({
      'progs/a.mdl': painted(red),
      'progs/ogre.mdl': painted(red),
      'progs/ogre.mdl_0.png': images.png([0, 0, 100]),
      'progs/ogre.mdl_0_glow.tga': images.tga([90, 0, 0]),
    }),
  });
  await assertShows(viewer, 'ogre.mdl', [90, 0, 100]);
  await viewer.setView(`${plainView}&lighting=quake`);
  await assertShows(viewer, 'ogre.mdl', [90, 0, 164]);
});

test('a PAK inside a ZIP opens, stored or compressed', async (t) => {
  const viewer = await site.open(t, wide);
  for (const [level, index] of [
    [0, red],
    [6, blue],
  ]) {
    await viewer.drop({
      'mod.zip': zip({ 'mod/pak0.pak': pak({ 'progs/a.mdl': painted(index) }) }, level),
    });
    await assertShows(viewer, 'a.mdl', palette[index]);
  }
});

test('a picked Quake II player folder has its skins, no portraits, and a weapon in step', async (t) => {
  const poses = (count, z) =>
    Array.from({ length: count }, (_, i) => ({ z, shift: i === 41 ? 100 : 0 }));
  const folder = tempFolder(t, {
    'bob/tris.md2': md2({ poses: poses(198, 0) }),
    'bob/weapon.md2': md2({ skins: ['players/bob/weapon.pcx'], poses: poses(173, 100) }),
    'bob/weapon.pcx': images.pcx([255, 255, 255]),
    'bob/blue.pcx': images.pcx([0, 0, 255]),
    'bob/blue_i.pcx': images.pcx([9, 9, 9]),
    'bob/red.pcx': images.pcx([255, 0, 0]),
  });
  const viewer = await site.open(t, { ...wide, fragment: `${plainView}&frame=0` });
  await viewer.page.setInputFiles('#folder', join(folder, 'bob'));
  await viewer.page.waitForSelector('.model');
  const info = await viewer.info();
  assert.deepEqual(
    info.skins.map((skin) => skin.name),
    ['blue.pcx', 'red.pcx'],
  );
  assert.deepEqual(info.clips[1], { name: 'run', first: 40, count: 6 });

  const parts = async (frame) => {
    await viewer.setView(`${plainView}&skin=1&frame=${frame}`);
    const picture = await viewer.picture();
    return [
      [255, 0, 0],
      [255, 255, 255],
    ].map((colour) => picture.bounds((pixel) => isNear(pixel, colour)));
  };
  const [body, weapon] = await parts(40.5);
  assert.ok(body.count > 1000 && weapon.count > 1000 && weapon.left === body.left);
  const [movedBody, movedWeapon] = await parts(41);
  assert.ok(movedWeapon.left > weapon.left && movedWeapon.left === movedBody.left);
  assert.equal((await parts(180))[1].count, 0);
});

test('palettes, clip files and skin packs dropped later apply, and outlast a change of model', async (t) => {
  const viewer = await site.open(t, wide);
  await viewer.drop({
    'a.mdl': quakeMdl({ skins: [[0]], poses: [{}, {}] }),
    'b.md2': md2({ skins: ['models/b/hide.pcx'] }),
  });
  await viewer.drop({
    'warm.pal': 'JASC-PAL\r\n0100\r\n1\r\n200 100 50\r\n',
    'any.framegroups': '0 2 5 1 dance',
  });
  await assertShows(viewer, 'a.mdl', [200, 100, 50]);
  await viewer.page.keyboard.press('ArrowDown');
  await viewer.drop({ 'skins.zip': zip({ 'models/b/hide.tga': images.tga([10, 20, 200]) }) });
  await assertShows(viewer, 'b.md2', [10, 20, 200]);
  await viewer.page.keyboard.press('ArrowUp');
  await viewer.idle();
  await assertShows(viewer, 'a.mdl', [200, 100, 50]);
  assert.equal((await viewer.playback()).clip, 'dance');
});

test('a drop with nothing to open changes nothing, and harmless extras are no error', async (t) => {
  const viewer = await site.open(t, wide);
  const picture = images.png(background);
  await viewer.drop({ 'good.mdl': painted(red), 'readme.txt': 'hello', 'screenshot.png': picture });
  assert.equal(await viewer.errorText(), '');
  for (const [files, message] of [
    [{ 'other.mdl': 'IDPX....', 'other.png': picture }, /other\.mdl is a Kingpin/],
    [{ 'maps.zip': zip({ 'maps/e1m1.bsp': Buffer.alloc(9) }) }, /maps\.zip has no models/],
    [{ 'cut.zip': zip({ 'a.mdl': painted(blue) }).subarray(0, 60) }, /cut\.zip .* incomplete/],
    [{ 'page.pak': '<html>' }, /page\.pak is a web page/],
  ]) {
    await viewer.drop(files);
    assert.match(await viewer.errorText(), message);
    await assertShows(viewer, 'good.mdl', palette[red]);
  }
});

test('a 1 GB PAK is listed from slices, and a model past the limit is refused unread', async (t) => {
  const gigabyte = 1 << 30;
  const { start, directory } = pakParts(
    { 'a.mdl': painted(red), 'b.mdl': painted(blue) },
    gigabyte,
  );
  const folder = tempFolder(t, { 'big.pak': start, 'big.mdl': painted(blue) });
  truncateSync(join(folder, 'big.pak'), start.length + gigabyte);
  appendFileSync(join(folder, 'big.pak'), directory);
  truncateSync(join(folder, 'big.mdl'), gigabyte);

  const countReads = () => {
    const { arrayBuffer } = Blob.prototype;
    window.bytesRead = 0;
    Blob.prototype.arrayBuffer = function () {
      window.bytesRead += this.size;
      return arrayBuffer.call(this);
    };
  };
  const viewer = await site.open(t, { ...wide, prepare: (page) => page.addInitScript(countReads) });
  await viewer.dropFromDisk(join(folder, 'big.pak'));
  await viewer.dropFromDisk(join(folder, 'big.mdl'));
  assert.deepEqual(await viewer.listed(), ['a.mdl', 'b.mdl']);
  assert.match(await viewer.errorText(), /big\.mdl is 1,024 MB, and the limit is 256 MB/);
  assert.ok((await viewer.page.evaluate(() => window.bytesRead)) < 5e6);
});

test('long work shows progress, and cancelling it keeps the open model', async (t) => {
  const viewer = await site.open(t, wide);
  await viewer.drop({ 'kept.mdl': painted(red) });
  await viewer.page.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    Blob.prototype.arrayBuffer = async function () {
      await new Promise((resolve) => setTimeout(resolve, 200));
      return arrayBuffer.call(this);
    };
  });
  const slowDrop = viewer.drop(
    Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`m${i}.mdl`, painted(blue)])),
  );
  await viewer.page.waitForSelector('#progress progress[value]');
  await viewer.page.click('#cancel');
  await slowDrop;
  assert.equal(await viewer.page.isVisible('#progress'), false);
  assert.equal(await viewer.errorText(), '');
  await assertShows(viewer, 'kept.mdl', palette[red]);
});

test('a skin larger than the device allows is scaled down, with a warning', async (t) => {
  const smallDevice = () => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === this.MAX_TEXTURE_SIZE ? 64 : getParameter.call(this, name);
    };
  };
  const viewer = await site.open(t, {
    ...wide,
    prepare: (page) => page.addInitScript(smallDevice),
  });
  await viewer.drop({ 'a.md2': md2(), 'a.png': images.png([10, 20, 200], 256) });
  assert.deepEqual(
    (await viewer.info()).warnings.map(({ code }) => code),
    ['skin-scaled'],
  );
  await assertShows(viewer, 'a.md2', [10, 20, 200]);
});
