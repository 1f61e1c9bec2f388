// Parsoid and VisualEditor, as MediaWiki 1.43 has them.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';

import { useSite } from '../support/browser.js';
import { needsMediaWiki, useWiki } from '../support/mediawiki.js';
import { images, md2 } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { blue, gun, gunModel, recipe } from './wiki-file-syntax.js';

const site = useSite();

const visualEditor = `
wfLoadExtension('VisualEditor', "$IP/extensions-core/VisualEditor/extension.json");
$wgVisualEditorShowBetaWelcome = $wgCSPHeader = false;
`;
// What the ParserMigration extension does, and a later MediaWiki by default.
const readWithParsoid = `
$wgHooks['ArticleParserOptions'][] = static fn ($article, $options) => $options->setUseParsoid();
`;

describe('on MediaWiki 1.43', needsMediaWiki(1.43), () => {
  const [wiki, visit] = useWiki(1.43, site);

  test("Parsoid's HTML has moving models, by tag, template and file syntax", async (t) => {
    wiki.configure(recipe('extension') + readWithParsoid);
    await wiki.upload(gun, gunModel);
    await wiki.upload('Tank.md2', md2({ skins: ['x.pcx'] }));
    await wiki.upload('Hull.pcx', images.pcx(blue));
    await wiki.edit('Template:Monster', recipe('tag template'));
    await wiki.edit(
      'Parsoid',
      `<model file="${gun}" clip="run" width="150" align="left">By ''tag''</model> {{Monster|${gun}|clip=run}}\n\n` +
        `[[File:${gun}|thumb|150px|clip={{lc:RUN}}|shirt=4|By file]] [[File:Tank.md2|150px|texture=Hull.pcx|lighting=flat]]\n` +
        `<gallery>\n${gun}|clip=run|In a gallery\n</gallery>`,
    );
    const article = await visit(t, 'Parsoid');
    assert.equal(await article.page.locator('[typeof~="mw:Extension/model"]').count(), 2);
    for (const n of [0, 1, 2, 4]) {
      await article.page.locator('mdl-viewer').nth(n).scrollIntoViewIfNeeded();
      const viewer = await article.viewer(n);
      assert.equal(await viewer.getAttribute('clip'), 'run');
      await article.assertMoves(viewer);
    }
    assertColour(await article.colourOf(await article.viewer(3)), blue);
    assert.equal(await article.page.locator('figcaption i').innerText(), 'tag');
    const { parse } = await wiki.api({ action: 'parse', page: 'Parsoid', parsoid: 1 });
    assert.ok(parse.images.includes('Hull.pcx'));
  });

  test("VisualEditor keeps a tag's options, when the page and the tag itself are edited", async (t) => {
    wiki.configure(recipe('extension') + visualEditor);
    const tag = `<model file="Tank.md2" texture="Hull.pcx" clip="run" shirt="4" spin width="200" align="right">Old caption</model>`;
    const others = `<model file="Tank.md2" pants="2" paused />\n\n[[File:Tank.md2|thumb|pose=1|Untouched]]`;
    await wiki.edit('Visual', `First words.\n\n${tag}\n\n${others}`);
    const { page } = await visit(t, 'Visual', { query: '&veaction=edit&vehidebetadialog=1' });
    page.setDefaultTimeout(90_000);
    const surface = page.locator('.ve-ce-documentNode');
    await surface.getByText('First words.').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' More.');

    await surface.locator('mdl-viewer').first().click({ force: true });
    await page.locator('.ve-ui-context').getByRole('button', { name: 'Edit' }).click();
    const caption = page.locator('.ve-ui-mwExtensionWindow-input textarea').first();
    await caption.click();
    await page.keyboard.press('Control+A');
    await page.keyboard.type('New caption');
    // The editor takes a field's text on a timer, which a click can overtake.
    await page.waitForFunction(() => {
      const inspectors = window.ve.init.target.getSurface().getContext().getInspectors();
      return inspectors.getCurrentWindow().input.value === 'New caption';
    });
    await page.getByRole('button', { name: 'Done' }).click();
    await page.getByRole('button', { name: /^(Save|Publish) changes/ }).click();
    await page
      .locator('.oo-ui-processDialog-actions-primary')
      .getByRole('button', { name: /changes/ })
      .click();
    await page.locator('.ve-ce-documentNode').waitFor({ state: 'hidden' });

    const saved = await (await fetch(wiki.pageUrl('Visual', '&action=raw'))).text();
    const edited = tag.replace('Old', 'New').replace(' spin', ' spin=""');
    assert.equal(saved, `First words. More.\n\n${edited}\n\n${others}`);
  });

  test('VisualEditor makes a model of a pasted tag, and offers one under Insert', async (t) => {
    wiki.configure(recipe('extension') + visualEditor);
    await wiki.edit('Pasted', 'First words.\n\nLast words.');
    const permissions = ['clipboard-read', 'clipboard-write'];
    const { page } = await visit(t, 'Pasted', {
      query: '&veaction=edit&vehidebetadialog=1',
      permissions,
    });
    page.setDefaultTimeout(90_000);
    const surface = page.locator('.ve-ce-documentNode');
    await surface.getByText('First words.').click();
    await page.keyboard.press('End');
    await page.evaluate(() => navigator.clipboard.writeText('<model file="Tank.md2" shirt="4" />'));
    await page.keyboard.press('Control+V');
    await surface.locator('mdl-viewer').waitFor({ state: 'attached' });

    await surface.getByText('Last words.').click();
    await page.keyboard.press('End');
    await page.locator('.ve-ui-toolbar-group-insert .oo-ui-popupToolGroup-handle').click();
    const more = page.locator('.oo-ui-popupToolGroup-active-tools .oo-ui-tool-name-more-fewer');
    if (await more.isVisible()) await more.click();
    await page.getByRole('button', { name: '3D model' }).click();
    await page.locator('.oo-ui-window-content-ready input:focus').waitFor();
    await page.getByLabel('Uploaded model').fill('Tank.md2');
    await page.getByLabel('Clip (optional)').fill('run');
    await page
      .locator('.oo-ui-processDialog-actions-primary')
      .getByRole('button', { name: 'Insert' })
      .click();
    await surface.locator('mdl-viewer').nth(1).waitFor({ state: 'attached' });
    const text = await page.evaluate(async () => {
      const { target } = window.ve.init;
      return target.getWikitextFragment(target.getSurface().getModel().getDocument());
    });
    assert.match(
      text,
      /^First words\.\s*<model file="Tank.md2" shirt="4" \/>\s+Last words\.\s*<model file="Tank.md2" clip="run" ?\/>/,
    );
  });
});
