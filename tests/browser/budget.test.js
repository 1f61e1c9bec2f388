// What a visit costs, in the figures that are exact. Times belong to `npm run bench`.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { useSite } from '../support/browser.js';
import { assertWithinBudget } from '../support/budget.js';
import { cleanUp } from '../support/clean-up.js';
import { article, startHost } from '../support/embedding.js';
import { i32, images, md2, mdl3, quakeMdl, u16 } from '../support/models.js';
import { iqm, md3, md5mesh, spr } from '../support/dependencies.js';
import { installProbe } from '../support/probe.js';
import { released } from '../support/release.js';
import { characterFiles, sourceFiles } from '../support/source.js';
import { player, splitModel, studioFiles } from '../support/studio.js';

const site = useSite();

const tag = (src, more = '') => `<mdl-viewer src="${src}" ${more}></mdl-viewer>`;
const wikiScript = '<script src="/viewer/wiki.js"></script>';
const strictPolicy = {
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
};
const routes = {
  '/a.mdl': quakeMdl({ poses: [{}, { shift: 20 }] }),
  '/get': quakeMdl(),
  '/palette.lmp': Buffer.alloc(768, 9),
  '/studio.mdl': mdl3(2, [0xf800]),
  '/a.zip': zip({ 'a.mdl': quakeMdl() }),
  ...Object.fromEntries(
    ['pcx', 'tga', 'png'].flatMap((kind) => [
      [`/${kind}.md2`, md2({ skins: [`skin.${kind}`] })],
      [`/skin.${kind}`, images[kind]([9, 99, 199])],
    ]),
  ),
  '/article.html': article(tag('a.mdl')),
};

async function drawn(t, path, more = {}, headers = {}) {
  const host = await startHost(t, { ...routes, ...more }, headers);
  const context = await site.browser.newContext({ serviceWorkers: 'block' });
  cleanUp(t, () => context.close());
  const page = await context.newPage();
  await page.addInitScript(installProbe);
  await page.goto(host.url + path);
  await page.waitForFunction(() => window.probe.firstFrame, null, { polling: 100 });
  const files = [...new Set(host.requests)]
    .filter((each) => each.startsWith('/viewer/'))
    .map((each) => each.slice('/viewer/'.length));
  return { page, files };
}

const embeds = {
  'a Quake model': [tag('a.mdl')],
  'a Quake model with no extension': [tag('get?id=1')],
  "a Quake model with its mod's palette": [tag('a.mdl', 'palette="palette.lmp"')],
  'an MD2 with a PCX': [tag('pcx.md2')],
  'an MD2 with a TGA': [tag('tga.md2')],
  'an MD2 with a PNG': [tag('png.md2')],
  'an MD2 with a texture': [tag('pcx.md2', 'texture="skin.png"')],
  'a Quake model by wiki.js': ['<div class="mdl-viewer" data-src="a.mdl"></div>', wikiScript],
  'an MD2 by wiki.js': ['<div class="mdl-viewer" data-src="pcx.md2"></div>', wikiScript],
};
for (const [name, [body, script]] of Object.entries(embeds)) {
  test(`an embed of ${name} is within its budget, under a strict CSP`, async (t) => {
    const more = { '/embed.html': article(body, script) };
    const { page, files } = await drawn(t, '/embed.html', more, strictPolicy);
    assert.deepEqual(
      await page.evaluate(() => document.querySelector('mdl-viewer').info.warnings),
      [],
    );
    assertWithinBudget(t, 'embed', files);
  });
}

test('an iframe is within the budget of an embed', async (t) => {
  const { files } = await drawn(t, '/viewer/embed.html#src=/pcx.md2');
  assertWithinBudget(t, 'embed', files);
});

test('an embed that names Half-Life is within its budget, with its parts', async (t) => {
  const more = {
    ...studioFiles('/man', splitModel),
    '/one.html': article(tag('man.mdl', 'game="halflife"')),
  };
  const { page, files } = await drawn(t, '/one.html', more, strictPolicy);
  assert.deepEqual(
    await page.evaluate(() => document.querySelector('mdl-viewer').info.warnings),
    [],
  );
  assertWithinBudget(t, 'halfLifeEmbed', files);
});

test('an embed that names Source fetches its own build alone, within its budget', async (t) => {
  const more = {
    ...Object.fromEntries(
      Object.entries(characterFiles).map(([path, bytes]) => [`/${path}`, bytes]),
    ),
    '/one.html': article(tag('models/hero.mdl', 'game="source" lod="1"')),
  };
  const { page, files } = await drawn(t, '/one.html', more, strictPolicy);
  const { warnings, triangles } = await page.evaluate(
    () => document.querySelector('mdl-viewer').info,
  );
  assert.deepEqual([warnings, triangles], [[], 1]);
  assert.deepEqual(
    files.filter((file) => file.endsWith('.wasm')),
    ['embed-source.wasm'],
  );
  assertWithinBudget(t, 'sourceEmbed', files);
});

