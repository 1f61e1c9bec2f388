// A small mod that has an MD3, an MD5, an IQM and a sprite, with all the files that each needs.
import { images, palette, quakeMdl } from './models.js';
import {
  bend,
  card,
  inFolder,
  iqm,
  lmp,
  md3,
  md5anim,
  md5mesh,
  playerFiles,
  sp2,
  spr,
  weaponFiles,
} from './dependencies.js';

export const [red, green, blue, violet] = [
  [200, 0, 0],
  [0, 160, 0],
  [0, 0, 200],
  [150, 40, 220],
];
export const [redIndex, blueIndex] = [79, 208];

export const playerPath = 'models/players/hero/lower.md3';
export const weaponPath = 'models/weapons2/gun/gun.md3';

const sliding = (frame) => card([0, 10 * frame, 0]);

/** Each moves. `colour` is in its middle when it starts, and `poses` is how many it has. */
export const kinds = [
  {
    format: 'md3',
    path: 'models/crate/crate.md3',
    colour: violet,
    poses: 4,
    files: {
      'models/crate/crate.md3': md3({
        frames: 4,
        surfaces: [{ shader: 'textures/wood/planks.tga', points: sliding }],
      }),
      'textures/wood/planks.png': images.png(violet),
    },
  },
  {
    format: 'md5',
    path: 'models/flag/flag.md5mesh',
    colour: blue,
    poses: 10,
    files: inFolder('models/flag', {
      'flag.md5mesh': md5mesh({ shader: 'models/flag/cloth' }),
      'flag-sway.md5anim': md5anim(),
      'flag-bend.md5anim': md5anim({ frames: 6, fps: 20, motion: bend }),
      'cloth.tga': images.tga(blue),
    }),
  },
  {
    format: 'iqm',
    path: 'models/reed/reed.iqm',
    colour: green,
    poses: 8,
    files: inFolder('models/reed', {
      'reed.iqm': iqm({ material: 'leaf.png' }),
      'leaf.png': images.png(green),
    }),
  },
  ...[
    ['quake-spr', palette[redIndex], {}, [redIndex, blueIndex]],
    ['goldsrc-spr', red, { version: 2, palette: { 1: red, 2: blue } }, [1, 2]],
    ['spr32', violet, { version: 32 }, [violet, blue].map((colour) => [...colour, 255])],
  ].map(([format, colour, header, texels]) => ({
    format,
    path: `sprites/${format}.spr`,
    colour,
    poses: 2,
    files: {
      [`sprites/${format}.spr`]: spr({
        ...header,
        frames: texels.map((texel) => ({ stripes: [texel] })),
      }),
    },
  })),
  {
    format: 'sp2',
    path: 'sprites/flare.sp2',
    colour: green,
    poses: 2,
    files: inFolder('sprites', {
      'flare.sp2': sp2(['sprites/flare_0.pcx', 'sprites/flare_1.pcx']),
      'flare_0.pcx': images.pcx(green),
      'flare_1.pcx': images.pcx(blue),
    }),
  },
];

export const kindOf = (format) => kinds.find((kind) => kind.format === format);

export const armedPlayerFiles = { ...playerFiles(), ...weaponFiles() };
export const modFiles = Object.assign({}, armedPlayerFiles, ...kinds.map(({ files }) => files));

/** A Quake model, and an MD3 and an MD5 that replace it. They are red, violet and blue. */
export function ogreFiles(replacementFrames = 4) {
  const poses = ['stand1', 'stand2', 'run1', 'run2'].map((name, i) => ({ name, shift: 10 * i }));
  return inFolder('progs', {
    'ogre.mdl': quakeMdl({ skins: [[redIndex]], poses }),
    'ogre.md3': md3({ frames: replacementFrames, surfaces: [{ points: sliding }] }),
    'ogre.md3_0.skin': Buffer.from('body,progs/hide.tga\n'),
    'hide.tga': images.tga(violet),
    'ogre.md5mesh': md5mesh({ shader: 'pelt' }),
    'ogre.md5anim': md5anim({ frames: replacementFrames, fps: 24 }),
    'pelt_00_00.lmp': lmp(blueIndex),
  });
}

/** A player whose torso has no image of its own name: a script gives it another, and two sides. */
export function scriptedPlayerFiles() {
  const { 'models/players/hero/upper.tga': image, ...files } = playerFiles();
  return {
    ...files,
    'textures/cloth/tabard.tga': image,
    'scripts/hero.shader': Buffer.from(
      'models/players/hero/upper\n{\n cull none\n {\n  map textures/cloth/tabard.tga\n }\n}\n',
    ),
  };
}
