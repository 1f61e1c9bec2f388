// A skeleton as glTF: a skin, a node for each bone, and keys for each bone that moves.
import type { Accessor, Animation, Node, Primitive, Scene } from '@gltf-transform/core';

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
    // All the primitives of a glTF mesh have the same targets, so those that have any go apart.
    const groups = { plain: [] as Primitive[], morphed: [] as Primitive[] };
    for (const [i, each] of part.meshes.entries()) {
      this.work.report?.('Exporting meshes', i / part.meshes.length);
      await checkpoint(this.work);
      const corners = rig.meshes[i] as ExportRig['meshes'][number];
      const primitive = gltf.primitive(number, each, corners);
      primitive.setAttribute('JOINTS_0', gltf.accessor('VEC4', corners.bones));
      primitive.setAttribute('WEIGHTS_0', gltf.accessor('VEC4', floats(corners.weights)));
      if (primitive.getMaterial()?.getNormalTexture())
        primitive.setAttribute('TANGENT', gltf.accessor('VEC4', floats(corners.tangents)));
      groups[this.addTargets(primitive, rig, number, i) ? 'morphed' : 'plain'].push(primitive);
    }
    const weights = floats(rig.morphWeights);
    for (const [kind, primitives] of Object.entries(groups)) {
      if (primitives.length === 0) continue;
      const label = kind === 'morphed' && groups.plain.length > 0 ? `${name} flexes` : name;
      const mesh = document.createMesh(label);
      for (const primitive of primitives) mesh.addPrimitive(primitive);
      if (kind === 'morphed') mesh.setWeights(rig.morphs.map((_, i) => weights[i] ?? 0));
      this.scene.addChild(document.createNode(label).setMesh(mesh).setSkin(skin));
    }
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

  /** Adds one for each morph, if any of them changes the mesh, and says whether it did. */
  private addTargets(primitive: Primitive, rig: ExportRig, part: number, mesh: number): boolean {
    const { gltf } = this;
    const all = rig.morphs.map((_, morph) => gltf.source.moves(part, mesh, morph));
    const size = all.find(Boolean)?.positions.length;
    if (size === undefined) return false;
    // A flex moves few of a mesh's vertices.
    const sparse = (bytes: Uint8Array<ArrayBuffer>): Accessor =>
      gltf.accessor('VEC3', floats(bytes)).setSparse(true);
    let nothing: Accessor | undefined;
    for (const [morph, moves] of all.entries()) {
      const target = gltf.document.createPrimitiveTarget(rig.morphs[morph]);
      for (const [attribute, bytes] of [
        ['POSITION', moves?.positions],
        ['NORMAL', moves?.normals],
      ] as const)
        target.setAttribute(
          attribute,
          bytes ? sparse(bytes) : (nothing ??= sparse(new Uint8Array(size))),
        );
      primitive.addTarget(target);
    }
    return true;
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
