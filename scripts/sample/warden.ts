// The warden: a suit of armour with a furnace for a heart. Each part is a shape and its paint.
import type { Profile, Ring } from './loft.js';
import {
  crease,
  fire,
  gold,
  iron,
  ivory,
  leather,
  mail,
  pants,
  plates,
  shirt,
  type Spot,
  steel,
} from './materials.js';
import type { Bone } from './skeleton.js';

export interface Part {
  /** A pair of bones carries the part and its mirror image, which share their paint. */
  bones: readonly [Bone] | readonly [left: Bone, right: Bone];
  profile: Profile;
  rings: readonly Ring[];
  /** Texels to a game unit. */
  detail: number;
  paint(spot: Spot): number;
}

const { abs, hypot, max, sin } = Math;

const diamond: Profile = [
  [0, -1],
  [1, 0],
  [0, 1],
];
const hexagon: Profile = [
  [0, -1.08],
  [0.95, -0.56],
  [0.95, 0.56],
  [0, 1.08],
];
const octagon: Profile = [
  [0, -1],
  [0.74, -0.76],
  [1, 0],
  [0.74, 0.76],
  [0, 1],
];
const box: Profile = [
  [0, -1],
  [1, -1],
  [1, 1],
  [0, 1],
];

const helm: Part = {
  bones: ['head'],
  profile: octagon,
  rings: [
    [10.6, 0, 0],
    [9.4, 2.9, 2.7],
    [6.6, 4.6, 4.1, 0.3],
    [2.6, 4.9, 4.1, 0.6],
    [-0.4, 4, 3.2, 1],
  ],
  detail: 3.2,
  paint(spot) {
    const { y, z, isFront } = spot;
    const brow = 5.2 + 0.28 * abs(y);
    const fromEye = max(abs(z - brow + 0.75) / 0.55, abs(abs(y) - 1.9) / 1.35);
    if (isFront && fromEye < 1) return fire(spot, 1.15 - 0.4 * fromEye);
    if (isFront && abs(y) < 3.6 && z < brow && z > brow - 1.7 && abs(y) > 0.4)
      return iron(spot, -4);
    if (z >= brow && z < brow + 1) return gold(spot, z > brow + 0.6 ? 2 : 0);
    if (abs(y) < 0.5 && (z > brow || isFront)) return gold(spot, 1);
    if (isFront && z > 0.7 && z < 2.9 && abs(y) < 2.7 && abs(y) % 1.1 < 0.35) return iron(spot, -3);
    return steel(spot, z < 0.2 ? 3 : 1 + crease(z - brow - 1.2));
  },
};

const horn: Part = {
  bones: ['head', 'head'],
  profile: diamond,
  rings: [
    [15, 0, 0, 2, 6.2],
    [11.8, 0.9, 0.9, 0.6, 7.4],
    [8.8, 1.5, 1.6, 0, 6.2],
    [6.4, 1.9, 1.9, 0, 2.2],
  ],
  detail: 2,
  paint: (spot) => ivory(spot, (spot.z - 10.5) * 0.8 + (spot.z < 11 ? sin(spot.z * 5) : 0)),
};

const chest: Part = {
  bones: ['torso'],
  profile: octagon,
  rings: [
    [18.4, 0, 0],
    [18, 3.6, 4.6],
    [15.6, 5.8, 9],
    [10, 7.2, 9.4, 0.6],
    [4.6, 5.4, 6.8, 0.3],
    [-0.5, 4.4, 5.6],
  ],
  detail: 2.9,
  paint(spot) {
    const { y, z, isFront } = spot;
    const fromHeart = hypot(y, z - 10.6);
    if (isFront && fromHeart < 3.3) {
      return abs(abs(y) - 1.15) < 0.26 ? iron(spot, -2) : fire(spot, 1.05 - fromHeart / 4.6);
    }
    if (isFront && fromHeart < 4.4) return gold(spot, fromHeart < 3.65 ? -5 : (z - 10.6) * 0.5);
    if (z > 17.4) return iron(spot, -2);
    if (z > 16.3) return gold(spot);
    const hem = 4.6 + 0.34 * abs(y);
    if (z < hem) return steel(spot, plates(z - hem, 2.2) - 1);
    if (z < hem + 0.9) return gold(spot, -1);
    const isRivet = hypot(abs(y) - 5.8, (z % 2.6) - 1.3) < 0.42;
    return steel(
      spot,
      isRivet ? 6 : 0.5 + (isFront ? crease(fromHeart - 4.6) : 0) + crease(z - 16),
    );
  },
};

