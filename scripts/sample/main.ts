// Generates the sample that the page opens on, as a Quake MDL, at the path given.
import { writeFileSync } from 'node:fs';

import { clips } from './clips.js';
import { type Triangle, vertexNormals } from './loft.js';
import { type Bone, place, type Posture } from './skeleton.js';
import { layOut, paint, skinHeight, skinWidth } from './skin.js';
import { add, at, type Vector } from './vector.js';
import { parts } from './warden.js';
import { type MdlContent, type Pose, writeMdl } from './write-mdl.js';

/** Where a Quake player's feet are. */
const floor = -24;

const islands = layOut(parts);
const vertices: { bone: Bone; position: Vector }[] = [];
const coordinates: MdlContent['coordinates'] = [];
const triangles: Triangle[] = [];

for (const { part, shape, texels } of islands) {
  for (const [copy, bone] of part.bones.entries()) {
    const isMirrored = copy === 1;
    const first = vertices.length;
    for (const [
      i,
      {
        position: [x, y, z],
        side,
      },
    ] of shape.vertices.entries()) {
      const [s, t] = at(texels, i);
      vertices.push({ bone, position: [x, isMirrored ? -y : y, z] });
      coordinates.push({ s: side === 'back' ? s + skinWidth / 2 : s, t, onSeam: side === 'seam' });
    }
    for (const {
      corners: [a, b, c],
      facesFront,
    } of shape.triangles) {
      triangles.push({
        corners: [first + a, first + (isMirrored ? c : b), first + (isMirrored ? b : c)],
        facesFront,
      });
    }
  }
}

function pose(name: string, posture: Posture): Pose {
  const placed = vertices.map(({ bone, position }) => place(position, bone, posture));
  const soles = placed.filter((_, i) => at(vertices, i).bone.endsWith('Foot'));
  const lift = floor - Math.min(...soles.map((point) => point[2]));
  const positions = placed.map((point) => add(point, [0, 0, lift]));
  return { name, positions, normals: vertexNormals(positions, triangles) };
}

// Four images at ten a second is the one kind of skin group that every engine plays alike.
const images = [0, 0.25, 0.5, 0.75].map((phase) => paint(islands, phase));
const poses = Object.entries(clips).flatMap(([name, postures]) =>
  postures.map((posture, i) => pose(`${name}${i + 1}`, posture)),
);
const skin = { width: skinWidth, height: skinHeight, images, secondsEach: 0.1 };
const content: MdlContent = { skin, coordinates, triangles, poses, eye: [5, 0, 28] };
writeFileSync(at(process.argv, 2), writeMdl(content));
