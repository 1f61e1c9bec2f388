// Builds small Source models. Each mesh is a square of 100 units that faces +X.
import { f32, i32, text, u16, u8 } from './models.js';

/** A file that grows at its end. A record is a function of its own place, which its offsets count from. */
class Layout {
  bytes;

  constructor(size) {
    this.bytes = Buffer.alloc(size);
  }

  put(at, ...parts) {
    Buffer.concat(parts).copy(this.bytes, at);
  }

  /** Appends bytes, and points the field at `record + field` to them. */
  point(record, field, bytes) {
    const start = this.bytes.length;
    this.bytes = Buffer.concat([this.bytes, bytes]);
    this.put(record + field, i32(start - record));
    return start;
  }

  name(record, field, name) {
    this.point(record, field, text(name, name.length + 1));
  }

  table(record, field, size, items, write, offsetField = field + 4) {
    this.put(record + field, i32(items.length));
    const first = this.point(record, offsetField, Buffer.alloc(size * items.length));
    items.forEach((item, i) => write(first + size * i, item, i));
  }
}

const fiftyAsHalf = 0x5240;
const corners = [
  [-50, -50],
  [-50, 50],
  [50, -50],
  [50, 50],
];

/** `up` has the first bone's height in each frame. */
function writeAnimation(file, at, { up = [0], flags = 0 }) {
  file.put(at + 8, f32(10), i32(flags, up.length));
  file.point(
    at,
    56,
    Buffer.concat([u8(0, 0x04), u16(0, 0, 0, 6), u8(up.length, up.length), u16(...up)]),
  );
}

function writeSequence(file, at, { name = 'idle', grid = [0], flags = 0, parameter = -1 }) {
  file.name(at, 4, name);
  file.put(at + 12, i32(flags | 1));
  file.point(at, 60, u16(...grid));
  file.put(at + 68, i32(grid.length, 1, parameter, -1), f32(0, 0, 1, 1));
}

/** A flex lifts the square's upper corners by 50. An eye's iris just covers it. */
function writeMesh(file, at, { slot = 0, isEye, hasFlex }, i) {
  file.put(at, i32(slot, 0, 4, 4 * i));
  file.put(at + 24, i32(isEye ? 1 : 0));
  file.table(at, 16, 60, hasFlex ? [0] : [], (flex) => {
    file.put(flex + 4, f32(0, 1, 10, 11));
    file.table(flex, 20, 16, [1, 3], (move, vertex) =>
      file.put(move, u16(vertex, 0, 0, 0, fiftyAsHalf)),
    );
  });
}

function mdl({
  version,
  bones,
  animations,
  sequences,
  parameters,
  includes,
  parts,
  materials,
  families,
}) {
  const file = new Layout(408);
  file.put(0, text('IDST'), i32(version, 77));
  file.table(0, 156, 216, bones, (at, name) => {
    file.name(at, 0, name);
    file.put(at + 4, i32(-1));
    file.put(at + 56, f32(1, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0));
  });
  file.table(0, 180, 100, animations, (at, each) => writeAnimation(file, at, each));
  file.table(0, 188, 212, sequences, (at, each) => writeSequence(file, at, each));
  file.table(0, 204, 64, materials, (at, name) => file.name(at, 0, name));
  file.table(0, 212, 4, ['models\\Things\\'], (at, folder) => file.name(0, at, folder));
  file.put(220, i32(families[0].length, families.length));
  file.point(0, 228, u16(...families.flat()));
  let [base, vertices] = [1, 0];
  const writeSubmodel = (at, meshes, i) => {
    file.put(at, text(`shape${i}.smd`));
    file.put(at + 80, i32(4 * meshes.length, 48 * vertices));
    vertices += 4 * meshes.length;
    file.table(at, 72, 116, meshes, (...args) => writeMesh(file, ...args));
    file.table(at, 100, 172, [0], (eye) => file.put(eye + 28, f32(0, 0, 1, -1, 0, 0, 0, 0, 0.01)));
  };
  file.table(0, 232, 16, parts, (at, submodels, i) => {
    file.name(at, 0, `part${i}`);
    file.put(at + 8, i32(base));
    base *= submodels.length;
    file.table(at, 4, 148, submodels, writeSubmodel, 12);
  });
  const flexes = parts.flat(2).some(({ hasFlex }) => hasFlex) ? ['smile'] : [];
  file.table(0, 260, 4, flexes, (at, name) => file.name(at, 0, name));
  file.table(0, 268, 20, flexes, (at, name) => {
    file.name(at, 4, name);
    file.put(at + 16, f32(1));
  });
  file.table(0, 276, 12, flexes, (at) =>
    file.table(at, 4, 8, [0], (step) => file.put(step, i32(2))),
  );
  file.table(0, 300, 20, parameters, (at, name) => {
    file.name(at, 0, name);
    file.put(at + 12, f32(1));
  });
  file.table(0, 336, 8, includes, (at, path) => file.name(at, 4, path));
  file.put(76, i32(file.bytes.length));
  return file.bytes;
}

