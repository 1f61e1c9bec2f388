import {
  type Accessor,
  type Animation,
  Document,
  type GLTF,
  type Material,
  type Node,
  type Primitive,
  type TypedArray,
  type vec3,
  type vec4,
} from '@gltf-transform/core';

import { addMaterial } from './gltf-materials.js';
import type { PngEncoder } from './indexed.js';
import type { ExportClip, ExportMesh, ExportSource } from './source.js';

type Bytes = Uint8Array<ArrayBuffer>;

export const floats = (bytes: Bytes): Float32Array<ArrayBuffer> => new Float32Array(bytes.buffer);

/** The parts of a joint's ten numbers. */
export const jointSize = 10;
export const jointChannels = [
  { path: 'translation', type: 'VEC3', start: 0, size: 3 },
  { path: 'rotation', type: 'VEC4', start: 3, size: 4 },
  { path: 'scale', type: 'VEC3', start: 7, size: 3 },
] as const;

export function placeNode(node: Node, joint: Float32Array): Node {
  return node
    .setTranslation([...joint.subarray(0, 3)] as vec3)
    .setRotation([...joint.subarray(3, 7)] as vec4)
    .setScale([...joint.subarray(7, jointSize)] as vec3);
}

/** A rotation has two quaternions. Some players go the long way round between opposite ones. */
export function keepSigns(rotations: Float32Array): void {
  for (let at = 4; at < rotations.length; at += 4) {
    const key = rotations.subarray(at, at + 4);
    const dot = key.reduce((sum, value, k) => sum + value * (rotations[at - 4 + k] ?? 0), 0);
    if (dot < 0) key.set(key.map((value) => -value));
  }
}

/** When each pose starts. A last pose that takes time ends as the first, or as itself. */
export function keysOf({ first, seconds, loops }: ExportClip): {
  times: Float32Array<ArrayBuffer>;
  poses: number[];
} {
  const poses = seconds.map((_, i) => first + i);
  if (seconds.at(-1) !== 0) poses.push(loops ? first : first + seconds.length - 1);
  const times = new Float32Array(poses.length);
  let time = 0;
  for (const [i, length] of seconds.slice(0, poses.length - 1).entries()) {
    // Times have to increase even as float32, whatever the file claims.
    time += Math.min(Math.max(length, 1e-4, time * 1e-6), 1e6);
    times[i + 1] = time;
  }
  return { times, poses };
}

/** A glTF on its way, with what morphs and skeletons both put into it. */
export class GltfDocument {
  readonly document = new Document();
  private readonly buffer = this.document.createBuffer();
  private readonly materials = new Map<string, Material>();

  constructor(
    readonly source: ExportSource,
    private readonly encodePng: PngEncoder,
  ) {}

  accessor(type: GLTF.AccessorType, array: TypedArray): Accessor {
    return this.document.createAccessor().setType(type).setArray(array).setBuffer(this.buffer);
  }

  primitive(
    part: number,
    mesh: ExportMesh,
    shape: { positions: Bytes; normals: Bytes },
  ): Primitive {
    const key = `${part} ${mesh.skin} ${mesh.image}`;
    const material =
      this.materials.get(key) ??
      addMaterial(this.document, this.source, part, mesh, this.encodePng);
    this.materials.set(key, material);
    return this.document
      .createPrimitive()
      .setAttribute('POSITION', this.accessor('VEC3', floats(shape.positions)))
      .setAttribute('NORMAL', this.accessor('VEC3', floats(shape.normals)))
      .setAttribute('TEXCOORD_0', this.accessor('VEC2', floats(mesh.uvs)))
      .setIndices(this.accessor('SCALAR', new Uint32Array(mesh.indices.buffer)))
      .setMaterial(material);
  }

  animate(
    animation: Animation,
    node: Node,
    path: GLTF.AnimationChannelTargetPath,
    input: Accessor,
    output: Accessor,
  ): void {
    const sampler = this.document.createAnimationSampler().setInput(input).setOutput(output);
    sampler.setInterpolation(this.source.blends() ? 'LINEAR' : 'STEP');
    const channel = this.document.createAnimationChannel().setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel.setTargetNode(node).setTargetPath(path));
  }
}
