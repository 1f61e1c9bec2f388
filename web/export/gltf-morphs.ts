// Packed poses as glTF: a morph target for each.
import type { Animation, mat4, Node, Primitive } from '@gltf-transform/core';

import { checkpoint, type Work } from '../core/work.js';
import { floats, type GltfDocument, keysOf } from './gltf-document.js';
import type { ExportClip, ExportMesh, ExportPart } from './source.js';

export class MorphWriter {
  /** Those with more than one pose. */
  readonly moving: Node[] = [];

  constructor(
    private readonly gltf: GltfDocument,
    /** The first of the poses that are written. */
    private readonly first: number,
    private readonly work: Work,
  ) {}

  /** `part.poses` has only those that are written. */
  async addPart(part: ExportPart, number: number, name: string): Promise<Node> {
    const { document } = this.gltf;
    const mesh = document.createMesh(name);
    for (const [i, each] of part.meshes.entries())
      mesh.addPrimitive(await this.primitive(part, number, each, i));
    const node = document
      .createNode(name)
      .setMesh(mesh)
      .setMatrix([...floats(part.matrix)] as mat4);
    if (part.poses.length > 1) {
      mesh.setWeights(part.poses.map(() => 0));
      this.moving.push(node);
    }
    return node;
  }

  addClip(clip: ExportClip, animation: Animation): void {
    const { gltf } = this;
    const { times, poses } = keysOf({ ...clip, first: clip.first - this.first });
    const input = gltf.accessor('SCALAR', times);
    for (const node of this.moving) {
      const targets = node.getMesh()?.getWeights().length ?? 0;
      const weights = new Float32Array(poses.length * targets);
      for (const [key, pose] of poses.entries())
        weights[key * targets + Math.min(pose, targets - 1)] = 1;
      gltf.animate(animation, node, 'weights', input, gltf.accessor('SCALAR', weights));
    }
  }

  private async primitive(
    { poses }: ExportPart,
    part: number,
    mesh: ExportMesh,
    number: number,
  ): Promise<Primitive> {
    const { gltf, first } = this;
    const { document, source } = gltf;
    const base = source.shape(part, number, first);
    const primitive = gltf.primitive(part, mesh, base);
    const names = new Set<string>();
    for (const [pose, own] of poses.length > 1 ? poses.entries() : []) {
      this.work.report?.('Exporting', pose / poses.length);
      await checkpoint(this.work);
      const name = own === '' || names.has(own) ? `${own}#${pose}` : own;
      names.add(name);
      const shape = source.shape(part, number, first + pose);
      const target = document.createPrimitiveTarget(name);
      for (const [attribute, key] of [
        ['POSITION', 'positions'],
        ['NORMAL', 'normals'],
      ] as const) {
        const from = floats(base[key]);
        target.setAttribute(
          attribute,
          gltf.accessor(
            'VEC3',
            floats(shape[key]).map((value, i) => value - (from[i] ?? 0)),
          ),
        );
      }
      primitive.addTarget(target);
    }
    return primitive;
  }
}
