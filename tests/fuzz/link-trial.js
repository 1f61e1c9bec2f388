// The trial for self-contained links: from the `data` parameter to a picture.
// It imports TypeScript, so link-setup.js bundles it.
import assert from 'node:assert/strict';

import { zipSync } from 'fflate';

import { decodeLinkData, encodeLinkData } from '../../web/core/link-data.js';
import { openOne } from '../../web/core/open-one.js';
import { loadModule } from '../../web/server/module.js';
import { pak, zip } from '../support/archives.js';
import { images, md2, quakeMdl } from '../support/models.js';

export { decodeLinkData, encodeLinkData };

const core = await loadModule();

const files = {
  'a.md2': md2({ skins: ['skin.tga'] }),
  'skin.tga': images.tga([200, 0, 0], 2),
  'b.mdl': quakeMdl(),
  'a.pal': Buffer.from('JASC-PAL\n0100\n1\n1 2 3'),
};
const roles = ['model', 'nearby', 'attach', 'palette'];
const manifest = Buffer.from(
  JSON.stringify({
    version: 1,
    files: Object.keys(files).map((path, i) => ({ path, role: roles[i], skin: 0 })),
  }),
);
const share = (list, level) =>
  zipSync({ 'mdl-viewer.json': list, ...files }, { level, mtime: '2020' });

/** An input's first byte says which layer the rest is, since damage to one hides those inside it. */
const layers = [
  (text) => Buffer.from(text).toString(),
  (archive) => encodeLinkData(archive),
  (list) => encodeLinkData(share(list, 0)),
];

export const seeds = Object.entries({
  text: [0, encodeLinkData(share(manifest, 6))],
  stored: [1, share(manifest, 0)],
  deflated: [1, share(manifest, 6)],
  nested: [1, zip({ 'pak0.pak': pak({ 'b.mdl': files['b.mdl'] }) })],
  manifest: [2, manifest],
}).map(([name, [layer, rest]]) => [name, Buffer.concat([Buffer.of(layer), Buffer.from(rest)])]);

async function show(data) {
  const { document } = await openOne(core, [decodeLinkData(data)], {});
  const viewer = new core.Viewer();
  try {
    viewer.show(document);
    document.delete();
    assert.equal(core.rasterise(viewer, 4, 4).data.length, 64);
    return JSON.parse(viewer.infoJson()).warnings;
  } finally {
    viewer.delete();
  }
}

/** Gives whether the link opened. Throws unless it opened or was refused in our own words. */
export async function tryLink(input) {
  const data = layers[(input[0] ?? 0) % layers.length](input.subarray(1));
  const { opened, problems } = await show(data).then(
    (warnings) => ({ opened: true, problems: warnings }),
    (error) => {
      if (error.name !== 'ViewerError') throw error;
      return { opened: false, problems: [error] };
    },
  );
  // These words mean that something threw what nobody had expected.
  for (const { message } of problems) assert.doesNotMatch(message, / could not be read: /);
  return opened;
}

export async function fuzz(input) {
  await tryLink(input);
}
