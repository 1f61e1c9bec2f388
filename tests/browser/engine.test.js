// Holds both renderers to screenshots of a real engine, and to its rules where there are none.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { tempFolder, thumbOf } from '../support/cli.js';
import { corpus, readTable } from '../support/corpus.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { images, md2, normals, quakeMdl } from '../support/models.js';
import { assertColour, isNear, Picture } from '../support/picture.js';
import { drawInElement } from '../support/renderers.js';

const site = useSite();
const pictures = join(corpus, '../engine-pictures');
const needsPictures = { skip: !existsSync(pictures) && `there are no pictures at ${pictures}` };
const background = [0x6f, 0x83, 0x7b];

/** The mean difference where both cover a pixel and its neighbours, and how far the outlines agree. */
function compare(ours, theirs) {
  const covers = (picture, x, y) => !isNear(picture.at(x, y), background, 1);
  const sums = { difference: 0, inner: 0, both: 0, either: 0 };
  for (let y = 1; y < ours.height - 1; y++) {
    for (let x = 1; x < ours.width - 1; x++) {
      const [a, b] = [covers(ours, x, y), covers(theirs, x, y)];
      sums.either += a || b;
      sums.both += a && b;
      const isCovered = (dx) =>
        [-1, 0, 1].every((dy) => covers(ours, x + dx, y + dy) && covers(theirs, x + dx, y + dy));
      if (!a || !b || ![-1, 0, 1].every(isCovered)) continue;
      sums.inner += 3;
      for (const k of [0, 1, 2]) sums.difference += Math.abs(ours.at(x, y)[k] - theirs.at(x, y)[k]);
    }
  }
  return { mean: sums.difference / sums.inner, outline: sums.both / sums.either };
}

/** The engine's pictures were taken at twice the size, and halved. */
function halved(large) {
  const [width, height] = [large.width / 2, large.height / 2];
  const data = new Uint8Array(width * height * 4).map((_, i) => {
    const [x, y] = [2 * ((i >> 2) % width), 2 * Math.floor((i >> 2) / width)];
    const four = [0, 1, 2, 3].map((k) => large.at(x + (k & 1), y + (k >> 1))[i & 3]);
    return Math.round(four.reduce((sum, value) => sum + value) / 4);
  });
  return new Picture({ width, height, data });
}

/** Drawing at twice the size stands in for it, as in the engine's pictures. */
function withoutAntialiasing() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, antialias: false });
  };
}

async function glDrawer(t, routes) {
  const host = await startHost(t, { '/index.html': article(''), ...routes });
  const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`, {
    prepare: (each) => each.addInitScript(withoutAntialiasing),
  });
  return (src, view, size) => drawInElement(page, src, view, size);
}

test('with repair=off, both renderers draw what QuakeSpasm draws', needsPictures, async (t) => {
  const rows = readTable('../engine-pictures/index.tsv');
  const byGl = await glDrawer(
    t,
    Object.fromEntries(rows.map(({ model }) => [`/${model}`, readFileSync(join(corpus, model))])),
  );
  const folder = tempFolder(t);
  for (const { picture, model, flags } of rows) {
    await t.test(picture, async (each) => {
      const args = [...flags.split(' '), '--repair', 'off'];
      const engine = Picture.fromPng(readFileSync(join(pictures, picture)));
      const cpu = thumbOf([join(corpus, model), ...args], folder);
      const view = args.flatMap((arg, i) => (i % 2 ? [] : [[arg.slice(2), args[i + 1]]]));
      const size = { width: 2 * cpu.width, height: 2 * cpu.height };
      const gl = halved(await byGl(model, Object.fromEntries(view), size));
      const [ofCpu, ofGl] = [compare(cpu, engine), compare(gl, cpu)];
      each.diagnostic(JSON.stringify({ ofCpu, ofGl }, (_, value) => value.toFixed?.(3) ?? value));
      assert.ok(ofCpu.mean <= 0.5 && ofCpu.outline >= 0.99, 'the CPU agrees with the engine');
      assert.ok(ofGl.mean <= 0.5 && ofGl.outline >= 0.99, 'GL agrees with the CPU');
    });
  }
});

test("the engines' rules hold in both renderers", async (t) => {
  const files = {
    'flame.mdl': quakeMdl({ poses: [{}, { shift: 100 }] }),
    'smoke.mdl': quakeMdl({ poses: [{}, { shift: 100 }] }),
    'turning.mdl': quakeMdl({ poses: [{}, { normal: normals.up }] }),
    'inward.mdl': quakeMdl({ skins: [[0, 8, 8]], poses: [{ normal: normals.back }] }),
    'filled.mdl': quakeMdl({ skins: [[15]] }),
    'dark.md2': md2({ skins: ['dark.png'] }),
    'dark.png': images.png([40, 40, 200]),
  };
  const folder = tempFolder(t, files);
  const gl = await glDrawer(
    t,
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`/${name}`, bytes])),
  );
  const byCpu = (src, view) =>
    thumbOf([src, '--size', '64', ...Object.entries(view).map(([k, v]) => `--${k}=${v}`)], folder);
  const byGl = (src, view) => gl(src, view, { width: 64, height: 64 });

  for (const draw of [byCpu, byGl]) {
    const front = { camera: 'front', light: '0,0' };
    const colour = async (src, view) => (await draw(src, { ...front, ...view })).at(32, 32);
    const moves = async (src, view) =>
      (await draw(src, { ...front, frame: '0.5', ...view })).difference(
        await draw(src, { ...front, frame: '0' }),
      ) > 0;
    assert.deepEqual(
      [
        await moves('smoke.mdl'),
        await moves('flame.mdl'),
        await moves('flame.mdl', { blend: 'on' }),
      ],
      [true, false, true],
    );

    const shadeAt = async (frame) => (await colour('turning.mdl', { frame, level: '30' }))[0];
    const [from, between, to] = [await shadeAt('0'), await shadeAt('0.5'), await shadeAt('1')];
    assert.ok(from - to > 20 && Math.abs(between - (from + to) / 2) <= 1.5, 'shades are mixed');

    const [mended, stored] = [
      await colour('inward.mdl'),
      await colour('inward.mdl', { repair: 'off' }),
    ];
    assert.ok(stored[0] < mended[0] / 2, 'normals are used as they are stored');
    assertColour(await colour('filled.mdl', { repair: 'off' }), [0, 0, 0]);

    // Quake II: min(2 × texel, 1) × light × shade.
    const lit = (texel) => Math.min(2 * texel, 255) * 0.48 * 2;
    assertColour(await colour('dark.md2'), [lit(40), lit(40), lit(200)]);
  }
});
