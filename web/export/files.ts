import { ViewerError } from '../core/errors.js';
import { infoOf, type Viewer } from '../core/module.js';
import type { Work } from '../core/work.js';
import { writeGlb } from './gltf.js';
import type { PngEncoder } from './indexed.js';
import type { Exports, ExportSource } from './source.js';
import { textureFiles } from './textures.js';

export type ExportKind =
  'glb' | 'glb-clip' | 'obj' | 'skin' | 'skins' | 'uv' | 'textures' | 'textures-bmp';

/** By name. The first is the main one. */
export type ExportedFiles = Map<string, Uint8Array>;

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

function objFiles(
  source: ExportSource,
  stem: string,
  encodePng: PngEncoder,
  scale: number,
): ExportedFiles {
  // OBJ and MTL have no way to quote a file's name.
  const plain = stem.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_');
  const files: ExportedFiles = new Map([[`${stem}.obj`, utf8(source.obj(`${plain}.mtl`, scale))]]);
  const meshes = source
    .parts()
    .flatMap((part, number) =>
      part.isShown ? part.meshes.map((mesh) => ({ ...mesh, part: number })) : [],
    );
  const materials = meshes.map(({ part, skin, image, tint }, i) => {
    const lines = [
      `newmtl material${i}`,
      `Kd ${tint
        .slice(0, 3)
        .map((value) => value.toFixed(4))
        .join(' ')}`,
      'Ks 0 0 0',
      `d ${tint[3].toFixed(4)}`,
    ];
    const pixels = source.skin(part, skin, image);
    // Not plain STEM.png, which is a likely name for the author's own artwork.
    const name = `${plain}_material${i}.png`;
    if (pixels) files.set(name, encodePng(pixels));
    return [...lines, ...(pixels ? [`map_Kd ${name}`] : []), ''].join('\n');
  });
  return files.set(`${plain}.mtl`, utf8(materials.join('\n')));
}

/** Named as engines name replacement skins, so that an edited one can be dropped straight back. */
function skinFiles(
  source: ExportSource,
  viewer: Viewer,
  stem: string,
  all: boolean,
  encodePng: PngEncoder,
): ExportedFiles {
  const files: ExportedFiles = new Map();
  const [model] = source.parts();
  const { skins = [], textures } = infoOf(viewer) ?? {};
  const shown = textures ? model?.meshes[0]?.skin : viewer.playback()?.skin;
  for (const [skin, { images }] of (textures ?? skins).entries()) {
    for (let image = 0; image < images; image++) {
      const isShown =
        skin === shown && image === Math.min(model?.meshes[0]?.image ?? 0, images - 1);
      const pixels = all || isShown ? source.skin(0, skin, image) : null;
      if (pixels)
        files.set(
          all ? `${stem}_${skin}${images > 1 ? `_${image}` : ''}.png` : `${stem}.png`,
          encodePng(pixels),
        );
    }
  }
  return unlessEmpty(files, source);
}

function unlessEmpty(files: ExportedFiles, source: ExportSource): ExportedFiles {
  if (files.size > 0) return files;
  const message = `${source.parts()[0]?.name ?? 'The model'} has no skin image to export.`;
  throw new ViewerError({ code: 'no-skin', message });
}

/** Where a skin is made of several textures, those after the first that is on show go beside it. */
function layoutFiles(
  source: ExportSource,
  viewer: Viewer,
  stem: string,
  encodePng: PngEncoder,
): ExportedFiles {
  const worn = new Set(source.parts()[0]?.meshes.map(({ skin }) => skin));
  const materials =
    infoOf(viewer)?.textures && worn.size > 0 ? [...worn] : [viewer.playback()?.skin ?? 0];
  return new Map(
    materials.map((material, i) => [
      i === 0 ? `${stem}.png` : `${stem}_${material}.png`,
      encodePng(source.layout(material)),
    ]),
  );
}

/** three.js keeps the weights in uniforms, and many phones have only 256 for everything. */
const mostMorphTargets = 241;

/** Why a glTF of what `viewer` shows may fail elsewhere, if it may. */
export function morphWarning(viewer: Viewer, kind: 'glb' | 'glb-clip'): string | undefined {
  const { poses = 0, clips = [], textures, tags } = infoOf(viewer) ?? {};
  if (textures && !tags) return undefined; // A skeleton needs no morphs.
  const playing = clips.find(({ name }) => name === viewer.playback()?.clip);
  const targets = kind === 'glb' ? poses : (playing?.count ?? poses);
  if (targets <= mostMorphTargets) return undefined;
  return `It has ${tags ? 'up to ' : ''}${targets.toLocaleString('en')} morph targets, and on many phones three.js draws no mesh with more than about ${mostMorphTargets}.`;
}

/** The files for what `viewer` shows now, with names that start with `stem`. */
export async function exportFiles(
  core: Exports,
  viewer: Viewer,
  kind: ExportKind,
  stem: string,
  encodePng: PngEncoder,
  work: Work & { warn?: (message: string) => void },
  scale = 1,
): Promise<ExportedFiles> {
  const source = new core.ExportSource(viewer);
  try {
    if (kind === 'obj') return objFiles(source, stem, encodePng, scale);
    if (kind === 'uv') return layoutFiles(source, viewer, stem, encodePng);
    if (kind === 'textures' || kind === 'textures-bmp')
      return unlessEmpty(
        textureFiles(source, viewer, kind === 'textures' ? encodePng : 'bmp', work.warn),
        source,
      );
    if (kind === 'skin' || kind === 'skins')
      return skinFiles(source, viewer, stem, kind === 'skins', encodePng);
    return new Map([
      [`${stem}.glb`, await writeGlb(source, kind === 'glb-clip', encodePng, work, scale)],
    ]);
  } finally {
    source.delete();
  }
}
