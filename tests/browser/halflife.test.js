// Half-Life's models on the page and in the element, driven by real input.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { background, plainView, stripeColours, useSite } from '../support/browser.js';
import { codesOf } from '../support/cli.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { quakeMdl } from '../support/models.js';
import { assertColour, isNear } from '../support/picture.js';
import '../support/release.js';
import { flags, player, splitModel, studioFiles, studioMdl, weapon } from '../support/studio.js';

const site = useSite();
const desktop = { viewport: { width: 1000, height: 1000 } };
const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const [red, green, blue] = [
  [200, 0, 0],
  [0, 200, 0],
  [0, 0, 200],
];
const splitBlue = splitModel.textures[0].colour;

async function showing(t, files, view = plainView, options = desktop) {
  const viewer = await site.open(t, { fragment: view, ...options });
  await viewer.drop(files);
  return viewer;
}

const boxOf = async (viewer, colour) =>
  (await viewer.picture()).bounds((each) => isNear(each, colour, 12));

async function slide(viewer, id, share) {
  const { x, y, width, height } = await viewer.box(id);
  await viewer.page.mouse.click(x + 6 + (width - 58) * share, y + height / 2);
  await viewer.settle();
}

const listedClips = ({ page }) =>
  page.evaluate(() =>
    Object.keys(window.mdlViewer.controls()).filter((id) => id.startsWith('clip:')),
  );

const many = {
  sequences: Array.from({ length: 200 }, (_, i) => ({ name: `${i % 50 ? 'walk' : 'Shoot'}_${i}` })),
};

test('the list of sequences is searched by typing, and follows the one that plays', async (t) => {
  const viewer = await showing(t, studioFiles('a', many));
  await viewer.page.getByRole('searchbox', { name: 'Search the sequences' }).click();
  await viewer.page.keyboard.type('shoot 1');
  await viewer.page.keyboard.press('Enter');
  await viewer.settle();
  assert.deepEqual(await listedClips(viewer), ['clip:Shoot_100', 'clip:Shoot_150']);
  assert.equal((await viewer.playback()).clip, 'Shoot_100');
  await viewer.click('clip:Shoot_150');
  await viewer.expectInLink('clip', 'Shoot_150');
  await viewer.expectInLink('wireframe', null);

  await viewer.page.fill('#clip-search', '');
  await viewer.settle();
  await viewer.click('clip:walk_151');
  await viewer.drop({ 'quake.mdl': quakeMdl() });
  assert.equal(await viewer.page.isVisible('#clip-search'), false);
});

test('on a phone, the list and the body parts take taps', async (t) => {
  const viewer = await showing(t, studioFiles('a', { ...player, ...many }), plainView, phone);
  assert.equal(await viewer.page.isVisible('#clip-search'), false);
  await viewer.tap('tab:Clips');
  await viewer.tap('clip:walk_2');
  assert.equal((await viewer.playback()).clip, 'walk_2');
  assert.ok((await viewer.page.locator('#clip-search').boundingBox()).height >= 40);
  await viewer.tap('tab:Model');
  await viewer.tap('body:1:1');
  await viewer.expectInLink('body', '1');
});

test('body parts, skins, hues and textures are chosen in the panels', async (t) => {
  const textures = [
    { name: 'DM_Base.bmp', colour: red },
    { name: 'visor.bmp', colour: blue, flags: flags.flatshade },
  ];
  const viewer = await showing(
    t,
    studioFiles('a', { parts: [[{}, null]], textures, families: [[0], [1]] }),
    `${plainView}&filter=nearest`,
  );
  await viewer.click('topcolor:162');
  await slide(viewer, 'Top hue', 0.335);
  const [left, right] = await stripeColours(viewer, 2);
  assertColour(left, green, 6);
  assertColour(right, red);
  await viewer.click('skin:1');
  assertColour((await stripeColours(viewer))[0], blue);
  await viewer.click('body:0:1');
  assert.match(await viewer.page.innerText('#requests'), /This body draws nothing/);

  await viewer.click('tab:Skin');
  const canvas = await viewer.picture('skin-canvas');
  assertColour(canvas.at(canvas.width * 0.2, canvas.height * 0.6), green, 6);
  await viewer.click('texture:1');
  assert.equal(await viewer.textOf('texture'), 'visor.bmp (64 × 64, flatshade)');
});

