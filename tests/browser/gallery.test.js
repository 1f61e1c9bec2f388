import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { pak } from '../support/archives.js';
import { useSite } from '../support/browser.js';
import { runCli, tempFolder } from '../support/cli.js';
import { EmbeddingPage, startHost } from '../support/embedding.js';
import { images, md2, quakeMdl } from '../support/models.js';

const site = useSite();

test('a gallery skips bad files, and works from any folder of a plain host', async (t) => {
  const folder = tempFolder(t, {
    'mod/models/<i>tank/tris.md2': md2({ skins: ['skin.pcx'] }),
    'mod/models/<i>tank/skin.pcx': images.pcx([0, 0, 200]),
    'mod/pak0.pak': pak({
      '../../../escape.mdl': quakeMdl(),
      'progs/bad.mdl': Buffer.from('IDPX'),
      'progs/tris.md2': md2(),
    }),
  });
  const run = () =>
    runCli(
      ['gallery', 'mod', '-o', 'mod/site', '--base-url', 'https://example.org/our mod'],
      folder,
    );
  run();
  const { status, stdout, stderr } = run();
  assert.equal(status, 0);
  assert.match(stdout, /Wrote 3 of 4 models/, 'a second run does not list the first');
  assert.match(stderr, /\[4\/4\]/);
  assert.match(stderr, /Skipped progs\/bad\.mdl: bad\.mdl is a Kingpin/);
  assert.deepEqual(readdirSync(folder), ['mod']);

  const output = join(folder, 'mod/site');
  const files = readdirSync(output, { recursive: true }).filter((path) =>
    statSync(join(output, path)).isFile(),
  );
  const host = await startHost(
    t,
    Object.fromEntries(files.map((path) => [`/deep/${path}`, readFileSync(join(output, path))])),
  );
  const gallery = await EmbeddingPage.open(t, site.browser, `${host.url}/deep/index.html`);
  const { page } = gallery;
  assert.deepEqual(
    await page
      .locator('li img')
      .evaluateAll((all) =>
        Promise.all(all.map((image) => image.decode().then(() => image.naturalWidth))),
      ),
    [320, 320, 320],
  );
  await page.getByText('models/<i>tank').click();
  const [red, , blue] = await gallery.colourOf(await gallery.viewer());
  assert.ok(blue > 200 && red === 0, 'the model has its skin');
  assert.match(
    await page.getAttribute('meta[property="og:image"]', 'content'),
    /^https:\/\/example\.org\/our%20mod\/model-pages\/tris-\w+\/poster\.png$/,
  );
  await page.locator('header').getByText('Open in the full viewer').click();
  await page.waitForFunction(() => window.mdlViewer?.info().skins[0].file === 'skin.pcx');
});

test('a gallery takes an archive, and fails if there is nothing to show', (t) => {
  const folder = tempFolder(t, { 'a.pak': pak({ 'a.mdl': quakeMdl() }), 'empty/readme.txt': '' });
  assert.match(runCli(['gallery', 'a.pak', '-o', 'site'], folder).stdout, /Wrote 1 of 1/);
  const { status, stderr } = runCli(['gallery', 'empty', '-o', 'none'], folder);
  assert.deepEqual([status, stderr.trim()], [1, 'empty has no models.']);
});
