import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';

import { infoLines, runCli, tempFolder } from '../support/cli.js';
import { images, md2, quakeMdl } from '../support/models.js';

test('--json gives one line a file, goes on after a bad one, and exits 1', (t) => {
  const poses = [{ name: 'run1' }, { name: 'run2' }, { name: 'die1' }];
  const folder = tempFolder(t, {
    'a.mdl': quakeMdl({ poses }),
    'bad.mdl': 'IDPX....',
    'none/a.txt': '',
  });
  const files = ['bad.mdl', 'gone.mdl', 'none', './a.mdl'];
  const [bad, gone, directory, good] = infoLines(files, folder);
  assert.equal(bad.error.code, 'unsupported-format');
  assert.deepEqual(gone, {
    file: 'gone.mdl',
    error: { code: 'not-found', message: 'gone.mdl does not exist.' },
  });
  assert.match(directory.error.message, /none has no models/);
  assert.deepEqual(good, {
    file: './a.mdl',
    hash: createHash('sha256').update(quakeMdl({ poses })).digest('hex'),
    format: 'quake-mdl',
    game: 'quake',
    vertices: 4,
    triangles: 2,
    frames: 3,
    poses: 3,
    skins: [{ width: 4, height: 1, images: 1, name: '' }],
    clips: [
      { name: 'run', first: 0, count: 2 },
      { name: 'die', first: 2, count: 1 },
    ],
    clipSource: 'names',
    bounds: { min: [0, -50, -50], max: [0, 50, 50] },
    trailingBytes: 0,
    bytes: 304,
    wants: [],
    flags: 0,
    syncType: 0,
    warnings: [],
  });
  assert.equal(runCli(['info', '--json', ...files], folder).status, 1);
  assert.equal(runCli(['info', '--json', 'a.mdl'], folder).status, 0);
});

test('the plain form is in words, and names cannot drive the terminal', (t) => {
  const name = 'a\x1b[2J\u009b%s.mdl';
  const folder = tempFolder(t, { [name]: quakeMdl({ flags: 8, poses: [{ name: '\x1b[31mx' }] }) });
  const { stdout, stderr } = runCli(['info', name, `no${name}`], folder);
  assert.match(stdout, /Format +Quake MDL\n[^]*Flags +spins\n/);
  assert.doesNotMatch((stdout + stderr).replaceAll('\n', ''), /\p{Cc}/u);
  assert.equal(infoLines([name], folder)[0].file, name);
});

test('skins are found on disk, and a missing one has width 0', (t) => {
  const folder = tempFolder(t, {
    'baseq2/models/tank/tris.md2': md2({
      skins: ['Models\\Shared\\Hull.pcx', 'gone.pcx', '../../../secret.png'],
    }),
    'baseq2/models/shared/hull.png': images.png([1, 2, 3], 16),
    'secret.png': images.png([1, 2, 3]),
  });
  const [{ skins, warnings }] = infoLines(['baseq2/models/tank/tris.md2'], folder);
  assert.deepEqual(
    skins.map((skin) => skin.width),
    [16, 0, 0],
  );
  assert.match(warnings[0].message, /gone\.pcx/);
});

test('thumb says what went wrong, and writes nothing then', (t) => {
  const folder = tempFolder(t, { 'a.mdl': quakeMdl(), 'bad.mdl': 'IDPX' });
  for (const [args, status, message] of [
    [['bad.mdl', '-o', 'out.png'], 1, /bad\.mdl is a Kingpin/],
    [['a.mdl', '-o', 'no/out.png'], 1, /could not be written/],
    [['a.mdl', '-o', 'out.png', '--size', '5000'], 2, /--size takes/],
    [['a.mdl'], 2, /needs one file/],
  ]) {
    const result = runCli(['thumb', ...args], folder);
    assert.equal(result.status, status);
    assert.match(result.stderr, message);
  }
  assert.deepEqual(readdirSync(folder), ['a.mdl', 'bad.mdl']);
  assert.match(
    runCli(['thumb', '--wireframe', 'a.mdl', '-o', 'out.png', '--skin', '7'], folder).stderr,
    /no skin 7/,
  );
});
