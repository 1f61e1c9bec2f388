// Writes dist/ (the site) and lib/ (the command line and imports). Needs the npm packages and the wasm modules.
import {
  chmodSync,
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';

import zopfli from '@gfx/zopfli';
import { build, transform } from 'esbuild';
import { minify } from 'terser';

import { wasmFolder } from './cmake.js';
import { common, embedBuilds, forNode, games } from './esbuild-options.js';
import { fontPackage, writeFonts } from './fonts.js';
import { buildAsPhp } from './games.js';
import { trimGlue } from './glue.js';
import { licencesText } from './licences.js';
import { precompress } from './precompress.js';
import { root, run, sha256 } from './shell.js';
import { innerNames } from './short-names.js';

const dist = join(root, 'dist');
const lib = join(root, 'lib');

/** Every file that has gone into a script, to know whose licences to include. */
const bundled = new Set([fontPackage]);

/** @type {import('esbuild').Plugin} For a style sheet that a script imports as text. */
const smallStyles = {
  name: 'small styles',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path, with: { type } }) => {
      if (type !== 'text') return undefined;
      const { code } = await transform(readFileSync(path), { loader: 'css', minify: true });
      return { contents: code, loader: 'text' };
    });
  },
};

/** The scripts that come before a first frame, besides the element's own. */
const budgeted = /^dist\/(app|embed.*-loader)\.js$/;

/** @type {(file: string, names?: RegExp) => Promise<void>} Terser is slower than esbuild, and finds 4% more. */
async function squeeze(file, names) {
  const options = {
    module: true,
    compress: { passes: 3 },
    mangle: { properties: names ? { regex: names } : false },
  };
  writeFileSync(file, (await minify(readFileSync(file, 'utf8'), options)).code ?? '');
}

/** @param {import('esbuild').BuildOptions} options */
async function ship(options) {
  const plugins = [...(options.plugins ?? []), trimGlue, smallStyles];
  const { metafile } = await build({ ...options, plugins, metafile: true });
  for (const path of Object.keys(metafile.inputs)) bundled.add(path);
  for (const path of Object.keys(metafile.outputs)) {
    if (budgeted.test(path)) await squeeze(join(root, path));
  }
}

/** @type {import('esbuild').Plugin} */
const leaveOut = {
  name: 'separate scripts',
  setup(bundler) {
    bundler.onResolve(
      { filter: /^\.\/(zip|images|share|export|help|mdl-viewer)\.js$|\/element\/mdl-viewer\.js$/ },
      ({ path }) => ({
        path: `./${basename(path)}`,
        external: true,
      }),
    );
  },
};

/** @type {Record<string, import('esbuild').Loader>} */
const wasmInside = { '.wasm': 'binary' };

// Each page gets one script and no chain of shared pieces. What few visitors need comes later.
const forBrowsers = {
  ...common,
  outdir: dist,
  minify: true,
  plugins: [leaveOut],
  external: ['node:*'],
};

/** @param {string} source  It goes to dist/ without its indentation. */
function copyMarkup(source) {
  const text = readFileSync(join(root, source), 'utf8');
  writeFileSync(join(dist, basename(source)), text.replace(/\n +/g, '\n'));
}

async function writeSample() {
  const generator = join(root, 'build/sample.js');
  await build({ ...forNode, entryPoints: ['scripts/sample/main.ts'], outfile: generator });
  run(process.execPath, [generator, join(dist, 'warden')]);
}

async function writeSite() {
  await ship({
    ...forBrowsers,
    entryPoints: { app: 'web/app/main.ts', style: 'web/app/style.css' },
  });
  await ship({ ...forBrowsers, entryPoints: ['web/core/zip.ts'] });
  await ship({ ...forBrowsers, entryPoints: ['web/browser/images.ts'], loader: wasmInside });
  await ship({ ...forBrowsers, entryPoints: ['web/share/gallery.ts'], format: 'iife' });
  await ship({
    ...forBrowsers,
    entryPoints: {
      share: 'web/app/share.ts',
      export: 'web/app/export.ts',
      help: 'web/app/help.ts',
      pages: 'web/share/pages.css',
    },
  });
  for (const name of ['index.html', 'icon.svg']) copyMarkup(`web/app/${name}`);
  copyFileSync(join(wasmFolder, 'app.wasm'), join(dist, 'app.wasm'));
  await writeBuild('app-whole');
  await writeFonts(dist);
  await writeSample();
}

