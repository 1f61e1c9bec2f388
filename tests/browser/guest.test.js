// How the element behaves on someone else's page.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import axe from 'axe-core';

import { useSite } from '../support/browser.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { images, md2, mdl3, palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { released } from '../support/release.js';

const site = useSite();
const red = 251;
const model = quakeMdl({
  skins: [[red], [208]],
  poses: ['a1', 'a2', 'a3', 'b1'].map((name, i) => ({ name, shift: 12 * i })),
});
const tag = (more = '', src = 'a.mdl') =>
  `<mdl-viewer src="${src}" ${plainAttributes} ${more}></mdl-viewer>`;
const longText = '<p style="height: 3000px">Text</p>';
const nothing = { draws: 0, frames: 0 };

async function visit(t, body, { script, headers, routes, ...options } = {}) {
  const host = await startHost(
    t,
    { '/a.mdl': model, '/index.html': article(body, script), ...routes },
    headers,
  );
  return Object.assign(
    await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`, options),
    { host },
  );
}

const scrollY = (page) => page.page.evaluate(() => window.scrollY);

test('a page of 100 has one context, loads as it scrolls, and draws nothing when idle', async (t) => {
  const routes = Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`/${i}.mdl`, model]));
  const tags = Array.from({ length: 100 }, (_, i) => tag('style="width: 200px"', `${i >> 1}.mdl`));
  const page = await visit(t, tags.join('') + longText, { routes });
  const fetched = () => page.host.requests.filter((path) => path.endsWith('.mdl'));
  await page.assertMoves(await page.viewer());
  assert.ok(fetched().length <= 16, `${fetched().length} models were fetched for the first screen`);

  for (let n = 0; n < 100; n += 9) {
    await page.page.locator('mdl-viewer').nth(n).scrollIntoViewIfNeeded();
    await page.viewer(n);
  }
  await page.assertMoves(await page.viewer(99));
  await page.assertMoves(await page.viewer(0));
  assert.deepEqual([fetched().length, new Set(fetched()).size], [50, 50]);
  assert.deepEqual(
    await page.page.evaluate(() => [window.counts.contexts.length, window.counts.instances.length]),
    [1, 1],
  );
  assert.ok((await page.idleWork()).draws > 0);

  const setHidden = (hidden) =>
    page.page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, hidden);
  await setHidden(true);
  assert.deepEqual(await page.idleWork(), nothing, 'in a hidden tab');
  await setHidden(false);
  await page.page.evaluate(() => window.scrollTo(0, 1e6));
  assert.deepEqual(await page.idleWork(), nothing, 'off screen');
  await page.page.evaluate(() => {
    window.scrollTo(0, 0);
    for (const element of document.querySelectorAll('mdl-viewer')) element.pause();
  });
  assert.deepEqual(await page.idleWork(), nothing, 'paused');
  assertColour(await page.colourOf(await page.viewer()), palette[red]);
});

test('a page of several games draws each rightly through one context, even after losing it', async (t) => {
  const routes = {
    '/b.md2': md2({ skins: ['b.pcx'], poses: [{}, { shift: 9 }] }),
    '/b.pcx': images.pcx([0, 0, 250]),
    '/c.mdl': mdl3(2, [0xffe0]),
  };
  const tags = ['a.mdl', 'b.md2', 'c.mdl'].map((src) => tag('style="width: 200px"', src));
  const page = await visit(t, tags.join(''), { routes });
  const assertColours = async () => {
    for (const [n, colour] of [palette[red], [0, 0, 250], [255, 255, 0]].entries())
      assertColour(await page.colourOf(await page.viewer(n)), colour);
    for (const n of [0, 1]) await page.assertMoves(await page.viewer(n));
  };
  await assertColours();
  await page.page.evaluate(async () => {
    const [gl] = window.counts.contexts;
    const extension = gl.getExtension('WEBGL_lose_context');
    extension.loseContext();
    await new Promise((resolve) =>
      gl.canvas.addEventListener('webglcontextlost', () => setTimeout(resolve)),
    );
    extension.restoreContext();
  });
  await assertColours();
  assert.deepEqual(
    await page.page.evaluate(() => [window.counts.contexts.length, window.counts.instances.length]),
    [1, 3],
  );
});

test('a build that failed to download is fetched again at the next load', async (t) => {
  const script = released('embed-quake-loader.js');
  let asked = 0;
  const routes = {
    '/viewer/embed-quake-loader.js': (response) =>
      response.writeHead(asked++ ? 200 : 503, { 'Content-Type': 'text/javascript' }).end(script),
  };
  const { page } = await visit(t, '<mdl-viewer></mdl-viewer>', { routes });
  const outcome = await page.evaluate(async () => {
    const viewer = document.querySelector('mdl-viewer');
    const { code } = await viewer.load('a.mdl').catch((error) => error);
    return [code, (await viewer.load('a.mdl')).format];
  });
  assert.deepEqual(outcome, ['no-viewer', 'quake-mdl']);
});

test('the wheel scrolls past a viewer, and zooms only after a click', async (t) => {
  const page = await visit(t, tag('paused') + longText);
  const viewer = await page.viewer();
  const { mouse } = page.page;
  const height = async () =>
    (await page.pictureOf(viewer)).bounds(([r, g]) => r > 200 && g < 50).height;
  const before = await height();
  await mouse.move(200, 200);
  await mouse.wheel(0, 40);
  await page.page.waitForFunction(() => window.scrollY === 40);
  assert.equal(await height(), before);

  await mouse.click(200, 200);
  await mouse.wheel(0, 200);
  await page.settle();
  assert.equal(await scrollY(page), 40);
  assert.ok((await height()) < before * 0.9);

  await mouse.move(700, 200);
  await mouse.move(200, 200);
  await mouse.wheel(0, 40);
  await page.page.waitForFunction(() => window.scrollY === 80);
});

test('a vertical swipe scrolls past a viewer, and orbits only after a tap', async (t) => {
  const page = await visit(t, tag('paused') + longText, {
    viewport: { width: 390, height: 700 },
    hasTouch: true,
    isMobile: true,
  });
  const viewer = await page.viewer();
  const devtools = await page.page.context().newCDPSession(page.page);
  const swipe = async (drift = 0) => {
    // A thumb drifts sideways as it scrolls.
    const touch = (type, y) =>
      devtools.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: y ? [{ x: y < 260 ? 200 + drift : 200, y }] : [],
      });
    await touch('touchStart', 260);
    for (let y = 250; y >= 200; y -= 10) await touch('touchMove', y);
    await page.page.waitForTimeout(150); // so that it ends in no fling
    await touch('touchEnd');
    await page.settle();
  };
  const camera = () =>
    viewer
      .locator('a')
      .last()
      .evaluate((link) => (link.focus(), link.blur(), /camera=([^&]*)/.exec(link.href)[1]));
  await swipe(6);
  const scrolled = await scrollY(page);
  assert.ok(scrolled > 20);
  assert.equal(await camera(), 'front');

  await page.page.touchscreen.tap(200, 150);
  await page.settle();
  await swipe();
  assert.equal(await scrollY(page), scrolled);
  assert.match(await camera(), /^0,-2\d/);
});

test('viewers recover from a lost context, whether or not the browser restores it', async (t) => {
  const page = await visit(t, tag() + tag());
  await page.viewer(1);
  for (const restores of [true, false]) {
    await page.page.evaluate(async (shouldRestore) => {
      const [gl] = window.counts.contexts;
      const extension = gl.getExtension('WEBGL_lose_context');
      extension.loseContext();
      await new Promise((resolve) =>
        gl.canvas.addEventListener('webglcontextlost', () => setTimeout(resolve)),
      );
      if (shouldRestore) extension.restoreContext();
    }, restores);
    for (const n of [0, 1]) await page.assertMoves(await page.viewer(n));
    assertColour(await page.colourOf(await page.viewer()), palette[red]);
    assert.equal(await page.page.evaluate(() => window.counts.contexts.length), restores ? 1 : 2);
  }
});

test('it waits under reduced motion, works by keyboard, has a label and passes axe', async (t) => {
  const page = await visit(
    t,
    tag('alt="A red square"') + tag('', 'gone.mdl') + tag('loading="click"'),
    { reducedMotion: 'reduce' },
  );
  const viewer = await page.viewer();
  await page.page.getByText('was not found').waitFor();
  assert.deepEqual(await page.idleWork(), nothing);

  const { keyboard } = page.page;
  await keyboard.press('Tab');
  assert.ok(
    await page.page
      .getByRole('img', { name: 'A red square' })
      .evaluate((canvas) => canvas.matches(':focus')),
  );
  const before = await page.pictureOf(viewer);
  await keyboard.press('ArrowLeft');
  await keyboard.press('ArrowLeft');
  await page.settle();
  assert.ok(before.difference(await page.pictureOf(viewer)) > 0.005);
  await keyboard.press('Space');
  await page.assertMoves(viewer);
  assert.equal(await viewer.evaluate((element) => element.paused), false);

  await page.page.evaluate(axe.source);
  const { violations } = await page.page.evaluate(() => window.axe.run());
  assert.deepEqual(
    violations.map(({ id }) => id),
    [],
  );
});

test('it runs under a strict CSP', async (t) => {
  const headers = {
    'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
  };
  const page = await visit(t, tag(), { headers });
  await page.assertMoves(await page.viewer());
  assert.equal((await (await page.viewer()).boundingBox()).width, 400);
  await page.page.goto(`${page.host.url}/viewer/embed.html#src=/a.mdl`);
  await page.assertMoves(await page.viewer());
});

