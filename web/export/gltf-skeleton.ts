// A skeleton as glTF: a skin, a node for each bone, and keys for each bone that moves.
import type { Accessor, Animation, Node, Scene } from '@gltf-transform/core';

import { checkpoint, type Work } from '../core/work.js';
import {
  floats,
  type GltfDocument,
  jointChannels,
  jointSize,
  keepSigns,
  keysOf,
  placeNode,
} from './gltf-document.js';
import type { ExportClip, ExportPart, ExportRig } from './source.js';

export class SkeletonWriter {
  /** The first part's, which are all that is animated. A held model follows them. */
  bones: Node[] = [];
  private rest: Float32Array = new Float32Array();
  private root: Node | undefined;

  constructor(
    private readonly gltf: GltfDocument,
    private readonly scene: Scene,
    private readonly work: Work,
  ) {}

  async addPart(part: ExportPart, number: number, name: string, rig: ExportRig): Promise<void> {
    const { gltf } = this;
    const { document } = gltf;
    const rest = floats(gltf.source.joints(number, rig.pose, 1));
    const bones = this.addBones(rig, rest);
    if (number === 0) Object.assign(this, { bones, rest });
    if (part.meshes.length === 0) return;

    const skin = document
      .createSkin(name)
      .setInverseBindMatrices(gltf.accessor('MAT4', floats(rig.inverseBinds)));
    for (const bone of bones) skin.addJoint(bone);
    const mesh = document.createMesh(name);
    for (const [i, each] of part.meshes.entries()) {
      this.work.report?.('Exporting meshes', i / part.meshes.length);
      await checkpoint(this.work);
      const corners = rig.meshes[i] as ExportRig['meshes'][number];
      const primitive = gltf.primitive(number, each, corners);
      primitive.setAttribute('JOINTS_0', gltf.accessor('VEC4', corners.bones));
      mesh.addPrimitive(
        primitive.setAttribute('WEIGHTS_0', gltf.accessor('VEC4', floats(corners.weights))),
      );
    }
    this.scene.addChild(document.createNode(name).setMesh(mesh).setSkin(skin));
  }

  addClip(clip: ExportClip, animation: Animation): void {
    const { gltf, bones, rest } = this;
    const { times, poses } = keysOf(clip);
    const joints = floats(gltf.source.joints(0, clip.first, clip.seconds.length));
    const input = gltf.accessor('SCALAR', times);
    let once: Accessor | undefined;
    for (const [number, bone] of bones.entries()) {
      for (const { path, type, start, size } of jointChannels) {
        const at = number * jointSize + start;
        const values = new Float32Array(poses.length * size);
        for (const [key, pose] of poses.entries()) {
          const from = (pose - clip.first) * rest.length + at;
          values.set(joints.subarray(from, from + size), key * size);
        }
        // One channel has every key whatever it does, so that the clip has its length.
        const isStill = at > 0 && values.every((value, i) => value === values[i % size]);
        if (isStill && values.subarray(0, size).every((value, k) => value === rest[at + k]))
          continue;
        if (path === 'rotation') keepSigns(values);
        const keys = isStill ? (once ??= gltf.accessor('SCALAR', new Float32Array(1))) : input;
        gltf.animate(
          animation,
          bone,
          path,
          keys,
          gltf.accessor(type, isStill ? values.slice(0, size) : values),
        );
      }
    }
  }

  private addBones(rig: ExportRig, rest: Float32Array): Node[] {
    const { document } = this.gltf;
    const nodes: Node[] = [];
    for (const [number, { name, parent, holder }] of rig.bones.entries()) {
      const node = document.createNode(name || `bone${number}`);
      const held = this.bones[holder];
      if (held) node.setName(`${node.getName()} held`);
      else placeNode(node, rest.subarray(number * jointSize));
      (held ?? nodes[parent] ?? this.commonRoot()).addChild(node);
      nodes.push(node);
    }
    return nodes;
  }

  /** A skin's bones have to share a root, and a model's need not. */
  private commonRoot(): Node {
    if (!this.root) this.scene.addChild((this.root = this.gltf.document.createNode('skeleton')));
    return this.root;
  }
}
