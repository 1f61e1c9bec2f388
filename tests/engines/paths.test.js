// The drop, embed and link paths in each browser engine, judged by what is on the screen.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { root } from '../../scripts/lib/shell.js';
import { pak, zip } from '../support/archives.js';
import { plainView } from '../support/browser.js';
import { tempFolder } from '../support/cli.js';
import { article, plainAttributes, startHost } from '../support/embedding.js';
import { eventually } from '../support/eventually.js';
import { kindOf } from '../support/mod.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { manyWeights, md5anim, md5mesh, withoutFolders } from '../support/dependencies.js';
import { isNear, Picture } from '../support/picture.js';
import { tar } from '../support/sequential-archives.js';
import { startServer } from '../support/server.js';
import { splitModel, studioFiles } from '../support/studio.js';
import { engines } from './drivers.js';

const [red, blue] = [79, 208];
const twoSkins = quakeMdl({ skins: [[red], [blue]] });
const moving = quakeMdl({ skins: [[red]], poses: [{}, { shift: 60 }] });
const violet = [150, 40, 220];
const skinned = { 'a.md2': md2({ skins: ['skin.png'] }), 'skin.png': images.png(violet) };

/** A tab, with the steps that a user takes in it. */
class Visit {
  constructor(tab) {
    this.tab = tab;
  }

  /** By way of a blank page, so that a change of fragment alone is a new visit too. */
  async open(url) {
    await this.tab.goto('about:blank');
    await this.tab.goto(url);
  }

  async openViewer(url) {
    await this.open(url);
    await this.until(() => window.mdlViewer?.stage().width > 0);
  }

  until(condition, ...args) {
    return eventually(async () => {
      const value = await this.tab.evaluate(condition, ...args);
      assert.ok(value, `${condition} comes true`);
      return value;
    });
  }

  /** Waits for a patch of a colour on the screen, and gives the box around it. */
  sees(colour) {
    return eventually(async () => {
      const picture = Picture.fromPng(await this.tab.screenshot());
      const box = picture.bounds((pixel) => isNear(pixel, colour));
      assert.ok(box.count > 10_000, `${box.count} pixels are ${colour}`);
      return box;
    });
  }

  drop(files) {
    return this.tab.evaluate(
      (list) => {
        const dataTransfer = new DataTransfer();
        for (const [name, bytes] of list)
          dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
        document.body.dispatchEvent(
          new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
        );
      },
      Object.entries(files).map(([name, bytes]) => [name, [...bytes]]),
    );
  }

  press(label) {
    return this.until((text) => {
      const button = [...document.querySelectorAll('button')].find(
        (each) => each.textContent === text,
      );
      button?.click();
      return Boolean(button);
    }, label);
  }

  /** Shares the model on screen, and gives the link. */
  async share(...buttons) {
    for (const label of ['Share', ...buttons]) await this.press(label);
    return this.until(
      () => document.querySelector('dialog .copy input')?.value.match(/^http.*/)?.[0],
    );
  }
}

