// About Y, a positive turn leans the torso forward and swings a hanging limb back.
import type { Bone, Posture } from './skeleton.js';
import { add, at, scale } from './vector.js';

const { cos, max, PI, sin } = Math;

/** Adds turns to a posture, each scaled by `amount`. */
function plus(posture: Posture, turns: Posture, amount = 1): Posture {
  const sum = { ...posture };
  for (const bone of Object.keys(turns) as Bone[]) {
    sum[bone] = add(sum[bone] ?? [0, 0, 0], scale(turns[bone] ?? [0, 0, 0], amount));
  }
  return sum;
}

const upperBody: Posture = {
  head: [0, 4, 0],
  leftShoulder: [-6, 0, 0],
  rightShoulder: [6, 0, 0],
  leftArm: [17, 8, 0],
  leftForearm: [-8, -34, 0],
  rightArm: [-17, 4, -16],
  rightForearm: [0, -72, 0],
  hammer: [12, 88, 0],
  hammerHead: [0, 90, 0],
};

const standing = plus(upperBody, {
  torso: [0, 0, 4],
  leftThigh: [9, -12, 12],
  leftShin: [-3, 14, 0],
  leftFoot: [-6, -2, 0],
  rightThigh: [-9, -2, -16],
  rightShin: [3, 12, 0],
  rightFoot: [6, -10, 0],
});

const crouch: Posture = {
  leftThigh: [0, -10, 0],
  leftShin: [0, 20, 0],
  leftFoot: [0, -10, 0],
  rightThigh: [0, -10, 0],
  rightShin: [0, 20, 0],
  rightFoot: [0, -10, 0],
  tabard: [0, -7, 0],
};

function idle(angle: number): Posture {
  const breath = sin(angle);
  return plus(plus(standing, crouch, 0.5 - 0.5 * breath), {
    torso: [0, -2.5 * breath, 0],
    head: [0, 2 * breath, 11 * cos(angle)],
    cape: [0, 3 + 2.5 * breath + 3 * cos(angle), 0],
    leftArm: [3 * breath, 0, 0],
    rightForearm: [0, 5 * cos(angle), 0],
  });
}

function walk(angle: number): Posture {
  const stride = sin(angle);
  const leftKnee = 8 + 48 * max(cos(angle + 0.4), 0);
  const rightKnee = 8 + 48 * max(-cos(angle + 0.4), 0);
  return plus(upperBody, {
    hips: [0, 0, -6 * stride],
    torso: [2 * cos(angle), 6, 13 * stride],
    head: [0, -4, -7 * stride],
    cape: [0, 9 + 4 * sin(2 * angle), -4 * stride],
    tabard: [0, -24 - 6 * sin(2 * angle - 1), 0],
    leftArm: [0, 26 * stride, 0],
    rightArm: [0, -12 * stride, 0],
    leftThigh: [3, -12 - 27 * stride, 0],
    leftShin: [0, leftKnee, 0],
    leftFoot: [0, 6 + 12 * stride - 0.4 * leftKnee, 0],
    rightThigh: [-3, -12 + 27 * stride, 0],
    rightShin: [0, rightKnee, 0],
    rightFoot: [0, 6 - 12 * stride - 0.4 * rightKnee, 0],
  });
}

const windUp: Posture = {
  torso: [0, -12, -28],
  head: [0, 8, 22],
  cape: [0, 14, 0],
  rightShoulder: [-14, -20, 0],
  rightArm: [-14, -118, 6],
  rightForearm: [0, 18, 0],
  hammer: [0, 16, 0],
  leftArm: [10, -44, 0],
};

const blow = plus(
  {
    torso: [0, 26, 24],
    head: [0, -18, -20],
    cape: [0, 4, 0],
    rightArm: [4, -56, 10],
    rightForearm: [0, 52, 0],
    hammer: [0, 52, 0],
    leftArm: [12, 30, 0],
  },
  crouch,
  2,
);

/** How much of the wind-up and of the blow is in each pose: a slow lift and a sudden fall. */
const attackTiming = [
  [0, 0],
  [0.3, 0],
  [0.72, 0],
  [0.98, 0],
  [1.06, 0],
  [0.55, 0.5],
  [0, 1.04],
  [0, 0.97],
  [0, 0.7],
  [0, 0.3],
] as const;

function cycle(count: number, postureAt: (angle: number) => Posture): Posture[] {
  return Array.from({ length: count }, (_, i) => postureAt((2 * PI * i) / count));
}

export const clips: Record<string, Posture[]> = {
  idle: cycle(14, idle),
  walk: cycle(10, walk),
  attack: attackTiming.map((amounts) =>
    plus(plus(standing, windUp, at(amounts, 0)), blow, at(amounts, 1)),
  ),
};
