import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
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
    if (process.platform === 'win32')
      throw new StepFailed('On Windows, build and test inside WSL. See docs/building.md.');
    await steps();
  } catch (error) {
    if (!(error instanceof StepFailed)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

/** @type {(milliseconds: number) => string} */
export function duration(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/**
 * Says what is about to be done, and then how long it took.
 * @template T
 * @param {string} name
 * @param {() => Promise<T> | T} work
 * @returns {Promise<T>}
 */
export async function stage(name, work) {
  const start = performance.now();
  console.log(`${name}…`);
  try {
    return await work();
  } finally {
    console.log(`${name} took ${duration(performance.now() - start)}.`);
  }
}

/**
 * Works through a list with `count` workers. Each is told its own number.
 * @template T
 * @param {T[]} queue  It is used up.
 * @param {number} count
 * @param {(item: T, worker: number) => Promise<void>} work
 */
export async function sideBySide(queue, count, work) {
  const workers = Array.from({ length: count }, async (_, worker) => {
    for (let item = queue.shift(); item; item = queue.shift()) await work(item, worker);
  });
  await Promise.all(workers);
}

/** @type {(folders: string[], pattern: RegExp) => string[]} By their paths in the project. */
export const filesIn = (folders, pattern) =>
  folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
        join(folder, name),
      ),
    )
    .filter((name) => pattern.test(name))
    .sort();

/**
 * Runs a command in the project's folder while other work goes on, and collects what it prints.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<{ passed: boolean, output: string }>}
 */
export async function runAside(command, args, options = {}) {
  const child = spawn(command, args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { passed: status === 0, output };
}

/**
 * Runs a command in the project's folder, with its output on the terminal.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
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
  const result = spawnSync(command, args, { cwd: root, maxBuffer: 1 << 28 });
  return result.status === 0 ? result.stdout.toString().trim() : null;
}

/**
 * @param {string} command  A name, or a whole path.
 * @returns {string | undefined}
 */
export function findOnPath(command) {
  return (process.env['PATH'] ?? '')
    .split(delimiter)
    .map((folder) => resolve(folder, command))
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
 * @param {() => Promise<void> | void} work
 */
export async function onceFor(stampFile, key, work) {
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === key) return;
  await work();
  mkdirSync(dirname(stampFile), { recursive: true });
  writeFileSync(stampFile, key);
}
