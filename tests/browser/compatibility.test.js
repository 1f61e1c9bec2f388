// Links and shares that released versions made have to open for ever. Never regenerate the fixtures:
// a new format gets a new folder beside them.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { stripeColours, useSite } from '../support/browser.js';
import { needsCeph, startCeph } from '../support/ceph.js';
import { cleanUp } from '../support/clean-up.js';
import { tempFolder } from '../support/cli.js';
import { EmbeddingPage, startHost } from '../support/embedding.js';
import { assertColour } from '../support/picture.js';
import { serverFor, withdraw } from '../support/server.js';
import { operate } from '../support/stores.js';

const site = useSite();
const fixtures = fileURLToPath(new URL('../fixtures/version-1', import.meta.url));
const { fragments, shares } = JSON.parse(readFileSync(join(fixtures, 'links.json'), 'utf8'));
/** Every fixture is a square that is blue only with its second skin. */
const blue = [0, 0, 255];

function serveFixtures(t) {
  const data = tempFolder(t);
  cpSync(join(fixtures, 'data'), data, { recursive: true });
  return serverFor(t, { data });
}

async function assertSharesOpen(t, base, ending) {
  for (const { id } of shares) {
    const page = await EmbeddingPage.open(t, site.browser, `${base}s/${id}/${ending}`);
    const viewer = await page.viewer();
    assertColour(await page.colourOf(viewer), blue);
    assert.deepEqual(
      await viewer.evaluate(({ frame, info }) => [frame, info.skins.length, info.warnings]),
      [1.5, 2, []],
    );
  }
}

test('version 1 links open whole', async (t) => {
  const server = await serveFixtures(t);
  for (const fragment of fragments) {
    const viewer = await site.open(t, { url: `${server.url}#${fragment}` });
    assert.deepEqual(await viewer.playback(), {
      clip: 'run',
      position: 1.5,
      playing: false,
      skin: 1,
    });
    assert.deepEqual((await viewer.info()).warnings, []);
    assertColour((await stripeColours(viewer))[0], blue);
    const embed = await EmbeddingPage.open(t, site.browser, `${server.url}embed.html#${fragment}`);
    assertColour(await embed.colourOf(await embed.viewer()), blue);
  }
});

test('version 1 shares open from the server, and their tokens still delete them', async (t) => {
  const server = await serveFixtures(t);
  await assertSharesOpen(t, server.url, '');
  for (const share of shares) assert.equal(await withdraw(server, share), 204);
});

test('version 1 shares open from a bucket that they were copied to', needsCeph, async (t) => {
  const ceph = await startCeph();
  cleanUp(t, ceph.stop);
  const store = ceph.newStore();
  assert.equal((await operate(store, 'copy-shares', join(fixtures, 'data'), store.data)).status, 0);
  await assertSharesOpen(t, (await serverFor(t, store)).url, '');
});

test('version 1 shares open from a plain static host, beside this build', async (t) => {
  const folder = join(fixtures, 'data/s');
  const files = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  const host = await startHost(
    t,
    Object.fromEntries(
      files.map((path) => [`/viewer/s/${path}`, readFileSync(join(folder, path))]),
    ),
  );
  await assertSharesOpen(t, `${host.url}/viewer/`, 'index.html');
});
