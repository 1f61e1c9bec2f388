// How the set-up scripts behave on systems that are not Debian, with stand-ins for their tools.
import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { installWhatCanBe } from '../../scripts/lib/packages.js';
import { findOnPath } from '../../scripts/lib/shell.js';
import { cleanUp } from '../support/clean-up.js';
import { tempFolder } from '../support/cli.js';

/** Puts shell scripts first on the PATH, for as long as the test. */
function withTools(t, tools, more) {
  const scripts = Object.entries(tools).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`]);
  const folder = tempFolder(t, Object.fromEntries(scripts));
  for (const name of Object.keys(tools)) chmodSync(join(folder, name), 0o755);
  const before = process.env;
  process.env = { ...before, PATH: `${folder}:${before.PATH}`, ...more };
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

test('on Windows only, a tool is found by PATHEXT, before a script of its bare name', (t) => {
  const folder = withTools(t, { tool: '', 'tool.CMD': '' }, { PATHEXT: '.EXE;.CMD' });
  const { platform } = process;
  cleanUp(t, () => Object.defineProperty(process, 'platform', { value: platform }));
  for (const [value, name] of Object.entries({ linux: 'tool', win32: 'tool.CMD' })) {
    Object.defineProperty(process, 'platform', { value });
    assert.equal(findOnPath('tool'), join(folder, name));
  }
});
