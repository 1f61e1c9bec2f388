// MD3, players, MD5 and sprites on the full page, driven by real input.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { plainView, stripeColours, useSite } from '../support/browser.js';
import {
  armedPlayerFiles,
  blue,
  blueIndex,
  kindOf,
  ogreFiles,
  redIndex,
  violet,
} from '../support/mod.js';
import { palette, quakeMdl } from '../support/models.js';
import { partColours, weaponFiles, withoutFolders } from '../support/dependencies.js';
import { assertColour, isNear } from '../support/picture.js';

const site = useSite();
const wide = { viewport: { width: 1100, height: 560 } };

const boxOf = (picture, colour) => picture.bounds((each) => isNear(each, colour));
const namesOfClips = async (viewer) => (await viewer.info()).clips.map(({ name }) => name);

async function assertShows(viewer, name, colour) {
  assert.equal(await viewer.page.innerText('h1'), name);
  assertColour((await stripeColours(viewer))[0], colour);
}

test('models of every game open in turn, and a failure loses nothing', async (t) => {
  const viewer = await site.open(t, { fragment: plainView, ...wide });
  const crate = withoutFolders(kindOf('md3').files);
  await viewer.drop({ 'a.mdl': quakeMdl({ skins: [[redIndex]] }) });
  await viewer.drop({ 'cut.md3': crate['crate.md3'].subarray(0, 120) });
  assert.match(await viewer.errorText(), /cut\.md3 /);
  await assertShows(viewer, 'a.mdl', palette[redIndex]);

  await viewer.drop(crate);
  await assertShows(viewer, 'crate.md3', violet);
  assert.equal(await viewer.errorText(), '');
  await viewer.click('play');
  assert.equal((await viewer.playback()).playing, false, 'the inspector still takes clicks');

  await t.test('an .md5anim that is dropped on a mesh becomes its clip', async () => {
    const { 'flag-bend.md5anim': bend, ...flag } = withoutFolders(kindOf('md5').files);
    await viewer.drop(flag);
    assert.deepEqual(await namesOfClips(viewer), ['sway']);
    await viewer.drop({ 'flag-bend.md5anim': bend });
    assert.deepEqual(await namesOfClips(viewer), ['sway', 'bend']);
    await viewer.click('clip:bend');
    await viewer.expectInLink('clip', 'bend');
    await assertShows(viewer, 'flag.md5mesh', blue);
  });

  await t.test('a sprite opens, and then a Quake model again', async () => {
    await viewer.drop(withoutFolders(kindOf('spr32').files));
    await viewer.setView(`${plainView}&frame=1`);
    await assertShows(viewer, 'spr32.spr', blue);
    await viewer.drop({ 'b.mdl': quakeMdl({ skins: [[blueIndex]] }) });
    await viewer.setView(plainView);
    await assertShows(viewer, 'b.mdl', palette[blueIndex]);
  });
});

test('a mod lists its models, and offers what goes with each', async (t) => {
  const viewer = await site.open(t, { fragment: plainView, ...wide });
  const { page } = viewer;
  const axe = withoutFolders(weaponFiles('models/weapons2/axe', 'axe'));
  await viewer.drop({ 'mod.pk3': zip({ ...armedPlayerFiles, ...ogreFiles() }) });
  assert.deepEqual(await viewer.listed(), [
    'hero',
    'gun.md3',
    'ogre.md3',
    'ogre.md5mesh',
    'ogre.mdl',
  ]);

  await t.test('a player takes a weapon from the menu, or one that is dropped', async () => {
    const held = async () => {
      await viewer.idle();
      const picture = await viewer.picture();
      const parts = ['head', 'gun', 'barrel'];
      const seen = parts.filter((part) => boxOf(picture, partColours[part]).count > 50);
      return [(await viewer.info()).attachment, ...seen];
    };
    const menu = page.getByLabel('Weapon');
    await viewer.setView(`${plainView}&clip=TORSO_ATTACK`);
    await menu.selectOption('gun.md3');
    assert.deepEqual(await held(), ['gun.md3', 'head', 'gun', 'barrel']);
    assert.equal((await viewer.playback()).clip, 'TORSO_ATTACK');
    await menu.selectOption('No weapon');
    assert.deepEqual(await held(), [undefined, 'head']);
    await viewer.drop(axe);
    assert.deepEqual(await held(), ['axe.md3', 'head', 'gun', 'barrel']);
  });

  await t.test('his export is named after his folder', async () => {
    await page.click('#export');
    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save one clip' }).click();
    assert.equal((await saving).suggestedFilename(), 'hero_TORSO_ATTACK.glb');
    await page.keyboard.press('Escape');
  });

  await t.test('his link has the weapon and the view', async (step) => {
    await page.click('#share');
    await page.getByRole('button', { name: 'Self-contained link' }).click();
    const url = await page.getByLabel('Link', { exact: true }).inputValue();
    await page.keyboard.press('Escape');
    const fresh = await site.open(step, { url, ...wide });
    const { attachment, skins, warnings } = await fresh.info();
    assert.deepEqual([attachment, skins.length, warnings], ['axe.md3', 2, []]);
    assert.equal((await fresh.playback()).clip, 'TORSO_ATTACK');
    assert.ok(boxOf(await fresh.picture(), partColours.barrel).count > 50);
  });

  await t.test('a replacement is swapped in at the same camera and frame', async () => {
    await page.locator('.model', { hasText: 'ogre.mdl' }).click();
    await viewer.idle();
    await viewer.setView('lighting=flat&background=0f0&clip=run&frame=3');
    const { centre } = await viewer.box();
    await page.mouse.move(...centre);
    await page.mouse.down();
    await page.mouse.move(centre[0] + 30, centre[1] + 10);
    await page.mouse.up();
    await viewer.settle();
    const original = boxOf(await viewer.picture(), palette[redIndex]);
    assert.ok(original.count > 1000);

    for (const [name, colour] of [
      ['ogre.md3', violet],
      ['ogre.md5mesh', palette[blueIndex]],
      ['ogre.mdl', palette[redIndex]],
    ]) {
      await page.locator('#choices').getByRole('button', { name }).click();
      await viewer.idle();
      assert.equal(await page.innerText('#choices [aria-pressed=true]'), name);
      const { clip, position } = await viewer.playback();
      assert.deepEqual([await page.innerText('h1'), clip, position], [name, 'run', 3]);
      // The MD5 moves only its top edge, which is where the others have theirs.
      const box = boxOf(await viewer.picture(), colour);
      for (const side of name.endsWith('md5mesh') ? ['top'] : ['left', 'top', 'width', 'height'])
        assert.ok(Math.abs(box[side] - original[side]) <= 1, `${name}: ${side}`);
    }
  });
});
