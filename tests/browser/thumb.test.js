// Holds the CPU rasteriser and the GL renderer together.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { images, md2, mdl3, quakeMdl } from '../support/models.js';
import { bothRenderers, mismatch } from '../support/renderers.js';

const site = useSite();
const files = {
  'warden.mdl': readFileSync(new URL('../../dist/warden.mdl', import.meta.url)),
  'holes.mdl': quakeMdl({ skins: [[20, 255, 230]], flags: 0x4000 }),
  'glass.mdl': mdl3(3, [0xff00, 0x800f, 0xf0f0]),
  'tris.md2': md2({ skins: ['hull.png'] }),
  'hull.png': images.png([90, 60, 30]),
};

test('thumb draws what the browser draws', async (t) => {
  const { byCpu, byGl } = await bothRenderers(t, site.browser, files);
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
