// MD3, players, MD5, IQM and sprites in the element, from a host that cannot list its folders.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { useSite } from '../support/browser.js';
import { codesOf } from '../support/cli.js';
import { article, EmbeddingPage, startHost } from '../support/embedding.js';
import {
  blueIndex,
  kindOf,
  kinds,
  modFiles,
  ogreFiles,
  playerPath,
  scriptedPlayerFiles,
  violet,
  weaponPath,
} from '../support/mod.js';
import { images, palette } from '../support/models.js';
import {
  inFolder,
  iqm,
  md3,
  md5mesh,
  partColours,
  sp2,
  times,
  withoutFolders,
} from '../support/dependencies.js';
import { assertColour, isNear, Picture } from '../support/picture.js';
import '../support/release.js';

const site = useSite();
const [mostMisses, mostFiles] = [20, 64];

/** Serves `files` under /game/. `load` shows one, and says what that took besides the model. */
async function hosting(t, files) {
  const routes = { '/a.html': article(''), ...inFolder('/game', files) };
  const host = await startHost(t, routes);
  const asked = [];
  const { page } = await EmbeddingPage.open(t, site.browser, `${host.url}/a.html`, {
    // Whatever is meant for another host is noted, and goes no further.
    prepare: (fresh) =>
      fresh.route('**/*', (route) => {
        const url = route.request().url();
        asked.push(url);
        return url.startsWith(`${host.url}/`) ? route.continue() : route.abort();
      }),
  });
  async function load(path, attributes = {}) {
    asked.length = 0;
    const { info, png } = await page.evaluate(
      async ([url, view]) => {
        const element = document.createElement('mdl-viewer');
        for (const [name, value] of Object.entries(view)) element.setAttribute(name, value);
        await element.load(url);
        const blob = await element.toBlob({ width: 64, height: 64 });
        return { info: element.info, png: [...new Uint8Array(await blob.arrayBuffer())] };
      },
      [`game/${path}`, { lighting: 'flat', ...attributes }],
    );
    const requests = asked
      .map((url) => url.replace(host.url, ''))
      .filter((url) => !url.startsWith('/viewer/') && url !== `/game/${path}`);
    const misses = requests.filter((url) => !(decodeURIComponent(url) in routes));
    t.diagnostic(`${path}: ${requests.length - misses.length} files, ${misses.length} misses`);
    assert.ok(misses.length <= mostMisses, `${misses.length} misses`);
    assert.ok(requests.length - misses.length <= mostFiles, `${requests.length} requests`);
    return { info, picture: Picture.fromPng(Buffer.from(png)), requests, misses };
  }
  return { load, host };
}

const partsIn = (picture) =>
  Object.keys(partColours).filter(
    (part) => picture.bounds((each) => isNear(each, partColours[part])).count > 0,
  );

test('each kind finds its files by URL, in the build for its game', async (t) => {
  const { load, host } = await hosting(t, {
    ...modFiles,
    ...ogreFiles(),
    'models/lamp/lamp.md3': md3({ surfaces: [{ shader: 'textures/brass.png' }] }),
    'textures/brass.png': images.png([100, 0, 0]),
    'textures/brass_glow.png': images.png([0, 0, 200]),
  });
  for (const { path, format, colour } of kinds) {
    const { info, picture } = await load(path);
    assert.deepEqual([info.format, info.warnings], [format, []]);
    assertColour(picture.at(32, 32), colour);
  }

  const { info, picture } = await load(playerPath.replace('lower', 'head'), {
    attach: `game/${weaponPath}`,
  });
  assert.deepEqual([info.clips.length, info.warnings], [25, []]);
  assert.deepEqual(partsIn(picture), ['lower', 'upper', 'head', 'gun', 'barrel']);
  assert.deepEqual(partsIn((await load(playerPath, { skin: 1 })).picture), [
    'upper',
    'head',
    'red',
  ]);

  assert.deepEqual(
    host.requests.filter((path) => path.endsWith('.wasm')),
    ['/viewer/embed-others.wasm'],
  );

  for (const [path, colour] of [
    ['progs/ogre.md3', violet],
    ['progs/ogre.md5mesh', palette[blueIndex]],
  ]) {
    const replacement = await load(path);
    assert.deepEqual([replacement.info.poses, replacement.info.warnings], [4, []]);
    assertColour(replacement.picture.at(32, 32), colour);
  }

  const lamp = await load('models/lamp/lamp.md3');
  assert.ok(isNear(lamp.picture.at(32, 32), [100, 0, 200]), 'a glow is found beside its image');
});