test("it runs from another origin, among a host's styles and without touching them", async (t) => {
  const style =
    '<style>canvas, div, img { display: none !important } main { font-size: 60px; letter-spacing: 9px; white-space: pre }</style>';
  const script = `<script type="module" src="${site.url}mdl-viewer.js"></script>`;
  const page = await visit(t, tag(), { script: style + script });
  const viewer = await page.viewer();
  await page.assertMoves(viewer);
  const font = await viewer
    .getByLabel('Clip')
    .evaluate(
      (select) =>
        getComputedStyle(select.parentNode).fontSize +
        getComputedStyle(select.parentNode).letterSpacing,
    );
  assert.equal(font, '13pxnormal');
  assert.deepEqual(
    await page.page.evaluate(() => [
      document.styleSheets.length,
      document.adoptedStyleSheets.length,
    ]),
    [1, 0],
  );
});

test('viewers of different sizes that play together each get their own picture', async (t) => {
  // At this density the largest leaves room for four at a time, so they take two turns.
  const sizes = [
    [300, 300],
    [90, 140],
    [200, 80],
    [60, 60],
    [120, 250],
    [250, 120],
  ];
  const colours = [79, 208, 15, 250, 111, 143];
  const backgrounds = ['0f0', '00f', 'f0f', '0ff', 'ff0', '000'];
  const elements = sizes.map(
    ([width, height], i) =>
      `<mdl-viewer src="a.mdl" skin="${i}" background="${backgrounds[i]}" camera="front" lighting="flat" style="width:${width}px;height:${height}px"></mdl-viewer>`,
  );
  const host = await startHost(t, {
    '/a.mdl': quakeMdl({ skins: colours.map((index) => [index]), poses: [{}, { shift: 2 }] }),
    '/a.html': article(elements.join('')),
  });
  const page = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`, {
    deviceScaleFactor: 3,
  });
  for (const i of sizes.keys()) await page.viewer(i);
  await page.settle();
  const seen = await page.page.locator('mdl-viewer canvas').evaluateAll((canvases) =>
    canvases.map((canvas) => {
      const at = (x, y) => [...canvas.getContext('2d').getImageData(x, y, 1, 1).data];
      const { width, height } = canvas;
      return [at(width >> 1, height >> 1), at(0, 0), at(width - 1, height - 1)];
    }),
  );
  for (const [i, [middle, ...corners]] of seen.entries()) {
    assertColour(middle, palette[colours[i]]);
    for (const corner of corners)
      assertColour(
        corner,
        [...backgrounds[i]].map((digit) => 17 * parseInt(digit, 16)),
      );
  }
  assert.equal(seen.length, sizes.length);
});

test('a viewer that found no WebGL tries again at its next load', async (t) => {
  const host = await startHost(t, {
    '/a.mdl': model,
    '/a.html': article('<mdl-viewer></mdl-viewer>'),
  });
  const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  const outcome = await page.evaluate(async () => {
    const viewer = document.querySelector('mdl-viewer');
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = () => null;
    const { code } = await viewer.load('a.mdl').catch((error) => error);
    HTMLCanvasElement.prototype.getContext = getContext;
    return [code, (await viewer.load('a.mdl')).format, window.counts.instances.length];
  });
  assert.deepEqual(outcome, ['no-webgl', 'quake-mdl', 1]);
});

test('a viewer that moves alone is seldom copied, and keeps its picture when another comes', async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      const { drawImage } = CanvasRenderingContext2D.prototype;
      window.copies = 0;
      CanvasRenderingContext2D.prototype.drawImage = function (...args) {
        window.copies++;
        drawImage.apply(this, args);
      };
    });
  const guest = await visit(t, tag(), { prepare });
  const { page } = guest;
  const first = await guest.viewer();
  await guest.assertMoves(first);
  await page.waitForFunction(() => window.counts.draws > 60);
  assert.ok(await page.evaluate(() => window.copies < window.counts.draws / 4));

  await first.evaluate(
    (viewer, html) => viewer.insertAdjacentHTML('afterend', html),
    tag('skin="1"'),
  );
  assertColour(await guest.colourOf(await guest.viewer(1)), palette[208]);
  assertColour(await guest.colourOf(first), palette[red]);
  await guest.assertMoves(first);
  await page
    .locator('mdl-viewer')
    .nth(1)
    .evaluate((viewer) => viewer.remove());
  await first.evaluate((viewer) => Object.assign(viewer, { paused: true, skin: 1 }));
  assertColour(await guest.colourOf(first), palette[208]);
});
