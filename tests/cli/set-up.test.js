// How the set-up scripts behave on systems that are not Debian, with stand-ins for their tools, and the test runner.
import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { installMissing, installWhatCanBe, toBuild } from '../../scripts/lib/packages.js';
import { main } from '../../scripts/lib/shell.js';
import { gameKnowledgeIn } from '../../scripts/lint/game-knowledge.js';
import { needsOf } from '../../scripts/test/needs.js';
import { Tally } from '../../scripts/test/tally.js';
import { cleanUp } from '../support/clean-up.js';
import { tempFolder } from '../support/cli.js';

/** Puts shell scripts first on the PATH, for as long as the test. */
function withTools(t, tools) {
  const scripts = Object.entries(tools).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`]);
  const folder = tempFolder(t, Object.fromEntries(scripts));
  for (const name of Object.keys(tools)) chmodSync(join(folder, name), 0o755);
  const before = process.env;
  process.env = { ...before, PATH: `${folder}:${before.PATH}` };
  cleanUp(t, () => (process.env = before));
  return folder;
}

const likeUbuntu = {
  'apt-cache': '[ "$2" = firefox-esr ] && echo "  Candidate: (none)" || echo "  Candidate: 1.0"',
  'apt-get': `case "$*" in *firefox-esr*) exit 100;; install*) echo "$*" > "$(dirname "$0")/installed";; esac`,
  sudo: 'shift; exec "$@"',
};

test('off Debian, a package that is not offered is done without; on Debian it is a failure', (t) => {
  const installed = join(withTools(t, likeUbuntu), 'installed');
  const wishes = { 'firefox-esr': () => false, xvfb: () => existsSync(installed) };
  assert.throws(() => installWhatCanBe(wishes, true), /failed/);
  assert.deepEqual(installWhatCanBe(wishes, false), ['firefox-esr']);
  assert.match(readFileSync(installed, 'utf8'), / xvfb /);
});

test('off Debian, an installation that fails stops nothing', (t) => {
  withTools(t, { ...likeUbuntu, 'apt-get': 'exit 100' });
  assert.deepEqual(installWhatCanBe({ xvfb: () => false }, false), ['xvfb']);
});

function pretend(t, system) {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: system });
  cleanUp(t, () => Object.defineProperty(process, 'platform', { value: platform }));
}

test("a Mac is given one line, with Homebrew's names", (t) => {
  pretend(t, 'darwin');
  const needs = Object.fromEntries(
    Object.keys(toBuild).map((name) => [name, () => name === 'xz-utils']),
  );
  assert.throws(() => installMissing(needs), /\n {2}brew install emscripten cmake ninja gpatch$/);
});

test('Windows is told to use WSL, before anything is tried', async (t) => {
  pretend(t, 'win32');
  const [said, steps] = [t.mock.method(console, 'error', () => undefined), t.mock.fn()];
  await main(steps);
  assert.equal(process.exitCode, 1);
  process.exitCode = 0;
  assert.match(said.mock.calls[0].arguments[0], /WSL/);
  assert.equal(steps.mock.callCount(), 0);
});

test('a test file gets what its helpers need, and nothing else', () => {
  assert.deepEqual([...needsOf('tests/cli/info.test.js')], []);
  assert.deepEqual([...needsOf('tests/server/bucket.test.js')], ['ceph']);
  assert.deepEqual([...needsOf('tests/browser/budget.test.js')], ['release', 'chromium']);
});

test('a run that crashes or finds no tests counts as failed', (t) => {
  const printed = t.mock.method(console, 'log', () => undefined);
  const tally = new Tally();
  tally.addRun('good', true, [
    { name: 'a', passed: true },
    { name: 'b', passed: true, skip: 'no corpus' },
  ]);
  tally.addRun('crashed', false, [{ name: 'c', passed: true }]);
  tally.addRun('empty', true, []);
  tally.report();
  printed.mock.restore();
  assert.equal(process.exitCode, 1);
  process.exitCode = 0;
  assert.deepEqual(
    printed.mock.calls.flatMap((call) => call.arguments),
    ['Failed: crashed', 'Failed: empty', 'Skipped 1: no corpus', '2 passed, 2 failed, 1 skipped.'],
  );
});

test("lint finds a game's names and tests of a model's kind, but not in comments", () => {
  for (const line of [
    'if (hasExtension(path, "md5mesh")) return;',
    'const isPlayer = /^lower\\.md3$/.test(name);',
    'if (contains(path, "/progs/")) return;',
    'return findGame("halflife");',
    'if (model.motion == &kSkinnedMotion) return;',
    "if (info.format === 'toy') return;",
  ]) {
    assert.deepEqual(gameKnowledgeIn(`\n${line}`), [`2: ${line}`]);
    assert.deepEqual(gameKnowledgeIn(`// ${line}\n/* ${line} */`), []);
  }
  assert.deepEqual(gameKnowledgeIn('namespace mdl { const char* name = "mdl-viewer"; }'), []);
});
