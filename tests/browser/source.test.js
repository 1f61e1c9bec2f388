// Source models on the page and in the element, by real input.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { plainView, useSite } from '../support/browser.js';
import { codesOf } from '../support/cli.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { u16, u8 } from '../support/models.js';
import { assertColour, isNear } from '../support/picture.js';
import { bothRenderers, mismatch } from '../support/renderers.js';
import { blue, characterFiles, materialFiles, red, sourceFiles, vtf } from '../support/source.js';

const site = useSite();
const desktop = { viewport: { width: 1100, height: 1000 } };

const renamed = (files, name) =>
  Object.fromEntries(Object.entries(files).map(([path, bytes]) => [name(path), bytes]));
const loose = (files) => renamed(files, (path) => path.split('/').at(-1));
const served = (files) => renamed(files, (path) => `/mod/${path}`);
const boxOf = async (viewer, colour) =>
  (await viewer.picture()).bounds((each) => isNear(each, colour, 12));

async function showing(t, files, view = plainView) {
  const viewer = await site.open(t, { fragment: view, ...desktop });
  await viewer.drop(files);
  return viewer;
}

async function slideToEnd(viewer, id) {
  await viewer.page.mouse.move(...(await viewer.point(id, 0.1)));
  await viewer.settle();
  await viewer.page.mouse.down();
  await viewer.settle();
  await viewer.page.mouse.move(...(await viewer.point(id, 1)));
  await viewer.settle();
  await viewer.page.mouse.up();
  await viewer.settle();
}

test('the panels change sequence, body, skin, level of detail, pose and face', async (t) => {
  const viewer = await showing(t, loose(characterFiles), `${plainView}&camera=0,0,0.5`);
  assert.deepEqual((await viewer.info()).warnings, []);
  await viewer.click('clip:aim');
  await viewer.click('tab:Model');
  const square = await boxOf(viewer, red);

  await viewer.click('fold:Flexes');
  await slideToEnd(viewer, 'smile');
  await viewer.expectInLink('inputs', 'smile:1');
  const smiling = await boxOf(viewer, red);
  assert.ok(Math.abs(smiling.height / smiling.width - 1.5) < 0.05, 'the flex lifts its top');
  await viewer.click('reset-flexes');
  await slideToEnd(viewer, 'aim_pitch');
  await viewer.expectInLink('inputs', 'aim_pitch:1');
  assert.ok(
    Math.abs(square.top - (await boxOf(viewer, red)).top - square.height) < 4,
    'it rises by its height',
  );
  await viewer.click('reset-inputs');

  await viewer.click('skin:1');
  await viewer.click('fold:Level of detail');
  await viewer.click('lod:1');
  await viewer.expectInLink('lod', '1');
  const half = await boxOf(viewer, blue);
  assert.ok(Math.abs(half.count / half.width / half.height - 0.5) < 0.03);
  await viewer.click('body:1:1');
  assert.equal((await viewer.info()).triangles, 4);

  await viewer.click('tab:Skin');
  await viewer.click('texture:1');
  assert.match(await viewer.textOf('texture'), /^blue.*16 × 16/);
});

test('a plain prop is offered none of those', async (t) => {
  const viewer = await showing(
    t,
    loose({ ...sourceFiles('crate'), ...materialFiles('paint', red) }),
  );
  const controls = Object.keys(await viewer.page.evaluate(() => window.mdlViewer.controls()));
  assert.ok(controls.includes('tab:Model'));
  assert.deepEqual(
    controls.filter((id) => /^(lod:|body:|skin:|clip:|tab:Clips)/.test(id)),
    [],
  );
});

