// What happens to models as a wiki lives on, on any version of MediaWiki: moves, late uploads and printing.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { playerFiles, withoutFolders } from '../support/dependencies.js';
import { images, md2, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { share } from '../support/share-dialog.js';
import { splitModel, studioFiles } from '../support/studio.js';
import { blue, recipe } from './wiki-file-syntax.js';

export function testUpkeep(site, wiki, visit) {
  async function upload(files) {
    for (const [name, bytes] of Object.entries(files)) {
      const answer = await wiki.upload(name, bytes);
      assert.equal(answer.upload?.result, 'Success', `${name}: ${JSON.stringify(answer)}`);
    }
    wiki.runJobs();
  }
  async function move(names) {
    for (const [from, to] of Object.entries(names))
      assert.equal(
        (
          await wiki.api({
            action: 'move',
            from: `File:${from}`,
            to: `File:${to}`,
            ignorewarnings: 1,
          })
        ).error,
        undefined,
        from,
      );
    wiki.runJobs();
  }
  const query = async (titles, prop) =>
    (await wiki.api({ action: 'query', titles, prop, formatversion: 2, imlimit: 500 })).query
      .pages[0][prop] ?? [];
  const usedBy = async (page) =>
    (await query(page, 'images')).map(({ title }) => title.slice('File:'.length));
  const infoOf = async (opened, n) => {
    await opened.page.locator('mdl-viewer').nth(n).scrollIntoViewIfNeeded();
    return (await opened.viewer(n)).evaluate((viewer) => viewer.info);
  };
  const playerNamed = (prefix) =>
    Object.fromEntries(
      Object.entries(withoutFolders(playerFiles())).map(([name, bytes]) => [
        `${prefix}_${name}`,
        bytes,
      ]),
    );

  test('articles do not change when a model or one of its files is moved', async (t) => {
    wiki.configure(recipe('extension'));
    const soldier = quakeMdl({
      poses: Array.from({ length: 114 }, (_, i) => ({ name: `frame${i + 1}` })),
    });
    await upload({
      ...studioFiles('Hive', splitModel),
      'Soldier.mdl': soldier,
      'Jeep.md2': md2(),
      'Jeep.tga': images.tga(blue),
      'Paint.pcx': images.pcx(blue),
      'Paint.bmp': images.bmp(blue),
      ...playerNamed('Sarge'),
    });
    await wiki.edit(
      'Moved',
      [
        'Hive.mdl" lighting="flat" camera="front',
        'Soldier.mdl" clip="run',
        'Jeep.md2',
        'Sarge_lower.md3',
      ]
        .map((each) => `<model file="${each}" width="99" />`)
        .join(' '),
    );
    const look = async () => {
      const opened = await visit(t, 'Moved');
      const all = [];
      for (const n of [0, 1, 2, 3]) all.push(await infoOf(opened, n));
      const poster = await opened.page
        .locator('mdl-viewer a img')
        .first()
        .evaluate((image) => image.src);
      assertColour(
        Picture.fromPng(Buffer.from(await (await fetch(poster)).arrayBuffer())).at(40, 50),
        blue,
        40,
      );
      return all;
    };
    const before = await look();
    assert.deepEqual(
      before.flatMap(({ warnings }) => warnings),
      [],
    );
    await move({
      'Hive.mdl': 'Nest.mdl',
      'HiveT.mdl': 'Hive textures.mdl',
      'Soldier.mdl': 'Grunt.mdl',
      'Jeep.md2': 'Truck.md2',
      'Jeep.tga': 'Camouflage.tga',
      'Paint.pcx': 'Blue paint.pcx',
      'Sarge_lower.md3': 'Sergeant.md3',
    });
    assert.deepEqual(await look(), before);
    assert.match(
      await (await fetch(wiki.pageUrl('File:Hive_textures.mdl'))).text(),
      /Half-Life model: <a [^>]*>Nest\.mdl</,
    );
    assert.notEqual(
      (await fetch(`${wiki.url}/thumb.php?f=Hive_textures.mdl&width=99`)).status,
      500,
    );
  });

  test('an incomplete model says what it needs, asks for nothing in vain, and mends', async (t) => {
    wiki.configure(recipe('extension'));
    const { 'LateT.mdl': textures, ...rest } = studioFiles('Late', splitModel);
    await upload({
      ...rest,
      'Alien.md2': md2({ skins: ['.alientank'] }),
      'Tony_lower.md3': playerNamed('Tony')['Tony_lower.md3'],
    });
    const text = '<gallery>\nLate.mdl|One\nAlien.md2|Two\n</gallery>';
    await wiki.edit('Late', text);
    assert.deepEqual(await usedBy('Late'), [
      'Alien.md2',
      'Alientank.png',
      'Late.mdl',
      'Late01.mdl',
      'LateT.mdl',
    ]);
    assert.deepEqual(await query('Late', 'categories'), [
      { ns: 14, title: 'Category:Pages with incomplete models' },
    ]);
    const { parse } = await wiki.api({
      action: 'parse',
      text,
      title: 'Late',
      prop: 'parsewarningshtml',
      formatversion: 2,
    });
    assert.match(
      parse.parsewarningshtml.join(),
      /Late\.mdl is incomplete\. Upload <a [^>]*wpDestFile=LateT\.mdl/,
    );

    const missed = [];
    const prepare = (page) =>
      page.on(
        'response',
        (answer) =>
          answer.status() === 404 && answer.url().includes('/images/') && missed.push(answer.url()),
      );
    const broken = await visit(t, 'Late', { prepare });
    for (const n of [0, 1]) assert.notDeepEqual((await infoOf(broken, n)).warnings, []);
    assert.deepEqual(missed, []);
    const { page } = await visit(t, 'File:Tony_lower.md3');
    const needs = page.locator('.mdl-viewer-needs a');
    assert.deepEqual((await needs.allInnerTexts()).slice(0, 3), [
      'Tony upper.md3',
      'Tony head.md3',
      'Tony animation.cfg',
    ]);
    assert.match(
      await needs.first().getAttribute('href'),
      /Special:Upload&wpDestFile=Tony_upper\.md3/,
    );

    const filePage = await visit(t, 'File:Late.mdl');
    // Neither has the name that was asked for.
    await upload({ 'Latet.mdl': textures, 'Alientank.pcx': images.pcx(blue) });
    await filePage.page.reload();
    const mended = await visit(t, 'Late');
    for (const [opened, n] of [
      [filePage, 0],
      [mended, 0],
      [mended, 1],
    ])
      assert.deepEqual((await infoOf(opened, n)).warnings, []);
    assert.deepEqual(await usedBy('Late'), [
      'Alien.md2',
      'Alientank.pcx',
      'Late.mdl',
      'Late01.mdl',
      'Latet.mdl',
    ]);
    assert.deepEqual(await query('Late', 'categories'), []);
  });

  test('a player wears the images with its own prefix, and its tag names its skin', async (t) => {
    wiki.configure(recipe('extension'));
    const liz = playerNamed('Liz');
    const others = Object.keys(withoutFolders(playerFiles())).filter((name) =>
      /\.(tga|png|pcx|jpg)$/.test(name),
    );
    await upload({
      ...liz,
      ...Object.fromEntries(others.map((name) => [name, images[name.slice(-3)]([1, 2, 3], 2)])),
    });
    const opened = await visit(t, 'File:Liz_lower.md3');
    const { textures, skins } = await infoOf(opened, 0);
    assert.deepEqual(
      textures.filter(({ width }) => width === 2),
      [],
    );
    await opened.page.locator('.mdl-viewer-facts button[name=skin][value="1"]').click();
    assert.match(
      await opened.page.locator('.mdl-viewer-facts textarea').inputValue(),
      new RegExp(`skin="${skins[1].name}"`),
    );
  });

  test('upright and frameless work as for a picture, and every model prints', async (t) => {
    wiki.configure(`${recipe('extension')} $wgThumbLimits = array_fill(0, 6, 200);`);
    await upload({ 'Red.mdl': quakeMdl({ skins: [[251]] }) });
    const tags = ['frameless>Words</model', 'upright="2">Words</model', 'upright /'].map(
      (each) => `<model file="Red.mdl" ${each}>`,
    );
    await wiki.edit('Print', tags.join('<div style="height:3000px;clear:both"></div>'));
    const opened = await visit(t, 'Print');
    const { page } = opened;
    assert.deepEqual(
      await page.locator('mdl-viewer').evaluateAll((all) => all.map((each) => each.style.width)),
      ['200px', '400px', '150px'],
    );
    assert.equal(await page.locator('figcaption, .thumbcaption').count(), 1);
    for (const n of [2, 1, 0]) await infoOf(opened, n);
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.waitForFunction(() =>
      [...document.querySelectorAll('mdl-viewer img')].every(
        (image) => image.naturalWidth > 0 && image.checkVisibility(),
      ),
    );
  });

  test('the full viewer has a content security policy, and one form of wikitext', async (t) => {
    wiki.configure(recipe('extension'));
    const url = wiki.pageUrl('Special:ModelViewer');
    assert.match(
      (await fetch(url)).headers.get('Content-Security-Policy'),
      /script-src 'self' 'wasm-unsafe-eval'/,
    );
    const viewer = await site.open(t, { url });
    await viewer.drop({ 'Tank.md2': md2({ skins: ['a.png'] }), 'a.png': images.png(blue) });
    await viewer.drop({ 'New.png': images.png(blue) });
    const forms = await share(viewer, 'Self-contained link');
    assert.deepEqual(
      [forms.Wikitext, forms['Wiki tag']],
      ['<model file="Tank.md2" texture="New.png" />', undefined],
    );
    assert.match(forms.notes.Wikitext, /^New\.png, .* must be uploaded/);
  });
}
