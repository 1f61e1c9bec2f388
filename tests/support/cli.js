import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { cleanUp } from './clean-up.js';
import { Picture } from './picture.js';

export const cliPath = fileURLToPath(new URL('../../lib/cli.js', import.meta.url));

export function runCli(args, cwd) {
  return spawnSync(process.execPath, [cliPath, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
}

/** The parsed lines of `info --json`. */
export function infoLines(args, cwd) {
  const { stdout } = runCli(['info', '--json', ...args], cwd);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** What `thumb` draws. It leaves out.png in `cwd`. */
export function thumbOf(args, cwd) {
  const { status, stderr } = runCli(['thumb', '-o', 'out.png', ...args], cwd);
  assert.equal(status, 0, stderr);
  return Picture.fromPng(readFileSync(join(cwd, 'out.png')));
}

/** What `convert` writes to `output`, in `folder`. */
export function converted(folder, file, output, ...options) {
  const { status, stderr } = runCli(['convert', file, '-o', output, ...options], folder);
  assert.equal(status, 0, stderr);
  return readFileSync(join(folder, output));
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Writes { path: bytes } into a folder that lasts as long as the test. */
export function tempFolder(test, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-'));
  cleanUp(test, () => rmSync(folder, { recursive: true }));
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}
