import assert from 'node:assert/strict';
import { test } from 'node:test';

import { plainView, stripeColours, useSite } from '../support/browser.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { images, md2 } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { bzip2, needsPackers, vpk } from '../support/source-archives.js';

const site = useSite();
const blue = [20, 40, 200];
const [model, skin] = [md2({ skins: ['models/a/skin.tga'] }), images.tga(blue)];
const files = { 'models/a/tris.md2': model, 'models/a/skin.tga': skin };

test('a dropped VPK set opens as one archive', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  await viewer.drop(vpk('x', files, { parts: 2, preload: 10 }));
  assert.deepEqual((await viewer.info()).warnings, []);
  assertColour((await stripeColours(viewer))[0], blue);
});

test('a VPK opens by URL, and a .bz2 looks for its files as .bz2', needsPackers, async (t) => {
  const sources = ['/x.vpk', '/packed/models/a/tris.md2.bz2', '/mixed/models/a/tris.md2.bz2'];
  const elements = sources.map(
    (src) => `<mdl-viewer src="${src}" ${plainAttributes}></mdl-viewer>`,
  );
  const host = await startHost(t, {
    ...Object.fromEntries(elements.map((each, i) => [`/${i}.html`, article(each)])),
    [sources[0]]: vpk('x', files, { preload: 10 })['x.vpk'],
    [sources[1]]: bzip2(model),
    '/packed/models/a/skin.tga.bz2': bzip2(skin),
    [sources[2]]: bzip2(model),
    '/mixed/models/a/skin.tga': skin,
  });
  for (const i of sources.keys()) {
    const opened = await EmbeddingPage.open(t, site.browser, `${host.url}/${i}.html`);
    assertColour(await opened.colourOf(await opened.viewer()), blue);
  }
  const viewer = await site.open(t, {
    url: `${host.url}/viewer/index.html#src=${sources[1]}&${plainView}`,
  });
  assertColour((await stripeColours(viewer))[0], blue);
});
