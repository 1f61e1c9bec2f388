// What an embed asks its host for, and what it then shows.
import { dirname } from 'node:path';

import { launchBrowser } from '../support/browser.js';
import { article, startHost } from '../support/embedding.js';
import { brief, bytesOf, digest, filesIn, models, mods } from './models.js';

async function show(attributes) {
  const viewer = document.createElement('mdl-viewer');
  for (const pair of Object.entries({ ...attributes, paused: '' })) viewer.setAttribute(...pair);
  document.body.replaceChildren(viewer);
  try {
    const info = await viewer.load(attributes.src);
    const picture = await viewer.toBlob({ width: 64, height: 64 });
    return { info, picture: [...new Uint8Array(await picture.arrayBuffer())] };
  } catch ({ code, message }) {
    return { info: { code, message }, picture: [] };
  }
}

/** Every model that may have other files, and a sample of the rest: alone, and with its folder listed. */
function embedsToTry(files) {
  const isLonely = (model) => /^corpus\/.*\.mdl$/i.test(model);
  return models
    .filter((model, number) => !isLonely(model) || number % 10 === 0)
    .flatMap((model) => {
      const beside = files.filter((file) => dirname(file) === dirname(model) && file !== model);
      const companions = beside.map((file) => encodeURI(`/${file}`)).join(' ');
      const src = encodeURI(`/${model}`);
      return beside.length > 0 && beside.length < 30 ? [{ src }, { src, companions }] : [{ src }];
    });
}

export async function recordEmbeds() {
  const files = mods.flatMap(filesIn);
  const routes = files.map((file) => [`/${file}`, (response) => response.end(bytesOf(file))]);
  let stop;
  const host = await startHost(
    { after: (step) => (stop = step) },
    { ...Object.fromEntries(routes), '/page.html': article('') },
  );
  const browser = await launchBrowser();
  const lines = [];
  try {
    const page = await browser.newPage();
    await page.goto(`${host.url}/page.html`);
    for (const attributes of embedsToTry(files)) {
      host.requests.length = 0;
      const { info, picture } = await page.evaluate(show, attributes);
      const asked = host.requests.filter((path) => !path.startsWith('/viewer/')).sort();
      const name = attributes.src + (attributes.companions ? ' listed' : '');
      lines.push(
        `${name} asks ${asked.join(' ').replaceAll(`${dirname(attributes.src)}/`, '')}`,
        `${name} shows ${digest(Buffer.from(picture))} ${brief(info)}`,
      );
    }
  } finally {
    await browser.close();
    await stop();
  }
  return lines.map((line) => line.replaceAll(new URL(host.url).host, 'host'));
}
