// One host and one browser, with a page for us and for each peer.
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

import { build } from 'esbuild';

import { wasmFolder } from '../../scripts/lib/cmake.js';
import { root } from '../../scripts/lib/shell.js';
import { launchBrowser } from '../support/browser.js';
import { converted } from '../support/cli.js';
import { corpus, halfLifeCorpus, md3Corpus, sourceCorpus } from '../support/corpus.js';
import { quakeMdl } from '../support/models.js';
import { installProbe } from '../support/probe.js';
import { nameOnSite } from '../support/site-names.js';

export const peerFolder = join(root, '.cache/peers/node_modules');

const types = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function bundled(name) {
  const { outputFiles } = await build({
    entryPoints: [join(root, 'tests/bench/pages', name)],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    nodePaths: [peerFolder],
    external: ['node:*', 'module', 'fs', 'path', 'url', 'crypto', 'ws'],
    alias: { wasm: wasmFolder('release') },
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

const pageOf = (script, body = '') =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script><body>${body}`;
const preloads = (...urls) =>
  urls.map((url) => `<link rel="preload" as="fetch" crossorigin href="${url}">`).join('');
const element = (attributes, width = 128, height = 128) =>
  `<mdl-viewer ${attributes} style="display:inline-block;width:${width}px;height:${height}px"></mdl-viewer>`;

/** An add-on as a web server would have it, with our glTF of one of its models. */
function sourceFiles(addOn, model) {
  const folder = join(sourceCorpus, addOn);
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  const scratch = mkdtempSync(join(tmpdir(), 'mdl-viewer-bench-'));
  const glb = converted(scratch, join(folder, model), 'a.glb');
  rmSync(scratch, { recursive: true });
  return {
    ...Object.fromEntries(
      paths.map((path) => [path.toLowerCase(), readFileSync(join(folder, path))]),
    ),
    'source.glb': glb,
    'ours-source.html': pageOf('mdl-viewer.js', element(`src="${model}" game="source"`)),
  };
}

async function files() {
  const links = 'src="model.md2" texture="skin.bmp"';
  const md2 = element(links);
  return {
    'model.md2': readFileSync(join(corpus, 'assimp/MD2/sydney.md2')),
    'skin.bmp': readFileSync(join(corpus, 'assimp/MD2/sydney.bmp')),
    'model.mdl': readFileSync(join(root, 'dist/warden.mdl')),
    'ours.html': pageOf('mdl-viewer.js', md2),
    'ours-preloaded.html': pageOf('mdl-viewer.js', preloads('model.md2', 'skin.bmp') + md2),
    'ours-large.html': pageOf('mdl-viewer.js', element(links, 640, 480)),
    ...sourceFiles('spacebuild', 'models/chipstiks_ls3_models/hydrogenerator/hydrogenerator.mdl'),
    'three-source.html': pageOf('three-gltf.js'),
    'three-gltf.js': await bundled('three-gltf.js'),
    'triangle.html': pageOf('triangle.js'),
    'triangle.js': await bundled('triangle.js'),
    'halflife.mdl': readFileSync(join(halfLifeCorpus, 'natural-selection/models/v_gg.mdl')),
    'still.md3': readFileSync(join(md3Corpus, 'nexuiz/models/weapons/v_tuba.md3')),
    'model.md3': readFileSync(join(md3Corpus, 'openarena/models/players/sarge/upper.md3')),
    'ours-24.html': pageOf('mdl-viewer.js', md2.repeat(24)),
    // They overlap, so that all are in view.
    'ours-24-large.html': pageOf(
      'mdl-viewer.js',
      `<div style="display:grid;grid:repeat(4,150px)/repeat(6,150px)">${element(links, 200, 200).repeat(24)}</div>`,
    ),
    'ours-mdl.html': pageOf('mdl-viewer.js', element('src="model.mdl"')),
    'tiny.mdl': quakeMdl(),
    'ours-tiny.html': pageOf('mdl-viewer.js', element('src="tiny.mdl"')),
    'three.html': pageOf('three.js'),
    'f3d.html': pageOf('f3d.js'),
    'parsers.html': pageOf('parsers.js', '<script src="assimpjs.js"></script>'),
    'three.js': await bundled('three.js'),
    'f3d.js': await bundled('f3d.js'),
    'parsers.js': await bundled('parsers.js'),
    'f3d.wasm': readFileSync(join(peerFolder, 'f3d/dist/f3d.wasm')),
    'assimpjs.js': readFileSync(join(peerFolder, 'assimpjs/dist/assimpjs.js')),
    'assimpjs.wasm': readFileSync(join(peerFolder, 'assimpjs/dist/assimpjs.wasm')),
  };
}

export async function openLab() {
  const own = await files();
  const packed = {};
  const gzipped = (name) =>
    (packed[name] ??= gzipSync(own[name] ?? readFileSync(join(root, 'dist', nameOnSite(name))), {
      level: 9,
    }));
  let fetched = new Map();
  const server = createServer((request, response) => {
    const name = new URL(request.url, 'http://host').pathname.slice(1);
    try {
      const body = gzipped(name);
      fetched.set(name, body.length);
      response
        .writeHead(200, {
          'Content-Type': types[extname(name)] ?? 'application/octet-stream',
          'Content-Encoding': 'gzip',
          // An isolated page gets a finer clock.
          'Cross-Origin-Opener-Policy': 'same-origin',
          'Cross-Origin-Embedder-Policy': 'require-corp',
        })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchBrowser();
  const url = `http://127.0.0.1:${server.address().port}/`;

  return {
    browser,
    gzipped,
    url,

    /** Opens a page with an empty cache, and gives what `measure` makes of it and of the files fetched. */
    async visit(
      path,
      measure,
      {
        link,
        viewport = { width: 900, height: 640 },
        probe = installProbe,
        ready = () => window.probe.firstFrame,
      } = {},
    ) {
      const context = await browser.newContext({
        viewport,
        serviceWorkers: 'block',
      });
      const page = await context.newPage();
      page.on('pageerror', (error) => console.error(`${path}: ${error.message}`));
      await page.addInitScript(probe);
      if (link) {
        const devtools = await context.newCDPSession(page);
        await devtools.send('Network.enable');
        await devtools.send('Network.emulateNetworkConditions', { offline: false, ...link });
      }
      fetched = new Map();
      await page.goto(url + path);
      await page.waitForFunction(ready, null, { polling: 100 });
      return measure(page, fetched).finally(() => context.close());
    },

    async close() {
      await browser.close();
      server.close();
    },
  };
}
