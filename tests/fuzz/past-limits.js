// Files that are past each limit, or that ask for far more work than their size suggests.
import { zlibSync } from 'fflate';

import { pak, withDirectoryField, zip } from '../support/archives.js';
import { animationCfg, iqm, md3, md5anim, md5mesh, sp2, spr } from '../support/dependencies.js';
import { plainVtf, sourceFiles } from '../support/source.js';
import { studioMdl } from '../support/studio.js';
import { i32, images, md2, quakeMdl, text, u16 } from '../support/models.js';

export const good = { name: 'good.mdl', data: quakeMdl() };

function patched(bytes, offset, field) {
  const changed = Buffer.from(bytes);
  field.copy(changed, offset);
  return changed;
}

const sparseFile = (name, data, size) => ({ name, data, size });
const model = (data) => ({ name: 'big.mdl', data });
const skinned = (name, data) => [
  { name: 'a.md2', data: md2({ skins: [name] }) },
  { name, data },
];
const nested = (depth) =>
  depth === 0 ? pak({ 'a.mdl': good.data }) : zip({ 'a.zip': nested(depth - 1) });

/** It says that it inflates to 2 GB, and starts as if it did. */
function bomb(name, start) {
  const archive = zip({ [name]: Buffer.concat([start, Buffer.alloc(5 << 20)]) });
  return { name: 'a.zip', data: withDirectoryField(archive, 24, i32(2 ** 31 - 1)) };
}

/** One pixel, by its header, with data that goes on for far longer. */
function endlessPng() {
  const data = zlibSync(new Uint8Array(50 << 20));
  const start = images.png([1, 2, 3], 1).subarray(0, 33);
  return Buffer.concat([
    start,
    i32(data.length).reverse(),
    text('IDAT'),
    data,
    i32(0, 0),
    text('IEND', 8),
  ]);
}

/** An MDL7 whose thousands of bones and empty frames are little to store and much to work out. */
function restlessMdl7(bones, frames) {
  return Buffer.concat([
    ...[text('MDL7'), i32(0, bones, 1, 0, 0, 0), u16(2, 28, 16, 68, 8, 6, 12, 26, 68, 24)],
    ...[Buffer.alloc(2 * bones, 255), Buffer.alloc(24), i32(0, 0, 1, 3, frames)],
    ...[u16(0, 1, 2), Buffer.alloc(36 + 24 * frames)],
  ]);
}

/** Thousands of poses and triangles on four vertices, whose normals all have to be recomputed. */
function piledTriangles(count) {
  const file = quakeMdl({ poses: Array(count).fill({ normal: 255 }) });
  const trianglesAt = 84 + 8 + 48;
  return Buffer.concat([
    patched(file, 64, i32(count + 2)).subarray(0, trianglesAt),
    Buffer.alloc(16 * count, i32(1, 0, 1, 2)),
    file.subarray(trianglesAt),
  ]);
}

const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const edited = (bytes, from, to) => Buffer.from(bytes.toString().replace(from, to));
const filesOf = (files) =>
  Object.entries(files).map(([name, data]) => ({ name, data: Buffer.from(data) }));

/** A surface that stores one frame of its vertices, in a model of thousands. */
function stillMd3(frames, vertices) {
  const file = md3({ surfaces: [{ points: () => Array(vertices).fill([0, 0, 0]) }] });
  return Buffer.concat([patched(file, 76, i32(frames)), Buffer.alloc(56 * frames)]);
}

/** Channels that never change take no room in a frame. */
function stillIqm(joints, frames) {
  const header = i32(2, ...Array(14).fill(0), joints, 124, 0, 0, frames, ...Array(7).fill(0));
  const channels = Buffer.concat([i32(-1), Buffer.alloc(84)]);
  return Buffer.concat([text('INTERQUAKEMODEL', 16), header, ...Array(joints).fill(channels)]);
}

/** Every vertex has every weight. */
function sharedWeightsMd5(count) {
  const lines = [
    ...['MD5Version 10 numJoints 1 numMeshes 1 joints { "a" -1 ( 0 0 0 ) ( 0 0 0 ) }'],
    ...[`mesh { numverts ${count}`, ...numbered(count, (i) => `vert ${i} ( 0 0 ) 0 ${count}`)],
    ...['numtris 1 tri 0 0 1 2', `numweights ${count}`],
    ...[...numbered(count, (i) => `weight ${i} 0 0 ( 0 0 0 )`), '}'],
  ];
  return Buffer.from(lines.join('\n'));
}

const player = (table, surfaces) =>
  filesOf({ 'lower.md3': md3({ surfaces }), 'upper.md3': md3(), 'animation.cfg': table });
const longDeath = (frames) => edited(animationCfg, '0\t2', `0\t${frames}`);

