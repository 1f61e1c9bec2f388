import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { tempFolder } from '../support/cli.js';
import { cases, good } from './past-limits.js';

/** Doing what any one of the files asks would take more than these. The time is the processor's. */
const caps = { seconds: 10, wasmMegabytes: 48, processMegabytes: 240 };

/** The cases in which a model opens all the same. */
const withWarnings = {
  clips: /^bad-clip-file: good.mdl.framegroups .*4,096/,
  'PNG data': /^bad-skin-file: a.png is damaged/,
  'PNG side': /^bad-skin-file: a.png .*limit/,
  'PCX side': /^bad-skin-file: a.pcx .*limit/,
  'piled triangles': /^bad-normals/,
  'skin names': /^missing-skin/,
  'deep folders': /^missing-skin/,
  'player frames': /^bad-clip-file: animation.cfg .*limit/,
  'player work': /^bad-(clip-file|companion): .*limit/,
  'skin file size': /^bad-skin-file: a_0.skin .*limit/,
  'skin columns': /^missing-skin/,
  'Source vertices': /^bad-companion: a.vvd .*limit/,
  'Source texture side': /^bad-companion: a.vtf .*limit/,
  'MD5 scales': /^missing-skin/,
};

function writeCase(parent, [label, files]) {
  const folder = join(parent, label);
  mkdirSync(folder);
  for (const { name, data, size = data.length } of [files].flat()) {
    writeFileSync(join(folder, name), data);
    truncateSync(join(folder, name), size);
  }
  return folder;
}

test('input past a limit is refused within the caps, and a good file then loads', (t) => {
  const parent = tempFolder(t);
  const folders = Object.entries({ good, ...cases }).map((each) => writeCase(parent, each));
  const { status, stdout, stderr } = spawnSync(
    'sh',
    [
      ...['-c', `ulimit -t ${caps.seconds} && exec "$@"`, 'sh'],
      ...[process.execPath, `--wasm-max-mem-pages=${caps.wasmMegabytes * 16}`],
      ...[fileURLToPath(new URL('open-each.js', import.meta.url)), ...folders],
    ],
    { encoding: 'utf8' },
  );
  assert.equal(status, 0, stderr);
  const { results, peakKilobytes } = JSON.parse(stdout);
  assert.deepEqual(Object.keys(results), Object.keys(cases));
  for (const [name, { code, message, thenDraws }] of Object.entries(results)) {
    assert.match(`${code}: ${message}`, withWarnings[name] ?? /^too-large: \S+\.\w+ .*limit/, name);
    assert.ok(thenDraws, name);
  }
  t.diagnostic(`the peak was ${peakKilobytes} KB`);
  assert.ok(peakKilobytes < caps.processMegabytes * 1024);
});
