// Builds small Half-Life models. Each submodel is a square of 100 units that faces +X.
import { f32, i32, text, u16, u8 } from './models.js';

/** A stored 1 moves a bone by one unit, or turns it by one degree. */
const channels = ['x', 'y', 'z', 'roll', 'pitch', 'yaw'];
const degree = Math.PI / 180;
export const flags = { flatshade: 1, chrome: 2, fullbright: 4, additive: 0x20, masked: 0x40 };

/** A file whose parts follow a header, each giving its offset. */
function layout(headerSize) {
  const parts = [];
  let size = headerSize;
  return {
    add(...bytes) {
      parts.push(Buffer.concat(bytes));
      return (size += parts.at(-1).length) - parts.at(-1).length;
    },
    finish: (magic, ...fields) =>
      Buffer.concat([
        Buffer.concat([text(magic), i32(10), text('', 64), i32(size), ...fields], headerSize),
        ...parts,
      ]),
  };
}

/** Each track is { bone, blend, channel: [a value for each frame] }. */
function animationOf({ blends = 1, tracks = [] }, bones) {
  let bytes = Buffer.alloc(12 * bones * blends);
  for (const { bone = 0, blend = 0, ...moves } of tracks) {
    const record = 12 * (blend * bones + bone);
    for (const [channel, values] of Object.entries(moves)) {
      bytes.writeUInt16LE(bytes.length - record, record + 2 * channels.indexOf(channel));
      bytes = Buffer.concat([bytes, u8(values.length, values.length), u16(...values)]);
    }
  }
  return bytes;
}

function sequenceRecord(sequence, offset, file) {
  const {
    name = 'idle',
    fps = 10,
    loops = true,
    activity = 0,
    frames = 1,
    blends = 1,
    group = 0,
    events = [],
  } = sequence;
  const eventsAt = file.add(
    ...events.flatMap(([frame, option, number = 5004]) => [
      i32(frame, number, 0),
      text(option, 64),
    ]),
  );
  return Buffer.concat([
    ...[text(name, 32), f32(fps), i32(Number(loops), activity, 1, events.length, eventsAt, frames)],
    ...[Buffer.alloc(60), i32(blends, offset, 8, 0), f32(-45, 0, 45, 0), i32(0, group, 0, 0, 0, 0)],
  ]);
}

/** Null is a blank one. With `weights`, each corner has those eight bytes. */
function submodelRecord(submodel, file) {
  if (!submodel) return text('blank', 112);
  const {
    name = 'square',
    slot = 0,
    bone = 0,
    at: [x, y, z] = [0, 0, 0],
    normal = [1, 0, 0],
    weights,
  } = submodel;
  const corners = [
    [-50, 50],
    [50, 50],
    [50, -50],
    [-50, -50],
  ];
  const commands = u16(
    -4,
    ...corners.flatMap(([across, up], i) => [i, 0, across > 0 ? 64 : 0, up > 0 ? 0 : 64]),
    0,
  );
  const mesh = file.add(i32(2, file.add(commands), slot, 1, 0));
  const bones = file.add(u8(bone, bone, bone, bone));
  const positions = file.add(f32(...corners.flatMap(([across, up]) => [x, y + across, z + up])));
  const shares = weights ? file.add(...Array(4).fill(u8(...weights))) : 0;
  return Buffer.concat([
    text(name, 72),
    i32(1, mesh, 4, bones, positions, 1, bones, file.add(f32(...normal)), shares, shares),
  ]);
}

/** The header's fields for them. Each is 64 × 64, with `colour` on its left and `right` as index 255. */
function addTextures({ textures = [{}], families = [[0]] }, file) {
  const records = textures.map(
    ({ name = 'skin.bmp', flags: bits = 0, colour = [255, 255, 255], right = colour }) => {
      const pixels = Buffer.alloc(
        64 * 64,
        Buffer.concat([Buffer.alloc(32, 170), Buffer.alloc(32, 255)]),
      );
      const offset = file.add(pixels, Buffer.alloc(255 * 3, u8(...colour)), u8(...right));
      return Buffer.concat([text(name, 64), i32(bits, 64, 64, offset)]);
    },
  );
  return i32(
    textures.length,
    file.add(...records),
    0,
    families[0].length,
    families.length,
    file.add(u16(...families.flat())),
  );
}

