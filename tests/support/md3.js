// Builds MD3 files, and a Quake III player and weapon from them.
import { f32, i32, images, text, u8, u16 } from './models.js';

/** The corners of a square that faces +X, clockwise from its top left. */
export const card = ([x, y, z] = [0, 0, 0], side = 100) =>
  [
    [-1, 1],
    [1, 1],
    [1, -1],
    [-1, -1],
  ].map(([right, up]) => [x, y + (right * side) / 2, z + (up * side) / 2]);
export const cardUvs = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
export const cardTriangles = [
  [0, 1, 2],
  [0, 2, 3],
];

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Where each of some sections starts, and then where the last one ends. */
export const offsetsOf = (sections, start) => [
  start,
  ...sections.map((section) => (start += section.length)),
];

function packedNormal([x, y, z]) {
  const step = (angle) => Math.round((angle * 128) / Math.PI) & 255;
  return u8(step(Math.atan2(Math.hypot(x, y), z)), step(Math.atan2(y, x)));
}

function surfaceOf(surface, frames) {
  const { name = 'body', shader = '', triangles = cardTriangles, normal = [1, 0, 0] } = surface;
  const poses = times(frames, surface.points ?? (() => card()));
  const vertex = (point) => [u16(...point.map((v) => Math.round(v * 64))), packedNormal(normal)];
  const sections = [
    i32(...triangles.flat()),
    text(shader, 68),
    f32(...poses[0].flatMap((_, i) => cardUvs[i % 4])),
    Buffer.concat(poses.flat().flatMap(vertex)),
  ];
  return Buffer.concat([
    text('IDP3'),
    text(name, 64),
    i32(0, frames, 1, poses[0].length, triangles.length, ...offsetsOf(sections, 108)),
    ...sections,
  ]);
}

/** `roll` is in degrees about X, and `scale` is the length of the axes. */
function tagOf(name, { origin = [0, 0, 0], roll = 0, scale = 1 }) {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => scale * f((roll * Math.PI) / 180));
  return Buffer.concat([text(name, 64), f32(...origin, scale, 0, 0, 0, cos, sin, 0, -sin, cos)]);
}

/**
 * A surface is { name, shader, points, triangles, normal }, and by default a card. `points` and each
 * of `tags` are functions of the frame.
 */
export function md3({ frames = 1, surfaces = [{}], tags = {}, flags = 0 } = {}) {
  const named = Object.entries(tags);
  const sections = [
    times(frames, () => [Buffer.alloc(40), text('frame', 16)]).flat(),
    times(frames, (frame) => named.map(([name, at]) => tagOf(name, at(frame)))).flat(),
    surfaces.map((surface) => surfaceOf(surface, frames)),
  ].map((records) => Buffer.concat(records));
  return Buffer.concat([
    text('IDP3'),
    i32(15),
    text('', 64),
    i32(flags, frames, named.length, surfaces.length, 0, ...offsetsOf(sections, 108)),
    ...sections,
  ]);
}

export const playerClips = Object.entries({
  BOTH: 'DEATH1 DEAD1 DEATH2 DEAD2 DEATH3 DEAD3',
  TORSO: 'GESTURE ATTACK ATTACK2 DROP RAISE STAND STAND2',
  LEGS: 'WALKCR WALK RUN BACK SWIM JUMP LAND JUMPB LANDB IDLE IDLECR TURN',
}).flatMap(([part, names]) => names.split(' ').map((name) => `${part}_${name}`));

/** Every clip is two frames at 10 a second, and all but the deaths loop. */
export const animationCfg = `sex n\n${playerClips
  .map((name, row) => `${2 * row}\t2\t${row < 6 ? 0 : 2}\t10\t// ${name}\n`)
  .join('')}`;

/** `red` is the legs of the skin of that name. */
export const partColours = {
  lower: [0, 120, 120],
  upper: [200, 120, 0],
  head: [0, 0, 200],
  red: [200, 0, 0],
  gun: [200, 200, 0],
  barrel: [200, 0, 200],
};

/**
 * Three cards, one on top of another, with the skins `default` and `red`. Each part's odd frames
 * differ from its even ones: the legs step 10 to the side and tilt the torso, which raises its weapon.
 */
export function playerFiles(folder = 'models/players/hero') {
  const odd = (frame) => frame % 2;
  const parts = {
    lower: {
      frames: 36,
      surfaces: [{ name: 'l_legs', points: (frame) => card([0, 10 * odd(frame), -4], 40) }],
      tags: {
        tag_torso: (frame) => ({ origin: [0, 10 * odd(frame), 16], roll: 20 * odd(frame) }),
      },
    },
    upper: {
      frames: 26,
      surfaces: [{ name: 'u_torso', points: (frame) => card([0, 0, 15], 30 - 4 * odd(frame)) }],
      tags: {
        tag_head: () => ({ origin: [0, 0, 30], scale: 3 }),
        tag_weapon: (frame) => ({ origin: [2, -25, 10 + 8 * odd(frame)] }),
      },
    },
    head: { surfaces: [{ name: 'h_head', points: () => card([0, 0, 10], 20) }] },
  };
  const game = folder.replace(/^.*?(?=models\/)/, '');
  const files = { 'animation.cfg': Buffer.from(animationCfg) };
  for (const [part, model] of Object.entries(parts)) {
    const skin = (image) =>
      Buffer.from(`${model.surfaces[0].name},${game}/${image}.tga\r\ntag_torso,\r\n`);
    files[`${part}.md3`] = md3(model);
    files[`${part}_default.skin`] = skin(part);
    files[`${part}_red.skin`] = skin(part === 'lower' ? 'red' : part);
    files[`${part}.tga`] = images.tga(partColours[part]);
  }
  files['red.tga'] = images.tga(partColours.red);
  return inFolder(folder, files);
}

/** A card of 16 units, and beside it a barrel of 10. */
export function weaponFiles(folder = 'models/weapons2/gun', name = 'gun') {
  const game = folder.replace(/^.*?(?=models\/)/, '');
  const surfacesOf = (image, side) => [
    { shader: `${game}/${image}`, points: () => card([0, 0, 0], side) },
  ];
  return inFolder(folder, {
    [`${name}.md3`]: md3({
      surfaces: surfacesOf(`${name}.tga`, 16),
      tags: { tag_barrel: () => ({ origin: [0, -13, 0] }) },
    }),
    [`${name}_barrel.md3`]: md3({ surfaces: surfacesOf('barrel.tga', 10) }),
    [`${name}.tga`]: images.tga(partColours.gun),
    'barrel.tga': images.tga(partColours.barrel),
  });
}

const renamed = (files, rename) =>
  Object.fromEntries(Object.entries(files).map(([path, bytes]) => [rename(path), bytes]));

/** With '' for `folder`, the paths are those of a host's routes. */
export const inFolder = (folder, files) => renamed(files, (path) => `${folder}/${path}`);

/** As files are when they are picked one by one. */
export const withoutFolders = (files) => renamed(files, (path) => path.split('/').at(-1));
