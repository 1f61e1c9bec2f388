// How the page shows what a drop meant. tests/unit/drops_test.cpp has the rules themselves.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { plainView, useSite } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { card, md3 } from '../support/dependencies.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { heavyModel } from '../support/heavy.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { isNear } from '../support/picture.js';
import { studioMdl } from '../support/studio.js';

const site = useSite();

const posesOf = (...names) => names.map((name) => ({ name }));
const runner = quakeMdl({ poses: posesOf('stand1', 'stand2', 'run1', 'run2') });
const [red, blue] = [
  [200, 0, 0],
  [0, 0, 200],
];

async function reload(viewer) {
  await viewer.page.reload();
  await viewer.ready();
}

test('after a reload, the same mod opens on the same model and pose', async (t) => {
  const mod = join(tempFolder(t, { 'mod/a.mdl': quakeMdl(), 'mod/b.mdl': runner }), 'mod');
  const viewer = await site.open(t, { viewport: { width: 1280, height: 720 } });
  await viewer.dropFromDisk(mod);
  await viewer.page.getByRole('option', { name: 'b.mdl' }).click();
  await viewer.idle();
  await viewer.click('clip:run');
  await viewer.page.keyboard.press('Space');
  const before = await viewer.playback();
  await viewer.expectInLink('frame', String(before.position));

  await reload(viewer);
  assert.deepEqual((await viewer.info()).warnings, [], 'the sample is not given that view');
  await viewer.dropFromDisk(mod);
  assert.equal(await viewer.page.innerText('h1'), 'b.mdl');
  assert.deepEqual(await viewer.playback(), before);
});

test('after a reload, another model starts afresh, unless the address was written by hand', async (t) => {
  const viewer = await site.open(t, { fragment: 'frame=3' });
  await viewer.drop({ 'a.mdl': runner });
  assert.equal((await viewer.playback()).position, 3);
  await viewer.page.waitForFunction(() => history.state);
  await reload(viewer);
  await viewer.drop({ 'b.mdl': runner });
  assert.equal((await viewer.playback()).playing, true);
});

test('another model of the same name starts afresh', async (t) => {
  const viewer = await site.open(t);
  await viewer.drop({ 'tris.md2': md2({ poses: posesOf('stand1', 'stand2', 'run1', 'run2') }) });
  await viewer.click('clip:run');
  await viewer.page.keyboard.press('Space');
  await viewer.drop({ 'tris.md2': md2({ poses: posesOf('fly1', 'fly2') }) });
  const { clip, playing } = await viewer.playback();
  assert.deepEqual([clip, playing], ['fly', true]);
  assert.ok((await viewer.info()).warnings.every(({ code }) => code === 'missing-skin'));
});

test('four bad files get a message each, and many get one with a count', async (t) => {
  const bad = (count) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`m${i}.mdl`, Buffer.from('MDLX')]));
  const viewer = await site.open(t);
  await viewer.drop(bad(4));
  assert.deepEqual((await viewer.errorText()).match(/m\d\.mdl/g), Object.keys(bad(4)));
  await viewer.drop({ 'pack.zip': zip(bad(21)) });
  assert.equal(await viewer.page.locator('#errors .notice').count(), 1);
  assert.match(await viewer.errorText(), /^21 files could not be used.*m0\.mdl is a Warcraft/);
});

test('a weapon that finds no hand says so, and can be opened alone', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  await viewer.drop({ 'crab.mdl': studioMdl({ bones: [{ name: 'Bip01' }] }) });
  const bones = [{ name: 'Bip01' }, { name: 'Bip01 R Hand', parent: 0 }];
  await viewer.drop({ 'p_gun.mdl': studioMdl({ bones }) });
  assert.match(await viewer.errorText(), /crab\.mdl has no hand for p_gun\.mdl/);
  await viewer.page.getByRole('button', { name: 'Open it alone' }).click();
  await viewer.idle();
  assert.equal(await viewer.page.innerText('h1'), 'p_gun.mdl');
});

