import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

import { cliPath } from './cli.js';

/** Runs `serve` on a free loopback port. `wrapper` is a command to run it under. */
export async function startServer({ data, args = [], wrapper = [], program = cliPath } = {}) {
  const folder = data ?? mkdtempSync(join(tmpdir(), 'mdl-viewer-data-'));
  const [command, ...words] = [
    ...wrapper,
    process.execPath,
    program,
    'serve',
    '--port',
    '0',
    '--data',
    folder,
    ...args,
  ];
  const child = spawn(command, words, {
    stdio: ['ignore', 'pipe', wrapper.length > 0 ? 'ignore' : 'inherit'],
  });
  const ended = once(child, 'exit');
  process.once('exit', () => child.kill());
  const stop = async (signal) => {
    child.kill(signal);
    await ended;
    if (!data) rmSync(folder, { recursive: true, force: true });
  };
  for await (const line of createInterface(child.stdout)) {
    return { url: line.match(/http:\S+/)[0], data: folder, pid: child.pid, stop };
  }
  throw new Error('The server ended without saying where it listens.');
}

/** Posts { name: bytes }, and gives the answer's status with its fields. */
export async function postShare(server, files, view, headers = {}) {
  const body = new FormData();
  for (const [name, bytes] of Object.entries(files)) body.append('file', new Blob([bytes]), name);
  if (view) body.append('view', view);
  const response = await fetch(`${server.url}api/shares`, { method: 'POST', body, headers });
  return { status: response.status, headers: response.headers, ...(await response.json()) };
}

export const bytesAt = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());