/**
 * An interface's types and the ModelInfo that they import, as one file.
 * @param {string} api
 * @param {string} outfile
 */
function writeTypes(api, outfile) {
  const parts = ['web/core/model-info.ts', api].map((name) =>
    readFileSync(join(root, name), 'utf8'),
  );
  writeFileSync(outfile, parts.join('').replace(/^import .*\n/gm, ''));
}

/** @type {(name: string) => string} The script that goes with a build that is fetched on demand. */
function scriptOf(name) {
  const hasKits = games.some(
    ({ build, hasKits }) => hasKits && (build === name || !name.startsWith('embed-')),
  );
  return (
    `import factory from 'wasm/${name}';` +
    (hasKits ? "import { withKitFiles } from './web/browser/kit-files.ts';" : '') +
    `export default ${hasKits ? 'withKitFiles(factory)' : 'factory'};` +
    (name === 'embed' ? "export * from './web/element/whole-build.ts';" : '')
  );
}

/** @param {string} name */
async function writeBuild(name) {
  const stdin = { contents: scriptOf(name), resolveDir: root };
  await ship({
    ...forBrowsers,
    stdin,
    outdir: undefined,
    outfile: join(dist, `${name}-loader.js`),
  });
  copyFileSync(join(wasmFolder, `${name}.wasm`), join(dist, `${name}.wasm`));
}

async function writeElement() {
  await ship({ ...forBrowsers, entryPoints: ['web/element/mdl-viewer.ts'] });
  await ship({ ...forBrowsers, entryPoints: ['web/element/embed.ts', 'web/element/embed.css'] });
  await ship({
    ...forBrowsers,
    entryPoints: ['web/element/wiki.ts'],
    format: 'iife',
    target: 'es5',
  });
  copyMarkup('web/element/embed.html');
  for (const name of embedBuilds) await writeBuild(name);
  const others = [
    ...embedBuilds.flatMap((name) => [`${name}-loader.js`, `${name}.wasm`]),
    'images.js',
  ];
  await squeeze(join(dist, 'mdl-viewer.js'), innerNames(others.map((name) => `dist/${name}`)));
  writeTypes('web/element/api.ts', join(dist, 'mdl-viewer.d.ts'));
}

/** @type {(folder: string, names: string[]) => string} */
const hashOfFiles = (folder, names) =>
  sha256(...names.map((name) => readFileSync(join(folder, name)))).slice(0, 16);

/** The kinds of file that a wiki's web server is sure to serve. Special:ModelViewer serves the rest. */
const servedToWikis = /\.(js|css|wasm|ttf|svg)$/;

/** Last of the site's files, because it lists the others. */
async function writeServiceWorker() {
  const files = readdirSync(dist).filter((name) => !name.endsWith('.d.ts'));
  const hash = hashOfFiles(dist, files);
  const define = { SITE_FILES: JSON.stringify(files), SITE_HASH: JSON.stringify(hash) };
  await ship({
    ...forBrowsers,
    entryPoints: ['web/app/offline/service-worker.ts'],
    format: 'iife',
    define,
  });
}

/**
 * A folder to copy into extensions/, with its own copy of the site and of the command line. The wiki's
 * pages use a second copy, whose name changes with its content. Other sites may name the first.
 */
async function writeMediaWikiExtension() {
  const siteFiles = readdirSync(dist);
  const extension = join(dist, 'mediawiki/MdlViewer');
  cpSync(join(root, 'web/mediawiki'), extension, { recursive: true });
  for (const name of siteFiles) cpSync(join(dist, name), join(extension, 'viewer', name));
  const next = join(extension, 'viewer/next');
  for (const name of siteFiles.filter((each) => servedToWikis.test(each)))
    cpSync(join(dist, name), join(next, name));
  await ship({ ...forBrowsers, entryPoints: ['web/wiki/mediawiki.ts'], outdir: next });
  const version = hashOfFiles(next, readdirSync(next));
  renameSync(next, join(extension, 'viewer', version));
  cpSync(join(lib, 'cli.js'), join(extension, 'cli/cli.mjs'));
  cpSync(join(lib, 'cli.wasm'), join(extension, 'cli/cli.wasm'));
  writeFileSync(join(extension, 'build.php'), buildAsPhp(games, version));
  cpSync(join(root, 'LICENSE'), join(extension, 'LICENSE'));
}