test('aim, controllers, the mouth and the legs move their bones, and events are on the timeline', async (t) => {
  const controllers = [
    { bone: 1, channel: 'y' },
    { bone: 1, channel: 'z', input: 4, range: [0, 40] },
  ];
  const viewer = await showing(
    t,
    studioFiles('a', { ...player, controllers }),
    `${plainView}&background=000&paused&camera=0,0,0.7`,
  );
  await viewer.click('tab:Model');
  const legs = await boxOf(viewer, red);
  const torsoOffset = async () => {
    const { left, top } = await boxOf(viewer, green);
    return [left - legs.left, legs.top - top].map(
      (pixels) => Math.round((pixels / legs.width) * 10) * 10 + 0,
    );
  };
  assert.deepEqual(await torsoOffset(), [0, 100]);
  await slide(viewer, 'Aim', 1);
  assert.deepEqual(await torsoOffset(), [40, 100]);
  await viewer.click('fold:Controllers');
  await slide(viewer, 'Controller 0', 0);
  await slide(viewer, 'Mouth', 0.5);
  assert.deepEqual(await torsoOffset(), [-20, 120]);
  await viewer.expectInLink('controllers', '-60,0,0,0');

  await viewer.click('legs:run');
  await viewer.click('play');
  for (let tries = 0; (await boxOf(viewer, red)).left < legs.left + 9; tries++)
    assert.ok(tries < 30, 'the legs run');
  assert.equal((await viewer.playback()).clip, 'aim');

  await viewer.page.keyboard.press(']');
  await viewer.settle();
  await viewer.click('event:0');
  assert.equal((await viewer.playback()).position, 4);
  await viewer.page.mouse.move(...(await viewer.point('scrubber', 0.5)));
  await viewer.page.waitForFunction(
    () => window.mdlViewer.controls().tooltip?.text === 'Frame 1: sound (5004): step.wav',
  );
});

test('bones, hitboxes and attachments are drawn and listed', async (t) => {
  const viewer = await showing(
    t,
    studioFiles('a', { textures: [{ colour: [0, 0, 0] }] }),
    `${plainView}&background=000`,
  );
  const isDrawn = async () => (await viewer.picture()).bounds().count > 0;
  await viewer.click('fold:Skeleton');
  for (const [label, row] of [
    ['Hitboxes', 'hitbox:0'],
    ['Attachments', 'attachment:0'],
    ['Bones', 'bone:0'],
  ]) {
    assert.equal(await isDrawn(), false);
    await viewer.click(label);
    await viewer.click(row);
    assert.equal(await isDrawn(), true, label);
    await viewer.click(label);
  }
});

test('a view model opens in first person, with a field of view and a mirror', async (t) => {
  const viewer = await showing(
    t,
    studioFiles('v_gun', {
      parts: [[{ at: [-400, 150, 0] }]],
      sequences: [{ tracks: [{ yaw: [180] }] }],
      textures: [{ colour: blue }],
    }),
    'lighting=flat&background=0f0',
    { viewport: { width: 1400, height: 900 } }, // A narrow stage is cropped to the weapon.
  );
  const { width } = await viewer.box();
  const first = await boxOf(viewer, blue);
  assert.ok(first.left > width / 2);
  await viewer.click('tab:View');
  await viewer.click('Other hand');
  const mirrored = await boxOf(viewer, blue);
  assert.ok(Math.abs(mirrored.count / first.count - 1) < 0.05 && mirrored.left < width / 2);
  await slide(viewer, 'Field of view', 1);
  assert.ok((await boxOf(viewer, blue)).width < first.width * 0.6);
  await viewer.click('camera:First person');
  await viewer.expectInLink('projection', 'perspective');
});

test('GL draws light, holes, additive, chrome and weights as the format says', async (t) => {
  const viewer = await site.open(t, { fragment: plainView, ...desktop });
  const grey = (level) => [level, level, level];
  const halves = { colour: red, right: blue };
  const cases = [
    [{ textures: [{}] }, 'lighting=quake', grey(160)],
    [{ textures: [{ flags: flags.flatshade }] }, 'lighting=quake', grey(186)],
    [{ textures: [{ flags: flags.fullbright }] }, 'lighting=quake', grey(255)],
    [{ textures: [{ ...halves, flags: flags.additive }] }, '', [200, 255, 0], [0, 255, 200]],
    [{ textures: [{ ...halves, flags: flags.masked }] }, '', red, background],
    [
      { textures: [{ ...halves, flags: flags.chrome }], parts: [[{ normal: [1, 0.5, 0] }]] },
      '',
      blue,
    ],
    [
      {
        textures: [halves],
        bones: [{}, {}],
        sequences: [{ tracks: [{ bone: 1, y: [-200] }] }],
        parts: [[{ weights: [128, 127, 0, 0, 0, 1, -1, -1] }]],
      },
      '',
      red,
      blue,
    ],
  ];
  for (const [i, [model, view, left, right = left]] of cases.entries()) {
    await viewer.drop({ [`case-${i}.mdl`]: studioMdl(model) });
    await viewer.setView(`${plainView}&${view}&skin=0&time=${i}`);
    const picture = await viewer.picture();
    assertColour(picture.at(picture.width * 0.4, picture.height / 2), left);
    assertColour(picture.at(picture.width * 0.6, picture.height / 2), right);
  }
});

