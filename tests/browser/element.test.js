// The element's interface.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { parse } from 'acorn';

import { background, useSite } from '../support/browser.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { images, palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';

const site = useSite();
const [red, blue] = [251, 208];
const poses = ['stand1', 'stand2', 'run1', 'run2'].map((name, i) => ({ name, shift: 10 * i }));
const model = quakeMdl({ skins: [[red], [blue]], poses });
const tag = `<mdl-viewer src="a.mdl" ${plainAttributes}></mdl-viewer>`;

async function visit(t, body, routes = {}, options = {}) {
  const host = await startHost(t, {
    '/a.mdl': model,
    '/index.html': article(body, options.script),
    ...routes,
  });
  return Object.assign(
    await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`, options),
    { host },
  );
}

test('every view parameter is a live attribute and a typed property', async (t) => {
  const page = await visit(t, tag);
  const viewer = await page.viewer();
  assertColour(await page.colourOf(viewer), palette[red]);
  const values = {
    ...{
      clips: 'a:0-1,b:2-3',
      clip: 'b',
      frame: 2.5,
      fps: 5,
      speed: 2,
      skin: 1,
      shirt: 0,
      pants: 13,
      blend: 'off',
    },
    ...{
      pan: '0,0,0.1',
      filter: 'linear',
      paused: true,
      spin: false,
      wireframe: false,
      overlay: true,
    },
  };
  const read = await viewer.evaluate((element, given) => {
    Object.assign(element, given);
    return [
      Object.fromEntries(Object.keys(given).map((name) => [name, element[name]])),
      element.info,
    ];
  }, values);
  assert.deepEqual(read[0], values);
  assert.deepEqual([read[1].clipSource, read[1].warnings], ['parameter', []]);
  assertColour(await page.colourOf(viewer), palette[blue]);

  await viewer.evaluate((element) => element.setAttribute('skin', '7'));
  assertColour(await page.colourOf(viewer), palette[red]);
  assert.match(await viewer.evaluate((element) => element.info.warnings[0].message), /no skin 7/);
});

test('load() gives the info after the events, and a failure keeps the model', async (t) => {
  const page = await visit(t, `<mdl-viewer ${plainAttributes}></mdl-viewer>`);
  const viewer = page.page.locator('mdl-viewer');
  const result = await viewer.evaluate(async (element) => {
    const events = new Set();
    for (const type of ['progress', 'load', 'error'])
      element.addEventListener(type, (event) =>
        events.add(`${type} ${event.detail?.code ?? ''}`.trim()),
      );
    const before = element.info;
    const overtaken = element.load('slow.mdl').catch((error) => error.code);
    const { poses } = await element.load('a.mdl');
    const failure = await element
      .load(new File(['IDPX'], '<b>x.mdl'))
      .catch((error) => [error instanceof Error, error.code]);
    return {
      before,
      overtaken: await overtaken,
      poses,
      failure,
      events: [...events],
      after: element.info.poses,
    };
  });
  assert.deepEqual(result, {
    before: null,
    overtaken: 'aborted',
    poses: 4,
    failure: [true, 'unsupported-format'],
    events: ['progress', 'load', 'error unsupported-format'],
    after: 4,
  });
  assert.match(await viewer.getByRole('alert').innerText(), /^<b>x\.mdl is a Kingpin/);
  assertColour(await page.colourOf(viewer), palette[red]);
});

test('a model from files goes when src is cleared, and a removed element can still load', async (t) => {
  const page = await visit(t, tag);
  const result = await (
    await page.viewer()
  ).evaluate(
    async (element, bytes) => {
      element.remove();
      const { poses } = await element.load(new File([new Uint8Array(bytes)], 'a.mdl'));
      element.src = null;
      await Promise.resolve();
      return [poses, element.info, await element.load().catch((error) => error.code)];
    },
    [...model],
  );
  assert.deepEqual(result, [4, null, 'no-model']);
});

test('toBlob() draws the model alone at any size, even outside the page', async (t) => {
  const { page } = await visit(t, '');
  const bytes = await page.evaluate(
    async (content) => {
      const element = Object.assign(document.createElement('mdl-viewer'), {
        camera: 'front',
        lighting: 'flat',
      });
      await element.load([new File([new Uint8Array(content)], 'a.mdl')]);
      return [
        ...new Uint8Array(await (await element.toBlob({ width: 640, height: 100 })).arrayBuffer()),
      ];
    },
    [...model],
  );
  const picture = Picture.fromPng(Buffer.from(bytes));
  assert.deepEqual([picture.width, picture.height, picture.at(5, 95)[3]], [640, 100, 0]);
  assertColour(picture.at(320, 50), [...palette[red], 255]);
});

test('the controls pause, change clip and skin, go full screen and open the same view in full', async (t) => {
  const page = await visit(t, tag);
  const viewer = await page.viewer();
  await viewer.getByLabel('Pause').click();
  await viewer.getByLabel('Clip').selectOption('run');
  await viewer.getByLabel('Skin').selectOption('1');
  assert.deepEqual(await viewer.evaluate(({ paused, clip, skin }) => [paused, clip, skin]), [
    true,
    'run',
    1,
  ]);

  const [full] = await Promise.all([
    page.page.waitForEvent('popup'),
    viewer.getByRole('link').click(),
  ]);
  await full.waitForFunction(() => window.mdlViewer);
  assert.deepEqual(await full.evaluate(() => window.mdlViewer.playback()), {
    clip: 'run',
    position: 2,
    playing: false,
    skin: 1,
  });
  await full.close();

  await viewer.getByLabel('Full screen').click();
  await page.page.waitForFunction(
    () => document.fullscreenElement?.shadowRoot.querySelector('canvas').width === innerWidth,
  );
  await viewer.evaluate((element) => (element.controls = 'off'));
  assert.equal(await viewer.getByRole('button').count(), 0);
});

test('a clip that has ended reads as paused, and the next clip or model plays', async (t) => {
  const page = await visit(t, tag.replace('src=', 'loop="off" src='));
  const viewer = await page.viewer();
  const ended = () => page.page.waitForFunction(() => document.querySelector('mdl-viewer').paused);
  const pausedAfter = (name, value) =>
    viewer.evaluate((element, change) => Object.assign(element, change).paused, { [name]: value });
  await ended();
  await viewer.getByLabel('Play').waitFor();
  assert.equal(await pausedAfter('clip', 'run'), false);
  await ended();
  assert.equal(
    await viewer.evaluate(async (element) => (await element.load('a.mdl?2'), element.paused)),
    false,
  );
  await ended();
  await viewer.evaluate((element) => element.pause());
  assert.equal(await pausedAfter('clip', 'stand'), true, 'a pause that was asked for stays');
});

test('the poster shows first, loading="click" waits, and nothing shifts', async (t) => {
  const body = `<mdl-viewer src="a.mdl" poster="p.png" loading="click" ${plainAttributes}></mdl-viewer><p>After</p>`;
  const page = await visit(t, body, { '/p.png': images.png([9, 99, 199]) });
  const viewer = page.page.locator('mdl-viewer');
  const places = async () => [
    await viewer.boundingBox(),
    await page.page.locator('p').boundingBox(),
  ];
  await viewer.locator('img').evaluate((image) => image.decode());
  const before = await places();
  assert.deepEqual([before[0].width, before[0].height], [400, 300]);
  assertColour((await page.pictureOf(viewer)).at(200, 50), [9, 99, 199]);
  assert.deepEqual(
    page.host.requests.filter((path) => /wasm|mdl$/.test(path)),
    [],
  );

  await viewer.getByRole('button', { name: 'View in 3D' }).click();
  assertColour(await page.colourOf(await page.viewer()), palette[red]);
  assert.deepEqual(await places(), before);
});

test('moving keeps the model, and adding and removing leaks nothing', async (t) => {
  const page = await visit(t, `${tag}<div></div>`);
  const viewer = await page.viewer();
  await viewer.evaluate((element) => document.querySelector('div').append(element));
  await page.assertMoves(viewer);
  assert.equal(page.host.requests.filter((path) => path === '/a.mdl').length, 1);

  const big = [...quakeMdl({ poses: Array(4000).fill({}) })];
  const [early, late] = await page.page.evaluate(async (bytes) => {
    document.querySelector('mdl-viewer').remove();
    const file = new File([new Uint8Array(bytes)], 'big.mdl');
    const memory = Object.values(window.counts.instances[0].exports).find(
      (each) => each instanceof WebAssembly.Memory,
    );
    const churn = async (times) => {
      for (let i = 0; i < times; i++) {
        const element = document.body.appendChild(document.createElement('mdl-viewer'));
        const loading = element.load(file).catch(() => {});
        if (i % 3) await loading;
        element.remove();
        await new Promise((resolve) => setTimeout(resolve));
      }
      await new Promise((resolve) => setTimeout(resolve, 100));
      return [window.counts.objects, memory.buffer.byteLength];
    };
    return [await churn(6), await churn(90)];
  }, big);
  assert.deepEqual(late, early);
  assert.equal(late[0], 1, 'only the table of normals is left');
});

test("embed.html follows its fragment, and takes only the element's attributes from it", async (t) => {
  const fragment =
    'src=/a.mdl&camera=front&lighting=flat&background=0f0&style=display:none&onload=alert(1)';
  const page = await visit(
    t,
    `<iframe src="/viewer/embed.html#${fragment}" width="300" height="200" style="border:0"></iframe>`,
    {},
    { script: '' },
  );
  const viewer = page.page.frameLocator('iframe').locator('mdl-viewer');
  await page.assertMoves(viewer);
  assert.deepEqual(
    await viewer.evaluate((element) => [element.clientWidth, element.clientHeight, element.onload]),
    [300, 200, null],
  );
  await viewer.evaluate(() => (location.hash += '&skin=1'));
  assertColour(await page.colourOf(viewer), palette[blue]);
  assertColour((await page.pictureOf(viewer)).at(2, 2), background);
});

test('wiki.js is ES5, fetches nothing until needed, and upgrades divs that come later', async (t) => {
  parse(readFileSync(new URL('../../dist/wiki.js', import.meta.url), 'utf8'), { ecmaVersion: 5 });
  const page = await visit(
    t,
    '<div class="mdl-viewer" data-src="">No file</div>',
    { '/p.png': images.png([1, 2, 3]) },
    { script: '<script src="/viewer/wiki.js"></script>' },
  );
  await page.settle();
  assert.deepEqual(page.host.requests, ['/index.html', '/viewer/wiki.js']);

  const div = (src) =>
    `<div class="mdl-viewer" data-src="${src}" data-skin="1" data-clip="" data-lighting="flat"><img src="p.png" width="240" height="200" alt=""></div>`;
  await page.page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    div('a.mdl') + div('gone.mdl'),
  );
  const viewer = await page.viewer();
  assertColour(await page.colourOf(viewer), palette[blue]);
  assert.deepEqual(
    await viewer.evaluate((element) => [element.clientWidth, element.clientHeight]),
    [240, 200],
  );
  const failed = page.page.locator('mdl-viewer').nth(1);
  await failed.getByText('was not found').waitFor();
  assert.deepEqual(
    [
      await viewer.locator('img[src="p.png"]').isVisible(),
      await failed.locator('img[src="p.png"]').isVisible(),
    ],
    [false, true],
  );
  assert.equal(await page.page.locator('mdl-viewer').count(), 2);
});
