// The package as a user gets it: packed, and installed in a project outside the checkout.
// With PACKAGE_FROM_GIT=1 it is installed from the last commit instead, which compiles it afresh.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { publint } from 'publint';
import * as vite from 'vite';

import { findOnPath, root } from '../../scripts/lib/shell.js';
import { zip } from '../support/archives.js';
import { plainView, stripeColours, useSite } from '../support/browser.js';
import { assertWithinBudget } from '../support/budget.js';
import { cleanUp } from '../support/clean-up.js';
import { EmbeddingPage } from '../support/embedding.js';
import { recipe } from '../support/manual.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { rar5 } from '../support/sequential-archives.js';
import { startServer } from '../support/server.js';

const site = useSite();
const project = mkdtempSync(join(tmpdir(), 'mdl-viewer-user-'));
const installed = join(project, 'node_modules/mdl-viewer');
const ogre = quakeMdl({ skins: [[79]], poses: [{}, {}, {}] });

/** Runs a command in the project, on a machine that has Node and no compiler. */
function run(command, ...args) {
  const env = { PATH: join(project, 'bin'), HOME: project, npm_config_offline: 'true' };
  return execFileSync(command, args, { cwd: project, env, encoding: 'utf8', stdio: 'pipe' });
}

function write(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(project, name), content);
}

