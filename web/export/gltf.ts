// Binary glTF, with a morph target for each pose and an animation for each clip.
import {
  type Accessor,
  Document,
  type GLTF,
  type mat4,
  type Node,
  type Primitive,
  type TypedArray,
  WebIO,
} from '@gltf-transform/core';

import { ViewerError } from '../core/errors.js';
import { checkpoint, type Work } from '../core/work.js';
import { addMaterial } from './gltf-materials.js';
import type { ExportClip, ExportMesh, ExportPart, ExportSource } from './source.js';

/** Poses grow sixfold as floats, and each key has a weight for every pose. */
const mostBytes = 512 << 20;

const floats = (bytes: Uint8Array<ArrayBuffer>): Float32Array<ArrayBuffer> =>
  new Float32Array(bytes.buffer);

function estimateBytes(parts: ExportPart[], clips: ExportClip[]): number {
  const keys = clips.reduce((sum, { seconds }) => sum + seconds.length + 1, 0);
  const perPose = ({ meshes }: ExportPart): number =>
    4 * keys + meshes.reduce((sum, { uvs }) => sum + 3 * uvs.length, 0);
  return parts.reduce((sum, part) => sum + part.poses.length * perPose(part), 0);
}

/** When each pose starts. A clip that loops ends with its first pose again, to blend into. */
function keysOf({ first, seconds, loops }: ExportClip): {
  times: Float32Array<ArrayBuffer>;
  poses: number[];
} {
  const poses = [...seconds.map((_, i) => first + i), loops ? first : first + seconds.length - 1];
  const times = new Float32Array(poses.length);
  let time = 0;
  for (const [i, length] of seconds.entries()) {
    // Times have to increase even as float32, whatever the file claims.
    time += Math.min(Math.max(length, 1e-4, time * 1e-6), 1e6);
    times[i + 1] = time;
  }
  return { times, poses };
}

class Writer {
  readonly document = new Document();
  private readonly buffer = this.document.createBuffer();

  constructor(
    private readonly source: ExportSource,
    /** The first of the poses that are written. */
    private readonly first: number,
    private readonly work: Work,
  ) {}

  /** `part.poses` has only those that are written. */
  async addPart(part: ExportPart, number: number): Promise<Node> {
    const name = part.name.replace(/\.\w+$/, '');
    const mesh = this.document.createMesh(name);
    for (const [i, each] of part.meshes.entries())
      mesh.addPrimitive(await this.primitive(part, number, each, i));
    if (part.poses.length > 1) mesh.setWeights(part.poses.map(() => 0));
    return this.document
      .createNode(name)
      .setMesh(mesh)
      .setMatrix([...floats(part.matrix)] as mat4);
  }

  addClip(clip: ExportClip, nodes: Node[], blends: boolean): void {
    const { document } = this;
    const { times, poses } = keysOf({ ...clip, first: clip.first - this.first });
    const input = this.accessor('SCALAR', times);
    const animation = document.createAnimation(clip.name);
    for (const node of nodes) {
      const targets = node.getMesh()?.getWeights().length ?? 0;
      const weights = new Float32Array(poses.length * targets);
      for (const [key, pose] of poses.entries())
        weights[key * targets + Math.min(pose, targets - 1)] = 1;
      const sampler = document
        .createAnimationSampler()
        .setInput(input)
        .setOutput(this.accessor('SCALAR', weights));
      sampler.setInterpolation(blends ? 'LINEAR' : 'STEP');
      animation
        .addSampler(sampler)
        .addChannel(
          document
            .createAnimationChannel()
            .setSampler(sampler)
            .setTargetNode(node)
            .setTargetPath('weights'),
        );
    }
  }

  private accessor(type: GLTF.AccessorType, array: TypedArray): Accessor {
    return this.document.createAccessor().setType(type).setArray(array).setBuffer(this.buffer);
  }

  private async primitive(
    { poses }: ExportPart,
    part: number,
    mesh: ExportMesh,
    number: number,
  ): Promise<Primitive> {
    const { document, source, first } = this;
    const base = source.shape(part, number, first);
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', this.accessor('VEC3', floats(base.positions)))
      .setAttribute('NORMAL', this.accessor('VEC3', floats(base.normals)))
      .setAttribute('TEXCOORD_0', this.accessor('VEC2', floats(mesh.uvs)))
      .setIndices(this.accessor('SCALAR', new Uint32Array(mesh.indices.buffer)))
      .setMaterial(addMaterial(document, source, part, mesh));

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
          this.accessor(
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

export async function writeGlb(
  source: ExportSource,
  onlyPlaying: boolean,
  work: Work,
): Promise<Uint8Array> {
  const clips = source.clips(onlyPlaying);
  const only = onlyPlaying ? clips[0] : undefined;
  const first = only?.first ?? 0;
  const parts = source.parts().map((part) => ({
    ...part,
    poses: part.poses.slice(first, only && first + only.seconds.length),
  }));
  if (estimateBytes(parts, clips) > mostBytes) {
    throw new ViewerError({
      code: 'too-large',
      message: `${parts[0]?.name ?? 'The model'} would be more than ${mostBytes >> 20} MB as glTF.`,
    });
  }
  const writer = new Writer(source, first, work);
  const { document } = writer;
  const scene = document.createScene();
  const moving: Node[] = [];
  for (const [i, part] of parts.entries()) {
    if (part.poses.length === 0) continue; // A weapon is hidden in the poses that it lacks.
    const node = await writer.addPart(part, i);
    scene.addChild(node);
    if (part.poses.length > 1) moving.push(node);
  }
  if (moving.length > 0) for (const clip of clips) writer.addClip(clip, moving, source.blends());
  document.getRoot().setDefaultScene(scene);
  return new WebIO().writeBinary(document);
}
