import assert from 'node:assert/strict';
import { test } from 'node:test';

import { infoLines } from '../support/cli.js';
import {
  corpus,
  halfLifeCorpus,
  needsCorpus,
  needsHalfLifeCorpus,
  readTable,
} from '../support/corpus.js';

const formats = {
  IDPO: 'quake-mdl',
  IDP2: 'md2',
  IDP3: 'md3',
  ...Object.fromEntries([2, 3, 4, 5, 7].map((n) => [`MDL${n}`, `gamestudio-mdl${n}`])),
};

function assertMatches(info, row) {
  const counts = {
    verts: info.vertices,
    tris: info.triangles,
    frames: info.frames,
    poses: info.poses,
    trailing: info.trailingBytes,
  };
  // An MD2 that names no skin gains the ones that lie beside it.
  if (!row.anomalies.includes('no-skin-names')) counts.skins = info.skins.length;
  for (const [column, count] of Object.entries(counts)) {
    if (row[column] !== '') assert.equal(count, Number(row[column]), `${row.path}: ${column}`);
  }
  assertBounds(info, row);
  const inClips = info.clips.reduce((sum, clip) => sum + clip.count, 0);
  assert.equal(inClips, info.poses, `${row.path}: every pose is in a clip`);
}

function assertBounds(info, row) {
  for (const end of row.pose0_min ? ['min', 'max'] : []) {
    row[`pose0_${end}`]
      .split(',')
      .map(Number)
      .forEach((expected, axis) => {
        const error = Math.abs(info.bounds[end][axis] - expected);
        assert.ok(
          error <= 0.001 + Math.abs(expected) * 1e-6,
          `${row.path}: ${end} is off by ${error}`,
        );
      });
  }
}

test(
  'every real model has the expected counts and bounds, or the expected error',
  needsCorpus,
  (t) => {
    const rows = readTable('expected.tsv');
    const results = infoLines(
      rows.map((row) => row.path),
      corpus,
    );
    assert.equal(results.length, rows.length);
    for (const [i, row] of rows.entries()) {
      const info = results[i];
      if (row.magic.startsWith('IDS')) assert.equal(info.format, 'goldsrc-mdl', row.path);
      else if (row.anomalies.includes('truncated')) assert.equal(info.error.code, 'truncated');
      else {
        assert.equal(info.format, formats[row.magic], info.error?.message);
        assertMatches(info, row);
      }
    }
    t.diagnostic(`${results.filter((info) => !info.error).length} models loaded`);
  },
);

test('every real Half-Life model has the expected counts and bounds', needsHalfLifeCorpus, (t) => {
  const rows = readTable('expected.tsv', halfLifeCorpus);
  const results = infoLines(['--body', '0', ...rows.map((row) => row.path)], halfLifeCorpus);
  assert.equal(results.length, rows.length);
  for (const [i, row] of rows.entries()) {
    const { bones, clips, triangles, textures, bodyParts, skins, warnings } = results[i];
    assert.deepEqual(
      [bones, clips.length, triangles, textures.length, bodyParts.length, skins.length, warnings],
      [
        ...[
          row.bones,
          row.sequences,
          row.triangles,
          row.textures,
          row.body_parts,
          row.families,
        ].map(Number),
        [],
      ],
      row.path,
    );
    assertBounds(results[i], row);
  }
  t.diagnostic(`${rows.length} models`);
});