before(() => {
  for (const folder of ['bin', 'public']) mkdirSync(join(project, folder));
  for (const name of ['node', 'npm', 'npx', 'sh'])
    symlinkSync(findOnPath(name), join(project, 'bin', name));
  write({
    'package.json': '{ "type": "module" }',
    'public/ogre.mdl': ogre,
    'ogre.rar': rar5({ 'ogre.mdl': ogre }),
    'index.html':
      '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.ts"></script>',
    'main.ts': `${recipe('api.md', 'element')}
      Object.assign(viewer, { camera: 'front', lighting: 'flat' });
      import { loadModel } from 'mdl-viewer/loader';
      Object.assign(window, { loadModel });`,
    'full-viewer.ts': recipe('api.md', 'full viewer'),
    'program.js': recipe('api.md', 'loader'),
    'edit.js': recipe('api.md', 'edit'),
  });
  if (process.env.PACKAGE_FROM_GIT) {
    execFileSync('npm', ['install', `git+${pathToFileURL(root)}`], { cwd: project });
    return;
  }
  const flags = ['--ignore-scripts', '--silent', '--offline', '--pack-destination', project];
  const tarball = execFileSync('npm', ['pack', ...flags], {
    cwd: root,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  run('npm', 'install', `./${tarball.trim()}`);
});
after(() => rmSync(project, { recursive: true }));

test('every command runs', () => {
  const cli = (...args) => run('npx', 'mdl-viewer', ...args);
  assert.equal(JSON.parse(cli('info', '--json', 'public/ogre.mdl')).poses, 3);
  assert.equal(JSON.parse(cli('info', '--json', 'ogre.rar')).poses, 3);
  assert.match(cli('check', 'public/ogre.mdl'), /GLQuake +pass/);
  cli('thumb', 'public/ogre.mdl', '-o', 'ogre.png', '--size', '16');
  cli('convert', 'public/ogre.mdl', '-o', 'ogre.glb');
  cli('gallery', 'public', '-o', 'gallery');
  for (const made of ['ogre.png', 'ogre.glb', 'gallery/index.html', 'gallery/viewer/LICENSES.txt'])
    assert.ok(existsSync(join(project, made)), made);
});

test('serve shows a dropped model', async (t) => {
  const server = await startServer({ program: join(project, 'node_modules/.bin/mdl-viewer') });
  cleanUp(t, () => server.stop());
  const viewer = await site.open(t, { url: `${server.url}#${plainView}` });
  await viewer.drop({ 'ogre.mdl': ogre });
  assertColour((await stripeColours(viewer))[0], palette[79]);
});

const viteModes = {
  'while developing': async (options) => (await vite.createServer(options)).listen(),
  'once built': async (options) => {
    await vite.build(options);
    return vite.preview(options);
  },
};
for (const [mode, start] of Object.entries(viteModes)) {
  test(`both imports work in a Vite project ${mode}`, async (t) => {
    const loopback = { host: '127.0.0.1', port: 0 };
    const server = await start({
      root: project,
      logLevel: 'error',
      server: loopback,
      preview: loopback,
    });
    cleanUp(t, () => server.close());
    const opened = await EmbeddingPage.open(t, site.browser, server.resolvedUrls.local[0]);
    const element = await opened.viewer();
    await opened.page.waitForFunction(() => document.title === '3 poses');
    assertColour(await opened.colourOf(element), palette[79]);
    assert.equal(
      await element.locator('a[href*="index.html"]').count(),
      0,
      'no link leads nowhere',
    );

    const poses = await opened.page.evaluate(
      async (bytes) =>
        (await window.loadModel(new File([new Uint8Array(bytes)], 'a.zip'))).info.poses,
      [...zip({ 'ogre.mdl': ogre })],
    );
    assert.equal(poses, 3);

    const fromRar = await opened.page.evaluate(
      async (bytes) => {
        const file = new File([new Uint8Array(bytes)], 'a.rar');
        const shown = await document.querySelector('mdl-viewer').load(file);
        return [shown.entry, (await window.loadModel(file)).info.entry];
      },
      [...rar5({ 'ogre.mdl': ogre })],
    );
    assert.deepEqual(fromRar, ['ogre.mdl', 'ogre.mdl']);
  });
}

test('under a bundler, an embed is within its budget', async (t) => {
  write({
    'embed.html': `<!doctype html><link rel="icon" href="data:,">
      <script type="module">import 'mdl-viewer';</script><mdl-viewer></mdl-viewer>`,
    'public/tris.md2': md2({ skins: ['skin.pcx'] }),
    'public/skin.pcx': images.pcx([9, 99, 199]),
  });
  const build = { outDir: 'embed', rollupOptions: { input: join(project, 'embed.html') } };
  const preview = { host: '127.0.0.1', port: 0 };
  const server = await viteModes['once built']({
    root: project,
    logLevel: 'error',
    build,
    preview,
  });
  cleanUp(t, () => server.close());
  for (const model of ['ogre.mdl', 'tris.md2']) {
    const scripts = [];
    const prepare = (page) =>
      page.on('request', (request) => scripts.push(...(request.url().match(/assets\/.*/) ?? [])));
    const url = `${server.resolvedUrls.local[0]}embed.html`;
    const { page } = await EmbeddingPage.open(t, site.browser, url, { prepare });
    const info = await page.evaluate(
      (src) => document.querySelector('mdl-viewer').load(src),
      model,
    );
    assert.deepEqual(info.warnings, []);
    assert.equal(scripts.length, 2, 'the element, and then one build');
    assertWithinBudget(t, 'embed', scripts, (file) => readFileSync(join(project, 'embed', file)));
  }
});

test('the types take the manual, and refuse a mistake', () => {
  const check = (...files) =>
    run(
      'node',
      join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      ...files,
    );
  write({
    'mistakes.ts': `import 'mdl-viewer';
      import { loadModel, type Model } from 'mdl-viewer/loader';
      // @ts-expect-error
      document.createElement('mdl-viewer').projection = 'fisheye';
      const model: Model = await loadModel(new File([], 'a.mdl'));
      // @ts-expect-error
      model.pose()[0]?.positions.push(1);`,
  });
  assert.equal(check('main.ts', 'full-viewer.ts', 'mistakes.ts'), '');
});

test('on a server, the element is harmless and the loader works', () => {
  write({ 'server.js': `${recipe('api.md', 'full viewer')}; console.log(typeof customElements)` });
  assert.equal(run('node', 'server.js'), 'undefined\n');
  assert.match(
    run('node', 'program.js'),
    /^idle,walk,attack\n\d+ vertices, \d+ triangles, 256 × \d+\n$/,
  );
});

test("the manual's editModel() program writes a model", () => {
  assert.match(run('node', 'edit.js'), /fullbright texels took the nearest/);
  assert.equal(readFileSync(join(project, 'statue.mdl'))[76], 8);
});

test('publint has nothing to say', async () => {
  assert.deepEqual((await publint({ pkgDir: installed, pack: false })).messages, []);
});

test('the site and the wiki extension carry the licences of what they bundle', () => {
  for (const folder of ['dist', 'dist/mediawiki/MdlViewer/viewer']) {
    const sections = readFileSync(join(installed, folder, 'LICENSES.txt'), 'utf8').split(
      /^={80}\n/m,
    );
    const textOf = (name) => sections.find((section) => section.startsWith(name)) ?? '';
    for (const name of [
      'Dear ImGui',
      'Emscripten',
      'GLM',
      'musl',
      'stb',
      'fflate',
      'gifenc',
      'hono',
      'libarchive-wasm',
    ])
      assert.match(textOf(name), /Copyright.*Permission is hereby granted/s, name);
    for (const name of ['@zip.js', 'libarchive\n'])
      assert.match(textOf(name), /Redistribution and use/, name);
    assert.match(textOf('@fontsource/inter'), /SIL OPEN FONT LICENSE/);
    assert.ok(!sections.some((section) => section.includes('was not found')));
  }
});
