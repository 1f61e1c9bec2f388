// Binary glTF, with an animation for each clip.
import { WebIO } from '@gltf-transform/core';

import { ViewerError } from '../core/errors.js';
import { checkpoint, type Work } from '../core/work.js';
import { GltfDocument } from './gltf-document.js';
import { MorphWriter } from './gltf-morphs.js';
import { SkeletonWriter } from './gltf-skeleton.js';
import type { PngEncoder } from './indexed.js';
import type { ExportClip, ExportPart, ExportSource } from './source.js';

const mostBytes = 512 << 20;

/** Poses grow sixfold as floats, and each key has a weight for every pose, or a place for every bone. */
function estimateBytes(parts: ExportPart[], clips: ExportClip[], bones: number): number {
  const keys = clips.reduce((sum, { seconds }) => sum + seconds.length + 1, 0);
  const perPose = ({ meshes }: ExportPart): number =>
    4 * keys + meshes.reduce((sum, { uvs }) => sum + 3 * uvs.length, 0);
  return parts.reduce((sum, part) => sum + part.poses.length * perPose(part), 28 * keys * bones);
}

export async function writeGlb(
  source: ExportSource,
  onlyPlaying: boolean,
  encodePng: PngEncoder,
  work: Work,
  scale: number,
): Promise<Uint8Array> {
  const clips = source.clips(onlyPlaying);
  const only = onlyPlaying ? clips[0] : undefined;
  const first = only?.first ?? 0;
  const parts = source.parts().map((part, number) => ({
    ...part,
    poses: part.poses.slice(first, only && first + only.seconds.length),
    rig: source.rig(number),
  }));
  const count = only?.seconds.length ?? source.poseCount();
  const name = parts[0]?.name ?? 'The model';
  if (parts.every(({ meshes }) => meshes.length === 0))
    throw new ViewerError({
      code: 'no-triangles',
      message: `${name} has no triangles on show to export.`,
    });
  if (estimateBytes(parts, clips, parts[0]?.rig?.bones.length ?? 0) > mostBytes)
    throw new ViewerError({
      code: 'too-large',
      message: `${name} would be more than ${mostBytes >> 20} MB as glTF.`,
    });

  const gltf = new GltfDocument(source, encodePng);
  const { document } = gltf;
  const scene = document.createScene();
  const morphs = new MorphWriter(gltf, first, count, work);
  const skeleton = new SkeletonWriter(gltf, scene, work);
  for (const [i, part] of parts.entries()) {
    const stem = part.name.replace(/\.\w+$/, '');
    if (part.rig) await skeleton.addPart(part, i, stem, part.rig);
    else for (const node of await morphs.addPart(part, i, stem)) scene.addChild(node);
  }

  const writers = [
    ...(morphs.moving.length > 0 ? [morphs] : []),
    ...(skeleton.bones.length > 0 ? [skeleton] : []),
  ];
  for (const [i, clip] of writers.length > 0 ? clips.entries() : []) {
    work.report?.('Exporting', i / clips.length);
    await checkpoint(work);
    const animation = document.createAnimation(clip.name);
    for (const writer of writers) writer.addClip(clip, animation);
  }
  if (scale !== 1) {
    // A skinned mesh follows its joints, and has to stay at the top.
    const top = document.createNode('scale').setScale([scale, scale, scale]);
    for (const node of scene.listChildren()) if (!node.getSkin()) top.addChild(node);
    scene.addChild(top);
  }
  document.getRoot().setDefaultScene(scene);
  return new WebIO().writeBinary(document);
}