test('a missing part is named and can be dropped, and then travels with a link', async (t) => {
  const { 'man.mdl': model, ...parts } = studioFiles('man', splitModel);
  const viewer = await showing(t, { 'man.mdl': model });
  assert.match(await viewer.page.innerText('#requests'), /manT\.mdl.*drop it here/);
  await viewer.drop({ 'mant.mdl': parts['manT.mdl'] });
  assertColour((await stripeColours(viewer))[0], splitBlue);
  await viewer.drop({ 'man01.mdl': parts['man01.mdl'].subarray(0, 90) });
  assert.match(await viewer.errorText(), /man01\.mdl does not fit man\.mdl/);
  assert.match(await viewer.page.innerText('#requests'), /man01\.mdl/);
  await viewer.drop({ 'man01.mdl': parts['man01.mdl'] });
  assert.equal(await viewer.page.innerText('#requests'), '');

  const { info } = await reopenedByLink(t, viewer);
  assert.deepEqual([info.warnings, info.textures.length], [[], 1]);
});

async function reopenedByLink(t, { page }) {
  await page.click('#share');
  await page.getByRole('button', { name: 'Self-contained link' }).click();
  await page.getByLabel('Form').selectOption('HTML');
  assert.match(await page.getByLabel('HTML', { exact: true }).inputValue(), /game="halflife"/);
  await page.getByLabel('Form').selectOption('Link');
  const fresh = await site.open(t, {
    url: await page.getByLabel('Link', { exact: true }).inputValue(),
    ...desktop,
  });
  return { fresh, info: await fresh.info() };
}

test('a weapon that is dropped on a player goes into his hand, and into his link', async (t) => {
  const viewer = await showing(
    t,
    studioFiles('player', player),
    `${plainView}&background=000&frame=0`,
  );
  await viewer.drop(studioFiles('p_old', { ...weapon, isSplit: false }));
  const { 'p_gunT.mdl': textures, ...gun } = studioFiles('p_gun', weapon);
  await viewer.drop(gun);
  const alone = viewer.page.getByRole('button', { name: 'Open it alone' });
  await alone.click();
  await viewer.idle();
  assert.equal(await viewer.page.innerText('h1'), 'p_gun.mdl');

  await viewer.drop({ ...gun, ...studioFiles('player', player) });
  await viewer.drop({ 'p_gunT.mdl': textures });
  await viewer.setView(`${plainView}&background=000&frame=0&body=0`);
  const [held, legs] = [await boxOf(viewer, blue), await boxOf(viewer, red)];
  assert.ok(
    Math.abs(held.top + held.height - legs.top) < 4 && Math.abs(held.count / legs.count - 1) < 0.05,
  );

  const { fresh, info } = await reopenedByLink(t, viewer);
  assert.deepEqual([info.attachment, info.warnings], ['p_gun.mdl', []]);
  assert.ok((await boxOf(fresh, blue)).count > held.count / 2);
});

test('the element finds parts beside its URL, and offers body parts', async (t) => {
  const { '/manT.mdl': textures, ...files } = studioFiles('/man', {
    ...splitModel,
    parts: [[{}], [{ at: [1, 0, 0] }, null], [null, {}]],
  });
  const tag = (more) => `<mdl-viewer src="man.mdl" ${plainAttributes} ${more}></mdl-viewer>`;
  const host = await startHost(t, {
    ...files,
    '/mant.mdl': textures,
    '/manT.mdl': '<!doctype html>Some hosts answer every address.',
    '/a.html': article(tag('game="halflife"') + tag('companions="man01.mdl"')),
  });
  const page = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  const [found, listed] = [await page.viewer(0), await page.viewer(1)];
  await page.assertMoves(found);
  assertColour(await page.colourOf(found), splitBlue);
  assert.deepEqual(codesOf(await listed.evaluate(({ info }) => info)), ['missing-textures']);
  assert.ok(!host.requests.includes('/viewer/embed.wasm'));

  await found.hover();
  assert.equal(await found.getByLabel('part0').isVisible(), false);
  await found.getByLabel('part1').selectOption('blank');
  await found.getByLabel('part2').selectOption('square');
  assert.deepEqual(await found.evaluate(({ body, info }) => [body, info.triangles]), [3, 4]);
  await found.evaluate((element) => (element.body = 0));
  assert.equal(await found.getByLabel('part2').inputValue(), '0');
});
