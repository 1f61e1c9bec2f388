import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { tempFolder } from '../support/cli.js';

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
};

test('input past a limit is refused within the caps, and a good file then loads', (t) => {
  const { status, stdout, stderr } = spawnSync(
    'sh',
    [
      ...['-c', `ulimit -t ${caps.seconds} && exec "$@"`, 'sh'],
      ...[process.execPath, `--wasm-max-mem-pages=${caps.wasmMegabytes * 16}`],
      ...[fileURLToPath(new URL('past-limits.js', import.meta.url)), tempFolder(t)],
    ],
    { encoding: 'utf8' },
  );
  assert.equal(status, 0, stderr);
  const { results, peakKilobytes } = JSON.parse(stdout);
  assert.equal(Object.keys(results).length, 19);
  for (const [name, { code, message, thenDraws }] of Object.entries(results)) {
    assert.match(`${code}: ${message}`, withWarnings[name] ?? /^too-large: \S+\.\w+ .*limit/, name);
    assert.ok(thenDraws, name);
  }
  assert.ok(peakKilobytes < caps.processMegabytes * 1024, `the peak was ${peakKilobytes} KB`);
});