/** For the models whose images, clips and parts are in other files, and for those files. */
const kitCases = {
  'MD3 frames': model(patched(md3(), 76, i32(100_001))),
  'MD3 tags': model(patched(md3(), 80, i32(257))),
  'MD3 surfaces': model(patched(md3(), 84, i32(1025))),
  'MD3 work': model(stillMd3(5000, 5000)),
  'player frames': player(longDeath(100_001)),
  'player work': player(longDeath(90_000), [{ points: () => Array(1000).fill([0, 0, 0]) }]),
  'skin file size': filesOf({ 'a.md3': md3(), 'a_0.skin': 'body,a\n'.repeat(200_000) }),
  'skin columns': filesOf({
    'a.md3': md3({ surfaces: numbered(64, (i) => ({ name: `s${i}` })) }),
    'a.skin': numbered(64, (i) => [`s${i}`, ...numbered(999, (k) => `${i}x${k}`)].join()).join(
      '\n',
    ),
  }),
  'shader definitions': filesOf({
    'a.md3': md3({ surfaces: [{ shader: 'last' }] }),
    'a.shader': `${numbered(450_000, (i) => `${i}{}`).join('')}last{}`,
  }),
  'MD5 joints': model(edited(md5mesh(), 'numJoints 2', 'numJoints 257')),
  'MD5 vertices': model(edited(md5mesh(), 'numverts 4', 'numverts 1000001')),
  'MD5 weights': model(sharedWeightsMd5(5000)),
  'MD5 keys': model(
    edited(
      `${md5anim()}${' '.repeat(200_000)}`,
      /numFrames 4\s+numJoints 2/,
      'numFrames 90000 numJoints 256',
    ),
  ),
  'MD5 scales': filesOf({
    'a.md5mesh': md5mesh(),
    'a.md5scale': `{${'"a":{"15000":1},'.repeat(65_000)}}`,
  }),
  'IQM vertices': model(patched(iqm(), 48, i32(1_000_001))),
  'IQM joints': model(patched(iqm(), 68, i32(257))),
  'IQM keys': model(stillIqm(256, 90_000)),
  'sprite frames': model(patched(spr(), 24, i32(1025))),
  'sprite images': model(spr({ frames: Array(2).fill({ group: Array(600).fill({ width: 1 }) }) })),
  'sprite side': model(patched(spr(), 48, i32(8193))),
  'Quake II sprite frames': model(patched(sp2(['a']), 8, i32(1025))),
};

const sourceModel = {
  ...sourceFiles('a'),
  'paint.vmt': Buffer.from('x { $basetexture a }'),
  'a.vtf': plainVtf([1, 2, 3]),
};

/** Each is a file or several. One with a `size` is to be padded to that on the disk. */
export const cases = {
  skins: model(patched(good.data, 48, i32(4097))),
  'skin side': model(patched(good.data, 52, i32(8193))),
  vertices: model(patched(good.data, 60, i32(1_000_001))),
  triangles: model(patched(good.data, 64, i32(2_000_001))),
  poses: model(patched(good.data, 68, i32(100_001))),
  'MD2 vertices': model(patched(md2(), 24, i32(2 ** 31 - 1))),
  'Source bones': model(patched(sourceModel['a.mdl'], 156, i32(257))),
  'Source sequences': model(patched(sourceModel['a.mdl'], 188, i32(4097))),
  'Source grids': model(
    sourceFiles('a', { sequences: Array(5).fill({ grid: Array(60_000).fill(0) }) })['a.mdl'],
  ),
  'Source vertices': filesOf({
    ...sourceModel,
    'a.vvd': patched(sourceModel['a.vvd'], 16, i32(4_000_001)),
  }),
  'Source texture side': filesOf({
    ...sourceModel,
    'a.vtf': patched(plainVtf([1, 2, 3]), 16, u16(65_535, 65_535)).fill(1, 56, 57),
  }),
  'Half-Life bones': model(patched(studioMdl(), 140, i32(257))),
  'Half-Life frames': model(studioMdl({ sequences: [{ frames: 100_001 }] })),
  'Half-Life keys': model(
    studioMdl({ bones: Array(256).fill({}), sequences: [{ frames: 90_000 }] }),
  ),
  'Half-Life meshes': model(patched(studioMdl(), 204, i32(16_385))),
  'MDL7 work': model(restlessMdl7(30_000, 3000)),
  clips: [good, { name: 'good.mdl.framegroups', data: Buffer.from('0 1\n'.repeat(4097)) }],
  'PNG data': skinned('a.png', endlessPng()),
  'piled triangles': model(piledTriangles(40_000)),
  'skin names': {
    name: 'a.pak',
    data: pak({
      'm/tris.md2': md2({ skins: numbered(4096, (i) => `x${i}/a.pcx`) }),
      ...Object.fromEntries(numbered(5000, (i) => [`d${i}/a.tga`, images.tga([1, 2, 3], 1)])),
    }),
  },
  'deep folders': {
    name: 'a.zip',
    data: zip({ [`${'a/'.repeat(30_000)}a.md2`]: md2({ skins: ['b/c.pcx'] }) }),
  },
  'file size': sparseFile('huge.mdl', good.data, 257 << 20),
  'PAK entries': sparseFile(
    'huge.pak',
    Buffer.concat([text('PACK'), i32(12, 1 << 30)]),
    12 + (1 << 30),
  ),
  'inflated model': bomb('a.mdl', good.data),
  'inflated archive': bomb('a.pak', nested(0)),
  'archive depth': { name: 'a.zip', data: nested(3) },
  'PNG side': skinned('a.png', patched(images.png([1, 2, 3]), 16, Buffer.of(0, 1, 0, 0))),
  'PCX side': skinned('a.pcx', patched(images.pcx([1, 2, 3]), 8, u16(60_000, 60_000))),
  ...kitCases,
};
