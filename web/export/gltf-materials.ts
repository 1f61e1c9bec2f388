import { type Document, type Material, type Texture, TextureInfo } from '@gltf-transform/core';

import type { Pixels } from '../core/module.js';
import { indexed, type PngEncoder } from './indexed.js';
import type { ExportMesh, ExportSource } from './source.js';

const toLinear = (value: number): number =>
  value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;

function alphaModeOf(image: Pixels | undefined, opacity: number): 'OPAQUE' | 'MASK' | 'BLEND' {
  if (opacity < 1) return 'BLEND';
  const data = image?.data ?? [];
  let hasHoles = false;
  for (let at = 3; at < data.length; at += 4) {
    if (data[at] === 0) hasHoles = true;
    else if (data[at] !== 255) return 'BLEND';
  }
  return hasHoles ? 'MASK' : 'OPAQUE';
}

export function addMaterial(
  document: Document,
  source: ExportSource,
  part: number,
  mesh: ExportMesh,
  encodePng: PngEncoder,
): Material {
  const name = mesh.texture?.replace(/^.*[/\\]|\.\w+$/g, '') || `skin${mesh.skin}`;
  const skin = source.splitSkin(part, mesh.skin, mesh.image);
  const [red, green, blue, opacity] = mesh.tint;
  const material = document
    .createMaterial(name)
    .setMetallicFactor(0)
    .setRoughnessFactor(mesh.roughness ?? 1);
  material.setBaseColorFactor([toLinear(red), toLinear(green), toLinear(blue), opacity]);
  material.setDoubleSided(mesh.isTwoSided ?? false);
  material.setAlphaMode(mesh.isCutOut && opacity === 1 ? 'MASK' : alphaModeOf(skin?.lit, opacity));
  if (material.getAlphaMode() === 'MASK') material.setAlphaCutoff(Number(mesh.cutoff.toFixed(3)));

  const texture = (pixels: Pixels, label: string): Texture =>
    document
      .createTexture(label)
      .setMimeType('image/png')
      .setImage(encodePng(indexed(pixels)));
  if (skin) material.setBaseColorTexture(texture(skin.lit, name));
  if (skin?.glow)
    material.setEmissiveTexture(texture(skin.glow, `${name}_glow`)).setEmissiveFactor([1, 1, 1]);
  if (skin?.normals) material.setNormalTexture(texture(skin.normals, `${name}_normal`));
  const { MagFilter, MinFilter, WrapMode } = TextureInfo;
  const edge = WrapMode['CLAMP_TO_EDGE'];
  for (const info of [material.getBaseColorTextureInfo(), material.getEmissiveTextureInfo()]) {
    if (mesh.clamps && edge) info?.setWrapS(edge).setWrapT(edge);
    info?.setMagFilter(MagFilter[mesh.smooth ? 'LINEAR' : 'NEAREST'] ?? null);
    info?.setMinFilter(MinFilter[mesh.smooth ? 'LINEAR_MIPMAP_LINEAR' : 'NEAREST'] ?? null);
  }
  return material;
}
