// GL beside the CPU rasteriser, for players, shader scripts, skeletons and sprites.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { PNG } from 'pngjs';

import { zip } from '../support/archives.js';
import { useSite } from '../support/browser.js';
import {
  blue,
  blueIndex,
  kindOf,
  modFiles,
  playerPath,
  red,
  redIndex,
  weaponPath,
} from '../support/mod.js';
import { palette } from '../support/models.js';
import {
  card,
  inFolder,
  manyWeights,
  md3,
  md5anim,
  md5mesh,
  partColours,
  spr,
  spriteBlends,
  times,
} from '../support/dependencies.js';
import { assertColour, isNear } from '../support/picture.js';
import { bothRenderers, mismatch } from '../support/renderers.js';

const site = useSite();
const size = [240, 200];
const ground = [0, 100, 0];
const plain = { camera: 'front', projection: 'ortho', lighting: 'flat', background: '006400' };

/** Red on the left, and on the right a blue that is a quarter opaque. */
const halves = PNG.sync.write({
  width: 16,
  height: 1,
  data: Buffer.from(times(16, (x) => (x < 8 ? [...red, 255] : [...blue, 64])).flat()),
});

/** Gives GL's picture, once it has agreed with the other. */
async function agreed(t, { byCpu, byGl }, src, view) {
  const [cpu, gl] = [byCpu(src, view), await byGl(src, view)];
  const share = Math.max(mismatch(cpu, gl), mismatch(gl, cpu));
  t.diagnostic(`${src}: ${(share * 100).toFixed(2)}% differ`);
  assert.ok(share < 0.005, `${src} ${JSON.stringify(view)}: ${share} differ`);
  return gl;
}

const areaOf = (picture, colour) => picture.bounds((each) => isNear(each, colour)).count;

test('players, skeletons and sprites are the same in both', async (t) => {
  const stripes = [redIndex, 255, blueIndex];
  const halfLife = (blend) =>
    spr({
      version: 2,
      blend,
      palette: { 1: red, 255: blue },
      frames: [{ stripes: [1, 128, 255] }],
    });
  const both = await bothRenderers(
    t,
    site.browser,
    {
      ...modFiles,
      ...inFolder('soft', {
        'a.md5mesh': md5mesh(manyWeights),
        'a.md5anim': md5anim(manyWeights),
        'skin.png': halves,
      }),
      'holes.spr': spr({ frames: [{}, { stripes, width: 48, top: 40 }] }),
      'upright.spr': spr({ facing: 0, frames: [{ stripes }] }),
      'glass.spr': spr({ version: 32, frames: [{ stripes: [[...red, 128]] }] }),
      'glow.spr': halfLife(spriteBlends.additive),
      'smoke.spr': halfLife(spriteBlends.indexAlpha),
    },
    size,
  );
  const draw = (src, view) => agreed(t, both, src, view);

  const armed = { attach: weaponPath, frame: '0.5', camera: '30,20,1', lighting: 'flat' };
  const player = await draw(playerPath, armed);
  for (const part of ['lower', 'upper', 'head', 'gun', 'barrel'])
    assert.ok(areaOf(player, partColours[part]) > 20, part);
  await draw(playerPath, { attach: weaponPath, clip: 'TORSO_ATTACK', frame: '15', mirror: 'on' });

  await draw(kindOf('iqm').path, { frame: '6.5', camera: '40,30,1' });
  const soft = await draw('soft/a.md5mesh', { frame: '2.5' });
  const still = await both.byGl('soft/a.md5mesh', { frame: '0' });
  assert.ok(mismatch(soft, still) > 0.05, 'the lightest weights move it');

  const holes = await draw('holes.spr', { frame: '1', background: plain.background });
  const box = holes.bounds();
  for (const [i, colour] of [palette[redIndex], ground, palette[blueIndex]].entries())
    assertColour(holes.within(box, (i + 0.5) / 3), colour);
  await draw('upright.spr', { camera: '70,50,1', filter: 'linear' });
  for (const [src, colour] of [
    ['glass.spr', [100, 50, 0]],
    ['glow.spr', [128, 228, 128]],
    ['smoke.spr', [0, 50, 100]],
  ])
    assertColour((await draw(src, { background: plain.background })).at(120, 100), colour);
});

test('each mode of a shader script is the same in both, and as the script says', async (t) => {
  const stage = (setting) => `{\n map textures/halves.tga\n ${setting}\n}`;
  const backwards = [
    [2, 1, 0],
    [3, 2, 0],
  ];
  // A script, the colours of the left and the right of its card, and anything else about the card.
  const modes = {
    opaque: [stage(''), red, blue],
    cut: [stage('alphaFunc GE128'), red, ground],
    blend: [stage('blendFunc blend'), red, [0, 75, 50]],
    add: [stage('blendFunc add'), [200, 100, 0], [0, 100, 200]],
    culled: [stage(''), ground, ground, { triangles: backwards }],
    both: [`cull none\n${stage('')}`, red, blue, { triangles: backwards }],
    mirror: [stage('tcGen environment'), blue, blue, { normal: [0.95, 0.3, 0] }],
    hidden: ['surfaceparm nodraw', ground, ground],
  };
  // A pile of cards. The first and the last fill their places, and so give its box.
  const rows = [...Object.entries(modes), ['opaque', modes.opaque]];
  const surfaces = rows.map(([name, [, , , more]], i) => ({
    name: `card${i}`,
    shader: `modes/${name}`,
    points: () => card().map(([x, y, z]) => [x, y, z / 10 - 10 * i]),
    ...more,
  }));
  const script = Object.entries(modes).map(([name, [body]]) => `modes/${name}\n{\n${body}\n}\n`);
  const archive = zip({
    'models/modes.md3': md3({ surfaces }),
    'scripts/modes.shader': Buffer.from(script.join('')),
    'textures/halves.png': halves,
  });
  const both = await bothRenderers(t, site.browser, { 'modes.pk3': archive }, size);

  const picture = await agreed(t, both, 'modes.pk3', plain);
  const box = picture.bounds();
  for (const [i, [name, [, ...colours]]] of rows.entries()) {
    for (const side of [0, 1]) {
      const colour = picture.within(box, 0.25 + side / 2, (i + 0.5) / rows.length);
      assert.ok(isNear(colour, colours[side]), `${name} is ${colour}, not ${colours[side]}`);
    }
  }
  await agreed(t, both, 'modes.pk3', { camera: '-50,20,1', background: plain.background });
  await agreed(t, both, 'modes.pk3', { camera: '150,-10,1' });
});
