import assert from 'node:assert/strict';
import { test } from 'node:test';

import { background, plainView, stopClock, stripeColours, useSite } from '../support/browser.js';
import { mdl3, normals, palette, quakeMdl } from '../support/models.js';
import { assertColour, isNear } from '../support/picture.js';

const site = useSite();
const litView = `${plainView}&lighting=quake`;
const shade = (cosine) => 0.96 * (1 + cosine);
const times = (colour, factor) => colour.map((value) => Math.min(255, value * factor));

async function showing(t, bytes, fragment = plainView) {
  const viewer = await site.open(t, { fragment, prepare: stopClock });
  await viewer.drop({ 'test.mdl': bytes });
  return viewer;
}

/** How far the square is from where it starts, in the model's units. */
async function shiftMeter(viewer) {
  const start = (await viewer.picture()).bounds();
  return async (expected) => {
    const shift = (((await viewer.picture()).bounds().left - start.left) / start.width) * 100;
    assert.ok(Math.abs(shift - expected) < 1.5, `the square moved ${shift}, not ${expected}`);
  };
}

test('a dropped model is drawn, unmirrored, and moves by itself', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  await viewer.drop({
    'test.mdl': quakeMdl({ skins: [[251, 208]], poses: [{}, { shift: 50 }, { shift: 100 }] }),
  });
  const [left, right] = await stripeColours(viewer, 2);
  assertColour(left, palette[251]);
  assertColour(right, palette[208]);
  const places = new Set();
  for (let i = 0; i < 30 && places.size < 3; i++)
    places.add((await viewer.picture()).bounds().left);
  assert.equal(places.size, 3);
});

test('poses blend, last into first too, unless blending is off', async (t) => {
  const viewer = await showing(t, quakeMdl({ poses: [{}, { shift: 40 }, { shift: 100 }] }));
  const assertShift = await shiftMeter(viewer);
  await viewer.pass(0.05);
  await assertShift(20);
  await viewer.pass(0.225);
  await assertShift(25);
  await viewer.click('blend');
  await assertShift(100);
});

test('shades blend with the poses, and normals do not', async (t) => {
  const poses = [{ normal: normals.forward }, { normal: normals.up }, { normal: normals.forward }];
  const viewer = await showing(t, quakeMdl({ skins: [[6]], poses }), litView);
  assertColour((await stripeColours(viewer))[0], times(palette[6], shade(Math.SQRT1_2)));
  // Halfway, a blended normal would face the light squarely.
  await viewer.pass(0.05);
  assertColour((await stripeColours(viewer))[0], times(palette[6], shade(Math.SQRT1_2)));
});

test('a frame group keeps its own times', async (t) => {
  const torch = quakeMdl({
    poses: [{}, { shift: 40 }, { shift: 100 }],
    poseTimes: [0.1, 0.3, 0.6],
  });
  const viewer = await showing(t, torch, `${plainView}&blend=off`);
  const assertShift = await shiftMeter(viewer);
  for (const [seconds, shift] of [
    [0.09, 0],
    [0.02, 40],
    [0.18, 40],
    [0.02, 100],
    [0.28, 100],
    [0.02, 0],
  ]) {
    await viewer.pass(seconds);
    await assertShift(shift);
  }
});

test('all five images of a skin group play, on their own clock', async (t) => {
  const indices = [251, 208, 254, 244, 192];
  const model = quakeMdl({
    skins: indices.map((i) => [i]),
    skinTimes: [1, 2, 3, 4, 6],
    poses: [{}, { shift: 9 }],
  });
  const viewer = await showing(t, model);
  await viewer.pass(0.5);
  for (const index of [...indices, 192, 251]) {
    assertColour((await stripeColours(viewer))[0], palette[index]);
    await viewer.pass(1);
  }
});

test('fullbrights ignore the light, and the index before them does not', async (t) => {
  const viewer = await showing(t, quakeMdl({ skins: [[223, 224, 232, 255]] }), litView);
  for (const filter of ['nearest', 'linear']) {
    await viewer.setView(`${litView}&filter=${filter}`);
    const expected = [
      times(palette[223], shade(Math.SQRT1_2)),
      palette[224],
      palette[232],
      palette[255],
    ];
    (await stripeColours(viewer, 4)).forEach((colour, i) => assertColour(colour, expected[i], 1.5));
  }
});

