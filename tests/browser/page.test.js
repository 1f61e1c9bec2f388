import assert from 'node:assert/strict';
import { test } from 'node:test';

import { launchBrowser, plainView, stopClock, stripeColours, useSite } from '../support/browser.js';
import { cleanUp } from '../support/clean-up.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';

const site = useSite();

test('the page opens on a sample with clips, player colours and an animated skin', async (t) => {
  const viewer = await site.open(t, { fragment: 'frame=0' });
  const info = await viewer.info();
  assert.deepEqual(
    info.clips.map((clip) => clip.name),
    ['idle', 'walk', 'attack'],
  );
  assert.ok(info.skins[0].images > 1);
  assert.deepEqual(info.warnings, []);
  const before = await viewer.picture();
  await viewer.setView('frame=0&shirt=13&pants=13');
  assert.ok(before.difference(await viewer.picture()) > 0.01);
});

test('Open picks a file, whose name stays text in the title and the page', async (t) => {
  const viewer = await site.open(t);
  const name = '<img src=x onerror=alert(1)> é.mdl';
  const [chooser] = await Promise.all([
    viewer.page.waitForEvent('filechooser'),
    viewer.page.click('#open'),
  ]);
  await chooser.setFiles({
    name,
    mimeType: 'application/octet-stream',
    buffer: quakeMdl({ poses: [{ name: '%s%n##x1' }, { name: '%s%n##x2' }] }),
  });
  await viewer.idle();
  assert.equal(await viewer.page.title(), `${name} – mdl-viewer`);
  assert.equal(await viewer.page.innerText('h1'), name);
  assert.equal((await viewer.playback()).clip, '%s%n##x');
});

test('a bad file gets a worded error, and the model on screen stays', async (t) => {
  const viewer = await site.open(t, { fragment: 'frame=3' });
  const before = await viewer.picture();
  for (const [name, bytes, message] of [
    ['<b>cut.mdl', quakeMdl().subarray(0, 90), /<b>cut\.mdl ends in skin 1 of 1 \(byte 90\)/],
    ['empty.mdl', '', /empty\.mdl is empty/],
    ['cut.png', images.png([1, 2, 3]).subarray(0, 40), /cut\.png is damaged/],
  ]) {
    await viewer.drop({ [name]: bytes });
    assert.match(await viewer.errorText(), message);
    assert.equal(before.difference(await viewer.picture()), 0);
    assert.match(await viewer.page.title(), /^warden\.mdl/);
  }
  await viewer.drop({ 'good.mdl': quakeMdl() });
  assert.equal(await viewer.errorText(), '');
});

test("an MD2's skin may come with it or after it, in any format", async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  const model = md2({ skins: ['models/tank/Hide.pcx'] });
  const colour = [200, 40, 90];
  const jpeg = await viewer.page.evaluate(async (rgb) => {
    const context = new OffscreenCanvas(8, 8).getContext('2d');
    context.fillStyle = `rgb(${rgb})`;
    context.fillRect(0, 0, 8, 8);
    return [
      ...new Uint8Array(
        await (await context.canvas.convertToBlob({ type: 'image/jpeg' })).arrayBuffer(),
      ),
    ];
  }, colour);
  const files = {
    ...Object.fromEntries(Object.entries(images).map(([kind, make]) => [kind, make(colour)])),
    jpg: jpeg,
  };

  for (const [extension, bytes] of Object.entries(files)) {
    await viewer.drop({ [`with-${extension}.md2`]: model, [`hide.${extension}`]: bytes });
    assertColour((await stripeColours(viewer))[0], colour);
    await viewer.drop({ [`before-${extension}.md2`]: model });
    assert.match(await viewer.page.innerText('#requests'), /models\/tank\/Hide\.pcx was not found/);
    await viewer.drop({ [`other.${extension}`]: bytes });
    assertColour((await stripeColours(viewer))[0], colour);
    assert.equal(await viewer.page.innerText('#requests'), '');
  }
});

test('the timeline plays, pauses, steps, scrubs and changes speed', async (t) => {
  const viewer = await site.open(t, { prepare: stopClock });
  const assertAt = async (expected) => {
    const { position } = await viewer.playback();
    assert.ok(Math.abs(position - expected) < 0.05, `at ${position}, not ${expected}`);
  };
  await viewer.click('clip:walk');
  await viewer.click('speed');
  await viewer.pass(0.125);
  await assertAt(16.5);
  await viewer.click('play');
  await viewer.pass(1);
  await assertAt(16.5);
  await viewer.click('step-forward');
  await assertAt(17);
  await viewer.page.keyboard.press(',');
  await assertAt(16);
  await viewer.click('scrubber');
  await assertAt(19);
  await viewer.page.keyboard.press('Space');
  assert.equal((await viewer.playback()).playing, true);
});

