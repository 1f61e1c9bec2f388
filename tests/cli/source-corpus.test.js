// Real Source models, beside the figures of a separate reader.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { needsSourceCorpus, readTable, sourceCorpus, sourceGameOf } from '../support/corpus.js';
import { boundsOf, openModel, pointsOf } from '../support/loader.js';
import { materialFiles, sourceFiles } from '../support/source.js';

const numbers = (list) => list.split(',').map(Number);

function assertBox({ min, max }, least, most, what) {
  const allowed = Math.max(0.02, 1e-4 * Math.max(...most.map((end, k) => end - least[k])));
  const off = Math.max(...[...min, ...max].map((end, k) => Math.abs(end - [...least, ...most][k])));
  assert.ok(off <= allowed, `${what} is ${off} off: ${min} to ${max}`);
}

test('every real Source model has its figures and its pose', needsSourceCorpus, async (t) => {
  const rows = readTable('expected.tsv', sourceCorpus);
  assert.equal(rows.length, 48);
  for (const row of rows) {
    const model = await openModel(t, sourceGameOf(row.path), { entry: row.path });
    const { info } = model;
    const isThere = ({ width }) => width > 0;
    assert.deepEqual(
      [info.format, info.bones, info.bodyParts?.length ?? 0, info.skins.length, info.lods ?? 1],
      [
        'source-mdl',
        ...numbers([row.bones, row.body_parts, row.families, Math.max(row.lods, 1)].join()),
      ],
      row.path,
    );
    assert.deepEqual(
      [
        info.vertices,
        info.triangles,
        info.textures.length,
        info.clips.length,
        info.clips[row.sequence].name,
      ],
      [
        ...numbers([row.vertices, row.triangles, row.materials, row.sequences].join()),
        row.sequence_name,
      ],
      row.path,
    );
    assert.equal(
      info.wants.filter((path) => path.startsWith('models/')).join('; '),
      row.missing,
      row.path,
    );
    const found = info.textures.filter(isThere).length;
    assert.ok(
      row.families === '1' ? found === Number(row.textures_found) : found >= row.textures_found,
      row.path,
    );
    for (const { code } of info.warnings) assert.match(code, /^missing-|^invisible$/, row.path);
    if (row.triangles === '0') continue;

    model.set({
      clip: row.sequence,
      body: 0,
      frame: info.clips[row.sequence].first + Number(row.frame),
    });
    const points = pointsOf(model);
    assertBox(boundsOf(points), numbers(row.pose_min), numbers(row.pose_max), row.path);
    const probe = numbers(row.probe_pose);
    const nearest = Math.min(
      ...points.map((point) => Math.hypot(...point.map((at, k) => at - probe[k]))),
    );
    assert.ok(
      nearest < Math.max(0.02, 1e-4 * Math.hypot(...probe)),
      `${row.path}: its probe is ${nearest} off`,
    );
  }
});

test('a real flex thins a torus', needsSourceCorpus, async (t) => {
  const entry = 'starfall/models/starfall/holograms/torus.mdl';
  const model = await openModel(t, sourceGameOf(entry), { entry });
  model.set({ inputs: 'thickness:1' });
  assertBox(boundsOf(pointsOf(model)), [-0.51, -0.51, -0.01], [0.51, 0.51, 0.01], entry);
});

test('a real arm merges onto a weapon that has none', needsSourceCorpus, (t) => {
  const folder = tempFolder(t);
  const weapon = join(sourceCorpus, 'scp-330/models/weapons/scp_330/v_scp_330.mdl');
  const wear = join(sourceCorpus, 'pac3/models/pac/male/base_male_arm_l.mdl');
  const { status, stderr } = runCli(
    ['convert', weapon, '-o', 'a.obj', '--wear', wear, '--clip', '0', '--frame', '20'],
    folder,
  );
  assert.equal(status, 0, stderr);
  const points = [...readFileSync(join(folder, 'a.obj'), 'utf8').matchAll(/^v (.*)$/gm)].map(
    ([, line]) => line.split(' ').map(Number),
  );
  const ownVertices = infoLines([weapon])[0].vertices;
  const arm = points.slice(ownVertices).map(([x, y, z]) => [z, x, y]);
  assertBox(boundsOf(arm), [-5.386, 3.986, -23.861], [3.24, 26.315, 14.784], 'the arm');
});

test('one picture is the same in each format of VTF', needsSourceCorpus, (t) => {
  const samples = join(sourceCorpus, 'srctools-vtf');
  const pictureOf = (name) => {
    const files = {
      ...sourceFiles('models/a'),
      ...materialFiles('paint', readFileSync(join(samples, name))),
    };
    const view = ['--size=64', '--camera=front', '--projection=ortho', '--lighting=flat'];
    return thumbOf(['models/a.mdl', ...view], tempFolder(t, files));
  };
  const expected = pictureOf('sample_rgba8888.vtf');
  // The rest lack some of its colours, or make some of them clear.
  const names = readdirSync(samples).filter((name) =>
    /^sample_(?!a8|i8|ia88|uv88|.*bluescreen|dxt1_).*vtf$/.test(name),
  );
  assert.ok(names.length >= 16);
  for (const name of names) {
    const { data } = pictureOf(name);
    const mean =
      data.reduce((sum, value, i) => sum + Math.abs(value - expected.data[i]), 0) / data.length;
    assert.ok(mean < 4, `${name} is ${mean} off`);
  }
});
