// Builds MD5 and IQM files. Each is a card whose top edge follows the joint `tip`, and its bottom `root`.
import { card, cardTriangles, cardUvs, offsetsOf, times } from './md3.js';
import { f32, i32, text, u8, u16 } from './models.js';

/** `at` is from the parent. No joint is turned in the bind pose. */
const twoJoints = [
  { name: 'root', parent: -1, at: [0, 0, -50] },
  { name: 'tip', parent: 0, at: [0, 0, 50] },
];

/** For each corner, { joint: weight }. */
const topOnTip = [{ 1: 1 }, { 1: 1 }, { 0: 1 }, { 0: 1 }];

/** How a joint differs from the bind pose in a frame: a `move`, and a `roll` in degrees about X. */
export const sway = (frame, joint) => (joint === 1 ? { move: [0, 10 * frame, 0] } : {});
export const bend = (frame, joint) => (joint === 1 ? { roll: 15 * frame } : {});

/** The top corners hang on six joints. Only the two lightest move: by 15 units a frame between them. */
export const manyWeights = {
  joints: times(7, (i) => (i === 0 ? twoJoints[0] : { ...twoJoints[1], name: `tip${i}` })),
  weights: topOnTip.map((own, corner) =>
    corner < 2 ? { 1: 0.2, 2: 0.2, 3: 0.2, 4: 0.2, 5: 0.1, 6: 0.1 } : own,
  ),
  motion: (frame, joint) => (joint > 4 ? { move: [0, 75 * frame, 0] } : {}),
};

const plus = (a, b, sign = 1) => a.map((value, k) => value + sign * b[k]);

/** A joint's place and its quaternion, whose w is negative as MD5 needs. */
function keyOf({ at }, { move = [0, 0, 0], roll = 0 }) {
  const half = (roll * Math.PI) / 360;
  return [...plus(at, move), -Math.sin(half), 0, 0, -Math.cos(half)];
}

const placeOf = (joints, index) =>
  index < 0 ? [0, 0, 0] : plus(placeOf(joints, joints[index].parent), joints[index].at);
const tuple = (values) => `( ${values.map((value) => value.toFixed(6)).join(' ')} )`;
const block = (name, lines) => [`${name} {`, ...lines.map((line) => `\t${line}`), '}'];
const md5File = (...lines) =>
  Buffer.from(['MD5Version 10', 'commandline ""', ...lines.flat(), ''].join('\n'));

export function md5mesh({ shader = 'skin', joints = twoJoints, weights = topOnTip } = {}) {
  const lists = weights.map((each) => Object.entries(each));
  const firsts = offsetsOf(lists, 0);
  const all = lists.flatMap((list, corner) =>
    list.map(
      ([joint, bias]) =>
        `${joint} ${bias} ${tuple(plus(card()[corner], placeOf(joints, joint), -1))}`,
    ),
  );
  return md5File(
    `numJoints ${joints.length}`,
    'numMeshes 1',
    block(
      'joints',
      joints.map(
        ({ name, parent }, i) => `"${name}" ${parent} ${tuple(placeOf(joints, i))} ( 0 0 0 )`,
      ),
    ),
    block('mesh', [
      `shader "${shader}"`,
      'numverts 4',
      ...lists.map((list, i) => `vert ${i} ${tuple(cardUvs[i])} ${firsts[i]} ${list.length}`),
      'numtris 2',
      ...cardTriangles.map((triangle, i) => `tri ${i} ${triangle.join(' ')}`),
      `numweights ${all.length}`,
      ...all.map((weight, i) => `weight ${i} ${weight}`),
    ]),
  );
}

export function md5anim({ frames = 4, fps = 10, joints = twoJoints, motion = sway } = {}) {
  const keysOf = (frame) => joints.map((joint, i) => keyOf(joint, motion(frame, i)).slice(0, 6));
  return md5File(
    `numFrames ${frames}`,
    `numJoints ${joints.length}`,
    `frameRate ${fps}`,
    `numAnimatedComponents ${6 * joints.length}`,
    block(
      'hierarchy',
      joints.map(({ name, parent }, i) => `"${name}" ${parent} 63 ${6 * i}`),
    ),
    block('bounds', Array(frames).fill('( 0 0 0 ) ( 0 0 0 )')),
    block(
      'baseframe',
      joints.map(({ at }) => `${tuple(at)} ( 0 0 0 )`),
    ),
    ...times(frames, (frame) =>
      block(
        `frame ${frame}`,
        keysOf(frame).map((key) => key.map((value) => value.toFixed(6)).join(' ')),
      ),
    ),
  );
}