test('mouse and keyboard orbit, pan and zoom', async (t) => {
  const viewer = await site.open(t, { fragment: plainView });
  await viewer.drop({ 'test.mdl': quakeMdl() });
  const { mouse, keyboard } = viewer.page;
  const [x, y] = (await viewer.box()).centre;
  const drag = async (button) => {
    await mouse.move(x, y);
    await mouse.down({ button });
    await mouse.move(x + 60, y, { steps: 3 });
    await mouse.up({ button });
  };
  for (const [act, check] of [
    [() => drag('right'), (a, b) => Math.abs(b.left - a.left - 60) <= 1],
    [() => keyboard.press('Shift+ArrowLeft'), (a, b) => b.left < a.left && b.height === a.height],
    [() => mouse.wheel(0, 200), (a, b) => b.height < a.height * 0.9],
    [() => keyboard.press('+'), (a, b) => b.height > a.height * 1.1],
    [() => drag('left'), (a, b) => b.width < a.width * 0.95 && b.height === a.height],
    [() => keyboard.press('ArrowDown'), (a, b) => b.height !== a.height],
  ]) {
    const before = (await viewer.picture()).bounds();
    await act();
    await viewer.settle();
    assert.ok(check(before, (await viewer.picture()).bounds()), String(act));
  }
});

test('on a phone the canvas is sharp, fingers orbit and pinch, and tabs open', async (t) => {
  const phone = {
    viewport: { width: 390, height: 844 },
    deviceScaleFactor: 2,
    hasTouch: true,
    isMobile: true,
  };
  const viewer = await site.open(t, { fragment: plainView, ...phone });
  assert.equal(await viewer.page.evaluate(() => document.querySelector('#canvas').width), 780);
  await viewer.tap('tab:Model');
  await viewer.tap('clip:attack');
  assert.equal((await viewer.playback()).clip, 'attack');

  await viewer.drop({ 'test.mdl': quakeMdl() });
  const devtools = await viewer.page.context().newCDPSession(viewer.page);
  const gesture = async (from, to) => {
    for (const [type, xs] of [
      ['touchStart', from],
      ['touchMove', to],
      ['touchEnd', []],
    ]) {
      await devtools.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: xs.map((x, id) => ({ x, y: 200, id })),
      });
    }
    await viewer.settle();
    return (await viewer.picture()).bounds();
  };
  const start = (await viewer.picture()).bounds();
  const pinched = await gesture([95, 295], [145, 245]);
  assert.ok(Math.abs(pinched.height - start.height / 2) < 4);
  const turned = await gesture([100], [250]);
  assert.ok(Math.abs(turned.width - pinched.width / 2) < 4);
});

test('nothing is drawn while paused, and the picture survives a lost context', async (t) => {
  const viewer = await site.open(t, { fragment: 'paused' });
  const before = await viewer.picture();
  const draws = await viewer.page.evaluate(async () => {
    const canvas = document.querySelector('#canvas');
    const gl = canvas.getContext('webgl2');
    let count = 0;
    gl.clear = () => count++;
    for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame);
    delete gl.clear;

    const extension = gl.getExtension('WEBGL_lose_context');
    const next = (type) =>
      new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
    extension.loseContext();
    await next('webglcontextlost');
    window.noticeWhileLost = document.querySelector('#notices').innerText;
    extension.restoreContext();
    await next('webglcontextrestored');
    return count;
  });
  assert.equal(draws, 0);
  assert.match(await viewer.page.evaluate(() => window.noticeWhileLost), /nothing can be drawn/);
  assert.equal(await viewer.page.innerText('#notices'), '');
  await viewer.settle();
  assert.equal(before.difference(await viewer.picture()), 0);
});

test('without WebGL2 there is a message', async (t) => {
  const browser = await launchBrowser('--disable-webgl2');
  cleanUp(t, () => browser.close());
  const page = await browser.newPage();
  await page.goto(site.url);
  assert.match(await page.innerText('#status[role=alert]'), /needs WebGL2/);
});