const otherEmbeds = {
  'a.md3': md3({ surfaces: [{ shader: 'skin.tga' }] }),
  'a.md5mesh': md5mesh(),
  'a.iqm': iqm(),
  'a.spr': spr(),
};
for (const [name, model] of Object.entries(otherEmbeds)) {
  test(`an embed of ${name} fetches its own build alone, within its budget`, async (t) => {
    const more = { [`/${name}`]: model, '/one.html': article(tag(name)) };
    const { files } = await drawn(t, '/one.html', more, strictPolicy);
    assert.deepEqual(
      files.filter((file) => file.endsWith('.wasm')),
      ['embed-others.wasm'],
    );
    assertWithinBudget(t, 'otherEmbed', files);
  });
}

test('the full page is within its budget', async (t) => {
  assertWithinBudget(t, 'page', (await drawn(t, '/viewer/index.html')).files);
});

test("an embed's code and its model all come in the round trip after its script", async (t) => {
  // None is answered until all have been asked for, so one that waited for another would hang.
  for (const [model, build] of [
    ['/a.mdl', 'embed-quake'],
    ['/pcx.md2', 'embed-quake2'],
  ]) {
    const contents = {
      [model]: routes[model],
      [`/viewer/${build}.wasm`]: released(`${build}.wasm`),
      [`/viewer/${build}-loader.js`]: released(`${build}-loader.js`),
    };
    const waiting = [];
    const held = Object.entries(contents).map(([path, content]) => [
      path,
      (response) => {
        response.setHeader('Content-Type', 'text/javascript');
        if (waiting.push(() => response.end(content)) === 3) for (const send of waiting) send();
      },
    ]);
    const more = { '/one.html': article(tag(model)), ...Object.fromEntries(held) };
    assert.equal((await drawn(t, '/one.html', more)).files.length, 3);
  }
});

test("an MD2 that needs Quake's stock clips gets them", async (t) => {
  const { page } = await drawn(t, '/fish.html', {
    '/fish.md2': md2({ poses: Array(66).fill({}), skins: ['skin.pcx'] }),
    '/fish.html': article(tag('fish.md2')),
  });
  const source = await page.evaluate(() => document.querySelector('mdl-viewer').info.clipSource);
  assert.equal(source, 'stock-quake');
});

test('other games and archives arrive when a file needs them', async (t) => {
  // Only its skin shows that this one is GameStudio's.
  const disguised = quakeMdl();
  const wide = Buffer.concat([
    disguised.subarray(0, 84),
    i32(2),
    u16(1, 2, 3, 4),
    disguised.subarray(92),
  ]);
  for (const [src, format, wasm] of [
    ['studio.mdl', 'gamestudio-mdl3', ['embed-others.wasm', 'embed-quake.wasm']],
    ['wide.mdl', 'quake-mdl', ['embed-quake.wasm', 'embed.wasm']],
    ['a.zip', 'quake-mdl', ['embed.wasm']],
    ['hero.mdl', 'source-mdl', ['embed-quake.wasm', 'embed-source.wasm']],
  ]) {
    const more = {
      '/one.html': article(tag(src)),
      '/wide.mdl': wide,
      ...sourceFiles('/hero'),
    };
    const { page, files } = await drawn(t, '/one.html', more);
    assert.equal(
      await page.evaluate(() => document.querySelector('mdl-viewer').info.format),
      format,
    );
    assert.deepEqual(files.filter((file) => file.endsWith('.wasm')).sort(), wasm);
  }
});

/** The probe's counts before and after twenty frames. */
async function whilePlaying(page) {
  const count = () =>
    page.evaluate(() => ({ ...window.probe, heapTop: 0, frames: window.probe.frames.length }));
  const before = await count();
  await page.waitForFunction((least) => window.probe.frames.length > least, before.frames + 20, {
    polling: 100,
  });
  return { before, after: await count() };
}

test('playing is one draw a frame, and uploads nothing', async (t) => {
  const { before, after } = await whilePlaying((await drawn(t, '/article.html')).page);
  assert.ok(before.uploaded > 0);
  assert.equal(after.uploaded, before.uploaded);
  assert.equal(after.draws - before.draws, after.frames - before.frames);
});

test('a playing skeleton uploads only its bones', async (t) => {
  const more = { ...studioFiles('/player', player), '/one.html': article(tag('player.mdl')) };
  const { before, after } = await whilePlaying((await drawn(t, '/one.html', more)).page);
  const frames = after.frames - before.frames;
  assert.equal(after.uploaded - before.uploaded, frames * player.bones.length * 64);
  assert.equal(after.draws - before.draws, frames * 2);
  assert.equal(after.objects, before.objects);
});
