import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A failure that its message explains in full, so no stack trace is shown. */
export class StepFailed extends Error {}

/**
 * Runs a script's steps, and turns a failed one into a message and an exit code.
 * @param {() => Promise<void> | void} steps
 */
export async function main(steps) {
  try {
    await steps();
  } catch (error) {
    if (!(error instanceof StepFailed)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

/**
 * On Windows, npm and Emscripten are batch files, which only a shell runs.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
function start(command, args, options) {
  const batchFile = process.platform === 'win32' && findOnPath(command)?.match(/.*\.(cmd|bat)$/i);
  if (!batchFile) return spawnSync(command, args, { cwd: root, ...options });
  const line = [batchFile[0], ...args].map((word) => `"${word}"`).join(' ');
  return spawnSync(line, { cwd: root, shell: true, ...options });
}

/**
 * Runs a command in the project's folder, with its output on the terminal.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const result = start(command, args, { stdio: 'inherit', ...options });
  if (result.status === 0) return;
  const cause = result.error?.message ?? result.signal ?? `exit code ${String(result.status)}`;
  const captured = [result.stdout, result.stderr].filter(Boolean).join('\n');
  throw new StepFailed(`${captured}${command} failed (${cause}).`);
}

/**
 * A command's output, or null if it is missing or fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {string | null}
 */
export function outputOf(command, args) {
  const result = start(command, args, {});
  return result.status === 0 ? result.stdout.toString().trim() : null;
}

/**
 * @param {string} command  A name, or a whole path. On Windows, either is without its extension.
 * @returns {string | undefined}
 */
export function findOnPath(command) {
  const { PATH = '', PATHEXT = '' } = process.env;
  // WSL may pass on Windows's PATHEXT, whose programs are of no use there.
  const endings = process.platform === 'win32' ? PATHEXT.split(';').filter(Boolean) : [];
  const names = [...endings, ''].map((ending) => command + ending);
  return PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => resolve(folder, name)))
    .find((path) => existsSync(path));
}

/**
 * @param {...(string | Uint8Array)} parts
 * @returns {string}
 */
export function sha256(...parts) {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}

/**
 * Does `work` unless the stamp file shows that it was already done for this `key`.
 * @param {string} stampFile
 * @param {string} key
 * @param {() => void} work
 */
export function onceFor(stampFile, key, work) {
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === key) return;
  work();
  mkdirSync(dirname(stampFile), { recursive: true });
  writeFileSync(stampFile, key);
}
