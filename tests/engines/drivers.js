// One tab in each browser engine, behind the little that all three drivers have in common:
// goto(url), evaluate(function, ...arguments), screenshot() and close().
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import puppeteer from 'puppeteer-core';

import { findChromium } from '../../scripts/lib/packages.js';
import { findOnPath } from '../../scripts/lib/shell.js';
import { launchBrowser } from '../support/browser.js';
import { eventually } from '../support/eventually.js';
import { freePort } from '../support/free-port.js';

const viewport = { width: 1000, height: 700 };

/** Playwright and Puppeteer are alike, and take a script as text. */
const tabOf = (browser, page) => ({
  goto: (url) => page.goto(url),
  evaluate: (work, ...args) => page.evaluate(`(${work})(...${JSON.stringify(args)})`),
  screenshot: async () => Buffer.from(await page.screenshot()),
  close: () => browser.close(),
});

async function openChromium() {
  const browser = await launchBrowser();
  return tabOf(browser, await browser.newPage({ viewport }));
}

async function openFirefox() {
  // It refuses to run as root in a home that is another user's, as a CI container's may be.
  const home = mkdtempSync(join(tmpdir(), 'mdl-viewer-firefox-'));
  process.once('exit', () => rmSync(home, { recursive: true, force: true, maxRetries: 10 }));
  const browser = await puppeteer.launch({
    env: { ...process.env, HOME: home },
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr'),
    headless: false,
    defaultViewport: viewport,
    timeout: 120_000,
    extraPrefsFirefox: {
      'webgl.force-enabled': true,
      // With no names to look up, its own requests cannot leave the machine.
      'network.dns.disabled': true,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'services.settings.server': 'data:,#remote-settings-dummy/v1',
      'toolkit.telemetry.enabled': false,
      'app.update.enabled': false,
    },
  });
  return tabOf(browser, await browser.newPage());
}

async function openWebKit() {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), 'mdl-viewer-webkit-'))];
  const driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], {
    stdio: 'ignore',
    env: { ...process.env, HOME: home, LIBGL_ALWAYS_SOFTWARE: '1' },
  });
  const stop = async () => {
    driver.kill();
    await once(driver, 'exit');
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  const ask = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await eventually(() => ask('GET', 'status'));
    const { sessionId } = await ask('POST', 'session', { capabilities: {} });
    const session = `session/${sessionId}`;
    await ask('POST', `${session}/window/rect`, viewport);
    return {
      goto: (url) => ask('POST', `${session}/url`, { url }),
      evaluate: (work, ...args) =>
        ask('POST', `${session}/execute/sync`, { script: `return (${work})(...arguments)`, args }),
      screenshot: async () => Buffer.from(await ask('GET', `${session}/screenshot`), 'base64'),
      close: () => ask('DELETE', session).finally(stop),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

const unless = (command) =>
  (!findOnPath(command) && `${command} is not installed`) ||
  (!process.env.DISPLAY && 'there is no X display');

export const engines = [
  { name: 'Chromium', open: openChromium, skip: !findChromium() && 'Chromium is not installed' },
  { name: 'Firefox', open: openFirefox, skip: unless('firefox-esr') },
  { name: 'WebKit', open: openWebKit, skip: unless('WebKitWebDriver') },
];
