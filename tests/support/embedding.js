// Pages that embed the viewer, served from an origin of their own.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

import { root } from '../../scripts/lib/shell.js';
import { ViewerPage } from './browser.js';
import { cleanUp } from './clean-up.js';
import { Picture } from './picture.js';
import { plainName } from './site-names.js';

export const plainAttributes = 'camera="front" projection="ortho" lighting="flat" background="0f0"';

const types = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/**
 * Serves { path: bytes or handler }, and the built site under /viewer/. It sends no CORS header and
 * no media type for wasm, like the plainest of hosts.
 */
export async function startHost(test, routes, headers = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://host').pathname);
    if (path === '/favicon.ico') return response.writeHead(204).end();
    requests.push(plainName(path));
    const own = join(root, 'dist', path.replace('/viewer/', ''));
    const route =
      routes[path] ??
      routes[plainName(path)] ??
      (path.startsWith('/viewer/') && existsSync(own) ? readFileSync(own) : undefined);
    if (typeof route === 'function') return route(response);
    const type = types[extname(path)] ?? 'application/octet-stream';
    response.writeHead(route === undefined ? 404 : 200, {
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(route ?? ''),
      'Cache-Control': 'no-store',
      ...headers,
    });
    response.end(route);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUp(test, () => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

export const article = (
  body,
  script = '<script type="module" src="/viewer/mdl-viewer.js"></script>',
) =>
  `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Article</title>${script}<main><h1>Article</h1>${body}</main></html>`;

/** Counts what a page asks of the browser, in `window.counts`. */
function countCalls() {
  const counts = (window.counts = { contexts: [], instances: [], draws: 0, frames: 0, objects: 0 });
  const after = (owner, name, note) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      note(result, ...args);
      return result;
    };
  };
  const gl = WebGL2RenderingContext.prototype;
  after(
    HTMLCanvasElement.prototype,
    'getContext',
    (context, kind) => kind === 'webgl2' && counts.contexts.push(context),
  );
  after(WebAssembly, 'instantiate', async (instance) => counts.instances.push(await instance));
  after(window, 'requestAnimationFrame', () => counts.frames++);
  after(gl, 'drawElements', () => counts.draws++);
  for (const kind of ['Buffer', 'Texture', 'VertexArray']) {
    after(gl, `create${kind}`, () => counts.objects++);
    after(gl, `delete${kind}`, () => counts.objects--);
  }
}

export class EmbeddingPage extends ViewerPage {
  static async open(test, browser, url, { prepare, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 900, height: 640 }, ...options });
    const opened = new EmbeddingPage(await context.newPage());
    cleanUp(test, async () => {
      const errors = await opened.close();
      // The browser logs each failed request, and tests cause those on purpose.
      assert.deepEqual(
        errors.filter((text) => !/Failed to load resource|CORS policy/.test(text)),
        [],
      );
    });
    await opened.page.addInitScript(countCalls);
    await prepare?.(opened.page);
    await opened.page.goto(url);
    return opened;
  }

  /** The nth viewer, once it has a picture. */
  async viewer(n = 0) {
    const element = this.page.locator('mdl-viewer').nth(n);
    await element.locator('.frame.live').waitFor();
    return element;
  }

  async pictureOf(element) {
    const { x, y, width, height } = await element.boundingBox();
    return Picture.fromPng(
      await this.page.screenshot({
        clip: { x: x + 3, y: y + 3, width: width - 6, height: height - 6 },
      }),
    );
  }

  /** The colour in the middle of a viewer. */
  async colourOf(element) {
    await this.settle();
    const picture = await this.pictureOf(element);
    return picture.at(picture.width / 2, picture.height / 2);
  }

  async assertMoves(element) {
    await element.scrollIntoViewIfNeeded();
    await element.locator('.frame.live').waitFor();
    const first = await this.pictureOf(element);
    for (let tries = 0; first.difference(await this.pictureOf(element)) < 0.01; tries++)
      assert.ok(tries < 30, 'the model moves');
  }

  /** How many draws and animation frames the page asks for while left alone. */
  async idleWork() {
    await this.settle();
    return this.page.evaluate(async () => {
      const { draws, frames } = window.counts;
      await new Promise((resolve) => setTimeout(resolve, 400));
      return { draws: window.counts.draws - draws, frames: window.counts.frames - frames };
    });
  }
}