/** A Quake picture of one palette index, as the re-release's skins are. */
export const lmp = (index, size = 8) =>
  Buffer.concat([i32(size, size), Buffer.alloc(size * size, index)]);

/** Places and rotations are stored over these ranges, and scales not at all. */
const lowest = [-128, -128, -128, -1, -1, -1, -1];
const steps = lowest.map((low) => (-2 * low) / 65535);

function iqmMotion(joints, clips, nameAt) {
  const firsts = offsetsOf(
    clips.map(({ frames = 4 }) => ({ length: frames })),
    0,
  );
  const packedKey = (key) => key.map((value, k) => Math.round((value - lowest[k]) / steps[k]));
  return {
    frames: firsts.at(-1),
    channels: (clips.length > 0 ? joints : []).map(({ parent }) =>
      Buffer.concat([i32(parent, 127), f32(...lowest, 1, 1, 1, ...steps, 0, 0, 0)]),
    ),
    animations: clips.map(({ name, frames = 4, fps = 10 }, i) =>
      Buffer.concat([i32(nameAt(name), firsts[i], frames), f32(fps), i32(1)]),
    ),
    keys: clips.flatMap(({ frames = 4, motion = sway }) =>
      times(frames, (frame) =>
        u16(...joints.flatMap((joint, i) => packedKey(keyOf(joint, motion(frame, i))))),
      ),
    ),
  };
}

function iqmArrays(weights) {
  const four = (values) => [...values, 0, 0, 0].slice(0, 4);
  const bytesOf = (pick) => u8(...weights.flatMap((each) => four(pick(each))));
  const [byte, float] = [1, 7];
  return [
    [0, float, 3, f32(...card().flat())],
    [1, float, 2, f32(...cardUvs.flat())],
    [2, float, 3, f32(...card().flatMap(() => [1, 0, 0]))],
    [4, byte, 4, bytesOf((each) => Object.keys(each).map(Number))],
    [5, byte, 4, bytesOf((each) => Object.values(each).map((share) => Math.round(share * 255)))],
  ];
}

/** A clip is { name, frames, fps, motion }. Without `hasMesh` the file has no joints either. */
export function iqm({
  material = 'skin',
  joints = twoJoints,
  weights = topOnTip,
  clips = [{ name: 'sway' }, { name: 'bend', motion: bend }],
  hasMesh = true,
} = {}) {
  let names = '\0';
  const nameAt = (name) => (names += `${name}\0`).length - name.length - 1;
  const chunks = [];
  let end = 124;
  /** Appends a section, and gives its count and offset as the header has them. */
  const add = (records) => {
    const at = records.length > 0 ? end : 0;
    chunks.push(...records);
    end += Buffer.concat(records).length;
    return [records.length, at];
  };
  const ifMesh = (records) => (hasMesh ? records : []);

  const meshes = add(ifMesh([i32(nameAt('body'), nameAt(material), 0, 4, 0, 2)]));
  const [arrayCount, arraysAt] = add(
    ifMesh(iqmArrays(weights)).map(([type, format, size, data]) =>
      i32(type, 0, format, size, add([data])[1]),
    ),
  );
  const triangles = add(ifMesh(cardTriangles).map((triangle) => i32(...triangle)));
  const bound = add(
    ifMesh(joints).map(({ name, parent, at }) =>
      Buffer.concat([i32(nameAt(name), parent), f32(...at, 0, 0, 0, 1, 1, 1, 1)]),
    ),
  );
  const { frames, channels, animations, keys } = iqmMotion(joints, clips, nameAt);
  const motion = [...add(channels), ...add(animations), frames, 7 * channels.length, add(keys)[1]];
  const strings = text(names, Math.ceil(names.length / 4) * 4);
  const [, stringsAt] = add([strings]);
  return Buffer.concat([
    text('INTERQUAKEMODEL', 16),
    i32(2, end, 0, strings.length, stringsAt, ...meshes, arrayCount, hasMesh ? 4 : 0, arraysAt),
    i32(...triangles, 0, ...bound, ...motion, 0, 0, 0, 0, 0),
    ...chunks,
  ]);
}