const hips: Part = {
  bones: ['hips'],
  profile: octagon,
  rings: [
    [2, 4.4, 5.6],
    [1.4, 5.3, 6.6],
    [-1.4, 5.3, 6.8],
    [-6.6, 6.9, 9.4],
    [-5, 0, 0],
  ],
  detail: 2.1,
  paint(spot) {
    const { y, z, isFront, normal } = spot;
    const buckle = max(abs(y) / 1.9, abs(z) / 1.5);
    if (isFront && buckle < 1) return gold(spot, buckle < 0.5 ? -5 : 2);
    if (z > -1.4) return leather(spot, z > 0.9 ? 2 : 0);
    if (normal[2] < -0.6) return iron(spot, -3);
    return z < -5.7 ? gold(spot, -1) : steel(spot, plates(z + 1.4, 2.4) - 0.5);
  },
};

const tabard: Part = {
  bones: ['tabard'],
  profile: diamond,
  rings: [
    [0, 0.5, 2.9],
    [-7, 0.6, 3.5, 2.2],
    [-13, 0.4, 3.3, 2],
    [-16, 0, 0, 1.8],
  ],
  detail: 2.4,
  paint(spot) {
    const { y, z } = spot;
    if (abs(y) > 2.6 || z < -14.8 + 0.9 * abs(y)) return gold(spot, -1);
    const emblem = abs(y) / 1.5 + abs(z + 8) / 2.6;
    return emblem < 1 && emblem > 0.45 ? gold(spot, 2) : pants(spot, z > -1.2 ? -3 : 0);
  },
};

const cape: Part = {
  bones: ['cape'],
  profile: hexagon,
  rings: [
    [0.6, 0.6, 5, 1.6],
    [-4, 0.9, 8.4, -2.6],
    [-18, 1.1, 9.6, -4],
    [-34, 0.9, 11, -6],
    [-33, 0, 0, -6],
  ],
  detail: 1.35,
  paint(spot) {
    const { y, z, isFront } = spot;
    const folds = 1.3 * sin((y * 26) / (14 - z * 0.3));
    return z < -31.5 ? gold(spot, folds - 2) : pants(spot, folds + (isFront ? -3 : 1));
  },
};

const pauldron: Part = {
  bones: ['leftShoulder', 'rightShoulder'],
  profile: octagon,
  rings: [
    [5, 0, 0, 0, 0.4],
    [4, 3.6, 3.4, 0, 0.6],
    [1, 5.3, 5, 0, 1.2],
    [-2.6, 5.4, 5, 0, 2],
    [-1, 0, 0, 0, 1],
  ],
  detail: 2.4,
  paint(spot) {
    if (spot.normal[2] < -0.6) return iron(spot, -3);
    if (spot.z < -1.5) return steel(spot, 4);
    return shirt(spot, crease(spot.z + 1.3) * 2 + (spot.z < 2 ? plates(spot.z - 1.1, 9) * 1.6 : 0));
  },
};

const spike: Part = {
  bones: ['leftShoulder', 'rightShoulder'],
  profile: diamond,
  rings: [
    [8, 0, 0, 0, 5],
    [2.6, 1.5, 1.5, 0, 2.4],
  ],
  detail: 2,
  paint: (spot) => ivory(spot, spot.z - 6),
};

const upperArm: Part = {
  bones: ['leftArm', 'rightArm'],
  profile: hexagon,
  rings: [
    [0, 2.8, 2.7],
    [-10, 2.2, 2.1],
  ],
  detail: 1.8,
  paint: (spot) => mail(spot),
};

