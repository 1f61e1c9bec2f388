import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';

import { runCli, tempFolder } from '../support/cli.js';
import { quakeMdl } from '../support/models.js';

test('a mistake gets one line, a hint and exit code 2, and writes nothing', (t) => {
  const folder = tempFolder(t, { 'a.mdl': quakeMdl() });
  for (const [line, mistake, help] of [
    ['', 'Name a command.', ''],
    ['frobnicate', 'There is no command "frobnicate".', ''],
    ['constructor', 'There is no command "constructor".', ''],
    ['info', 'info needs at least one file.', 'info '],
    ['info --nope a.mdl', 'info has no option --nope.', 'info '],
    ['info --json=yes a.mdl', '--json takes no value.', 'info '],
    ['thumb a.mdl -o', '--output needs a value.', 'thumb '],
    ['thumb a.mdl -o a.jpg', 'thumb writes a PNG, so a.jpg should end in .png.', 'thumb '],
    ['shares here', 'shares has no use for "here".', 'shares '],
  ]) {
    const { status, stderr } = runCli(line.split(' ').filter(Boolean), folder);
    const [first, hint, ...rest] = stderr.trimEnd().split('\n');
    assert.deepEqual([status, first, rest], [2, mistake, []]);
    assert.ok(hint.startsWith(`Run "mdl-viewer ${help}--help"`), hint);
  }
  assert.deepEqual(readdirSync(folder), ['a.mdl']);
});

test('each command has its own help, whose example works', (t) => {
  const folder = tempFolder(t, {
    'warden.mdl': quakeMdl(),
    'models/a.mdl': quakeMdl(),
    'shares/.keep': '',
  });
  const commands = [...runCli(['--help']).stdout.matchAll(/^ {2}([a-z-]+)/gm)].map(
    ([, name]) => name,
  );
  assert.equal(commands.length, 10);
  for (const command of commands) {
    const { stdout } = runCli([command, '--help']);
    assert.ok(stdout.startsWith(`Usage: mdl-viewer ${command} `));
    assert.equal(stdout.includes('AWS_'), /serve|share/.test(command));
    const [, example] = /^Example:\n {2}mdl-viewer (.*)$/m.exec(stdout);
    // That one would never end. Two others are about shares that this folder lacks.
    if (command === 'serve') continue;
    const { status, stderr } = runCli(example.split(' '), folder);
    assert.equal(status, /^(unshare|copy-shares)$/.test(command) ? 1 : 0, stderr);
  }
});
