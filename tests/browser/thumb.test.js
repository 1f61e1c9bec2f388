// Holds the CPU rasteriser and the GL renderer together.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { runCli, tempFolder } from '../support/cli.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { images, md2, mdl3, quakeMdl } from '../support/models.js';
import { isNear, Picture } from '../support/picture.js';

const site = useSite();
const files = {
  'warden.mdl': readFileSync(new URL('../../dist/warden.mdl', import.meta.url)),
  'holes.mdl': quakeMdl({ skins: [[20, 255, 230]], flags: 0x4000 }),
  'glass.mdl': mdl3(3, [0xff00, 0x800f, 0xf0f0]),
  'tris.md2': md2({ skins: ['hull.png'] }),
  'hull.png': images.png([90, 60, 30]),
};

/** The share of the model's pixels that lie outside the range of the other picture's nearby pixels. */
function mismatch(ours, theirs) {
  let wrong = 0;
  for (let y = 1; y < ours.height - 1; y++) {
    for (let x = 1; x < ours.width - 1; x++) {
      const colour = ours.at(x, y);
      if (isNear(colour, theirs.at(x, y), 6) || colour[3] < 70) continue;
      // The two antialias differently, so an edge pixel may be any mix of its neighbours.
      const near = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => theirs.at(x + dx, y + dy)));
      const isInRange = (value, k) =>
        near.some((c) => c[k] <= value + 6) && near.some((c) => c[k] >= value - 6);
      if (!colour.every(isInRange)) wrong++;
    }
  }
  return wrong / ours.bounds((colour) => colour[3] > 0).count;
}

test('thumb draws what the browser draws', async (t) => {
  const folder = tempFolder(t, files);
  const host = await startHost(t, {
    '/index.html': article(''),
    ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`/${name}`, bytes])),
  });
  const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`);

  const byCpu = (src, view) => {
    const flags = Object.entries(view).flatMap(([name, value]) => [`--${name}`, value]);
    assert.equal(
      runCli(['thumb', src, '-o', 'out.png', '--size', '480x400', ...flags], folder).status,
      0,
    );
    return Picture.fromPng(readFileSync(join(folder, 'out.png')));
  };
  const byGl = async (src, view) => {
    const bytes = await page.evaluate(
      async ([url, attributes]) => {
        const element = document.createElement('mdl-viewer');
        for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
        await element.load(url);
        return [
          ...new Uint8Array(
            await (await element.toBlob({ width: 480, height: 400 })).arrayBuffer(),
          ),
        ];
      },
      [src, view],
    );
    return Picture.fromPng(Buffer.from(bytes));
  };

  for (const [src, view] of [
    ['warden.mdl', {}],
    [
      'warden.mdl',
      { frame: '28.5', camera: '-120,40,1.5', shirt: '13', pants: '2', filter: 'linear' },
    ],
    [
      'warden.mdl',
      { clip: 'walk', camera: 'left', projection: 'ortho', lighting: 'flat', background: '369' },
    ],
    ['warden.mdl', { camera: '0,0,9', pan: '0,0,0.3' }],
    ['holes.mdl', { filter: 'linear' }],
    ['glass.mdl', {}],
    ['tris.md2', {}],
  ]) {
    const [cpu, gl] = [byCpu(src, view), await byGl(src, view)];
    const share = Math.max(mismatch(cpu, gl), mismatch(gl, cpu));
    t.diagnostic(`${src} ${JSON.stringify(view)}: ${(share * 100).toFixed(2)}% differ`);
    assert.ok(share < 0.02, `${src} ${JSON.stringify(view)}`);
  }
  assert.ok(
    mismatch(byCpu('warden.mdl', { shirt: '4' }), await byGl('warden.mdl', {})) > 0.02,
    'a real difference is noticed',
  );
});
