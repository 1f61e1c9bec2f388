// The ImGui panels, driven by real pointer, touch and key input.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { background, plainView, stopClock, stripeColours, useSite } from '../support/browser.js';
import { md2, palette, quakeMdl } from '../support/models.js';
import { assertColour, isNear } from '../support/picture.js';
import { shapedMdl } from '../support/shapes.js';

const site = useSite();
const desktop = { viewport: { width: 1000, height: 800 } };
const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const poses = ['stand1', 'stand2', 'run1', 'run2', 'run3', 'run4', 'die1', 'die2'].map((name) => ({
  name,
}));
const model = quakeMdl({ skins: [[15, 20, 251]], poses });

async function showing(t, bytes = model, options = {}) {
  const viewer = await site.open(t, { fragment: plainView, ...desktop, ...options });
  await viewer.drop({ 'a.mdl': bytes });
  return viewer;
}

async function drag(viewer, from, to) {
  const { mouse } = viewer.page;
  await mouse.move(...from);
  await mouse.down();
  await viewer.settle();
  await mouse.move(...to, { steps: 3 });
  await viewer.settle();
  await mouse.up();
  await viewer.settle();
}

async function swipe(viewer, from, to) {
  const devtools = await viewer.page.context().newCDPSession(viewer.page);
  for (let step = 0; step <= 4; step++) {
    const [x, y] = from.map((start, k) => start + ((to[k] - start) * step) / 4);
    await devtools.send('Input.dispatchTouchEvent', {
      type: step ? 'touchMove' : 'touchStart',
      touchPoints: [{ x, y }],
    });
    await viewer.settle();
  }
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await viewer.settle();
}

async function clickAt(viewer, point) {
  await viewer.page.mouse.click(...point);
  await viewer.settle();
}

const isSelection = ([r, g, b]) => b > r + 40 && g > r + 40;

test('the timeline picks clips, names the pose and plays once', async (t) => {
  const viewer = await showing(t, model, { prepare: stopClock });
  await clickAt(viewer, await viewer.point('clip-strip', 0.5));
  assert.equal((await viewer.playback()).clip, 'run');
  await viewer.click('loop');
  await viewer.expectInLink('loop', 'off');
  for (let i = 0; i < 6; i++) await viewer.pass(0.09);
  assert.match(await viewer.textOf('pose'), /run4 .* frame 5 .* pose 5/);
  assert.equal((await viewer.playback()).playing, false);
});

test('a range dragged on the timeline goes into the link, and can be removed', async (t) => {
  const viewer = await showing(t);
  await drag(
    viewer,
    await viewer.point('clip-strip', 1.5 / 8),
    await viewer.point('clip-strip', 4.5 / 8),
  );
  await viewer.expectInLink('ranges', '1-4:1-4');
  assert.equal((await viewer.playback()).clip, '1-4');
  await viewer.click('remove-range');
  await viewer.expectInLink('ranges', null);
});

test('a triangle clicked on the model shows on the skin, and the reverse', async (t) => {
  const viewer = await showing(t, md2());
  await clickAt(viewer, await viewer.point(undefined, 0.58, 0.42));
  assert.match(await viewer.textOf('triangle'), /^Triangle 0/);
  const skin = await viewer.picture('skin-canvas');
  assert.ok(isSelection(skin.at(skin.width * 0.7, skin.height * 0.3)));
  assert.ok(!isSelection(skin.at(skin.width * 0.3, skin.height * 0.7)));

  await clickAt(viewer, await viewer.point('skin-canvas', 0.3, 0.7));
  assert.match(await viewer.textOf('triangle'), /^Triangle 1/);
  const stage = await viewer.picture();
  assert.ok(isSelection(stage.at(stage.width * 0.42, stage.height * 0.58)));
  assert.ok(!isSelection(stage.at(stage.width * 0.58, stage.height * 0.42)));
});

test('the skin panel reads texels, highlights kinds, zooms and pans', async (t) => {
  const viewer = await showing(t);
  await viewer.click('tab:Skin');
  const readAt = async (across) => {
    await viewer.page.mouse.move(...(await viewer.point('skin-canvas', across)));
    await viewer.settle();
    return viewer.textOf('texel');
  };
  assert.equal(await readAt(0.05), '0, 0: index 15');
  assert.equal(await readAt(0.45), '5, 0: index 20, shirt');
  assert.equal(await readAt(0.95), '11, 0: index 251, fullbright');

  await viewer.click('skin-edges');
  await viewer.click('fold:Highlight');
  await viewer.click('highlight:Shirt');
  const skin = await viewer.picture('skin-canvas');
  const marked = skin.bounds((colour) => isNear(colour, [255, 64, 224]));
  assert.ok(
    Math.abs(marked.left / skin.width - 1 / 3) < 0.02 &&
      Math.abs(marked.width / skin.width - 1 / 3) < 0.02,
  );

  await viewer.click('skin-zoom-in');
  assert.match(await readAt(0.05), /^3, 0/);
  await drag(
    viewer,
    await viewer.point('skin-canvas', 0.1),
    await viewer.point('skin-canvas', 0.9),
  );
  assert.match(await readAt(0.05), /^0, 0/);
});

