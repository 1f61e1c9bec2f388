// The bones that pose the warden. They exist only here: an MDL stores the posed vertices.
import { add, rotate, type Vector } from './vector.js';

/** Each bone's parent, and where its joint is in that parent's space. */
const joints = {
  hips: [null, [0, 0, 0]],
  tabard: ['hips', [5.3, 0, -1.2]],
  torso: ['hips', [0, 0, 1.5]],
  head: ['torso', [1, 0, 17.2]],
  cape: ['torso', [-5.2, 0, 16.4]],
  leftShoulder: ['torso', [0, 10, 14.4]],
  rightShoulder: ['torso', [0, -10, 14.4]],
  leftArm: ['torso', [0, 11, 13.6]],
  rightArm: ['torso', [0, -11, 13.6]],
  leftForearm: ['leftArm', [0, 0, -9.4]],
  rightForearm: ['rightArm', [0, 0, -9.4]],
  hammer: ['rightForearm', [0, 0, -10.4]],
  hammerHead: ['hammer', [0, 0, 17.5]],
  leftThigh: ['hips', [0, 4, -2.5]],
  rightThigh: ['hips', [0, -4, -2.5]],
  leftShin: ['leftThigh', [0, 0, -12]],
  rightShin: ['rightThigh', [0, 0, -12]],
  leftFoot: ['leftShin', [0, 0, -10.6]],
  rightFoot: ['rightShin', [0, 0, -10.6]],
} as const;

export type Bone = keyof typeof joints;

/** Degrees about X, Y and Z for each bone that is turned. */
export type Posture = Partial<Record<Bone, Vector>>;

/** Takes a point from a bone's space to the model's. */
export function place(point: Vector, bone: Bone, posture: Posture): Vector {
  const [parent, joint] = joints[bone];
  const inParent = add(rotate(point, posture[bone] ?? [0, 0, 0]), joint);
  return parent ? place(inParent, parent, posture) : inParent;
}