/** @type {import('esbuild').Plugin} The S3 client is given its keys, and must not ask the network for any. */
const noCredentialSearch = {
  name: 'no search for credentials',
  setup(bundler) {
    const filter = /^@aws-sdk\/credential-provider-node$/;
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'left-out' }));
    bundler.onLoad({ filter, namespace: 'left-out' }, () => ({
      contents: 'export const defaultProvider = undefined;',
    }));
  },
};

async function writeCommandLine() {
  const outfile = join(lib, 'cli.js');
  // Packages in CommonJS require Node's own modules.
  const banner = {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  };
  await ship({
    ...forNode,
    entryPoints: ['web/cli/main.ts'],
    outfile,
    banner,
    external: ['./s3-client.js'],
  });
  await ship({
    ...forNode,
    entryPoints: ['web/store/s3-client.ts'],
    outdir: lib,
    minify: true,
    keepNames: true,
    plugins: [noCredentialSearch],
  });
  chmodSync(outfile, 0o755);
  copyFileSync(join(wasmFolder, 'cli.wasm'), join(lib, 'cli.wasm'));
}

/** @type {import('esbuild').Plugin} Gives each build an import that a user's bundler can follow. */
const packedBuilds = {
  name: 'packed builds',
  setup(bundler) {
    const imports = embedBuilds.map((name) => `'${name}': () => import('./builds/${name}.js')`);
    bundler.onResolve({ filter: /^packed-builds$/ }, ({ path }) => ({ path, namespace: path }));
    bundler.onResolve({ filter: /^\.\/builds\// }, ({ path }) => ({ path, external: true }));
    bundler.onLoad({ filter: /./, namespace: 'packed-builds' }, () => ({
      contents: `export default { ${imports.join(', ')} };`,
    }));
  },
};

/** What `import 'mdl-viewer'` and `mdl-viewer/loader` give. */
async function writeImports() {
  /** @type {import('esbuild').BuildOptions} */
  const forBundlers = {
    ...common,
    outdir: lib,
    loader: wasmInside,
    // Emscripten's glue names its wasm by URL, in code that never runs. Bundlers would look for it.
    define: { ...common.define, 'import.meta.url': '"file:///"' },
  };
  await ship({
    ...forBundlers,
    entryPoints: ['web/package/element.ts'],
    plugins: [packedBuilds, leaveOut],
  });
  await ship({ ...forBundlers, entryPoints: ['web/browser/images.ts'] });
  await ship({ ...forBundlers, outdir: join(lib, 'builds'), entryPoints: ['web/core/zip.ts'] });
  for (const name of embedBuilds) {
    // Zopfli's gzip is 6% smaller than zlib's, which pays for the base64.
    const wasm = await zopfli.gzipAsync(readFileSync(join(wasmFolder, `${name}.wasm`)), {});
    const contents = `${scriptOf(name)}
      export const wasm = Uint8Array.from(atob('${Buffer.from(wasm).toString('base64')}'), (c) => c.charCodeAt(0));`;
    await ship({
      ...forBundlers,
      stdin: { contents, resolveDir: root },
      plugins: [leaveOut],
      outdir: undefined,
      outfile: join(lib, `builds/${name}.js`),
    });
  }
  // In one piece, because some bundlers cannot split the code of a worker.
  await ship({ ...forBundlers, entryPoints: ['web/package/loader.ts'] });
  writeTypes('web/package/api.ts', join(lib, 'loader.d.ts'));
}

export async function bundle() {
  for (const folder of [dist, lib]) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
  }
  await writeSite();
  await writeElement();
  await writeCommandLine();
  await writeImports();
  writeFileSync(join(dist, 'LICENSES.txt'), licencesText([...bundled]));
  await writeServiceWorker();
  await writeMediaWikiExtension();
  await precompress(dist);
}
