import assert from 'node:assert/strict';
import { test } from 'node:test';

import { pak } from '../support/archives.js';
import { runCli, tempFolder } from '../support/cli.js';
import { images, md2, mdl3, quakeMdl } from '../support/models.js';
import { shapedMdl } from '../support/shapes.js';

const files = {
  'small.mdl': quakeMdl({ skins: [[0]] }),
  'long.mdl': quakeMdl({ poses: Array(300).fill({}) }),
  'soldier.md2': md2(),
  'broken.mdl': 'not a model',
};

test('check gives the figure and the limit of each failure', (t) => {
  const { stdout, status } = runCli(['check', 'long.mdl'], tempFolder(t, files));
  assert.match(stdout, /GLQuake +FAIL +Poses: 300 \(must be at most 256\)/);
  assert.match(stdout, /QuakeSpasm +pass/);
  assert.match(stdout, /Note .*first 256 frames/);
  assert.equal(status, 0);
});

test('check fails when an engine that was asked for would', (t) => {
  const folder = tempFolder(t, files);
  const status = (...args) => runCli(['check', ...args], folder).status;
  assert.equal(status('--engine', 'glquake', 'small.mdl'), 0);
  assert.equal(status('--engine', 'glquake', 'small.mdl', 'long.mdl'), 1);
  assert.equal(status('--engine', 'QuakeSpasm,ironwail', 'long.mdl'), 0);
  assert.equal(status('--engine', 'Quake II', 'soldier.md2'), 0);
  assert.equal(status('--engine', 'quake2', 'small.mdl'), 1);
  assert.equal(status('--engine', 'doom', 'small.mdl'), 2);
});

test('check --json has a line for each file, and goes on after a bad one', (t) => {
  const { stdout, status } = runCli(
    ['check', '--json', '--engine', 'glquake', 'broken.mdl', 'long.mdl'],
    tempFolder(t, files),
  );
  const [broken, long] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.deepEqual(
    [status, broken.pass, broken.error.code, long.pass],
    [1, false, 'unknown-format', false],
  );
  assert.deepEqual(
    long.engines.flatMap(({ rules }) => rules.filter((rule) => !rule.pass)),
    [{ rule: 'Poses', value: '300', limit: 'at most 256', pass: false }],
  );
});

test('check looks at every model in an archive', (t) => {
  const folder = tempFolder(t, {
    'mod.pak': pak({ 'progs/a.mdl': files['small.mdl'], 'progs/b.mdl': files['long.mdl'] }),
  });
  const { stdout, status } = runCli(['check', '--engine', 'glquake', 'mod.pak'], folder);
  assert.match(stdout, /a\.mdl\n.*pass\n.*b\.mdl\n.*FAIL/);
  assert.equal(status, 1);
});

function reportOf(t, given, ...flags) {
  const args = ['check', '--json', ...flags, Object.keys(given)[0]];
  const { pass, notes } = JSON.parse(runCli(args, tempFolder(t, given)).stdout);
  return { pass, notes: notes.map(({ code }) => code).filter((code) => code !== 'bad-normals') };
}

test('check knows which limits an engine enforces', (t) => {
  const skinned = (width, rows) => ({
    'a.mdl': shapedMdl({ skin: new Uint8Array(width * rows), width }),
  });
  assert.deepEqual(reportOf(t, skinned(4, 200)), { pass: true, notes: [] });
  assert.deepEqual(reportOf(t, skinned(4, 204)), { pass: true, notes: ['tall-skin'] });
  assert.equal(reportOf(t, skinned(640, 480), '--engine', 'glquake').pass, true);
  assert.equal(reportOf(t, skinned(644, 480), '--engine', 'glquake').pass, false);
  const long = reportOf(t, { 'a.md2': md2({ poses: Array(513).fill({}) }) }, '--engine', 'quake2');
  assert.ok(long.pass && long.notes.includes('many-frames'));
});

test('check notes a background fill that reaches texels in use', (t) => {
  const notesFor = (first) => reportOf(t, { 'a.mdl': quakeMdl({ skins: [[first, 70]] }) }).notes;
  assert.deepEqual([notesFor(40), notesFor(0)], [['background-fill'], []]);
});

test("check looks at an MD2's skin files", (t) => {
  const model = { 'mod/models/a/tris.md2': md2({ skins: ['models/a/hull.pcx'] }) };
  const pcx = (size) => images.pcx([9, 9, 9], size);
  for (const [skins, notes] of [
    [{ 'mod/models/a/hull.pcx': pcx(8) }, []],
    [{}, ['missing-skin']],
    [{ 'mod/models/a/hull.pcx': pcx(16) }, ['skin-size']],
    [{ 'mod/models/a/hull.png': images.png([9, 9, 9]) }, ['skin-format']],
    [{ 'mod/models/hull.pcx': pcx(8) }, ['skin-path']],
  ]) {
    const found = reportOf(t, { ...model, ...skins }).notes;
    assert.deepEqual(
      found.filter((code) => code.includes('skin')),
      notes,
    );
  }
});

test('check takes a folder, says where it has no rules, and ends with a summary', (t) => {
  const folder = tempFolder(t, {
    'mod/progs/small.mdl': files['small.mdl'],
    'mod/studio.mdl': mdl3(2, [0xf800]),
    'mod/pak0.pak': pak({ 'progs/long.mdl': files['long.mdl'] }),
    'mod/pak1.pak': pak({ 'maps/a.bsp': Buffer.alloc(9) }),
    'mod/readme.txt': '',
    'empty/readme.txt': '',
  });
  const { stdout, status } = runCli(['check', 'mod'], folder);
  assert.match(
    stdout,
    /studio\.mdl\n +Note +Its format is 3D GameStudio MDL3\. There are no rules/,
  );
  assert.match(stdout, /Checked 3 models: 2 passed, 1 with no rules\.[^\n]*\n$/);
  assert.equal(status, 0);
  assert.equal(runCli(['check', '--json', 'mod'], folder).stdout.trim().split('\n').length, 3);
  assert.match(
    runCli(['check', '--engine', 'glquake', 'mod'], folder).stdout,
    /1 passed, 2 failed/,
  );
  assert.match(runCli(['check', 'empty'], folder).stderr, /empty has no models/);
});
