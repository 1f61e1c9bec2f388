// What can happen to an upload, and what the Share dialog offers for unusual models.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { runCli } from '../support/cli.js';
import { playerFiles } from '../support/dependencies.js';
import { startHost } from '../support/embedding.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { startRelay } from '../support/relay.js';
import { bytesAt, serverFor, statusOf } from '../support/server.js';
import { share } from '../support/share-dialog.js';
import { player, studioMdl, weapon } from '../support/studio.js';

const site = useSite();

/** The page, with a relay between it and a server of its own. */
async function relayed(t) {
  const server = await serverFor(t);
  const relay = await startRelay(t, server.url);
  const viewer = await site.open(t, { url: relay.url, serviceWorkers: 'block' });
  await viewer.drop({ 'mine.mdl': quakeMdl() });
  const { page } = viewer;
  const button = (name) => page.getByRole('button', { name, exact: true });
  return { server, relay, viewer, page, button };
}

test('an upload outlives the dialog, can be cancelled, and says why it failed', async (t) => {
  const { relay, viewer, page, button } = await relayed(t);
  let answer;
  relay.before = ({ method }, response) =>
    method === 'POST' &&
    new Promise(
      (resolve) =>
        (answer = (status) => resolve(status && response.writeHead(status).end('<h1>No</h1>'))),
    );
  const begin = async () => {
    answer = undefined;
    await button('Upload').click();
    await page.getByRole('progressbar', { name: 'Uploading mine.mdl' }).waitFor();
    while (!answer) await page.waitForTimeout(20);
  };
  await page.click('#share');
  await begin();
  await button('Cancel').click();

  await begin();
  await page.keyboard.press('Escape');
  answer(413);
  await page
    .locator('#errors')
    .getByText('mine.mdl was not uploaded. The upload is too large')
    .waitFor();
  await page.click('#share');
  await page.locator('dialog').getByText('too large').waitFor();

  await begin();
  await page.keyboard.press('Escape');
  await page.click('#share');
  await page.getByRole('progressbar', { name: 'Uploading mine.mdl' }).waitFor();
  assert.equal(await button('Upload').count(), 0);
  answer();
  await button('Copy Link').waitFor();

  await page.keyboard.press('Escape');
  relay.before = ({ url }, response) => url.includes('api/') && response.writeHead(502).end();
  await page.click('#share');
  await button('Short link').click();
  await page.getByText('The server is not working (it answered 502)').waitFor();
  viewer.errors.length = 0;
});

test('an upload that gets no answer gives up', async (t) => {
  const { relay, page, button } = await relayed(t);
  relay.before = ({ method }) => method === 'POST' && new Promise(() => undefined);
  await page.click('#share');
  await button('Upload').waitFor();
  await page.clock.install();
  await button('Upload').click();
  while (!relay.passed.some(({ method }) => method === 'POST')) await page.waitForTimeout(20);
  await page.waitForTimeout(200);
  await page.clock.fastForward(61_000);
  await page.getByText('The server gave no answer for 60 seconds').waitFor();
});

test('this browser remembers its uploads, and one Delete removes each', async (t) => {
  const { server, viewer, page, button } = await relayed(t);
  const reload = async (files) => {
    await page.reload();
    await viewer.ready();
    await viewer.drop(files);
  };
  const { Link: twice } = await share(viewer, 'Short link');
  await reload({ 'mine.mdl': quakeMdl() });
  assert.equal((await share(viewer, 'Short link')).Link, twice);
  await reload({ 'other.mdl': quakeMdl() });
  const { Link: unshared } = await share(viewer, 'Short link');
  assert.equal(runCli(['unshare', unshared, '--data', server.data]).status, 0);

  await reload({ 'third.mdl': quakeMdl() });
  await page.click('#share');
  await button('Copy the link to mine.mdl').waitFor();
  for (const name of ['Delete mine.mdl', 'Delete other.mdl']) {
    await button(name).click();
    await button(name).waitFor({ state: 'detached' });
  }
  assert.equal(await statusOf(twice), 404);
  await page.goto(twice);
  assert.equal(await page.innerText('h1'), 'There is no such share');
  await page.getByRole('link', { name: 'Open the viewer' }).click();
  await viewer.ready();
  viewer.errors.length = 0;
});

test('a share has the title that the page shows, and no draft that was discarded', async (t) => {
  const files = Object.entries(playerFiles()).map(([path, bytes]) => [`/${path}`, bytes]);
  const host = await startHost(t, Object.fromEntries(files), {
    'Access-Control-Allow-Origin': '*',
  });
  const [legs] = files.find(([path]) => path.endsWith('lower.md3'));
  const viewer = await site.open(t, { fragment: `src=${host.url}${legs}` });
  const { Link } = await share(viewer, 'Short link');
  const { name } = JSON.parse(await bytesAt(`${Link}share.json`));
  assert.deepEqual(
    [name, await viewer.page.innerText('h1')],
    Array(2).fill(legs.split('/').at(-2)),
  );
  viewer.errors.length = 0; // It guessed at files that the host lacks.

  const painted = await site.open(t);
  await painted.drop({ 'tank.md2': md2() });
  for (const size of [4, 8]) await painted.drop({ 'new.png': images.png([9, 9, 9], size) });
  const forms = await share(painted, 'Short link');
  assert.equal(
    (await bytesAt(`${forms.Link}tank.zip`)).toString('latin1').split('PK\x03\x04').length - 1,
    3,
  );
  assert.equal(forms['Wiki tag'], '<model file="tank.md2" texture="new.png" />');
  assert.equal(forms.notes['Wiki tag'], 'new.png and tank.md2 must be uploaded to the wiki.');
});

test('the dialog offers only forms that can work, and a tag names a dropped weapon', async (t) => {
  const viewer = await site.open(t);
  await viewer.drop({ 'big.mdl': Buffer.concat([quakeMdl(), randomBytes(800_000)]) });
  const { notes, note } = await share(viewer, 'Self-contained link');
  assert.deepEqual(Object.keys(notes).sort(), ['HTML', 'Wiki tag']);
  assert.match(note, /there is no link/);
  await viewer.page.keyboard.press('Escape');

  await viewer.drop({ 'man.mdl': studioMdl(player) });
  await viewer.drop({ 'p_gun.mdl': studioMdl(weapon) });
  const forms = await share(viewer, 'Self-contained link');
  assert.match(forms['Wiki tag'], /^<model file="man.mdl" attach="p(_|&#95;)gun.mdl"/);
  assert.match(forms.notes['Wiki tag'], /^p_gun.mdl and man.mdl must be uploaded/);
});
