// Files that are past each limit, or that ask for far more work than their size suggests.
import { zlibSync } from 'fflate';

import { pak, withDirectoryField, zip } from '../support/archives.js';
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

/** Each is a file or several. One with a `size` is to be padded to that on the disk. */
export const cases = {
  skins: model(patched(good.data, 48, i32(4097))),
  'skin side': model(patched(good.data, 52, i32(8193))),
  vertices: model(patched(good.data, 60, i32(1_000_001))),
  triangles: model(patched(good.data, 64, i32(2_000_001))),
  poses: model(patched(good.data, 68, i32(100_001))),
  'MD2 vertices': model(patched(md2(), 24, i32(2 ** 31 - 1))),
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
};