test('by URL, images of one name in two folders stay apart, and a skin keeps its name', async (t) => {
  const surfaces = [
    { shader: 'models/x/head/diff.tga' },
    { name: 'other', shader: 'models/x/body/diff.tga', points: () => card([0, 120, 0]) },
  ];
  const host = await startHost(t, {
    '/a.html': article(
      `<mdl-viewer src="/my mod@1/models/x/a.md3" skin="red" ${plainAttributes}></mdl-viewer>`,
    ),
    '/my mod@1/models/x/a.md3': md3({ surfaces }),
    '/my mod@1/models/x/head/diff.tga': images.tga(red),
    '/my mod@1/models/x/body/diff.tga': images.tga(blue),
  });
  const page = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  const viewer = await page.viewer();
  const picture = await page.pictureOf(viewer);
  for (const colour of [red, blue])
    assert.ok(picture.bounds((each) => isNear(each, colour)).count > 500, String(colour));
  assert.equal(await viewer.evaluate(({ skin }) => skin), 'red');
});

test('the weapon menu of a Half-Life player names what he holds, and puts it down', async (t) => {
  const withHand = studioMdl({ bones: [{ name: 'Bip01 R Hand' }] });
  const viewer = await site.open(t);
  await viewer.drop({ 'man.mdl': withHand, 'p_a.mdl': withHand, 'p_b.mdl': withHand });
  const menu = viewer.page.getByRole('combobox', { name: 'Weapon' });
  const chosen = () => menu.locator('option:checked').innerText();
  await menu.selectOption('p_b.mdl');
  await viewer.idle();
  assert.equal((await viewer.info()).attachment, 'p_b.mdl');
  await viewer.drop({ 'p_c.mdl': withHand });
  assert.equal(await chosen(), 'p_c.mdl');
  await menu.selectOption('No weapon');
  await viewer.idle();
  assert.equal((await viewer.info()).attachment, undefined);
  assert.equal(await chosen(), 'No weapon');
});

test('a lone model has the choice of game in sight, and one that draws nothing has the usual stage', async (t) => {
  const viewer = await site.open(t);
  const hasSwitch = () => viewer.page.evaluate(() => 'game:hexen2' in window.mdlViewer.controls());
  await viewer.drop({ 'ogre.mdl': runner });
  assert.equal(await hasSwitch(), false);
  await viewer.drop({ 'imp.mdl': runner });
  assert.equal(await hasSwitch(), true);
  await viewer.click('game:hexen2');
  await viewer.click('tab:Check');
  assert.match(await viewer.textOf('caveat:no-rules'), /Hexen II.*not checked/);
  assert.equal(await viewer.textOf('verdict:glquake'), undefined);

  await viewer.drop({ 'none.md3': md3({ surfaces: [] }) });
  const bare = await viewer.picture();
  const hidden = {
    'a.md3': md3({ surfaces: [{ shader: 'a' }] }),
    'a.shader': 'a { surfaceparm nodraw }',
  };
  await viewer.drop(hidden);
  assert.equal((await viewer.info()).warnings[0].code, 'invisible');
  assert.equal((await viewer.picture()).difference(bare), 0);
});

test('when memory runs short the model on show stays, and after an abort the page starts again', async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      const { grow } = WebAssembly.Memory.prototype;
      WebAssembly.Memory.prototype.grow = function (pages) {
        if (this.buffer.byteLength + pages * 65536 > 40 << 20) throw new RangeError('Full');
        return grow.call(this, pages);
      };
    });
  const viewer = await site.open(null, { prepare });
  t.after(() => viewer.close());
  await viewer.drop({ 'a.mdl': runner });
  await viewer.drop(heavyModel('', 12, 1024));
  assert.match(await viewer.errorText(), /heavy\.md3 is too large: .* does not fit/);
  assert.equal(await viewer.page.innerText('h1'), 'a.mdl');

  const reloading = viewer.page.waitForEvent('load');
  // The reload may cut short the wait for the drop.
  await viewer.drop(heavyModel('', 200, 256)).catch(() => undefined);
  await reloading;
  await viewer.ready();
  assert.match(await viewer.errorText(), /ran out of memory, and had to start again/);
  await viewer.drop({ 'a.mdl': runner });
  assert.equal(await viewer.page.innerText('h1'), 'a.mdl');
});