const gauntlet: Part = {
  bones: ['leftForearm', 'rightForearm'],
  profile: hexagon,
  rings: [
    [2.4, 0, 0, -2],
    [-0.6, 3.5, 3.3],
    [-7.4, 2.2, 2.1],
    [-9, 2.9, 2.5],
    [-12, 2.7, 2.3],
    [-12.8, 0, 0],
  ],
  detail: 2.1,
  paint(spot) {
    const { x, z } = spot;
    if (z < -7.8) return iron(spot, z < -9.6 ? 1 + plates(x, 1.5) * 0.7 : 1);
    if (z < -6.8 || abs(z + 1) < 0.6) return gold(spot);
    return steel(spot, 0.5 + crease(z + 1.9) + crease(z + 4.4));
  },
};

const thigh: Part = {
  bones: ['leftThigh', 'rightThigh'],
  profile: hexagon,
  rings: [
    [-1, 1.4, 1.4],
    [-6.5, 3.4, 3.1],
    [-12.5, 2.6, 2.4],
  ],
  detail: 1.6,
  paint: (spot) => pants(spot, sin(spot.z * 1.6 + spot.y) - 1.5),
};

const greave: Part = {
  bones: ['leftShin', 'rightShin'],
  profile: octagon,
  rings: [
    [3, 0, 0, 2],
    [0.4, 3.7, 3.2, 0.6],
    [-2.2, 3.1, 2.9],
    [-5, 3.5, 3.1, -0.3],
    [-10.8, 2.5, 2.4],
  ],
  detail: 2.1,
  paint(spot) {
    const { y, z, isFront } = spot;
    const knee = abs(y) / 2.6 + abs(z - 0.2) / 2.6;
    if (isFront && knee < 1) return gold(spot, knee < 0.35 ? 3 : 0);
    if (z < -9.2) return gold(spot, -2);
    return steel(spot, 0.5 + crease(z + 2.4) + crease(z + 8.9) + (isFront && abs(y) < 0.4 ? 3 : 0));
  },
};

const boot: Part = {
  bones: ['leftFoot', 'rightFoot'],
  profile: hexagon,
  rings: [
    [1.2, 2.6, 2.3],
    [-1.4, 5, 3, 1.9],
    [-3.6, 5.5, 3.2, 2.1],
    [-3.6, 0, 0, 2],
  ],
  detail: 1.8,
  paint: (spot) => (spot.z < -2.9 ? iron(spot, -1) : steel(spot, plates(-spot.x, 2.4) - 0.5)),
};

const haft: Part = {
  bones: ['hammer'],
  profile: diamond,
  rings: [
    [25, 0, 0],
    [21.5, 1.3, 1.3],
    [-7, 1.1, 1.1],
    [-8.6, 2, 2],
    [-11, 0, 0],
  ],
  detail: 1.8,
  paint: (spot) =>
    spot.z < -6.6 || spot.z > 11.5 ? gold(spot) : leather(spot, plates(spot.z, 1.8) * 0.7 + 1),
};

const hammerHead: Part = {
  bones: ['hammerHead'],
  profile: box,
  rings: [
    [7, 0, 0],
    [7, 2.7, 2.7],
    [5.8, 3.7, 3.7],
    [2.4, 3, 3],
    [-2.4, 3, 3],
    [-5.8, 3.7, 3.7],
    [-7, 2.7, 2.7],
    [-7, 0, 0],
  ],
  detail: 2.1,
  paint(spot) {
    const { x, y, z } = spot;
    const across = Math.min(abs(x), abs(y));
    const rune = abs(z) > 6.9 ? abs(x) + abs(y) : abs(z) + across;
    if (rune < 1.9) return fire(spot, 1 - rune / 3);
    if (abs(abs(z) - 3) < 0.55) return gold(spot);
    return iron(spot, abs(z) > 5.4 && abs(z) < 6.9 ? 3.5 : across > 2.7 ? 2.5 : 0.8);
  },
};

export const parts = [
  helm,
  horn,
  chest,
  hips,
  tabard,
  cape,
  pauldron,
  spike,
  upperArm,
  gauntlet,
  thigh,
  greave,
  boot,
  haft,
  hammerHead,
];
