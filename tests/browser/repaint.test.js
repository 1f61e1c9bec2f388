import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';

import { decode, encode } from 'fast-png';
import { unzipSync } from 'fflate';

import { plainView, stripeColours, useSite } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { share } from '../support/share-dialog.js';
import { splitModel, studioFiles } from '../support/studio.js';

const site = useSite();
const viewport = { width: 1100, height: 1000 };
const ogre = quakeMdl({ skins: [[15]] });
const red = [255, 0, 0];

async function downloaded({ page }, start) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return {
    name: download.suggestedFilename(),
    bytes: await buffer(await download.createReadStream()),
  };
}

async function press(viewer, name) {
  await viewer.page.getByRole('button', { name, exact: true }).click();
  await viewer.idle();
}

async function choose(viewer, id) {
  await viewer.click(id);
  await viewer.idle();
}

function assertHalves(picture, ...colours) {
  for (const [i, colour] of colours.entries())
    assertColour(picture.at((picture.width * (2 * i + 1)) / 4, picture.height / 2), colour);
}

async function opened(t, files) {
  const folder = tempFolder(t, files);
  const viewer = await site.open(t, { fragment: plainView, viewport });
  await viewer.dropFromDisk(
    ...Object.keys(files)
      .filter((name) => /\.md.$/.test(name))
      .map((name) => join(folder, name)),
  );
  return { viewer, drop: (name) => viewer.dropFromDisk(join(folder, name)), folder };
}

