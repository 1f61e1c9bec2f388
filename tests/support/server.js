import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';

import { cleanUp } from './clean-up.js';
import { cliPath } from './cli.js';

/** Runs `serve` on a free loopback port. `wrapper` is a command to run it under. */
export async function startServer({ data, args = [], wrapper = [], program = cliPath, env } = {}) {
  const folder = data ?? mkdtempSync(join(tmpdir(), 'mdl-viewer-data-'));
  const serve = [process.execPath, program, 'serve', '--port', '0', '--data', folder, ...args];
  const [command, ...words] = [...wrapper, ...serve];
  const child = spawn(command, words, {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
  });
  const log = [];
  createInterface(child.stderr).on('line', (line) => {
    log.push(line);
    if (/ server-error: |^(?!\d{4}-)/.test(line)) console.error(line);
  });
  const ended = once(child, 'close');
  const kill = () => child.kill('SIGKILL');
  process.setMaxListeners(0).once('exit', kill);
  /** Gives the exit code. */
  const stop = async (signal) => {
    child.kill(signal);
    const [code] = await ended;
    process.off('exit', kill);
    if (!data) rmSync(folder, { recursive: true, force: true });
    return code;
  };
  for await (const line of createInterface(child.stdout)) {
    return { url: line.match(/http:\S+/)[0], data: folder, pid: child.pid, log, stop };
  }
  throw new Error('The server ended without saying where it listens.');
}

/** A server that lasts as long as the test. */
export async function serverFor(test, options) {
  const server = await startServer(options);
  cleanUp(test, () => server.stop());
  return server;
}

/** Posts { name: bytes }, and gives the answer's status with its fields. */
export async function postShare(server, files, view, headers = {}) {
  const body = new FormData();
  for (const [name, bytes] of Object.entries(files)) body.append('file', new Blob([bytes]), name);
  if (view) body.append('view', view);
  const response = await fetch(`${server.url}api/shares`, { method: 'POST', body, headers });
  return { status: response.status, headers: response.headers, ...(await response.json()) };
}

/** Gives the answer's status. */
export async function withdraw(server, { id, deleteToken }, token = deleteToken) {
  const headers = { Authorization: `Bearer ${token}` };
  return (await fetch(`${server.url}api/shares/${id}`, { method: 'DELETE', headers })).status;
}

export const bytesAt = async (url) => Buffer.from(await (await fetch(url)).arrayBuffer());

export const statusOf = async (url) => (await fetch(url, { method: 'HEAD' })).status;

/** An answer as it comes over the wire. fetch() adds headers of its own, and unpacks the body. */
export async function ask(url, options = {}, body) {
  const [response] = await once(request(url, options).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

/** An upload of one model, as its headers and its body. */
export function multipart(model) {
  const head = '--edge\r\nContent-Disposition: form-data; name="file"; filename="a.mdl"\r\n\r\n';
  const body = Buffer.concat([Buffer.from(head), model, Buffer.from('\r\n--edge--\r\n')]);
  const type = 'multipart/form-data; boundary=edge';
  return { body, headers: { 'Content-Type': type, 'Content-Length': body.length } };
}

/** Sends the start of an upload. `answer` has the status, and finish() sends the rest. */
export function beginUpload(server, model, moreHeaders) {
  const { body, headers } = multipart(model);
  const sending = request(`${server.url}api/shares`, {
    method: 'POST',
    headers: { ...headers, ...moreHeaders },
    agent: false,
  });
  sending.write(body.subarray(0, 200));
  const answer = once(sending, 'response').then(async ([response]) => ({
    status: response.statusCode,
    ...JSON.parse(await buffer(response)),
  }));
  sending.on('error', () => undefined);
  const leave = () => {
    answer.catch(() => undefined);
    sending.destroy();
  };
  return { answer, leave, finish: () => sending.end(body.subarray(200)) };
}
