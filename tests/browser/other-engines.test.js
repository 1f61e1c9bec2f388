// Holds both renderers to screenshots of the engines of Quake II, Half-Life and Quake III.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { useSite } from '../support/browser.js';
import { tempFolder, thumbOf } from '../support/cli.js';
import { corpus, readTable } from '../support/corpus.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import { isNear, Picture } from '../support/picture.js';
import { drawInElement } from '../support/renderers.js';

const site = useSite();
const background = [0x30, 0x38, 0x40];

/** The mean of each block of 4 × 4 pixels. */
function blocksOf(picture) {
  const across = picture.width / 4;
  return Array.from({ length: (across * picture.height) / 4 }, (_, block) => {
    const sum = [0, 0, 0];
    for (let i = 0; i < 16; i++) {
      const colour = picture.at(
        4 * (block % across) + (i & 3),
        4 * Math.floor(block / across) + (i >> 2),
      );
      for (const k of [0, 1, 2]) sum[k] += colour[k] / 16;
    }
    return sum;
  });
}

/** The mean difference over the blocks in which either picture is not the background. */
function differenceOf(ours, theirs) {
  const others = blocksOf(theirs);
  const differences = blocksOf(ours).flatMap((block, i) =>
    [block, others[i]].every((each) => isNear(each, background, 2))
      ? []
      : block.map((value, k) => Math.abs(value - others[i][k])),
  );
  return differences.reduce((sum, each) => sum + each) / differences.length;
}

/** A web server for the corpora. Scripts and guessed skins cannot be found on one, so it has each folder as a ZIP too. */
function corpusRoutes() {
  const top = join(corpus, '..');
  const pack = (folder) => {
    const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((each) => each.isFile())
      .map((each) => join(each.parentPath, each.name));
    return zip(
      Object.fromEntries(paths.map((path) => [relative(top, path), readFileSync(path)])),
      0,
    );
  };
  return new Proxy(
    { '/index.html': article('') },
    {
      get(routes, path) {
        if (path.endsWith('.zip')) return (routes[path] ??= pack(join(top, path.slice(0, -4))));
        return (
          routes[path] ?? (existsSync(join(top, path)) ? readFileSync(join(top, path)) : undefined)
        );
      },
    },
  );
}

for (const game of ['quake2', 'halflife', 'quake3']) {
  const pictures = join(corpus, `../engine-pictures-${game}`);
  const skip = !existsSync(pictures) && `there are no pictures at ${pictures}`;
  test(`both renderers draw what the engine of ${game} draws`, { skip }, async (t) => {
    const host = await startHost(t, corpusRoutes());
    const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/index.html`);
    const folder = tempFolder(t);
    const worst = { cpu: 0, gl: 0 };
    for (const { picture, model, flags } of readTable('index.tsv', pictures)) {
      const [file, args] = [join(corpus, '..', model), flags.split(' ')];
      const cpu = thumbOf([file, ...args], folder);
      const view = args.flatMap((arg, i) => (i % 2 ? [] : [[arg.slice(2), args[i + 1]]]));
      if (game !== 'halflife') view.push(['entry', model]);
      const src = game === 'halflife' ? model : `${model.split('/', 2).join('/')}.zip`;
      const gl = await drawInElement(page, src, Object.fromEntries(view), {
        width: 384,
        height: 384,
      });
      const ofCpu = differenceOf(cpu, Picture.fromPng(readFileSync(join(pictures, picture))));
      const ofGl = differenceOf(gl, cpu);
      assert.ok(ofCpu <= 3, `${picture}: the CPU is ${ofCpu} from the engine`);
      assert.ok(ofGl <= 3, `${picture}: GL is ${ofGl} from the CPU`);
      Object.assign(worst, { cpu: Math.max(worst.cpu, ofCpu), gl: Math.max(worst.gl, ofGl) });
    }
    t.diagnostic(
      `At worst, the CPU is ${worst.cpu.toFixed(2)} off, and GL ${worst.gl.toFixed(2)}.`,
    );
  });
}
