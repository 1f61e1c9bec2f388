// How exports keep what is partly clear.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { converted, tempFolder } from '../support/cli.js';
import { readGif } from '../support/gif.js';
import { assertValidGlb } from '../support/gltf.js';
import { assertColour, Picture } from '../support/picture.js';
import { spr, spriteBlends } from '../support/sprites.js';
import { flags, studioMdl } from '../support/studio.js';

test('the GIF of a soft or additive sprite has the stage behind it, and a solid one has none', (t) => {
  const sprite32 = (alpha) => spr({ version: 32, frames: [{ stripes: [[250, 0, 0, alpha]] }] });
  const folder = tempFolder(t, {
    'soft.spr': sprite32(80),
    'solid.spr': sprite32(255),
    'light.spr': spr({ version: 2, blend: spriteBlends.additive, frames: [{ stripes: [90] }] }),
  });
  const drawn = (file, output, ...options) =>
    converted(folder, file, output, '--size', '64', ...options);
  const gifOf = (...args) => readGif(drawn(args[0], 'a.gif', ...args.slice(1))).frames[0];
  for (const [gif, still] of [
    [gifOf('soft.spr'), drawn('soft.spr', 'a.png', '--background', '67625a')],
    [gifOf('light.spr', '--background', 'transparent'), drawn('light.spr', 'a.png')],
  ]) {
    for (const at of [0, 32]) assertColour(gif.at(at, at), Picture.fromPng(still).at(at, at), 8);
  }
  assert.equal(gifOf('solid.spr').at(0, 0)[3], 0);
});

test("a glTF's texture keeps its palette, with its holes", async (t) => {
  const textures = [{ flags: flags.masked, colour: [200, 100, 50] }];
  const glb = converted(tempFolder(t, { 'a.mdl': studioMdl({ textures }) }), 'a.mdl', 'a.glb');
  await assertValidGlb(glb);
  const png = glb.subarray(glb.indexOf('PNG') - 1, glb.indexOf('IEND') + 8);
  assert.ok(png.includes('PLTE'));
  const picture = Picture.fromPng(png);
  assert.deepEqual([picture.at(0, 0), picture.at(63, 0)[3]], [[200, 100, 50, 255], 0]);
});
