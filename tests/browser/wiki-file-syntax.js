// [[File:…]], galleries and the site script, which every version of MediaWiki has to show alike.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { recipe as recipeFrom } from '../support/manual.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import {
  md3,
  md5anim,
  md5mesh,
  partColours,
  playerFiles,
  spr,
  withoutFolders,
} from '../support/dependencies.js';
import { assertColour, Picture } from '../support/picture.js';
import { splitModel, studioFiles } from '../support/studio.js';

export const gun = "Bob's gun & é (v2).mdl";
export const gunModel = quakeMdl({
  skins: [[251, 208]],
  poses: [
    { name: 'stand1' },
    { name: 'run1' },
    { name: 'run2', shift: 60 },
    { name: 'run3', shift: 120 },
  ],
});
export const blue = [20, 40, 200];

export const recipe = (name) => recipeFrom('wikis.md', name);

export function testFileSyntax(site, wiki, visit) {
  test('a site script and a template make an uploaded model move', async (t) => {
    wiki.configure(recipe('allow uploads'));
    assert.equal((await wiki.upload(`Plain ${gun}`, gunModel)).upload.result, 'Success');
    await wiki.edit(
      'MediaWiki:Common.js',
      recipe('site script').replace('https://example.org/mdl-viewer/', site.url),
    );
    await wiki.edit('Template:Model', recipe('template'));
    await wiki.edit('By template', `{{Model|Plain ${gun}|clip=run}} {{Model|Missing.mdl}}`);
    wiki.configure(
      `${recipe('allow uploads')} $wgCSPHeader = ['script-src' => ['${new URL(site.url).host}']];`,
    );

    const article = await visit(t, 'By template');
    await article.assertMoves(await article.viewer());
    assert.equal(await article.page.locator('mdl-viewer').count(), 1);
    await wiki.edit('MediaWiki:Common.js', '// nothing');
  });

  test('the extension allows models and their skins, and no other ".mdl"', async () => {
    wiki.configure(recipe('extension'));
    const uploads = {
      [gun]: gunModel,
      'Tank.md2': md2({ skins: ['x.pcx'] }),
      'Hull & co.pcx': images.pcx(blue),
      'Hull.tga': images.tga(blue),
      'Palette.lmp': Buffer.from(palette.flat()),
    };
    for (const [name, bytes] of Object.entries(uploads)) {
      const answer = await wiki.upload(name, bytes);
      assert.equal(answer.upload?.result, 'Success', JSON.stringify(answer));
    }
    assert.equal(
      (await wiki.upload('Half-Life.mdl', Buffer.from('IDST\n\0\0\0'.padEnd(99, '\0')))).error.code,
      'verification-error',
    );
  });

  test('thumbnails, galleries and the file page are live', async (t) => {
    const tank = 'Tank.md2|texture=Hull & co.pcx|lighting=flat';
    await wiki.edit(
      'By extension',
      `[[File:${gun}|thumb|clip=run|A caption]] [[File:${tank}|200px]]\n<gallery>\n${gun}|clip=run|In a gallery\n${tank}\n</gallery>`,
    );
    const article = await visit(t, 'By extension');
    await article.assertMoves(await article.viewer(0));
    await article.assertMoves(await article.viewer(2));
    for (const n of [1, 3]) assertColour(await article.colourOf(await article.viewer(n)), blue);
    assert.equal((await article.page.innerText('.thumbcaption, figcaption')).trim(), 'A caption');

    const filePage = await visit(t, `File:${gun}`);
    await filePage.assertMoves(await filePage.viewer());
  });

  test('with no script, the poster shows the view that was asked for', async (t) => {
    const { page } = await visit(t, 'By extension', { javaScriptEnabled: false });
    const response = await fetch(
      new URL(await page.locator('mdl-viewer img').nth(1).getAttribute('src'), wiki.url),
    );
    const poster = Picture.fromPng(Buffer.from(await response.arrayBuffer()));
    assert.deepEqual([poster.width, poster.height], [200, 200]);
    assertColour(poster.at(100, 100), blue);
  });

  test('a Half-Life model finds its parts among the uploads', async (t) => {
    for (const [name, bytes] of Object.entries(studioFiles('Old man', splitModel)))
      assert.equal(
        (await wiki.upload(name.replace('T.', 't.'), bytes)).upload?.result,
        'Success',
        name,
      );

    await wiki.edit('Half-Life', '[[File:Old man.mdl|200px|lighting=flat|mirror|body=0]]');
    const article = await visit(t, 'Half-Life');
    const viewer = await article.viewer();
    await article.assertMoves(viewer);
    assert.deepEqual(
      await viewer.evaluate(({ game, mirror, info }) => [game, mirror, info.warnings]),
      ['halflife', true, []],
    );
    const poster = await fetch(
      new URL(await viewer.locator('img[src]').getAttribute('src'), wiki.url),
    );
    assertColour(Picture.fromPng(Buffer.from(await poster.arrayBuffer())).at(100, 100), blue);
  });

  test('a player, an MD5 and a sprite find their files among the uploads', async (t) => {
    const isImage = (name) => name.endsWith('.tga');
    const uploads = {
      ...Object.fromEntries(
        Object.entries(withoutFolders(playerFiles())).map(([name, bytes]) => [
          isImage(name) ? name : `Hero ${name}`,
          bytes,
        ]),
      ),
      'Flag.md5mesh': Buffer.concat([Buffer.from('\ufeff'), md5mesh({ shader: 'models/cloth' })]),
      'Flag.md5anim': md5anim(),
      'Flags.shader': Buffer.from(
        '// Flags\nmodels/cloth\n{\n\t{\n\t\tmap textures/Hull.tga\n\t}\n}\n',
      ),
      'Spark.spr': spr(),
    };
    for (const [name, bytes] of Object.entries(uploads)) {
      const answer = await wiki.upload(name, bytes);
      assert.equal(answer.upload?.result, 'Success', `${name}: ${JSON.stringify(answer)}`);
    }

    await wiki.edit(
      'Dependencies',
      '[[File:Hero lower.md3|200px|lighting=flat|camera=front|skin=1]] ' +
        '[[File:Flag.md5mesh|200px|companions=Flags.shader, Hull.tga]] [[File:Spark.spr|200px]]',
    );
    const article = await visit(t, 'Dependencies');
    const described = [];
    for (const n of [0, 1, 2]) {
      const viewer = await article.viewer(n);
      described.push(
        await viewer.evaluate(({ info }) => [info.format, info.clips.length, info.warnings]),
      );
      const poster = await fetch(
        new URL(await viewer.locator('img[src]').getAttribute('src'), wiki.url),
      );
      const picture = Picture.fromPng(Buffer.from(await poster.arrayBuffer()));
      if (n === 0) assertColour(picture.at(100, 135), partColours.red);
      if (n === 1) assertColour(picture.at(100, 100), blue);
    }
    assert.deepEqual(described, [
      ['md3', 25, []],
      ['md5', 1, []],
      ['quake-spr', 1, []],
    ]);
    await article.assertMoves(await article.viewer(1));
    assertColour(await article.colourOf(await article.viewer(1)), blue);
  });

  test('a model gets the kind of image that it names, for each of twenty materials', async (t) => {
    const names = Array.from({ length: 20 }, (_, i) => `Panel${i}.tga`);
    const uploads = {
      'Wall.md3': md3({ surfaces: names.map((name) => ({ name, shader: `textures/${name}` })) }),
      'Panel0.png': images.png(blue),
      ...Object.fromEntries(names.map((name, i) => [name, images.tga([i, 0, 0])])),
    };
    for (const [name, bytes] of Object.entries(uploads))
      assert.equal((await wiki.upload(name, bytes)).upload?.result, 'Success', name);

    await wiki.edit('Panels', '[[File:Wall.md3|200px]]');
    const viewer = await (await visit(t, 'Panels')).viewer();
    assert.deepEqual(
      await viewer.evaluate(({ info }) => info.textures.map(({ file }) => file)),
      names,
    );
  });

  test('markup in an option stays text', async (t) => {
    const clip = `x" onmouseover="alert(1)" $(id) __TOC__ http://a.example :y`;
    await wiki.edit('Markup', `; term [[File:${gun}|clip=${clip}|pose=2|wireframe]]`);
    const viewer = await (await visit(t, 'Markup')).viewer();
    const attributes = await viewer.evaluate((element) =>
      Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    );
    // Newer wikis give every picture this class.
    if (attributes.class === 'mw-file-element') delete attributes.class;
    assert.deepEqual(Object.keys(attributes).sort(), [
      'alt',
      'clip',
      'frame',
      'src',
      'style',
      'wireframe',
    ]);
    assert.match(attributes.clip, /^x" onmouseover="alert\(1\)" \$\(id\) .*:y$/);
  });

  test('without Node there is no poster, and the viewer still works', async (t) => {
    wiki.configure(`${recipe('extension')} $wgMdlViewerNode = false;`);
    await wiki.edit('No Node', `[[File:${gun}|333px|clip=run]]`);
    const article = await visit(t, 'No Node');
    await article.assertMoves(await article.viewer());
    assert.equal(await article.page.locator('mdl-viewer > a').textContent(), gun);
  });

  test('an MD2 keeps the skin that is named like it, whatever companions are listed', async () => {
    wiki.configure(`${recipe('extension')} $wgMdlViewerNode = false;`);
    await wiki.upload('Tank.png', images.png(blue));
    await wiki.upload('Extra.framegroups', Buffer.from('0 1 10 1 stand'));
    await wiki.edit('Listed', '[[File:Tank.md2|companions=Extra.framegroups]]');
    assert.match(await wiki.html('Listed'), /texture="[^"]*Tank\.png" companions="[^"]*Extra/);
  });

  test('pages have the elements that the first release of the extension wrote', async () => {
    wiki.configure(`${recipe('extension')} $wgMdlViewerNode = false;`);
    await wiki.upload('Ogre.mdl', quakeMdl());
    await wiki.upload('Tank.png', images.png(blue));
    await wiki.edit(
      'Released',
      '[[File:Ogre.mdl|thumb|left|clip=run|pose=2|spin|An ogre]] [[File:Tank.md2|300x120px|link=Tanks|alt=A tank]] ' +
        '[[File:Ogre.mdl|frameless|skin=Tank.png]]\n<gallery>\nOgre.mdl|shirt=4|alt=Red\n</gallery>',
    );
    const element = (attributes, side, page, text) =>
      `<mdl-viewer ${attributes} style="display:inline-block;vertical-align:middle;max-width:100%;` +
      `width:${side}px;aspect-ratio:${side}/${side}"><a href="/index.php/${page}">${text}</a></mdl-viewer>`;
    const [ogre, skin] = ['src="/images/2/26/Ogre.mdl"', 'texture="/images/9/9d/Tank.png"'];
    // The classes are MediaWiki's own, and differ between its versions.
    const html = (await wiki.html('Released'))
      .replaceAll('&#58;', ':')
      .replace(/ class=".*?"/g, '');
    assert.deepEqual(html.match(/<mdl-viewer .*?<\/mdl-viewer>/g), [
      element(
        `${ogre} alt="Ogre.mdl" spin="on" clip="run" frame="2"`,
        300,
        'File:Ogre.mdl',
        'Ogre.mdl',
      ),
      // `companions` is newer. It only spares the reader's browser its guesses at other uploads.
      element(
        `src="/images/7/7f/Tank.md2" alt="A tank" ${skin} companions="none"`,
        120,
        'Tanks',
        'A tank',
      ),
      element(`${ogre} alt="Ogre.mdl" ${skin}`, 300, 'File:Ogre.mdl', 'Ogre.mdl'),
      element(`${ogre} alt="Red" shirt="4"`, 120, 'File:Ogre.mdl', 'Red'),
    ]);
  });

  test('an empty link= leaves the link out', async () => {
    await wiki.edit('Unlinked', '[[File:Ogre.mdl|link=]]');
    assert.match(await wiki.html('Unlinked'), /<mdl-viewer [^>]*>Ogre.mdl<\/mdl-viewer>/);
  });

  test('the file page opens where descriptions need a language, as in MediaWiki 1.47', async () => {
    const path = join(wiki.home, 'includes/media/MediaHandler.php');
    const source = readFileSync(path, 'utf8');
    const later = source
      .replace(/(function getGeneral(Short|Long)Desc\( \$file)/g, '$1, \\Language $$language')
      .replace(
        /}\s*$/,
        'public function getLanguage() { return \\RequestContext::getMain()->getLanguage(); } }',
      );
    assert.match(later, /LongDesc\( \$file, \\Language \$language/);
    writeFileSync(path, later);
    const response = await fetch(wiki.pageUrl('File:Ogre.mdl'));
    assert.match(await response.text(), /model\/x-quake/);
    assert.equal(response.status, 200);
  });
}