test('index 255 is a hole with the flag, whatever the colours and filter', async (t) => {
  const viewer = await showing(t, quakeMdl({ skins: [[20, 255, 20]], flags: 0x4000 }));
  for (const more of ['', '&shirt=4', '&filter=linear']) {
    await viewer.setView(plainView + more);
    assertColour((await stripeColours(viewer, 3))[1], background);
    assert.equal(
      (await viewer.picture()).bounds(([r]) => r > palette[68][0] + 20).count,
      0,
      'no pink edge',
    );
  }
});

test('swatches set the shirt and pants, and high rows run backwards', async (t) => {
  const viewer = await showing(t, quakeMdl({ skins: [[16 + 14, 96 + 14, 10]] }));
  await viewer.click('Player colours');
  await viewer.click('shirt:4');
  await viewer.click('pants:13');
  const expected = [palette[64 + 14], palette[208 + 1], palette[10]];
  (await stripeColours(viewer, 3)).forEach((colour, i) => assertColour(colour, expected[i]));
  await viewer.click('shirt:4');
  assertColour((await stripeColours(viewer, 3))[0], palette[30]);
});

test('smooth filtering blends colours, not indices', async (t) => {
  const viewer = await showing(t, quakeMdl({ skins: [[0, 254]] }), `${plainView}&filter=linear`);
  assertColour((await stripeColours(viewer))[0], [128, 128, 128], 8);
});

test("the skin's background never shows as a fringe", async (t) => {
  const uvs = [
    [4, 0],
    [7, 0],
    [7, 0],
    [4, 0],
  ];
  const viewer = await showing(t, quakeMdl({ skins: [[208, 251, 208]], uvs }));
  for (const filter of ['nearest', 'linear']) {
    await viewer.setView(`camera=50,30,1&lighting=flat&background=000&filter=${filter}`);
    const picture = await viewer.picture();
    assert.equal(picture.bounds(([, , blue]) => blue > 2).count, 0);
    assert.ok(
      picture.bounds(([red]) => red > 30 && red < 225).count > 100,
      'edges are antialiased',
    );
  }
});

test('coordinates outside the skin wrap', async (t) => {
  const uvs = [
    [-8, 3],
    [-1, 3],
    [-1, -5],
    [-8, -5],
  ];
  const colours = await stripeColours(await showing(t, quakeMdl({ skins: [[251, 208]], uvs })), 2);
  assertColour(colours[0], palette[251]);
  assertColour(colours[1], palette[208]);
});

test('a pickup spins unless told not to', async (t) => {
  const viewer = await showing(t, quakeMdl({ flags: 8 }));
  const { width } = (await viewer.picture()).bounds();
  await viewer.pass(0.6);
  assert.ok(Math.abs((await viewer.picture()).bounds().width - width / 2) <= 3);
  await viewer.setView(`${plainView}&spin=off`);
  assert.equal((await viewer.picture()).bounds().width, width);
});

test('GameStudio black is a hole only in overlay mode, and 4444 alpha blends', async (t) => {
  const viewer = await showing(t, mdl3(2, [0xf800, 0, 0xf800]));
  assertColour((await stripeColours(viewer, 3))[1], [0, 0, 0]);
  await viewer.click('Black is see-through');
  assertColour((await stripeColours(viewer, 3))[1], background);
  await viewer.drop({ 'glass.mdl': mdl3(3, [0xff00, 0x8f00, 0xff00]) });
  assertColour((await stripeColours(viewer, 3))[1], [136, 119, 0]);
});

test('a model with inward normals and no skin is a neutral, lit surface', async (t) => {
  const viewer = await showing(t, mdl3(0, []));
  const [flat] = await stripeColours(viewer);
  await viewer.setView(litView);
  const [lit] = await stripeColours(viewer);
  assert.ok(isNear(flat, [flat[1], flat[1], flat[1]], 10), 'grey');
  assert.ok(lit[0] > flat[0] + 20, 'brighter where it faces the light');
});

test('wireframe draws edges over the model', async (t) => {
  const viewer = await showing(t, quakeMdl({ skins: [[0]] }), `${plainView}&wireframe`);
  const picture = await viewer.picture();
  const box = picture.bounds();
  assert.ok(
    Math.max(
      ...[-1, 0, 1].map(
        (dx) => picture.at(box.left + box.width / 2 + dx, box.top + box.height / 2)[0],
      ),
    ) > 30,
  );
  assertColour(picture.within(box, 0.7, 0.3), [0, 0, 0]);
});
