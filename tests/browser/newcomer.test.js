// The first visit, a return, and a small screen.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';

import { plainView, stripeColours, useSite } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { playerFiles, weaponFiles, withoutFolders } from '../support/md3.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';

const site = useSite();
const phone = (width, height) => ({ viewport: { width, height }, hasTouch: true, isMobile: true });
const violet = [150, 40, 220];

const recents = ({ page }) => page.locator('#recents button:not(.quiet)').allTextContents();

async function dropAndKeep(viewer, files, title = Object.keys(files)[0]) {
  await viewer.drop(files);
  await viewer.page.waitForFunction(
    (name) => document.querySelector('#recents button')?.textContent === name,
    title,
  );
}

test('the first visit names the games, the sample and the manual, clear of the model', async (t) => {
  const viewer = await site.open(t, phone(320, 568));
  const { page } = viewer;
  const intro = page.locator('#intro');
  assert.match(
    await intro.innerText(),
    /mdl-viewer.*Quake.*Half-Life.*Source.*sample.*stay on your/s,
  );
  const { y, height } = await intro.boundingBox();
  assert.ok(y + height <= (await viewer.box()).y + 1);

  const [manual] = await Promise.all([page.waitForEvent('popup'), intro.getByRole('link').tap()]);
  await manual.getByRole('heading', { name: 'View parameters' }).waitFor();
  const broken = await manual.evaluate(() =>
    [...document.links]
      .map((link) => link.getAttribute('href'))
      .filter((href) => !/^https?:/.test(href) && !document.getElementById(href.slice(1))),
  );
  assert.deepEqual(broken, []);
  await manual.close();

  await viewer.drop({ 'a.mdl': quakeMdl() });
  assert.equal(await intro.isVisible(), false);
});

test('a returning visitor finds their models whole, and can clear them', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  const { page } = viewer;
  await dropAndKeep(viewer, {
    'a.md2': md2({ skins: ['skin.png'] }),
    'skin.png': images.png(violet),
  });
  await dropAndKeep(viewer, { 'b.mdl': quakeMdl() });
  await page.goto('about:blank');
  await page.goto(`${site.url}#${plainView}`);
  await viewer.ready();
  await page.getByRole('button', { name: 'a.md2' }).click();
  await viewer.idle();
  assertColour((await stripeColours(viewer))[0], violet);
  await page.waitForFunction(
    () => document.querySelector('#recents button').textContent === 'a.md2',
  );
  assert.deepEqual(await recents(viewer), ['a.md2', 'b.mdl']);

  await page.getByRole('button', { name: 'Recent', exact: true }).click();
  await page.getByRole('button', { name: 'Clear the recent models' }).click();
  await page.locator('#recents').waitFor({ state: 'hidden' });
  await page.reload();
  await viewer.ready();
  assert.deepEqual(await recents(viewer), []);
});

test('only the last eight models are kept, and none that is too large', async (t) => {
  const viewer = await site.open(t, { fragment: 'paused' });
  for (let i = 0; i < 9; i++) await dropAndKeep(viewer, { [`${i}.mdl`]: quakeMdl() });
  await viewer.page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File([new Uint8Array(bytes), new Uint8Array(33 << 20)], 'big.mdl'),
      );
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [...quakeMdl()],
  );
  await viewer.page.getByRole('heading', { name: 'big.mdl' }).waitFor();
  await viewer.page.waitForTimeout(1500);
  assert.deepEqual(
    await recents(viewer),
    [8, 7, 6, 5, 4, 3, 2, 1].map((i) => `${i}.mdl`),
  );
});

test('on a small phone the model keeps a third of the screen, under a notice and a sheet', async (t) => {
  const viewer = await site.open(t, phone(375, 553));
  await viewer.drop({ 'a.md2': md2({ skins: ['one.pcx', 'two.pcx'] }) });
  assert.match(
    await viewer.page.locator('#requests').innerText(),
    /were not found\. You can drop them/,
  );
  await viewer.tap('tab:View');
  assert.ok((await viewer.box()).height >= 553 / 3);
  assert.ok((await viewer.page.getByRole('tabpanel').boundingBox()).height >= 140);
});

test("at 320 pixels every control is whole, as are the model's name, its clip's and an error", async (t) => {
  const viewer = await site.open(t, phone(320, 568));
  const { page } = viewer;
  const name = 'a_rather_long_name_for_a_model.mdl';
  await viewer.drop({ [name]: quakeMdl({ poses: [{}, {}] }), 'b.mdl': quakeMdl() });
  await viewer.tap('tab:Facts');
  await viewer.drop({ [`${'long '.repeat(40)}.mdl`]: 'IDPO' });
  const boxes = await page.evaluate(() => window.mdlViewer.controls());
  for (const [id, { x, width }] of Object.entries(boxes)) assert.ok(x >= 0 && x + width <= 320, id);
  assert.ok(await page.locator('h1').evaluate((h1) => h1.scrollWidth <= h1.clientWidth));
  assert.ok((await page.locator('#errors p').boundingBox()).y >= (await viewer.box()).y);
  await viewer.tap('tab:Facts');
  assert.ok((await viewer.box('pose')).width > 280 && (await viewer.box('blend')).width > 40);
});

test('the news that a player holds a weapon goes by itself', async (t) => {
  const viewer = await site.open(t, { prepare: (page) => page.clock.install() });
  await viewer.drop(withoutFolders(playerFiles()));
  await viewer.drop(withoutFolders(weaponFiles()));
  assert.match(await viewer.errorText(), /now holds/);
  await viewer.page.clock.fastForward(8000);
  assert.equal(await viewer.errorText(), '');
});

test('the page in one file takes a dropped folder, and its manual has links that work', async (t) => {
  const folder = tempFolder(t, { 'mod/progs/a.mdl': quakeMdl(), 'mod/progs/b.mdl': quakeMdl() });
  const viewer = await site.open(t, {
    url: new URL('../../dist/mdl-viewer.html', import.meta.url).href,
  });
  const { page } = viewer;
  const [manual] = await Promise.all([page.waitForEvent('popup'), page.click('#manual')]);
  await manual.getByRole('link', { name: 'Repainting a model' }).first().click();
  await manual.waitForFunction(() => scrollY > 1000);
  await manual.close();
  await page.click('#export');
  await page.getByRole('dialog').waitFor();
  await viewer.dropFromDisk(join(folder, 'mod'));
  assert.deepEqual(await viewer.listed(), ['a.mdl', 'b.mdl']);
  assert.equal(await page.getByRole('dialog').count(), 0);
});