test('a skin is repainted, compared, undone and saved', async (t) => {
  const { viewer, drop, folder } = await opened(t, {
    'ogre.mdl': ogre,
    'red.png': images.png(red),
  });
  const { page } = viewer;
  assert.equal(await page.isVisible('#changes'), false);

  await drop('red.png');
  assertColour((await stripeColours(viewer))[0], palette[79]);
  assert.match(await viewer.errorText(), /red\.png is now skin 0, as the game will show it/);
  await press(viewer, 'Compare');
  assertHalves(await viewer.picture(), palette[15], palette[79]);
  assert.deepEqual(await page.locator('#labels span').allInnerTexts(), ['Original', 'Changed']);

  await viewer.click('tab:Skin');
  assert.match(await viewer.textOf('note:colours-reduced'), /reduced to Quake's palette/);
  await choose(viewer, 'option:Use fullbrights');
  assertHalves(await viewer.picture(), palette[15], palette[251]);
  await viewer.click("fold:The model's flags");
  await choose(viewer, 'flag:rocket');
  await choose(viewer, 'flag:grenade');
  assert.equal((await viewer.info()).flags, 2);
  await press(viewer, 'Undo');
  assert.equal((await viewer.info()).flags, 1);
  await page.keyboard.press('Control+z');
  await viewer.idle();
  assert.equal(await page.innerText('#change-state'), 'Not saved');

  const saved = await downloaded(viewer, () => press(viewer, 'Save'));
  assert.deepEqual(saved, { name: 'ogre.mdl', bytes: quakeMdl({ skins: [[251]] }) });
  assert.equal(await page.innerText('#change-state'), 'Nothing unsaved');
  assert.deepEqual(readFileSync(join(folder, 'ogre.mdl')), ogre);

  for (const name of ['Undo', 'Undo', 'Stop comparing']) await press(viewer, name);
  assertColour((await stripeColours(viewer))[0], palette[15]);
  assert.equal(await page.isVisible('#changes'), false);
});

test('an image can be worn in true colour, and a format that cannot be saved says so', async (t) => {
  const { viewer, drop } = await opened(t, {
    'ogre.mdl': ogre,
    'ogre.mdl_0.png': images.png([0, 0, 255]),
  });
  await drop('ogre.mdl_0.png');
  await press(viewer, 'Show true colour');
  assertColour((await stripeColours(viewer))[0], [0, 0, 255]);
  await viewer.drop({ 'tris.md2': md2() });
  await viewer.drop({ 'red.png': images.png(red) });
  await viewer.page.keyboard.press('Control+s');
  await viewer.page.getByText('tris.md2 cannot be saved, because its format is').waitFor();
});

test('an exported skin keeps its indices through the browser, and follows its file', async (t) => {
  const { viewer, drop, folder } = await opened(t, {
    'ogre.mdl': quakeMdl({ skins: [[175]], flags: 0x4000 }),
  });
  await viewer.page.click('#export');
  const { name, bytes } = await downloaded(viewer, () => press(viewer, 'Save textures'));
  await viewer.page.keyboard.press('Escape');
  const png = decode(bytes);
  assert.deepEqual(
    [name, png.data[0], png.palette[254][3], png.palette[255][3]],
    ['ogre.mdl_0.png', 175, 255, 0],
  );

  // Indices 16 and 175 have one colour, and only the first is a shirt's.
  const paint = (index) =>
    writeFileSync(
      join(folder, name),
      encode({ width: 4, height: 1, channels: 1, data: new Uint8Array(4).fill(index), palette }),
    );
  paint(16);
  await drop(name);
  const saved = await downloaded(viewer, () => press(viewer, 'Save'));
  assert.deepEqual(saved.bytes, quakeMdl({ skins: [[16]], flags: 0x4000 }));
  paint(251);
  await viewer.page.getByText('Not saved').waitFor();
  assertColour((await stripeColours(viewer))[0], palette[251]);
});

test('a texture is saved with its T file, and Check says what got worse', async (t) => {
  const files = studioFiles('man', splitModel);
  const { viewer, drop } = await opened(t, { ...files, 'skin.png': images.png(red, 64) });
  await drop('skin.png');
  await viewer.click('tab:Skin');
  await viewer.click("fold:This texture's flags");
  await choose(viewer, 'flag:additive');
  const { name, bytes } = await downloaded(viewer, () => press(viewer, 'Save'));
  const saved = unzipSync(bytes);
  assert.deepEqual([name, ...Object.keys(saved)], ['man.zip', 'man.mdl', 'manT.mdl']);
  await viewer.drop(saved);
  assert.equal((await viewer.info()).textures[0].flags, 0x20);

  await viewer.drop({ 'ogre.mdl': ogre });
  await viewer.drop({ 'tall.png': images.png(red, 600) });
  await choose(viewer, "Size:Image's");
  await viewer.click('tab:Check');
  assert.match(await viewer.textOf('worse-verdict'), /loads the original, but not the changed/);
  assert.match(await viewer.page.innerText('#change-state'), /An engine would refuse it/);
});

test('leaving with unsaved changes asks first', async (t) => {
  const { viewer, drop } = await opened(t, { 'ogre.mdl': ogre, 'red.png': images.png(red) });
  const asked = [];
  viewer.page.on('dialog', (dialog) => void (asked.push(dialog.type()), dialog.dismiss()));
  await drop('red.png');
  await press(viewer, 'Compare');
  await viewer.drop({ 'tris.md2': md2() });
  assert.equal((await viewer.info()).format, 'quake-mdl');
  await Promise.all([
    viewer.page.waitForEvent('dialog'),
    viewer.page.evaluate(() => location.reload()),
  ]);
  assert.deepEqual(asked, ['confirm', 'beforeunload']);
});

test('a comparison opens the same from a short link', async (t) => {
  const { viewer, drop } = await opened(t, { 'ogre.mdl': ogre, 'red.png': images.png(red) });
  await drop('red.png');
  await press(viewer, 'Compare');
  const { Link: url } = await share(viewer, 'Short link');
  const shared = await EmbeddingPage.open(t, site.browser, url);
  assertHalves(await shared.pictureOf(await shared.viewer()), palette[15], palette[79]);
});

test('two models stand side by side on the page, in a link and in an embed', async (t) => {
  const [white, blue] = [254, 208].map((index) => quakeMdl({ skins: [[index]] }));
  const viewer = await site.open(t, { fragment: plainView, viewport });
  await viewer.drop({ 'white.mdl': white });
  await viewer.click('tab:View');
  await viewer.click('fold:Compare');
  await choose(viewer, 'compare-next');
  await viewer.drop({ 'blue.mdl': blue });
  assert.equal((await viewer.info()).compare, 'white.mdl');

  const host = await startHost(t, {
    '/white.mdl': white,
    '/m/tris.md2': md2({ skins: ['skin.png'] }),
    '/m/skin.png': images.png(red),
    '/a.html': article(
      `<mdl-viewer src="white.mdl" compare="m/tris.md2" ${plainAttributes}></mdl-viewer>`,
    ),
  });
  const embedding = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  const element = await embedding.viewer();
  assertHalves(await embedding.pictureOf(element), palette[254], red);
  assert.deepEqual(await element.locator('.labels span').allInnerTexts(), [
    'white.mdl',
    'tris.md2',
  ]);

  const url = `${host.url}/viewer/index.html#src=/white.mdl&texture=/m/skin.png&compare=original&${plainView}`;
  const linked = await site.open(t, { url });
  assertHalves(await linked.picture(), palette[254], red);
  await press(linked, 'Stop comparing');
  await linked.expectInLink('compare', null);
});
