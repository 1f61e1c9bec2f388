// Draws the same files with the CPU rasteriser and with GL.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { runCli, tempFolder } from './cli.js';
import { article, EmbeddingPage, startHost } from './embedding.js';
import { isNear, Picture } from './picture.js';

/** The share of the model's pixels that lie outside the range of the other picture's nearby pixels. */
export function mismatch(ours, theirs) {
  let wrong = 0;
  for (let y = 1; y < ours.height - 1; y++) {
    for (let x = 1; x < ours.width - 1; x++) {
      const colour = ours.at(x, y);
      if (isNear(colour, theirs.at(x, y), 6) || colour[3] < 70) continue;
      // The two antialias differently, so an edge pixel may be any mix of its neighbours.
      const near = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => theirs.at(x + dx, y + dy)));
      const isInRange = (value, k) =>
        near.some((c) => c[k] <= value + 6) && near.some((c) => c[k] >= value - 6);
      if (!colour.every(isInRange)) wrong++;
    }
  }
  return wrong / ours.bounds((colour) => colour[3] > 0).count;
}

/** What an element on `page` makes of a URL. */
export async function drawInElement(page, src, view, size) {
  const url = await page.evaluate(
    async ([model, attributes, options]) => {
      const element = document.createElement('mdl-viewer');
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      await element.load(model);
      const reader = new FileReader();
      reader.readAsDataURL(await element.toBlob(options));
      return new Promise((resolve) => (reader.onload = () => resolve(reader.result)));
    },
    [src, view, size],
  );
  return Picture.fromPng(Buffer.from(url.split(',')[1], 'base64'));
}

/** Each of the two takes the path of one of `files` and a view, and gives a picture. */
export async function bothRenderers(test, browser, files, [width, height] = [480, 400]) {
  const folder = tempFolder(test, files);
  const host = await startHost(test, {
    '/index.html': article(''),
    ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`/${name}`, bytes])),
  });
  const { page } = await EmbeddingPage.open(test, browser, `${host.url}/index.html`);

  const byCpu = (src, view) => {
    const flags = Object.entries(view).flatMap(([name, value]) => [`--${name}`, value]);
    assert.equal(
      runCli(['thumb', src, '-o', 'out.png', '--size', `${width}x${height}`, ...flags], folder)
        .status,
      0,
    );
    return Picture.fromPng(readFileSync(join(folder, 'out.png')));
  };
  const byGl = (src, view) => drawInElement(page, src, view, { width, height });
  return { byCpu, byGl };
}
