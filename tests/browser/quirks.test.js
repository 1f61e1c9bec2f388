// Browsers and devices that would leave a viewer blank or garbled without a word.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { plainView, stripeColours, useSite } from '../support/browser.js';
import { article, EmbeddingPage, plainAttributes, startHost } from '../support/embedding.js';
import { images, md2, oddImages, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';

const site = useSite();
const blue = [20, 40, 200];
const files = { 'tris.md2': md2({ skins: ['hull.png'] }), 'hull.png': images.png(blue) };

async function embed(t, script, routes = {}) {
  const host = await startHost(t, {
    '/index.html': article(`<mdl-viewer poster="hull.png" ${plainAttributes}></mdl-viewer>`),
    '/tris.md2': files['tris.md2'],
    '/hull.png': files['hull.png'],
    ...routes,
  });
  const prepare = script && ((page) => page.addInitScript(script));
  const page = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`, { prepare });
  const viewer = page.page.locator('mdl-viewer');
  const load = (src) =>
    viewer.evaluate(
      (element, url) => element.load(url).catch(({ code, message }) => ({ code, message })),
      src,
    );
  return { page, host, viewer, load };
}

function spoilShaders() {
  const gl = WebGL2RenderingContext.prototype;
  const { shaderSource } = gl;
  gl.shaderSource = function (shader, text) {
    shaderSource.call(this, shader, `${text}?`);
  };
}

test('a shader that does not link is an error, and the poster stays', async (t) => {
  const { page, viewer, load, host } = await embed(t, spoilShaders);
  assert.equal((await load('tris.md2')).code, 'no-webgl');
  assert.equal(await viewer.evaluate((element) => element.info), null);
  assert.ok(await viewer.locator('.poster').isVisible());
  await page.page.goto(`${host.url}/viewer/index.html`);
  await page.page.getByRole('alert').getByText('needs WebGL2').waitFor();
  // Dear ImGui logs what the driver said of its spoilt shaders, and a newer Emscripten makes those errors.
  page.errors = page.errors.filter(
    (text) => !/^(ERROR: (ImGui_ImplOpenGL3|0:\d+:).*)?$/.test(text),
  );
});

test('a shader that is refused later is an error of its viewer, and spoils no other', async (t) => {
  const { page, viewer, load } = await embed(t);
  await load('tris.md2');
  await viewer.evaluate(async (element) => {
    const other = element.cloneNode();
    element.after(other);
    await other.load('tris.md2');
  });
  const [first, second] = [viewer.first(), viewer.last()];
  await page.page.evaluate(spoilShaders);
  const failure = await first.evaluate((element) => {
    const gl = WebGL2RenderingContext.prototype;
    const { depthMask } = gl;
    gl.depthMask = function (isOn) {
      depthMask.call(this, (window.writesDepth = isOn));
    };
    element.wireframe = true;
    return new Promise((resolve) => element.addEventListener('error', (e) => resolve(e.detail)));
  });
  assert.equal(failure.code, 'no-webgl');
  await second.evaluate((element) => element.toBlob());
  assert.equal(await page.page.evaluate(() => window.writesDepth), true);
  assertColour(await page.colourOf(second), blue);
});

function lieAboutPixels() {
  const context = CanvasRenderingContext2D.prototype;
  const { getImageData } = context;
  context.getImageData = function (...box) {
    const image = getImageData.apply(this, box);
    image.data.fill(255, 0, image.data.length - 4);
    return image;
  };
}

test('where a canvas lies about its pixels, skins are decoded another way', async (t) => {
  const { page, viewer, load } = await embed(t, lieAboutPixels);
  await load('tris.md2');
  assertColour(await page.colourOf(viewer), blue);
  const prepare = (each) => each.addInitScript(lieAboutPixels);
  const full = await site.open(t, { fragment: plainView, prepare });
  await full.drop(files);
  assertColour((await stripeColours(full))[0], blue);
});

test('alpha=off shows the colours under clear texels, whenever it is set', async (t) => {
  const masked = oddImages.maskedPng(blue);
  const { page, viewer, load } = await embed(t, undefined, { '/hull.png': masked });
  assert.equal((await load('tris.md2')).warnings[0].code, 'faint-skin');
  await viewer.evaluate((element) => {
    element.alpha = 'off';
    return new Promise((resolve) => element.addEventListener('load', () => resolve()));
  });
  assertColour(await page.colourOf(viewer), blue);

  const full = await site.open(t, { fragment: plainView });
  await full.drop({ ...files, 'hull.png': masked });
  await full.page.getByRole('button', { name: 'Ignore the alpha' }).click();
  await full.expectInLink('alpha', 'off');
  assertColour((await stripeColours(full))[0], blue);
});

function shrinkTextures() {
  const gl = WebGL2RenderingContext.prototype;
  const { getParameter } = gl;
  gl.getParameter = function (name) {
    return name === this.MAX_TEXTURE_SIZE ? 64 : getParameter.call(this, name);
  };
}

test('poses that the device cannot hold are refused in words', async (t) => {
  const [fits, long] = [1024, 1025].map((count) => quakeMdl({ poses: Array(count).fill({}) }));
  const { load } = await embed(t, shrinkTextures, { '/fits.mdl': fits, '/long.mdl': long });
  assert.equal((await load('fits.mdl')).poses, 1024);
  const { code, message } = await load('long.mdl');
  assert.equal(code, 'too-large');
  assert.match(message, /^long\.mdl has 4,?100 vertices.*this device/);
});

test('a Git LFS pointer on GitHub is followed to its file', async (t) => {
  const { load } = await embed(
    t,
    `const own = fetch;
    window.fetch = async (url, options) => {
      if (url.origin === origin) return own(url, options);
      if (url.href === 'https://media.githubusercontent.com/media/a/b/main/c.md2') return own('tris.md2');
      return new Response('version https://git-lfs.github.com/spec/v1\\noid sha256:0\\nsize 9\\n');
    };`,
  );
  assert.equal((await load('https://github.com/a/b/blob/main/c.md2')).format, 'md2');
});

test('indices are sampled at full precision', async (t) => {
  const { page, load } = await embed(t, () => {
    const gl = WebGL2RenderingContext.prototype;
    const { shaderSource } = gl;
    window.sources = [];
    gl.shaderSource = function (shader, text) {
      window.sources.push(text);
      shaderSource.call(this, shader, text);
    };
  });
  await load('tris.md2');
  const sources = await page.page.evaluate(() => window.sources);
  assert.match(
    sources.find((text) => text.includes('colourTable')),
    /precision highp sampler2D/,
  );
});