test("what comes with the game is named, and taken from the game's files without losing the view", async (t) => {
  const viewer = await showing(
    t,
    sourceFiles('player', { includes: ['models/m_anm.mdl'] }),
    `${plainView}&camera=20,10,1`,
  );
  assert.match(
    await viewer.page.innerText('#requests'),
    /Not found: paint\.vmt, m_anm\.mdl\. Drop them here, or the game's folder/,
  );
  const before = await viewer.picture();
  const game = {
    ...sourceFiles('models/m_anm', { sequences: [{ name: 'run' }], parts: [] }),
    ...sourceFiles('models/crate'),
    ...materialFiles('paint', red),
  };
  await viewer.drop({ 'game.zip': zip(game) });
  assert.equal(await viewer.page.innerText('h1'), 'player.mdl');
  assert.equal(await viewer.page.innerText('#requests'), '');
  await viewer.expectInLink('camera', '20,10,1');
  assert.ok((await boxOf(viewer, red)).count > before.width * 20);

  await viewer.page.click('#share');
  await viewer.page.getByRole('button', { name: 'Self-contained link' }).click();
  await viewer.page.getByLabel('Form').selectOption('HTML');
  assert.match(await viewer.page.getByLabel('HTML', { exact: true }).inputValue(), /game="source"/);
  await viewer.page.getByLabel('Form').selectOption('Link');
  const url = await viewer.page.getByLabel('Link', { exact: true }).inputValue();
  const { warnings, clips } = await (await site.open(t, { url })).info();
  assert.deepEqual([warnings, clips.map(({ name }) => name)], [[], ['idle', 'run']]);
});

const hat = sourceFiles('models/hat', {
  bones: ['BIP_HEAD'],
  parts: [[[{ at: [1, 0, 100] }]]],
  materials: ['blue'],
});

test('a hat that is dropped on a character is worn, goes into his link, and can be taken off', async (t) => {
  const viewer = await showing(t, loose(characterFiles), `${plainView}&camera=0,0,0.4`);
  await viewer.drop(loose(hat));
  await viewer.setView(`${plainView}&camera=0,0,0.4&clip=aim&inputs=aim_pitch:0.3`);
  const [head, worn] = [await boxOf(viewer, red), await boxOf(viewer, blue)];
  assert.ok(worn.count > 0 && Math.abs(worn.top + worn.height - head.top) < 3);

  await viewer.page.click('#share');
  await viewer.page.getByRole('button', { name: 'Self-contained link' }).click();
  const url = await viewer.page.getByLabel('Link', { exact: true }).inputValue();
  const fresh = await site.open(t, { url, ...desktop });
  const info = await fresh.info();
  assert.deepEqual([info.worn, info.warnings], [['hat.mdl'], []]);
  await fresh.page.getByRole('button', { name: /hat\.mdl/ }).click();
  await fresh.idle();
  assert.equal((await fresh.info()).worn, undefined);
});

