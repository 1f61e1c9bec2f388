import { once } from 'node:events';
import { createServer, request } from 'node:http';

import { cleanUp } from './clean-up.js';

/**
 * Stands before a loopback server of the test's own, and records what passes. `relay.before` may hold a
 * request up, or answer it and give true.
 */
export async function startRelay(test, target) {
  const relay = { passed: [], before: () => false };
  const server = createServer(async (incoming, outgoing) => {
    const { method, url, headers } = incoming;
    const record = { method, url: decodeURIComponent(url), bytes: 0 };
    relay.passed.push(record);
    if (await relay.before(record, outgoing)) return;
    const onward = request(new URL(url, target), { method, headers }, (answer) => {
      record.status = answer.statusCode;
      record.bytes += answer.rawHeaders.join('  ').length;
      answer.on('data', ({ length }) => (record.bytes += length));
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    });
    outgoing.on('close', () => outgoing.writableEnded || onward.destroy());
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(test, () => server.close().closeAllConnections());
  return Object.assign(relay, { url: `http://127.0.0.1:${server.address().port}/` });
}