/** { name: bytes } for a model and its parts. `isSplit` puts the textures in a file of their own. */
export function studioFiles(stem, model = {}) {
  const { bones = [{}], sequences = [{}], parts = [[{}]], controllers = [], isSplit } = model;
  const groups = Array.from(
    { length: Math.max(...sequences.map(({ group = 0 }) => group)) + 1 },
    (_, i) => layout(i === 0 ? 244 : 76),
  );
  const [file] = groups;
  const table = (records) => i32(records.length, file.add(...records));

  const boneRecords = bones.map(({ name = 'root', parent = -1, at = [0, 0, 0] }, bone) => {
    const driven = channels.map((channel) =>
      controllers.findIndex((each) => each.channel === channel && (each.bone ?? 0) === bone),
    );
    return Buffer.concat([
      text(name, 32),
      i32(parent, 0, ...driven),
      f32(...at, 0, 0, 0, 1, 1, 1, degree, degree, degree),
    ]);
  });
  let base = 1;
  const partRecords = parts.map((submodels, i) => {
    const offset = file.add(...submodels.map((each) => submodelRecord(each, file)));
    return Buffer.concat([
      text(`part${i}`, 64),
      i32(submodels.length, (base *= submodels.length) / submodels.length, offset),
    ]);
  });
  const fields = [
    Buffer.alloc(60),
    i32(parts.flat().some((each) => each?.weights) ? 1 << 31 : 0),
    table(boneRecords),
    table(
      controllers.map(({ channel, input = 0, range = [-60, 60] }) =>
        Buffer.concat([i32(0, 1 << channels.indexOf(channel)), f32(...range), i32(0, input)]),
      ),
    ),
    table([Buffer.concat([i32(0, 1), f32(-9, -40, -40, 9, 40, 40)])]),
    table(
      sequences.map((each) =>
        sequenceRecord(each, groups[each.group ?? 0].add(animationOf(each, bones.length)), file),
      ),
    ),
    table(groups.map(() => Buffer.alloc(104))),
    isSplit ? Buffer.alloc(24) : addTextures(model, file),
    table(partRecords),
    table([Buffer.concat([Buffer.alloc(40), f32(9, 20, 20), Buffer.alloc(36)])]),
  ];

  const files = { [`${stem}.mdl`]: file.finish('IDST', ...fields) };
  const textureFile = layout(244);
  if (isSplit)
    files[`${stem}T.mdl`] = textureFile.finish(
      'IDST',
      Buffer.alloc(104),
      addTextures(model, textureFile),
    );
  for (let i = 1; i < groups.length; i++)
    files[`${stem}${String(i).padStart(2, '0')}.mdl`] = groups[i].finish('IDSQ');
  return files;
}

export const studioMdl = (model) => studioFiles('a', model)['a.mdl'];

/** A blue model whose textures, and whose one sequence that moves, are each in another file. */
export const splitModel = {
  textures: [{ colour: [20, 40, 200] }],
  sequences: [
    { name: 'still' },
    {
      name: 'idle',
      frames: 11,
      group: 1,
      tracks: [{ y: [0, 8, 16, 24, 32, 40, 32, 24, 16, 8, 0] }],
    },
  ],
  isSplit: true,
};

/** A green torso above red legs, and a blue weapon for its hand. */
export const player = {
  bones: [
    { name: 'Bip01 Pelvis' },
    { name: 'Bip01 Spine', parent: 0, at: [0, 0, 100] },
    { name: 'Thigh', parent: 0 },
  ],
  sequences: [
    {
      name: 'aim',
      frames: 3,
      blends: 2,
      tracks: [
        { bone: 1, y: [-40, -30, -40] },
        { bone: 1, blend: 1, y: [40, 50, 40], roll: [0, 20, 0] },
      ],
    },
    {
      name: 'run',
      frames: 3,
      activity: 4,
      tracks: [{ bone: 2, y: [0, 60, 0], yaw: [0, 30, 0] }],
      events: [[1, 'step.wav']],
    },
  ],
  parts: [[{ bone: 2 }], [{ bone: 1, slot: 1 }, null]],
  textures: [{ colour: [200, 0, 0] }, { colour: [0, 200, 0] }],
  families: [[0, 1]],
};
export const weapon = {
  bones: [{ name: 'bip01 spine' }, { name: 'Barrel', parent: 0, at: [5, 0, 0] }],
  parts: [[{ bone: 1 }]],
  textures: [{ colour: [0, 0, 200] }],
  isSplit: true,
};
