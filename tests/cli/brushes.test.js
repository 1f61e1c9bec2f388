// Quake's brush models on the command line and in a share.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { zip } from '../support/archives.js';
import { bsp, level, lit } from '../support/bsp.js';
import { converted, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { corpus, readTable } from '../support/corpus.js';
import { assertValidGlb } from '../support/gltf.js';
import { quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';
import { bytesAt, postShare, serverFor } from '../support/server.js';

const brushes = `${corpus}-brushes`;
const needsBrushes = { skip: !existsSync(brushes) && `there is no corpus at ${brushes}` };
const mod = { 'maps/b_box.bsp': bsp(), 'maps/e1m1.bsp': level, 'progs/ogre.mdl': quakeMdl() };

test('a level is refused by name, and is never among the models of a mod', (t) => {
  const folder = tempFolder(t, { ...mod, 'pack/mod.zip': zip(mod) });
  const [refused, archive] = infoLines(['maps/e1m1.bsp', 'pack/mod.zip'], folder);
  assert.match(refused.error.message, /^e1m1\.bsp is a Quake level/);
  assert.deepEqual(archive.entries, ['progs/ogre.mdl', 'maps/b_box.bsp']);
  const { stdout, status } = runCli(['check', 'maps'], folder);
  assert.deepEqual([status, /Checked 1 model/.test(stdout)], [0, true]);
  assert.match(runCli(['gallery', '.', '-o', 'out'], folder).stdout, /\b4 models/);
});

test('a box exports as valid glTF, and its share keeps its coloured light', async (t) => {
  const files = { 'maps/b_box.bsp': bsp(), 'maps/b_box.lit': lit([124, 62, 0]) };
  await assertValidGlb(converted(tempFolder(t, files), 'maps/b_box.bsp', 'box.glb'), 'box');
  const share = await postShare(await serverFor(t), files);
  const folder = tempFolder(t, { 'share.zip': await bytesAt(share.src) });
  const picture = thumbOf(['share.zip', '--size=32', '--camera=front'], folder);
  assertColour(picture.at(16, 16), [235, 118, 0]);
});

test('every real box has the expected counts, textures and bounds', needsBrushes, () => {
  const rows = readTable('expected.tsv', brushes);
  const paths = [...rows.map(({ path }) => path), 'librequake/lq1/maps/lqdm2.bsp'];
  const results = infoLines(paths, brushes);
  assert.match(results.pop().error.message, /is a Quake level/);
  assert.equal(results.length, rows.length);
  for (const [i, row] of rows.entries()) {
    const { triangles, textures, bounds, warnings } = results[i];
    const names = textures.map(({ name, width, height }) => `${name}:${width}x${height}`);
    assert.deepEqual(
      [triangles, names.join(' '), warnings],
      [Number(row.triangles), row.texture_list, []],
      row.path,
    );
    for (const end of ['min', 'max']) {
      const errors = row[end].split(',').map((value, axis) => Math.abs(value - bounds[end][axis]));
      assert.ok(Math.max(...errors) < 0.01, `${row.path}: ${end} is ${bounds[end]}`);
    }
  }
});

test("real boxes look like another reader's pictures", needsBrushes, (t) => {
  const folder = tempFolder(t);
  const view = '--size=1024 --camera=front --projection=ortho --filter=nearest --time=0'.split(' ');
  for (const name of ['b_bh25', 'b_explob', 'b_shell1']) {
    for (const [kind, flags] of Object.entries({ flat: ['--lighting=flat'], lit: [] })) {
      const theirs = Picture.fromPng(readFileSync(join(brushes, `reference/${name}-${kind}.png`)));
      const file = join(brushes, `librequake/lq1/maps/${name}.bsp`);
      const ours = thumbOf([file, ...view, ...flags], folder);
      const box = ours.bounds((colour) => colour[3] > 127);
      let [sum, count] = [0, 0];
      for (let y = 0.5; y < theirs.height; y++) {
        for (let x = 0.5; x < theirs.width; x++) {
          const [wanted, got] = [
            theirs.at(x, y),
            ours.within(box, x / theirs.width, y / theirs.height),
          ];
          if (wanted[3] === 0 && got[3] === 0) continue;
          for (const k of [0, 1, 2]) sum += Math.abs(wanted[k] - got[k]);
          count += 3;
        }
      }
      t.diagnostic(`${name}-${kind}: ${(sum / count).toFixed(2)}`);
      assert.ok(sum / count < 2, `${name}-${kind} is off by ${sum / count}`);
    }
  }
});
