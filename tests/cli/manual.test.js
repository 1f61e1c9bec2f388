// The commands in the manual work as they are typed.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { root } from '../../scripts/lib/shell.js';
import { runCli, tempFolder } from '../support/cli.js';
import { wordsOf } from '../support/manual.js';
import { inFolder, playerFiles, weaponFiles } from '../support/md3.js';
import { quakeMdl } from '../support/models.js';
import { characterFiles, sourceFiles } from '../support/source.js';
import { player, studioMdl, weapon } from '../support/studio.js';

const monster = quakeMdl({ poses: [{ name: 'run1' }, { name: 'run2', shift: 20 }] });

/** Stand-ins for the reader's own files. */
const files = {
  'ogre.mdl': monster,
  'mymod/progs/ogre.mdl': monster,
  'lq1/progs/ogre.mdl': monster,
  'soldier.mdl': studioMdl(player),
  'p_9mmAR.mdl': studioMdl(weapon),
  ...inFolder('addon', {
    ...characterFiles,
    ...sourceFiles('models/hat', { bones: ['bip_head'] }),
  }),
  ...playerFiles('models/players/sarge'),
  ...weaponFiles('models/weapons2/machinegun', 'machinegun'),
};

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];

// The server's tests run that page's recipes, and its commands do not end by themselves.
for (const page of pages.filter((path) => path.endsWith('.md') && path !== 'docs/server.md')) {
  const lines = readFileSync(join(root, page), 'utf8').match(/^ *npx mdl-viewer .*/gm) ?? [];
  if (lines.length === 0) continue;
  test(`the commands of ${page} work`, (t) => {
    const folder = tempFolder(t, files);
    symlinkSync(join(root, 'dist'), join(folder, 'dist'));
    for (const line of lines) {
      const { status, stderr } = runCli(wordsOf(line).slice(2), folder);
      assert.equal(status, 0, `${line}\n${stderr}`);
    }
  });
}
