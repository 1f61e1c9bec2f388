// The page with no mouse: by keys alone, and by the roles that a screen reader finds.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';

import axe from 'axe-core';

import { useSite } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { times, withoutFolders } from '../support/md3.js';
import { images, quakeMdl } from '../support/models.js';
import { characterFiles } from '../support/source.js';
import { player, studioFiles, studioMdl } from '../support/studio.js';

const site = useSite();
const viewport = { width: 1100, height: 700 };

const hasFocus = (locator) => locator.evaluate((element) => element === document.activeElement);

/** Presses Tab until the control has the focus, and then `keys`. */
async function reach(viewer, role, name, ...keys) {
  const { page } = viewer;
  const control = page.getByRole(role, { name, exact: true }).last();
  await control.waitFor();
  for (let presses = 0; !(await hasFocus(control)); presses++) {
    assert.ok(presses < 80, `Tab reaches the ${role} "${name}"`);
    await page.keyboard.press('Tab');
  }
  for (const key of keys) await page.keyboard.press(key);
  await viewer.settle();
  return control;
}

test('keys alone open a model, change its clip, skin and body, read Check and export', async (t) => {
  const viewer = await site.open(t, { viewport });
  const { page } = viewer;
  const files = withoutFolders(characterFiles);
  const folder = tempFolder(t, files);
  const announced = () => page.locator('[aria-live]').textContent();

  const choosing = page.waitForEvent('filechooser');
  await reach(viewer, 'button', 'Open', 'Enter');
  await (await choosing).setFiles(Object.keys(files).map((name) => join(folder, name)));
  await viewer.idle();
  assert.equal(await announced(), 'Opened hero.mdl. Clip: idle.');

  await reach(viewer, 'option', 'idle', 'ArrowDown', 'Enter');
  assert.equal((await viewer.playback()).clip, 'jump');
  assert.equal(await announced(), 'Clip: jump.');
  assert.equal(await page.getByRole('option', { selected: true }).textContent(), 'jump');

  await reach(viewer, 'tab', 'Clips', 'ArrowRight', 'Space');
  const body = page.getByRole('tabpanel').getByRole('group').first().getByRole('button').last();
  await reach(viewer, 'button', await body.textContent(), 'Enter');
  assert.equal(await body.getAttribute('aria-pressed'), 'true');
  await reach(viewer, 'button', 'blue', 'Enter');
  await viewer.idle();
  const { skin, body: number } = await viewer.playback();
  assert.deepEqual([skin, number], [1, 1]);

  await reach(viewer, 'button', 'Flexes', 'Enter');
  const slider = await reach(viewer, 'slider', 'smile', 'End', 'ArrowLeft');
  await viewer.expectInLink('inputs', 'smile:0.99');
  assert.equal(await slider.getAttribute('aria-valuetext'), '99%');
  await reach(viewer, 'button', 'Reset the flexes', 'Enter');
  assert.ok(await hasFocus(page.getByRole('tabpanel')), 'a button that goes leaves the focus near');

  await reach(viewer, 'tab', 'Check', 'Enter');
  await reach(viewer, 'button', 'Source SDK 2013: Loads', 'Enter');
  assert.match(await page.getByRole('tabpanel').innerText(), /Bones: 4 \(at most 128\)/);

  await reach(viewer, 'button', 'Export', 'Enter');
  const saving = page.waitForEvent('download');
  const save = await reach(viewer, 'button', 'Save glTF', 'Enter');
  const bytes = await buffer(await (await saving).createReadStream());
  assert.equal(bytes.toString('latin1', 0, 4), 'glTF');
  assert.ok(await hasFocus(save));
});

test('an error is an alert, and dismissing it leaves the focus on the stage', async (t) => {
  const viewer = await site.open(t, { viewport });
  await viewer.drop({ 'bad.mdl': 'IDPO' });
  assert.match(await viewer.page.getByRole('alert').innerText(), /bad\.mdl/);
  await reach(viewer, 'button', 'Dismiss', 'Enter');
  assert.ok(await hasFocus(viewer.page.getByRole('application')));
});