for (const { name, open, skip } of engines) {
  describe(name, { skip }, () => {
    let server, visit;
    before(async () => {
      server = await startServer();
      visit = new Visit(await open());
    });
    after(() => Promise.all([visit?.tab.close(), server?.stop()]));

    test('the page opens on its sample, and shows what is dropped on it', async () => {
      await visit.openViewer(`${server.url}#${plainView}`);
      await visit.until(() => window.mdlViewer.playback().position % 1 > 0);
      await visit.drop({ 'a.mdl': twoSkins });
      await visit.sees(palette[red]);
      await visit.drop(skinned);
      await visit.sees(violet);
      await visit.drop({
        'mod.zip': zip({ 'pak0.pak': pak({ 'b.mdl': quakeMdl({ skins: [[blue]] }) }) }),
      });
      await visit.sees(palette[blue]);

      await visit.drop({ 'cut.mdl': twoSkins.subarray(0, 90) });
      await visit.until(() => document.querySelector('#errors').textContent.includes('cut.mdl'));
      await visit.sees(palette[blue]);
    });

    test('the page in one file opens from a disk, and asks for nothing else', async (t) => {
      const folder = tempFolder(t, {
        'viewer.html': readFileSync(join(root, 'dist/mdl-viewer.html')),
      });
      await visit.openViewer(`${pathToFileURL(join(folder, 'viewer.html'))}#${plainView}`);
      await visit.until(() => window.mdlViewer.playback().position > 0);
      await visit.drop({ 'a.zip': zip(skinned) });
      await visit.sees(violet);
      await visit.drop({ 'a.tar': tar({ 'a.mdl': twoSkins, 'b.mdl': moving }) });
      await visit.sees(palette[red]);
      await visit.until(() => document.querySelectorAll('#models canvas').length === 2);
      await visit.press('Export');
      await visit.until(() => document.querySelector('dialog')?.textContent.includes('Save glTF'));
      const fetched = await visit.tab.evaluate(() =>
        performance.getEntriesByType('resource').map(({ name }) => name),
      );
      assert.deepEqual(
        fetched.filter((url) => !/^(blob|data):/.test(url)),
        [],
      );
    });

    test('the page shows an MD5, an MD3 and a sprite', async () => {
      await visit.openViewer(`${server.url}#${plainView}`);
      await visit.drop({
        'a.md5mesh': md5mesh(manyWeights),
        'a.md5anim': md5anim(manyWeights),
        'skin.png': images.png(palette[blue]),
      });
      const { width } = await visit.sees(palette[blue]);
      await eventually(async () => assert.notEqual((await visit.sees(palette[blue])).width, width));
      for (const { files, colour } of ['md3', 'quake-spr'].map(kindOf)) {
        await visit.drop(withoutFolders(files));
        await visit.tab.evaluate((view) => void (location.hash = `${view}&frame=0`), plainView);
        await visit.sees(colour);
      }
    });

    test('a mirrored skeleton moves beside packed poses, in one context', async (t) => {
      const tags = ['src="man.mdl" game="halflife" mirror', 'src="moving.mdl"'].map(
        (more) => `<mdl-viewer ${more} ${plainAttributes} speed="0.2"></mdl-viewer>`,
      );
      const host = await startHost(t, {
        ...studioFiles('/man', splitModel),
        '/moving.mdl': moving,
        '/a.html': article(tags.join('')),
      });
      await visit.open(`${host.url}/a.html`);
      const [{ colour }] = splitModel.textures;
      const { left } = await visit.sees(colour);
      await eventually(async () => assert.notEqual((await visit.sees(colour)).left, left));
      await visit.sees(palette[red]);
    });

    test('an element plays a model, takes attributes, and makes a picture', async (t) => {
      const host = await startHost(t, {
        '/moving.mdl': moving,
        '/a.md2': skinned['a.md2'],
        '/skin.png': skinned['skin.png'],
        '/a.html': article(`<mdl-viewer src="moving.mdl" fps="1" ${plainAttributes}></mdl-viewer>`),
      });
      await visit.open(`${host.url}/a.html`);
      const { left } = await visit.sees(palette[red]);
      await eventually(async () => assert.notEqual((await visit.sees(palette[red])).left, left));

      await visit.tab.evaluate(() => void (document.querySelector('mdl-viewer').src = 'a.md2'));
      await visit.sees(violet);
      const png = await visit.tab.evaluate(async () => {
        const blob = await document.querySelector('mdl-viewer').toBlob({ width: 32, height: 32 });
        return [...new Uint8Array(await blob.arrayBuffer())];
      });
      assert.ok(isNear(Picture.fromPng(Buffer.from(png)).at(16, 16), violet));
    });

    test('an iframe shows a model from another origin', async (t) => {
      const routes = { '/a.mdl': twoSkins };
      const host = await startHost(t, routes, { 'Access-Control-Allow-Origin': '*' });
      const frame = `${server.url}embed.html#src=${host.url}/a.mdl&skin=1&${plainView}`;
      routes['/a.html'] = article(`<iframe src="${frame}" width="400" height="300"></iframe>`, '');
      await visit.open(`${host.url}/a.html`);
      await visit.sees(palette[blue]);
    });

    for (const buttons of [['Self-contained link'], ['Short link', 'Upload']]) {
      test(`a ${buttons[0].toLowerCase()} opens the model and the view that were shared`, async () => {
        await visit.openViewer(`${server.url}#${plainView}`);
        await visit.drop({ 'a.mdl': twoSkins });
        await visit.sees(palette[red]);
        await visit.tab.evaluate((view) => void (location.hash = `${view}&skin=1`), plainView);
        await visit.sees(palette[blue]);
        await visit.open(await visit.share(...buttons));
        await visit.sees(palette[blue]);
      });
    }
  });
}