function vvd({ parts, lods }) {
  const vertices = parts
    .flat(2)
    .flatMap(({ bone = 0, at: [x, y, z] = [0, 0, 0] }) =>
      corners.map(([across, up]) =>
        Buffer.concat([
          f32(1, 0, 0),
          u8(bone, 0, 0, 1),
          f32(x, y + across, z + up, 1, 0, 0, across / 100 + 0.5, 0.5 - up / 100),
        ]),
      ),
    );
  const { length } = vertices;
  const header = [
    text('IDSV'),
    i32(4, 77, lods, ...Array(8).fill(length), 0, 0, 64, 64 + 48 * length),
  ];
  return Buffer.concat([...header, ...vertices, ...Array(length).fill(f32(0, 1, 0, -1))]);
}

/** After the first level of detail, a square has only one of its triangles. */
function vtx({ parts, lods }) {
  const file = new Layout(36);
  file.put(0, i32(7, 24, 0, 0, 77, lods));
  const writeGroup = (at, indices) => {
    file.table(at, 0, 9, corners, (vertex, _, i) => file.put(vertex + 4, u16(i)));
    file.table(at, 8, 2, indices, (place, index) => file.put(place, u16(index)));
    file.table(at, 16, 27, [0], (strip) =>
      file.put(strip, i32(indices.length, 0, 0, 0), u8(0, 0, 1)),
    );
  };
  const levels = Array.from({ length: lods }, (_, lod) =>
    lod > 0 ? [0, 1, 2] : [0, 1, 2, 2, 1, 3],
  );
  file.table(0, 28, 8, parts, (part, submodels) =>
    file.table(part, 0, 8, submodels, (submodel, meshes) =>
      file.table(submodel, 0, 12, levels, (level, indices) =>
        file.table(level, 0, 9, meshes, (mesh) => file.table(mesh, 0, 25, [indices], writeGroup)),
      ),
    ),
  );
  return file.bytes;
}

/** { path: bytes }, from a path with no extension. `parts` are lists of submodels, which are lists of meshes. */
export function sourceFiles(stem, given = {}) {
  const model = {
    ...{
      version: 48,
      bones: ['root'],
      animations: [{}],
      sequences: [{}],
      parameters: [],
      includes: [],
    },
    ...{ parts: [[[{}]]], materials: ['paint'], families: [[0]], lods: 1 },
    ...given,
  };
  const mesh = { [`${stem}.vvd`]: vvd(model), [`${stem}.dx90.vtx`]: vtx(model) };
  return { [`${stem}.mdl`]: mdl(model), ...(model.parts.length > 0 && mesh) };
}

/** `texelAt` gives RGBA for a place from 0 to 1. With `block` it is a DXT1 that repeats that. */
export function vtf({ side = 16, texelAt, block }) {
  const levels = Math.log2(side) + 1;
  const header = [
    text('VTF', 4),
    i32(7, 2, 80),
    u16(side, side),
    i32(0x2000),
    u16(1),
    Buffer.alloc(26),
  ];
  const mipmaps = Array.from({ length: levels }, (_, level) => {
    const across = 2 ** level;
    if (block) return Buffer.alloc(8 * Math.max(across / 4, 1) ** 2, block);
    const at = (i) =>
      texelAt(((i % across) + 0.5) / across, (Math.floor(i / across) + 0.5) / across);
    return u8(...Array.from({ length: across ** 2 }, (_, i) => at(i)).flat());
  });
  return Buffer.concat([
    Buffer.concat([...header, i32(block ? 13 : 0), u8(levels), i32(-1), u8(0, 0), u16(1)], 80),
    ...mipmaps,
  ]);
}

export const plainVtf = ([r, g, b, a = 255]) => vtf({ texelAt: () => [r, g, b, a] });

/** A material of the folder that the models name, with a base texture of its own. */
export const materialFiles = (name, base, keys = '', shader = 'VertexLitGeneric') => ({
  [`materials/models/things/${name}.vmt`]: Buffer.from(
    `"${shader}"\r\n{\r\n$basetexture "models/things/${name}_base"\r\n${keys}\r\n}`,
  ),
  [`materials/models/things/${name}_base.vtf`]: Array.isArray(base) ? plainVtf(base) : base,
});

export const [red, blue] = [
  [200, 0, 0],
  [0, 0, 200],
];

/** Has something for every panel. Its second body part starts blank, and its second skin is blue. */
export const characterFiles = {
  ...sourceFiles('models/hero', {
    bones: ['bip_head', 'bip_spine', 'bip_hand', 'bip_foot'],
    animations: [{}, { up: [0, 20, 40] }, { up: [100] }, { up: [10], flags: 4 }],
    sequences: [
      {},
      { name: 'jump', grid: [1] },
      { name: 'aim', grid: [0, 2], parameter: 0 },
      { name: 'flinch', grid: [3], flags: 4 },
    ],
    parameters: ['aim_pitch'],
    parts: [[[{ hasFlex: true }]], [[], [1, 2, 3].map((bone) => ({ bone, at: [-bone, 120, 0] }))]],
    materials: ['paint', 'blue'],
    families: [[0], [1]],
    lods: 2,
  }),
  ...materialFiles('paint', red),
  ...materialFiles('blue', blue),
};
