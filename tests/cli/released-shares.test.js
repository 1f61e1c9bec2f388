// Shares that release 3dcafcb wrote have to open as they did, even where that was not as they should.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { unzipSync } from 'fflate';

import { codesOf, infoLines } from '../support/cli.js';
import { corpus } from '../support/corpus.js';

const fixtures = fileURLToPath(new URL('../fixtures/version-1-roles', import.meta.url));
const expected = JSON.parse(readFileSync(join(fixtures, 'expected.json'), 'utf8'));

const filesOf = (share) =>
  JSON.parse(Buffer.from(unzipSync(readFileSync(share))['mdl-viewer.json'])).files;

test('the fixtures have every role, and each opens with the files that it had', () => {
  const roles = new Set();
  for (const [name, wanted] of Object.entries(expected)) {
    for (const { role } of filesOf(join(fixtures, `${name}.zip`))) roles.add(role);
    const [info] = infoLines([`${name}.zip`], fixtures);
    const { palette, attachment } = info;
    assert.deepEqual(
      {
        images: (info.textures ?? info.skins).map(({ file = '' }) => file),
        ...(palette && { palette }),
        ...(attachment && { attachment }),
        warnings: codesOf(info),
      },
      wanted,
      name,
    );
  }
  assert.equal(roles.size, 7);
});

const real = join(dirname(corpus), 'released-shares/data/s');

test(
  'shares of real models open whole',
  { skip: !existsSync(real) && `there are no shares at ${real}` },
  () => {
    for (const id of readdirSync(real)) {
      const { file } = JSON.parse(readFileSync(join(real, id, 'share.json'), 'utf8'));
      const [info] = infoLines([file], join(real, id));
      const holds = filesOf(join(real, id, file)).some(({ role }) => role === 'attach');
      const faults = codesOf(info).filter((code) => code.startsWith('bad-'));
      assert.deepEqual([faults, 'attachment' in info], [[], holds], file);
    }
  },
);