test('the focus scrolls a long list, and its ring lies on the row that is drawn', async (t) => {
  const viewer = await site.open(t, { viewport });
  await viewer.drop({
    'a.mdl': studioMdl({ sequences: times(300, (i) => ({ name: `move${i}` })) }),
  });
  const isDrawn = () => viewer.page.evaluate(() => 'clip:move299' in window.mdlViewer.controls());
  assert.equal(await isDrawn(), false);
  await reach(viewer, 'option', 'move0', 'End');
  const { x, y, width, height } = await viewer.box('clip:move299');
  const last = viewer.page.getByRole('option', { name: 'move299' });
  for (const [name, value] of Object.entries(await last.boundingBox()))
    assert.ok(Math.abs(value - { x, y, width, height }[name]) < 1, name);
  const ring = await viewer.page.screenshot({ clip: { x, y, width, height } });
  await viewer.page.keyboard.press('Tab');
  assert.equal(await viewer.page.getByRole('option').locator(':scope:focus').count(), 0);
  assert.notDeepEqual(await viewer.page.screenshot({ clip: { x, y, width, height } }), ring);
});

test('Facts can be copied and selected as text, and names stay text', async (t) => {
  const viewer = await site.open(t, {
    viewport,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const { page } = viewer;
  await viewer.drop({ 'a.mdl': studioMdl({ sequences: [{ name: '<img src=x>"' }, {}] }) });
  assert.equal(await page.getByRole('option').first().textContent(), '<img src=x>"');
  await viewer.click('tab:Facts');
  await viewer.click('copy-text');
  await page.getByText('on the clipboard').waitFor();
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^Format: Half-Life MDL$/m,
  );
  await page.getByText('Half-Life MDL').click({ clickCount: 3 });
  assert.match(await page.evaluate(() => String(getSelection())), /Half-Life MDL/);
});

test('no element changes while a clip plays, and nothing runs while it is paused', async (t) => {
  const viewer = await site.open(t, { viewport });
  await viewer.settle();
  const work = () =>
    viewer.page.evaluate(async () => {
      const counts = { frames: 0, changes: 0 };
      const request = window.requestAnimationFrame;
      window.requestAnimationFrame = (callback) => (counts.frames++, request(callback));
      const observer = new MutationObserver(({ length }) => (counts.changes += length));
      for (const dock of document.querySelectorAll('.dock'))
        observer.observe(dock, { subtree: true, childList: true, attributes: true });
      await new Promise((resolve) => setTimeout(resolve, 800));
      window.requestAnimationFrame = request;
      return counts;
    });
  const playing = await work();
  assert.ok(playing.frames > 0 && playing.changes === 0, JSON.stringify(playing));
  await reach(viewer, 'button', 'Pause', 'Enter');
  assert.deepEqual(await work(), { frames: 0, changes: 0 });
  await reach(viewer, 'slider', 'Frame', 'End');
  assert.equal((await viewer.playback()).position, 13);
});

async function assertAxeFindsNothing({ page }, where) {
  const { violations } = await page.evaluate(() => window.axe.run());
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  assert.deepEqual(found, [], where);
}

test('axe finds nothing in any tab or dialog', async (t) => {
  const viewer = await site.open(t, { viewport, fragment: 'paused' });
  const { page } = viewer;
  await page.evaluate(axe.source);
  await assertAxeFindsNothing(viewer, 'the first visit');
  const drops = {
    Source: [withoutFolders(characterFiles)],
    'Half-Life': [{ ...studioFiles('a', player), 'b.mdl': quakeMdl() }],
    'a repainted Quake model': [
      { 'c.mdl': quakeMdl() },
      { 'skin.png': images.png([255, 0, 0]) },
      { 'bad.mdl': 'IDPO' },
    ],
  };
  for (const [kind, each] of Object.entries(drops)) {
    for (const files of each) await viewer.drop(files);
    for (const tab of await page.getByRole('tab').all()) {
      await tab.press('Enter');
      await viewer.settle();
      const shut = page.locator('#panel [aria-expanded=false]');
      for (let left = await shut.count(); left > 0; left--) {
        await shut.first().press('Enter');
        await viewer.settle();
      }
      assert.equal(await shut.count(), 0);
      await assertAxeFindsNothing(viewer, `${await tab.textContent()}, for ${kind}`);
    }
  }
  for (const [opener, ...steps] of [
    ['Help'],
    ['Export'],
    ['Share', 'Self-contained link', 'Short link', 'Upload'],
  ]) {
    for (const name of [opener, ...steps]) {
      await page.getByRole('button', { name, exact: true }).click();
      await page.locator(name === 'Upload' ? 'dialog .copy' : 'dialog').waitFor();
      await viewer.settle();
      await assertAxeFindsNothing(viewer, name);
    }
    await page.keyboard.press('Escape');
  }
});
