// The <model> tag, the file page, uploads and posters, on any version of MediaWiki.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { setTimeout as sleep } from 'node:timers/promises';

import { images, md2, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { characterFiles, materialFiles, plainVtf, red, sourceFiles } from '../support/source.js';
import { studioMdl } from '../support/studio.js';
import { blue, gun, gunModel, recipe } from './wiki-file-syntax.js';

const noise = Buffer.concat(
  Array.from({ length: 64 }, (_, n) => createHash('sha256').update(`${n}`).digest()),
);
const attributesOf = (viewer) =>
  viewer.evaluate((element) =>
    Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
  );
const postersIn = (html) =>
  [...html.matchAll(/<mdl-viewer [^>]*>(?:<a [^>]*>)?<img src="([^"]*)"/g)].map(([, src]) =>
    src.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replaceAll('&amp;', '&'),
  );

export function testTag(site, wiki, visit) {
  async function upload(name, bytes) {
    const answer = await wiki.upload(name, bytes);
    assert.equal(answer.upload?.result, 'Success', `${name}: ${JSON.stringify(answer)}`);
  }

  test('the tag has a caption, a size and an alignment, and works in a template', async (t) => {
    wiki.configure(recipe('extension'));
    await upload(gun, gunModel);
    await upload('Tank.md2', md2({ skins: ['models/tank/hull.pcx'] }));
    await upload('Hull.pcx', images.pcx(blue));
    await wiki.edit('Template:Monster', recipe('tag template'));
    await wiki.edit(
      'By tag',
      `<model file="${gun}" clip="run" shirt="4" width="320" height="200" align="left">A ''fine'' [[gun]]</model>\n\n` +
        `{{Monster|${gun}|clip=run}} {{Monster|${gun}}}\n\n` +
        `Before <model file="Tank.md2" lighting="flat" width="120" overlay="off" paused link="" /> after.`,
    );
    const article = await visit(t, 'By tag');
    const [framed, templated, plain, inline] = await Promise.all(
      [0, 1, 2, 3].map((n) => article.viewer(n)),
    );
    await article.assertMoves(framed);
    await article.assertMoves(templated);
    const { width, height, x } = await framed.boundingBox();
    // An older skin's frame adds a border.
    assert.ok(Math.abs(width - 320) <= 2 && Math.abs(height - 200) <= 2, `${width} × ${height}`);
    assert.ok(x < (await templated.boundingBox()).x);
    assert.equal((await attributesOf(framed)).shirt, '4');
    assert.equal(await plain.getAttribute('clip'), null);
    const caption = article.page.locator('.thumbcaption, figcaption').first();
    assert.equal((await caption.innerText()).trim(), 'A fine gun');
    assert.equal(await caption.locator('i, a.new').count(), 2);

    assert.match(await inline.evaluate((each) => each.closest('p').textContent), /Before.*after/s);
    assert.equal(await inline.evaluate(({ paused, overlay }) => paused && !overlay), true);
    assert.equal(await inline.locator('> a').count(), 0);
    assertColour(await article.colourOf(inline), blue);

    const poster = await fetch(new URL(postersIn(await wiki.html('By tag'))[0], wiki.url));
    const picture = Picture.fromPng(Buffer.from(await poster.arrayBuffer()));
    assert.deepEqual([picture.width, picture.height], [320, 200]);
    const used = await wiki.api({ action: 'query', list: 'imageusage', iutitle: 'File:Hull.pcx' });
    assert.ok(used.query.imageusage.some(({ title }) => title === 'By tag'));
  });

  test('a faulty tag says what is wrong, and markup in it stays text', async (t) => {
    const clip = `x&quot; onmouseover=&quot;alert(1) [[a]] ''b''`;
    await wiki.edit(
      'Faulty',
      `<model /> <model file="Hull.pcx" /> <model file="Gone.mdl" /> <model file="&lt;b&gt;" />\n` +
        `; term <model file="${gun}" clip="${clip}" onload="x" style="color:red" link="Guns" />`,
    );
    const article = await visit(t, 'Faulty');
    const viewer = await article.viewer();
    const content = article.page.locator('.mw-parser-output');
    assert.match(
      await content.innerText(),
      /needs the name.*Hull.pcx is not a model.*Gone.mdl.*"<b>"/s,
    );
    assert.equal(await content.locator('a.new[href*="Gone.mdl"]').count(), 1);
    const attributes = await attributesOf(viewer);
    assert.equal(attributes.clip, `x" onmouseover="alert(1) [[a]] ''b''`);
    assert.deepEqual([attributes.onload, attributes.style.includes('red')], [undefined, false]);
    assert.match(await viewer.locator('> a').getAttribute('href'), /Guns$/);
  });

  test('the file page lists clips and figures, and its wikitext gives the same view', async (t) => {
    const filePage = await visit(t, `File:${gun}`);
    const { page } = filePage;
    const viewer = await filePage.viewer();
    const facts = page.locator('.mdl-viewer-facts');
    assert.match(await facts.innerText(), /stand \(1 frame\).*run \(3 frames\).*Skins.*Triangles/s);
    await facts.getByRole('button', { name: /^run/ }).click();
    await viewer.scrollIntoViewIfNeeded();
    const box = await viewer.boundingBox();
    await page.mouse.move(box.x + 200, box.y + 200);
    await page.mouse.down();
    await page.mouse.move(box.x + 290, box.y + 220, { steps: 3 });
    await page.mouse.up();
    await facts.locator('textarea').focus();
    const tag = await facts.locator('textarea').inputValue();
    assert.match(tag, /^<model file="Bob.* clip="run".* camera="[^"]+".* \/>$/);

    await wiki.edit('Pasted', tag);
    const pasted = await (await visit(t, 'Pasted')).viewer();
    const viewOf = (each) => each.evaluate(({ view }) => view);
    assert.deepEqual(await viewOf(pasted), await viewOf(viewer));
  });

  test('scripts are versioned, and the full viewer opens where no .html is served', async (t) => {
    const article = await visit(t, 'Pasted');
    const viewer = await article.viewer();
    const fetched = await article.page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    const ours = fetched.filter((url) => url.includes('/MdlViewer/'));
    assert.ok(ours.some((url) => url.endsWith('.wasm')));
    for (const url of ours) assert.match(url, /\/viewer\/[0-9a-f]{16}\//);
    assert.equal((await fetch(`${wiki.url}/extensions/MdlViewer/viewer/index.html`)).status, 404);
    assert.ok((await fetch(`${wiki.url}/extensions/MdlViewer/viewer/mdl-viewer.js`)).ok);

    const { page } = article;
    const link = viewer.getByRole('link', { name: 'Open in the full viewer' });
    await link.focus();
    await page.goto(await link.getAttribute('href'));
    await page.waitForFunction(() => window.mdlViewer?.playback()?.clip === 'run');
    await page.getByRole('button', { name: 'Share' }).click();
    const row = async (name) => {
      await page.getByRole('combobox', { name: 'Form' }).selectOption(name);
      return page.getByRole('textbox', { name, exact: true }).inputValue();
    };
    assert.match(await row('Link'), /Special:ModelViewer#src=/);
    assert.match(await row('Wikitext'), /^<model file="Bob.*\.mdl" clip="run"/);
    assert.match(await row('HTML'), /\/viewer\/mdl-viewer\.js/);

    await page.goto((await row('iframe')).match(/src="(.*?)"/)[1].replaceAll('&amp;', '&'));
    await article.assertMoves(await article.viewer());
    await page.goto(wiki.pageUrl('Special:ModelViewer'));
    await page.waitForFunction(() => window.mdlViewer?.info());
  });

  for (const hasNode of [true, false]) {
    test(`${hasNode ? 'with' : 'without'} Node, a refusal says what the file is`, async () => {
      wiki.configure(`${recipe('extension')} $wgMdlViewerNode = ${hasNode};`);
      const refused = {
        'Noise.mdl': [noise, /no known kind|not in a known model format/],
        'Noise.iqm': [noise, /no known kind|not in a known model format/],
        'Noise.pcx': [noise, /not a .pcx picture/],
        'Noise.lmp': [noise, /not a .lmp picture or palette/],
        'Script.lmp': [Buffer.from('#!/usr/bin/python3\nprint(1)\n'.padEnd(768)), /not a .lmp/],
        'Batch.lmp': [Buffer.from('@echo off\r\necho 1\r\n'.padEnd(768)), /MIME type/],
        'Thug.md2': [Buffer.concat([Buffer.from('IDPX'), noise]), /This file is a Kingpin model/],
        'Titan.mdl': [studioMdl().fill(53, 4, 5), /version 53.*Source.*44 to 49/],
        'Stub.mdl': [sourceFiles('a')['a.mdl'].subarray(0, 300), /cut short|ends in/],
        'Noise.dx90.vtx': [noise, /no known kind.*not a Source .vtx/],
        'Vertices.ani': [sourceFiles('a')['a.vvd'], /the vertices of.*not a Source .ani/],
        'Future.vvd': [sourceFiles('a')['a.vvd'].fill(5, 4, 5), /not a Source .vvd/],
        'Future.vtf': [plainVtf(blue).fill(8, 4, 5), /not a Source .vtf/],
        'Future.mdl': [quakeMdl().fill(77, 4, 5), /version 77/],
        'Picture.mdl': [images.png(blue), /image\/png/],
        ...(hasNode && { 'Cut.mdl': [gunModel.subarray(0, 100), /^This file /] }),
      };
      for (const [name, [bytes, reason]] of Object.entries(refused)) {
        const { error } = await wiki.upload(name, bytes);
        assert.equal(error?.code, 'verification-error', name);
        assert.match(error.info.replace(/^.*verification: /, ''), reason, name);
      }
      await upload(
        `Colormap ${hasNode}.lmp`,
        Buffer.from(Array.from({ length: 16384 }, (_, i) => (i < 2 ? 0 : (i + hasNode) % 127))),
      );
      const skin = Buffer.alloc(8 + 256 * 256, Number(hasNode));
      skin.set([0, 1, 0, 0, 0, 1, 0, 0]);
      await upload(`Skin ${hasNode}.lmp`, skin);
      await upload(`Sound ${hasNode}.mdl`, quakeMdl({ skins: [[Number(hasNode), 3]] }));
      await upload(
        `Prop ${hasNode}.mdl`,
        sourceFiles('a', { version: hasNode ? 44 : 49 })['a.mdl'],
      );
    });
  }

  test('a replacement skin and a clip list are found once they are uploaded', async (t) => {
    wiki.configure(recipe('extension'));
    await upload('Ogre.mdl', gunModel);
    await wiki.edit('Skinned', '<model file="Ogre.mdl" lighting="flat" clip="rest" thumb="off" />');
    const { parse } = await wiki.api({ action: 'parse', page: 'Skinned' });
    assert.deepEqual(parse.images, ['Ogre.mdl']);
    assert.doesNotMatch(parse.text['*'], /thumbinner|<figure/);
    const lastRefresh = async () => {
      execFileSync('php', ['maintenance/runJobs.php', '--type=htmlCacheUpdate'], {
        cwd: wiki.home,
      });
      const { query } = await wiki.api({ action: 'query', prop: 'info', titles: 'Skinned' });
      return Object.values(query.pages)[0].touched;
    };
    const before = await lastRefresh();
    await sleep(1100); // A wiki counts whole seconds.
    await upload('Ogre.mdl_0.png', images.png(blue));
    assert.ok((await lastRefresh()) > before);
    await upload('Ogre.mdl.framegroups', Buffer.from('0 1 10 1 rest\n1 3 10 1 flee\n'));
    const article = await visit(t, 'Skinned');
    const viewer = await article.viewer();
    assertColour(await article.colourOf(viewer), blue);
    assert.equal(await viewer.evaluate(({ info }) => info.clips[1].name), 'flee');
    const poster = await fetch(new URL(postersIn(await wiki.html('Skinned'))[0], wiki.url));
    assertColour(Picture.fromPng(Buffer.from(await poster.arrayBuffer())).at(150, 150), blue);

    const link = viewer.getByRole('link', { name: 'Open in the full viewer' });
    await link.focus();
    await article.page.goto(await link.getAttribute('href'));
    await article.page.waitForFunction(() => window.mdlViewer?.info()?.clips[1].name === 'flee');
  });

  const uploadAll = async (files) => {
    for (const [path, bytes] of Object.entries(files)) await upload(basename(path), bytes);
  };
  const posterOf = async (page, n = 0) => {
    const poster = await fetch(new URL(postersIn(await wiki.html(page))[n], wiki.url));
    return Picture.fromPng(Buffer.from(await poster.arrayBuffer()));
  };

  test("a page records each of a Source model's files as soon as another names it", async () => {
    const used = async () => {
      execFileSync('php', ['maintenance/runJobs.php', '--type=refreshLinks'], { cwd: wiki.home });
      const { query } = await wiki.api({
        action: 'query',
        prop: 'images',
        imlimit: 99,
        titles: 'Crate',
      });
      return Object.values(query.pages)[0].images.map(({ title }) => title.slice('File:'.length));
    };
    const { 'crate.dx90.vtx': vtx, ...crate } = sourceFiles('crate', {
      materials: ['props/WOOD'],
      includes: ['models/moves.mdl'],
    });
    const moves = sourceFiles('moves', {
      parts: [],
      includes: ['models/crate.mdl', 'models/moves.mdl'],
    });
    moves['moves.mdl'].writeInt32LE(2, 352); // With a second animation block, it needs an .ani.
    wiki.configure(
      `${recipe('extension')} $wgMdlViewerNode = false; $wgGroupPermissions['*']['reupload'] = true;`,
    );
    await uploadAll({
      ...crate,
      ...moves,
      'crate.sw.vtx': vtx,
      'moves.ani': Buffer.from('IDAG0'.padEnd(416, '\0')),
      'wood.vmt': Buffer.from('patch { include "materials/plank.vmt" }'),
      'plank.vmt': Buffer.from('patch { include "materials/wood.vmt" }'),
    });
    await wiki.edit('Crate', '<model file="Crate.mdl" />');
    await upload(
      'Plank.vmt',
      Buffer.from(`VertexLitGeneric { // $detail old
        "$BaseTexture" "a\\grain.tga" [$WIN32] $envmap env_cubemap $color .4 .4 .4 $iris ""
        Proxies { AnimatedTexture { animatedTextureVar $basetexture animatedTextureFrameRate 5 } }
        "GPU>=1?$bumpmap" a//bumps }`),
    );
    const names = await used();
    assert.deepEqual(
      names.filter((name) => name.endsWith('.vtf')),
      ['Bumps.vtf', 'Grain.vtf'],
    );
    const companions = (await wiki.html('Crate')).match(/companions="(.*?)"/)[1].split(' ');
    assert.deepEqual(
      companions.map((url) => basename(url)),
      ['Crate.vvd', 'Crate.sw.vtx', 'Wood.vmt', 'Plank.vmt', 'Moves.mdl', 'Moves.ani'],
    );
  });

  test('a Source model finds its files, wears another, and takes inputs and a level of detail', async (t) => {
    wiki.configure(recipe('extension'));
    const { 'models/hero.mdl': hero, ...others } = characterFiles;
    await upload('Hero.mdl', hero);
    const lone = await visit(t, 'File:Hero.mdl');
    await lone.viewer();
    const loneFacts = await lone.page.locator('.mdl-viewer-facts').innerText();
    assert.match(await lone.page.locator('.mdl-viewer-needs').innerText(), /Hero\.vvd/);
    assert.doesNotMatch(loneFacts, /Triangles|Vertices/);

    const green = [0, 200, 0];
    await uploadAll({
      ...others,
      ...sourceFiles('top hat', {
        bones: ['bip_head'],
        materials: ['felt'],
        parts: [[[{ at: [5, 0, 0] }]]],
      }),
      ...materialFiles('felt', green),
    });
    const view = 'lighting=flat|camera=front|100px';
    await wiki.edit(
      'Source',
      `[[File:Hero.mdl|${view}]] [[File:Hero.mdl|${view}|wear=Top hat.mdl, Gone.mdl]] ` +
        `[[File:Hero.mdl|${view}|lod=1|skin=1|inputs=aim_pitch:1,smile:0.5]] ` +
        '<model file="Hero.mdl" lighting="flat" camera="front" wear="Top_hat.mdl Gone.mdl" />',
    );
    const article = await visit(t, 'Source');
    const [plain, dressed, posed, byTag] = await Promise.all(
      [0, 1, 2, 3].map((n) => article.viewer(n)),
    );
    assert.deepEqual(
      await plain.evaluate(({ game, info }) => [game, info.triangles, info.warnings]),
      ['source', 2, []],
    );
    for (const [n, [viewer, colour]] of [
      [plain, red],
      [dressed, green],
    ].entries()) {
      assertColour(await article.colourOf(viewer), colour);
      assertColour((await posterOf('Source', n)).at(50, 50), colour);
    }
    assert.equal(await byTag.getAttribute('wear'), await dressed.getAttribute('wear'));
    // A missing upload is for the editor to hear of, and no reader's browser asks for it.
    assert.doesNotMatch(await dressed.getAttribute('wear'), /Gone/);
    const { images: used } = (await wiki.api({ action: 'parse', page: 'Source' })).parse;
    assert.ok(used.includes('Gone.mdl'));
    assert.deepEqual(
      await posed.evaluate(({ view: { lod, inputs, skin } }) => [lod, inputs, skin]),
      ['1', 'aim_pitch:1,smile:0.5', '1'],
    );
    const plainPoster = await posterOf('Source');
    for (const option of ['lod=1', 'inputs=aim_pitch:0,smile:1']) {
      await wiki.edit('Posed', `[[File:Hero.mdl|${view}|${option}]]`);
      assert.notDeepEqual(await posterOf('Posed'), plainPoster, option);
    }

    const filePage = await visit(t, 'File:Hero.mdl');
    await filePage.viewer();
    const facts = filePage.page.locator('.mdl-viewer-facts');
    assert.match(await facts.innerText(), /Triangles\s+2/);
    await facts.locator('button[name=lod][value="1"]').click();
    await facts.getByLabel('smile').fill('0.5');
    await facts.locator('textarea').focus();
    assert.match(
      await facts.locator('textarea').inputValue(),
      /^<model file="Hero.mdl".* inputs="smile:0.5" lod="1"/,
    );
  });

  test('no page waits for a poster, and one that fails is tried once', async () => {
    const [node, log] = ['failing-node', 'runs'].map((name) => join(wiki.folder, name));
    writeFileSync(log, '');
    writeFileSync(node, `#!/bin/sh\necho "$2" >> ${log}\nexit 1\n`, { mode: 0o755 });
    wiki.configure(`${recipe('extension')} $wgMdlViewerNode = '${node}';`);
    const runs = () => readFileSync(log, 'utf8').split('\n').filter(Boolean).length;

    await wiki.edit('Failing', '[[File:Ogre.mdl|211px]] <model file="Ogre.mdl" width="97" />');
    assert.ok((await fetch(wiki.pageUrl('File:Ogre.mdl'))).ok);
    const posters = postersIn(await wiki.html('Failing'));
    assert.deepEqual([posters.length, runs()], [2, 0]);
    // The parser's cache tells older from newer only by the second.
    await setTimeout(1100);
    for (const src of [...posters, ...posters])
      assert.equal((await fetch(new URL(src, wiki.url))).ok, false);
    assert.equal(runs(), 1);
    wiki.runJobs();
    assert.deepEqual(postersIn(await wiki.html('Failing')), []);

    await setTimeout(1100);
    await wiki.api({ action: 'purge', titles: 'File:Ogre.mdl' });
    wiki.runJobs();
    assert.equal(postersIn(await wiki.html('Failing')).length, 2);
  });

  test('a poster that has been drawn is served as a plain file', async () => {
    wiki.configure(recipe('extension'));
    await wiki.edit('Stored', '[[File:Ogre.mdl|151px|camera=top]] [[File:Ogre.mdl|151px]]');
    const pictures = async () => {
      const sources = postersIn(await wiki.html('Stored'));
      const bytes = [];
      for (const src of sources.toReversed())
        bytes.push(Buffer.from(await (await fetch(new URL(src, wiki.url))).arrayBuffer()));
      return [sources.map((src) => src.split(/[/?]/)[1]), bytes];
    };
    const first = await pictures();
    await setTimeout(1100);
    await wiki.api({ action: 'purge', titles: 'Stored' });
    const second = await pictures();
    assert.deepEqual(
      [first[0], second[0]],
      [
        ['thumb.php', 'thumb.php'],
        ['images', 'images'],
      ],
    );
    assert.deepEqual(first[1], second[1]);
    assert.notDeepEqual(first[1][0], first[1][1]);
  });
}
