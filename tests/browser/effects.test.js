// Muzzle flashes, sounds and brush models, on the page and in the element.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { unzipSync } from 'fflate';

import { plainView, useSite } from '../support/browser.js';
import { bsp, lit } from '../support/bsp.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { i32, text, u16 } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { bothRenderers, mismatch } from '../support/renderers.js';
import { bytesAt, postShare, serverFor } from '../support/server.js';
import { studioMdl } from '../support/studio.js';

const site = useSite();

const samples = 800;
const wav = Buffer.concat([
  ...[text('RIFF'), i32(36 + samples), text('WAVEfmt '), i32(16), u16(1, 1), i32(8000, 8000)],
  ...[u16(1, 8), text('data'), i32(samples), Buffer.alloc(samples, 128)],
]);
const events = [
  [1, '91', 5001],
  [2, 'guns/click.wav'],
];
const gun = studioMdl({ sequences: [{ frames: 5, events }] });

/** Notes the length in seconds of each sound that starts, in `window.heard`. */
const listen = (page) =>
  page.addInitScript(() => {
    window.heard = [];
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function () {
      window.heard.push(this.buffer.duration);
      start.call(this);
    };
  });

const firstHeard = async (page) => (await page.waitForFunction(() => window.heard[0])).jsonValue();

test('a dropped model flashes at once, and is silent until Sounds is pressed', async (t) => {
  const viewer = await site.open(t, { fragment: plainView, prepare: listen });
  await viewer.drop({ 'gun.mdl': gun, 'click.wav': wav });
  await viewer.expectInLink('effects', 'on');
  await viewer.page.waitForFunction(() => window.mdlViewer.playback().position > 3);
  assert.deepEqual(await viewer.page.evaluate(() => window.heard), []);
  await viewer.click('tab:Model');
  await viewer.click('Sounds');
  assert.equal((await firstHeard(viewer.page)).toFixed(2), '0.10');
});

test('an embed fetches a sound only if it has the attribute', async (t) => {
  const host = await startHost(t, {
    '/index.html': article('<mdl-viewer src="mod/models/gun.mdl"></mdl-viewer>'),
    '/mod/models/gun.mdl': gun,
    '/mod/sound/guns/click.wav': wav,
  });
  const opened = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`, {
    prepare: listen,
  });
  const element = await opened.viewer();
  assert.ok(!host.requests.some((path) => /\.(wav|spr)$/.test(path)));
  await opened.page.getByRole('heading').click();
  await element.evaluate((viewer) => viewer.setAttribute('sound', ''));
  assert.equal((await firstHeard(opened.page)).toFixed(2), '0.10');
});

test('a share has the sounds only if it plays them', async (t) => {
  const server = await serverFor(t);
  const files = { 'mod/models/gun.mdl': gun, 'mod/sound/guns/click.wav': wav };
  const hasSound = async (view) => {
    const { src } = await postShare(server, files, view);
    const bytes = await bytesAt(src);
    return src.endsWith('.zip') && Object.keys(unzipSync(bytes)).some((name) => /wav$/.test(name));
  };
  assert.deepEqual([await hasSound(''), await hasSound('sound')], [false, true]);
});

test('both renderers draw a flash, and a box by its URL in coloured light', async (t) => {
  const files = { 'gun.mdl': gun, 'b_box.bsp': bsp(), 'b_box.lit': lit([124, 62, 0]) };
  const { byCpu, byGl } = await bothRenderers(t, site.browser, files);
  const view = { camera: 'front', frame: '1', background: '000' };
  const flashing = { ...view, effects: 'on' };
  const picture = await byGl('gun.mdl', flashing);
  assert.ok(picture.difference(await byGl('gun.mdl', view)) > 0.01);
  assert.ok(mismatch(picture, byCpu('gun.mdl', flashing)) < 0.01);
  assertColour((await byGl('b_box.bsp', { camera: 'front' })).at(240, 200), [235, 118, 0]);
});
