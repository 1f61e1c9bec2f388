// Starts the real server for one test file, and in a real browser drives the page as a user does.
import assert from 'node:assert/strict';

import { after, before } from 'node:test';

import { chromium } from 'playwright-core';

import { findChromium } from '../../scripts/lib/packages.js';

import { cleanUp } from './clean-up.js';
import { Picture } from './picture.js';
import { startServer } from './server.js';

const launchOptions = (...args) => ({
  executablePath: findChromium(),
  // With no locale, Chromium cannot save a file under an accented name.
  env: { ...process.env, LC_ALL: 'C.UTF-8' },
  args: ['--disable-quic', '--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...args],
});

/** The runner starts a browser for many test files, and names it in MDL_CHROMIUM. */
export async function startShared() {
  const server = await chromium.launchServer({ ...launchOptions(), host: '127.0.0.1' });
  return { address: server.wsEndpoint(), stop: () => server.close() };
}

/** With no flags of its own, a test gets the shared browser. Closing that closes only the test's pages. */
export function launchBrowser(...args) {
  const shared = args.length === 0 && process.env.MDL_CHROMIUM;
  return shared ? chromium.connect(shared) : chromium.launch(launchOptions(...args));
}

/** The full viewer in one browser tab. */
export class ViewerPage {
  errors = [];

  constructor(page) {
    this.page = page;
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => {
      // Asking a static host whether it takes uploads is bound to fail.
      if (
        (message.type() === 'error' && !message.location().url.endsWith('/api/shares')) ||
        /GL_INVALID|INVALID_(OPERATION|VALUE|ENUM)/.test(message.text())
      )
        this.errors.push(message.text());
    });
  }

  /** Gives the errors that the page logged while it was open. Closing cuts requests short. */
  async close() {
    const errors = [...this.errors];
    await this.page.context().close();
    return errors;
  }

  async ready() {
    await this.page.waitForFunction(() => window.mdlViewer?.stage().width > 0);
    await this.settle();
  }

  /** Waits until input has had its effect, which takes ImGui a few frames. */
  async settle() {
    await this.page.evaluate(async () => {
      for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
    });
  }

  /** Waits for the page to finish with the files that it was given. */
  async idle() {
    await this.page.waitForSelector('main:not([aria-busy="true"])');
    await this.settle();
  }

  /** Drops files, given as { name: bytes }. */
  async drop(files) {
    const encoded = Object.entries(files).map(([name, bytes]) => [
      name,
      Buffer.from(bytes).toString('base64'),
    ]);
    await this.page.evaluate((list) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of list) {
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name),
        );
      }
      document
        .querySelector('header')
        .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, encoded);
    await this.idle();
  }

  /** Drags real files or folders from the disk onto the page. */
  async dropFromDisk(...files) {
    const devtools = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await devtools.send('Input.dispatchDragEvent', {
        type,
        x: 300,
        y: 200,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
    await this.idle();
  }

  listed() {
    return this.page.locator('.model span').allInnerTexts();
  }

  /** For a page whose clock is stopped. */
  async pass(seconds) {
    await this.page.evaluate((milliseconds) => (window.clock += milliseconds), seconds * 1000);
    await this.settle();
  }

  async setView(fragment) {
    await this.page.evaluate((hash) => (location.hash = hash), fragment);
    await this.settle();
  }

  info() {
    return this.page.evaluate(() => window.mdlViewer.info());
  }

  playback() {
    return this.page.evaluate(() => window.mdlViewer.playback());
  }

  errorText() {
    return this.page.locator('#errors').innerText();
  }

  /** Where an ImGui control is on the page. Without an id, where the stage is. */
  async box(id) {
    const box = await this.page.evaluate((name) => {
      const inner = name ? window.mdlViewer.controls()[name] : window.mdlViewer.stage();
      const canvas = document.querySelector('#canvas').getBoundingClientRect();
      return inner && { ...inner, x: inner.x + canvas.x, y: inner.y + canvas.y };
    }, id);
    assert.ok(box, `the control "${id}" is on screen`);
    return { ...box, centre: [box.x + box.width / 2, box.y + box.height / 2] };
  }

  /** The point at fractions of the way across and down a control. */
  async point(id, across, down = 0.5) {
    const { x, y, width, height } = await this.box(id);
    return [x + width * across, y + height * down];
  }

  /** What a readout on the canvas says. */
  textOf(id) {
    return this.page.evaluate((name) => window.mdlViewer.controls()[name]?.text, id);
  }

  /** Waits for the address to carry a parameter, or with null to lose it. */
  async expectInLink(name, value) {
    await this.page
      .waitForFunction(
        ([key, wanted]) => new URLSearchParams(location.hash.slice(1)).get(key) === wanted,
        [name, value],
        { timeout: 5000 },
      )
      .catch(() => assert.fail(`${name} is not ${value} in ${this.page.url()}`));
  }

  async click(id) {
    await this.page.mouse.click(...(await this.box(id)).centre);
    await this.settle();
  }

  async tap(id) {
    await this.page.touchscreen.tap(...(await this.box(id)).centre);
    await this.settle();
  }

  /** What the user sees on the stage, or of one control, without the notices over it. */
  async picture(id) {
    const { x, y, width, height } = await this.box(id);
    const clip = {
      x: x + 2,
      y: y + 2,
      width: Math.floor(width) - 4,
      height: Math.floor(height) - 4,
    };
    return Picture.fromPng(
      await this.page.screenshot({ clip, style: '#notices { display: none }' }),
    );
  }
}

export async function startSite() {
  const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  return {
    url: server.url,
    browser,

    /** Opens the viewer in a fresh context. Given a test, fails it if the page logs an error. */
    async open(
      test,
      { fragment = '', url = `${server.url}#${fragment}`, prepare, ...options } = {},
    ) {
      const context = await browser.newContext({
        viewport: { width: 900, height: 640 },
        ...options,
      });
      const viewer = new ViewerPage(await context.newPage());
      if (test) cleanUp(test, async () => assert.deepEqual(await viewer.close(), []));
      await prepare?.(viewer.page);
      await viewer.page.goto(url);
      await viewer.ready();
      return viewer;
    },

    async stop() {
      await browser.close();
      await server.stop();
    },
  };
}

/** A view in which a test model's texels can be read off the screen. */
export const plainView = 'camera=front&projection=ortho&lighting=flat&background=0f0';
export const background = [0, 255, 0];

/** Starts the site before a file's tests and stops it after them. */
export function useSite() {
  const site = {};
  before(async () => Object.assign(site, await startSite()));
  after(() => site.stop());
  return site;
}

/** The colour in the middle of each of a test model's stripes. */
export async function stripeColours(viewer, count = 1) {
  const picture = await viewer.picture();
  const box = picture.bounds();
  return Array.from({ length: count }, (_, i) => picture.within(box, (i + 0.5) / count));
}

/** Stops the page's clock, so that a test decides how much time each frame takes. */
export function stopClock(page) {
  return page.addInitScript(() => {
    const request = window.requestAnimationFrame.bind(window);
    window.clock = 0;
    window.requestAnimationFrame = (callback) => request(() => callback(window.clock));
  });
}
