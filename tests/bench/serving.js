// What an upload costs the server, by how many shares it has.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { needsCeph, startCeph } from '../support/ceph.js';
import { postShare, startServer, withdraw } from '../support/server.js';
import { fill, folderStore, modelFor } from '../support/stores.js';
import { median } from './lab.js';

async function timed(server, status) {
  const start = performance.now();
  const share = await postShare(server, { 'a.mdl': modelFor(1) });
  if (share.status !== status) throw new Error(`An upload gave ${share.status}.`);
  return { share, time: performance.now() - start };
}

async function costs(store) {
  const times = { 'after a restart': [], 'after a deletion': [], 'when full': [] };
  for (let round = 0; round < 3; round++) {
    const server = await startServer(store);
    const first = await timed(server, 201);
    await withdraw(server, first.share);
    times['after a restart'].push(first.time);
    times['after a deletion'].push((await timed(server, 201)).time);
    await server.stop();
    const full = await startServer({ ...store, args: ['--max-storage', '0.01'] });
    await timed(full, 413);
    times['when full'].push((await timed(full, 413)).time);
    await full.stop();
  }
  return Object.entries(times)
    .map(([when, list]) => `${Math.round(median(list))} ms ${when}`)
    .join(', ');
}

export async function* serving() {
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-bench-'));
  const ceph = needsCeph.skip ? undefined : await startCeph();
  for (const count of [10, 10_000]) {
    const stores = { folder: folderStore(join(folder, String(count))), bucket: ceph?.newStore() };
    for (const [kind, store] of Object.entries(stores).filter(([, each]) => each)) {
      // A bucket takes long to fill, so its shares have only a description and a token.
      await fill(store, count, kind === 'bucket' ? [] : undefined);
      yield [`An upload to a ${kind} of ${count.toLocaleString('en')} shares`, await costs(store)];
    }
  }
  await ceph?.stop();
  rmSync(folder, { recursive: true });
}