test('each guide draws something, and goes into the link', async (t) => {
  const viewer = await showing(t);
  await viewer.setView('camera=30,20,0.6&background=0f0');
  await viewer.click('tab:View');
  const bare = await viewer.picture();
  for (const [label, name] of Object.entries({
    Normals: 'normals',
    Bounds: 'bounds',
    Origin: 'axes',
    Eye: 'eye',
    Grid: 'grid',
    'Player box': 'player',
  })) {
    await viewer.click(`guide:${label}`);
    await viewer.expectInLink('guides', name);
    assert.ok((await viewer.picture()).difference(bare) > 0, label);
    await viewer.click(`guide:${label}`);
  }
  await viewer.click('camera:Back');
  assertColour((await viewer.picture()).at(bare.width / 2, bare.height / 2), background);
  await viewer.click('guide:Back faces');
  const [[red, green]] = await stripeColours(viewer);
  assert.ok(red > 150 && green < 60);
});

test('the light sliders dim the model, but not its fullbrights', async (t) => {
  const viewer = await showing(t, quakeMdl({ skins: [[8, 251]] }));
  await viewer.click('tab:View');
  await viewer.click('Lighting:Quake');
  const [lit] = await stripeColours(viewer, 2);
  await clickAt(viewer, await viewer.point('Level', 0.2));
  const [dim, glow] = await stripeColours(viewer, 2);
  assert.ok(dim[0] < lit[0] / 2);
  assertColour(glow, palette[251]);
  await viewer.click('reset-light');
  await clickAt(viewer, await viewer.point('Direction', 0.01));
  assert.ok((await stripeColours(viewer, 2))[0][0] < lit[0] - 20);
});

test('the Check tab has a verdict for each engine', async (t) => {
  const viewer = await showing(t, quakeMdl({ poses: Array(300).fill({}) }));
  await viewer.click('tab:Check');
  assert.deepEqual(
    await Promise.all(
      ['winquake', 'glquake', 'quakespasm'].map((engine) => viewer.textOf(`verdict:${engine}`)),
    ),
    ['Loads', 'Fails', 'Loads'],
  );
  const panel = viewer.page.getByRole('tabpanel');
  assert.match(await panel.innerText(), /Poses: 300 \(at most 256\)/);
  assert.doesNotMatch(await panel.innerText(), /Quake II|GoldSrc/);
});

test("a skin that is too tall for DOS is a remark of WinQuake's, and no likely mistake", async (t) => {
  const viewer = await showing(t, shapedMdl({ skin: new Uint8Array(4 * 204), width: 4 }));
  await viewer.click('tab:Check');
  const panel = viewer.page.getByRole('tabpanel');
  assert.doesNotMatch(await panel.innerText(), /DOS/);
  await viewer.click('verdict:winquake');
  assert.match(await panel.innerText(), /204 rows, and DOS Quake/);
});

test('shortcuts work, and are told of in tooltips and on the ? sheet', async (t) => {
  const viewer = await showing(t);
  const { page } = viewer;
  for (const [key, name, value] of [
    ['g', 'guides', 'grid'],
    ['w', 'wireframe', 'on'],
    ['v', 'projection', 'first-person'],
  ]) {
    await page.keyboard.press(key);
    await viewer.expectInLink(name, value);
  }
  await page.mouse.move(...(await viewer.box('loop')).centre);
  await page.waitForFunction(() => window.mdlViewer.controls().tooltip?.text.endsWith('(L)'));
  await page.keyboard.press('?');
  assert.match(await page.getByRole('dialog').innerText(), /First person/);
  await page.keyboard.press('Escape');
  await page.keyboard.press('f');
  await page.waitForFunction(() => document.fullscreenElement);
});

test('on a phone, a finger opens a tab, scrolls it and moves a slider', async (t) => {
  const viewer = await showing(t, model, phone);
  await viewer.tap('tab:View');
  await viewer.tap('guide:Normals');
  await viewer.expectInLink('guides', 'normals');
  const { centre } = await viewer.box('guide:Back faces');
  await swipe(viewer, centre, [centre[0], centre[1] - 240]);
  await viewer.tap('Lighting:Quake');
  const { centre: row } = await viewer.box('Lighting:Quake');
  await swipe(viewer, row, [row[0], row[1] - 150]);
  await swipe(viewer, await viewer.point('Level', 0.5), await viewer.point('Level', 0));
  await viewer.expectInLink('level', '0');
  await viewer.expectInLink('guides', 'normals'); // Scrolling from a button did not press it.
});
