import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { cliPath } from './cli.js';
import { quakeMdl } from './models.js';
import { Picture } from './picture.js';

/** Model number `n` has colour `n`, and padding that no other has. */
export const modelFor = (n, padding = 16) =>
  Buffer.concat([quakeMdl({ skins: [[n]] }), randomBytes(padding)]);

/** A data folder, with the methods that a bucket from ceph.js has. */
export const folderStore = (data) => ({
  data,
  keys: (start = '') =>
    readdirSync(data, { recursive: true }).filter(
      (key) =>
        key.startsWith(start) && statSync(join(data, key), { throwIfNoEntry: false })?.isFile(),
    ),
  read: (key) => readFileSync(join(data, key)),
  write(key, content) {
    mkdirSync(dirname(join(data, key)), { recursive: true });
    writeFileSync(join(data, key), content);
  },
});

/** Runs a command with a store's settings, and lets this process's own servers answer meanwhile. */
export const operate = ({ env }, ...args) =>
  new Promise((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
    execFile(process.execPath, [cliPath, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

/** Whatever has a description or a page, and so can be seen, has all its files. Gives how many do. */
export async function assertAllWhole(store) {
  const keys = await store.keys('s/');
  const pages = keys.filter((key) => key.endsWith('/index.html'));
  for (const key of keys.filter((each) => each.endsWith('/share.json')))
    assert.ok(pages.includes(key.replace('share.json', 'index.html')), key);
  for (const page of pages) {
    const read = (name) => store.read(page.replace('index.html', name));
    const html = (await read('index.html')).toString();
    assert.match(html, /<\/html>\n$/);
    assert.equal(Picture.fromPng(await read('poster.png')).width, 1200);
    assert.equal(JSON.parse(await read('oembed.json')).type, 'rich');
    assert.ok((await read(/<mdl-viewer src="([^"]+)"/.exec(html)[1])).length > 0);
  }
  return pages.length;
}

/** Writes `count` shares as a release with no running total did. With `names`, only those files. */
export async function fill(
  store,
  count,
  names = ['a.mdl', 'poster.png', 'oembed.json', 'index.html'],
) {
  const description = { version: 1, name: 'a.mdl', summary: '', file: 'a.mdl', view: [] };
  let left = count;
  const writeSome = async () => {
    while (left-- > 0) {
      const id = randomBytes(10).toString('hex');
      for (const name of names) await store.write(`s/${id}/${name}`, 'filler');
      await store.write(`s/${id}/share.json`, JSON.stringify(description));
      await store.write(`private/claims/${id}/${randomBytes(32).toString('hex')}`, '');
    }
  };
  await Promise.all(Array.from({ length: 8 }, writeSome));
}
