import assert from 'node:assert/strict';
import { test } from 'node:test';

import { pak } from '../support/archives.js';
import { runCli, tempFolder } from '../support/cli.js';
import { md2, quakeMdl } from '../support/models.js';

const files = {
  'small.mdl': quakeMdl(),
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