test("an embed fetches each file once, and a skin's files when it is chosen", async (t) => {
  const tag = `<mdl-viewer src="mod/models/hero.mdl" ${plainAttributes}></mdl-viewer>`;
  const host = await startHost(t, {
    ...served({ ...characterFiles, ...hat }),
    '/a.html': article(tag),
  });
  const page = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`);
  const element = await page.viewer();
  const fetched = () =>
    host.requests.filter((path) => path.startsWith('/mod/')).map((path) => path.split('/').at(-1));
  assertColour(await page.colourOf(element), red);
  assert.deepEqual(fetched().sort(), [
    'hero.dx90.vtx',
    'hero.mdl',
    'hero.vvd',
    'paint.vmt',
    'paint_base.vtf',
  ]);

  await element.evaluate((viewer) => viewer.setAttribute('skin', '1'));
  await page.page.waitForFunction(
    () => document.querySelector('mdl-viewer').info.textures[1].width > 0,
  );
  assertColour(await page.colourOf(element), blue);
  assert.deepEqual(fetched().slice(5), ['blue.vmt', 'blue_base.vtf']);

  await element.evaluate((viewer) => viewer.setAttribute('wear', 'mod/models/hat.mdl'));
  await page.page.waitForFunction(() => document.querySelector('mdl-viewer').info?.worn);
  assert.deepEqual(codesOf(await element.evaluate(({ info }) => info)), []);
});

test('a link to the full page opens on the skin that it names, and shares that too', async (t) => {
  const host = await startHost(t, served(characterFiles), { 'Access-Control-Allow-Origin': '*' });
  const viewer = await site.open(t, {
    fragment: `src=${host.url}/mod/models/hero.mdl&skin=1&${plainView}`,
  });
  await viewer.page.waitForFunction(() => window.mdlViewer.info().textures[1].width > 0);
  await viewer.settle();
  assert.ok((await boxOf(viewer, blue)).count > 1000);

  await viewer.page.click('#share');
  await viewer.page.getByRole('button', { name: 'Self-contained link' }).click();
  const url = await viewer.page.getByLabel('Link', { exact: true }).inputValue();
  assert.match(url, /data=/);
  assert.deepEqual((await (await site.open(t, { url })).info()).warnings, []);
});

test('GL lights each pixel as the CPU does', async (t) => {
  const picture = (texelAt) => vtf({ side: 32, texelAt });
  const maps = {
    'materials/dome.vtf': picture((u, v) => [28 + 200 * u, 28 + 200 * v, 200, 255 * v]),
    'materials/ramp.vtf': picture((u) => [200 * u, 100 * u, 60, 255]),
    'materials/iris.vtf': picture((u, v) => [
      0,
      255 * u,
      0,
      Math.hypot(u - 0.5, v - 0.5) < 0.3 ? 255 : 0,
    ]),
  };
  const base = picture((u, v) => [200 * u, 90, 200 * v, 255 * u]);
  const materials = {
    phong: [
      '$bumpmap dome $phong 1 $phongexponent 9 $phongboost 3 $rimlight 1 $lightwarptexture ramp',
    ],
    metal: [
      '$bumpmap dome $envmap env_cubemap $normalmapalphaenvmapmask 1 $color2 "[1 .5 .5]" $detail ramp $detailscale 1',
    ],
    glow: ['$selfillum 1 $halflambert 1 $basetexturetransform "scale .8 .8 rotate 10"'],
    glass: ['$translucent 1'],
    leaf: ['$alphatest 1 $nocull 1'],
    flare: ['$additive 1', 'UnlitGeneric'],
    eye: ['$iris iris', 'Eyes'],
  };
  const names = [...Object.keys(materials), 'blocks'];
  const meshes = names.map((name, slot) => ({
    slot,
    isEye: name === 'eye',
    at: name === 'eye' ? [0, 0, 0] : [0, 110 * (slot % 4) - 220, slot < 4 ? 110 : 0],
  }));
  const { byCpu, byGl } = await bothRenderers(t, site.browser, {
    ...sourceFiles('models/a', {
      parts: [[meshes]],
      materials: names,
      families: [names.map((_, i) => i)],
    }),
    ...maps,
    ...Object.assign(
      {},
      ...Object.entries(materials).map(([name, rest]) => materialFiles(name, base, ...rest)),
    ),
    ...materialFiles(
      'blocks',
      vtf({ block: Buffer.concat([u16(0xfc00, 0x001f), u8(0xaa, 0xaa, 0xaa, 0xaa)]) }),
    ),
  });
  for (const view of [
    { camera: '25,15,1', background: '234' },
    { camera: 'front', lighting: 'flat', background: '234' },
  ]) {
    const [cpu, gl] = [byCpu('models/a.mdl', view), await byGl('models/a.mdl', view)];
    const share = Math.max(mismatch(cpu, gl), mismatch(gl, cpu));
    assert.ok(share < 0.002, `${share} differ`);
    assert.ok(gl.bounds((colour) => !isNear(colour, [0x22, 0x33, 0x44])).count > 10_000);
  }
});

test('DXT goes to the GPU as it is, and is decoded where the GPU does not take it', async (t) => {
  const blocks = vtf({ block: Buffer.concat([u16(0xf800, 0), u8(0, 0, 0, 0)]) });
  const tag = `<mdl-viewer src="mod/models/a.mdl" ${plainAttributes}></mdl-viewer>`;
  const host = await startHost(t, {
    ...served({ ...sourceFiles('models/a'), ...materialFiles('paint', blocks) }),
    '/a.html': article(tag),
  });
  for (const takesBlocks of [true, false]) {
    const prepare = (page) =>
      page.addInitScript((takes) => {
        const gl = WebGL2RenderingContext.prototype;
        const { compressedTexImage2D, getExtension } = gl;
        window.levels = 0;
        gl.compressedTexImage2D = function (...args) {
          window.levels++;
          compressedTexImage2D.apply(this, args);
        };
        gl.getExtension = function (name) {
          return takes || !name.includes('s3tc') ? getExtension.call(this, name) : null;
        };
      }, takesBlocks);
    const page = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`, { prepare });
    assertColour(await page.colourOf(await page.viewer()), [255, 0, 0]);
    assert.equal(await page.page.evaluate(() => window.levels), takesBlocks ? 5 : 0);
  }
});