test('`companions` gives what no guess could find, and nothing is guessed', async (t) => {
  const scattered = (files) =>
    Object.fromEntries(
      Object.entries(withoutFolders(files)).map(([name, bytes], i) => [`${i}/${name}`, bytes]),
    );
  const [player, flag] = [scriptedPlayerFiles(), kindOf('md5').files].map(scattered);
  const { load } = await hosting(t, { ...player, ...flag, 'spare.png': images.png(violet) });
  const listing = (files, name) => {
    const paths = [...Object.keys(files), 'spare.png'];
    const path = paths.find((each) => each.endsWith(name));
    const companions = paths.filter((each) => each !== path).map((each) => `game/${each}`);
    return load(path, { companions: companions.join(' ') });
  };

  const hero = await listing(player, 'lower.md3');
  assert.deepEqual([hero.info.skins.length, hero.info.warnings, hero.misses], [2, [], []]);
  assert.deepEqual(partsIn(hero.picture), ['lower', 'upper', 'head']);
  assert.ok(!hero.requests.includes('/game/spare.png'));

  const { info, misses, picture } = await listing(flag, '.md5mesh');
  assert.deepEqual([info.clips.map(({ name }) => name), misses], [['sway', 'bend'], []]);
  assertColour(picture.at(32, 32), kindOf('md5').colour);
});

test("a model's names lead to few requests, and none outside its game's folder", async (t) => {
  const other = await startHost(t, {});
  const elsewhere = other.url.replace('http://', '');
  const names = [
    `http://${elsewhere}/a.png`,
    `//${elsewhere}/b.png`,
    `\\\\${elsewhere}\\c.png`,
    '../../../d.png',
    'models/../../e.png',
    'models\\..\\..\\f.png',
    '%2e%2e/%2e%2e/g.png',
    'models/.\t./.\t./h.png',
    '/i.png',
    'j.png?k#l',
    '..',
  ];
  const wearing = (shaders) => md3({ surfaces: shaders.map((shader) => ({ name: '', shader })) });
  const many = times(100, (i) => `sprites/${i}.png`);
  // A few to a model, since it stops asking before it has tried them all.
  const hostile = {
    ...Object.fromEntries(
      times(3, (i) => [`models/a/${i}.md3`, wearing(names.slice(4 * i, 4 * i + 4))]),
    ),
    'models/a/a.md5mesh': md5mesh({ shader: '../../../m' }),
    'models/a/a.iqm': iqm({ material: names[1] }),
    'sprites/a.sp2': sp2(names),
    'loose.md3': wearing(['models/n.png', ...names]),
  };
  const { load } = await hosting(t, {
    ...hostile,
    'sprites/many.sp2': sp2(many),
    ...Object.fromEntries(many.map((path) => [path, images.png(violet)])),
  });
  for (const path of Object.keys(hostile)) {
    const { info, requests } = await load(path);
    assert.ok(requests.length > 0 && codesOf(info).includes('missing-skin'), path);
    const leaves = (url) => !url.startsWith('/game/') || /[?#]|%2f|%5c/i.test(url);
    assert.deepEqual(requests.filter(leaves), [], path);
  }
  assert.deepEqual(other.requests, []);

  const { info, requests, misses } = await load('sprites/many.sp2');
  assert.equal(requests.length - misses.length, mostFiles);
  assert.ok(codesOf(info).includes('missing-skin'));
});
