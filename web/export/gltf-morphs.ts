// Packed poses as glTF: a morph target for each, and a node of its own for whatever moves as a whole.
import type { Animation, mat4, Node, Primitive } from '@gltf-transform/core';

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
import type { ExportClip, ExportMesh, ExportMover, ExportPart } from './source.js';

/** One node. Its `shapeOf` and `places` go by the poses that are written, from 0. */
interface Mover {
  name: string;
  meshes: number[];
  image?: number | undefined;
  /** The part's poses that become its targets. */
  shapes: number[];
  shapeOf: number[];
  places?: Float32Array;
}

const wholes = (bytes: Uint8Array): number[] => [...new Uint32Array(bytes.buffer)];

const moverOf = (mover: ExportMover): Mover => ({
  ...mover,
  meshes: wholes(mover.meshes),
  shapes: wholes(mover.shapes),
  shapeOf: wholes(mover.shapeOf),
  places: floats(mover.places),
});

export class MorphWriter {
  /** Those that change from one pose to another. */
  readonly moving: (Mover & { node: Node })[] = [];

  constructor(
    private readonly gltf: GltfDocument,
    /** The poses of the first part that are written. */
    private readonly first: number,
    private readonly count: number,
    private readonly work: Work,
  ) {}

  /** `part.poses` has only those that are written. */
  async addPart(part: ExportPart, number: number, name: string): Promise<Node[]> {
    const movers = this.gltf.source.movers(number, this.first, this.count).map(moverOf);
    // A weapon that keeps in step is hidden in the poses that it lacks.
    if (movers.length === 0 && part.poses.length > 0) {
      const shapeOf = [...part.poses.keys()];
      const shapes = shapeOf.map((pose) => this.first + pose);
      movers.push({ name, meshes: [...part.meshes.keys()], shapes, shapeOf });
    }
    const nodes: Node[] = [];
    for (const mover of movers) {
      if (mover.meshes.length > 0) nodes.push(await this.addMover(part, number, mover));
    }
    return nodes;
  }

  addClip(clip: ExportClip, animation: Animation): void {
    const { gltf } = this;
    const { times, poses } = keysOf({ ...clip, first: clip.first - this.first });
    const input = gltf.accessor('SCALAR', times);
    for (const { node, shapes, shapeOf, places } of this.moving) {
      if (shapes.length > 1) {
        const weights = new Float32Array(poses.length * shapes.length);
        for (const [key, pose] of poses.entries())
          weights[key * shapes.length + (shapeOf[pose] ?? shapes.length - 1)] = 1;
        gltf.animate(animation, node, 'weights', input, gltf.accessor('SCALAR', weights));
      }
      for (const { path, type, start, size } of places ? jointChannels : []) {
        const values = new Float32Array(poses.length * size);
        for (const [key, pose] of poses.entries())
          values.set(
            places?.subarray(pose * jointSize + start).subarray(0, size) ?? [],
            key * size,
          );
        if (path === 'rotation') keepSigns(values);
        gltf.animate(animation, node, path, input, gltf.accessor(type, values));
      }
    }
  }

  private async addMover(part: ExportPart, number: number, mover: Mover): Promise<Node> {
    const { document } = this.gltf;
    const { name, shapes, places } = mover;
    const mesh = document.createMesh(name);
    for (const i of mover.meshes) mesh.addPrimitive(await this.primitive(part, number, mover, i));
    if (shapes.length > 1) mesh.setWeights(shapes.map(() => 0));
    const node = document.createNode(name).setMesh(mesh);
    if (places) placeNode(node, places);
    else node.setMatrix([...floats(part.matrix)] as mat4);
    if (shapes.length > 1 || (places && this.count > 1)) this.moving.push({ ...mover, node });
    return node;
  }

  private async primitive(
    { meshes, poses }: ExportPart,
    part: number,
    { shapes, image }: Mover,
    number: number,
  ): Promise<Primitive> {
    const { gltf } = this;
    const { document, source } = gltf;
    const mesh = meshes[number] as ExportMesh;
    const base = source.shape(part, number, shapes[0] ?? 0);
    const primitive = gltf.primitive(part, { ...mesh, image: image ?? mesh.image }, base);
    const names = new Set<string>();
    for (const [i, pose] of shapes.length > 1 ? shapes.entries() : []) {
      this.work.report?.('Exporting', i / shapes.length);
      await checkpoint(this.work);
      const own = poses[pose - this.first] ?? '';
      const name = own === '' || names.has(own) ? `${own}#${i}` : own;
      names.add(name);
      const shape = source.shape(part, number, pose);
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
            floats(shape[key]).map((value, k) => value - (from[k] ?? 0)),
          ),
        );
      }
      primitive.addTarget(target);
    }
    return primitive;
  }
}
