// The Export dialog. It is a script of its own, fetched when it is first opened.
import { zipSync } from 'fflate';

import { create } from '../browser/dom.js';
import type { ModelInfo } from '../core/model-info.js';
import { infoOf, type Raster, type Viewer } from '../core/module.js';
import { exportFiles, type ExportKind, morphWarning } from '../export/files.js';
import { encodePng } from '../export/png.js';
import type { Exports } from '../export/source.js';
import { button, group, saveFile, showDialog, StatusLine } from './dialog.js';
import { pictureSection } from './export-pictures.js';

interface Section {
  title: string;
  note: (viewer: Viewer) => string;
  /** Each with its button's label, and what that button says when it is pointed at. */
  kinds: [kind: ExportKind, label: string, description: string][];
}

const sections: Section[] = [
  {
    title: 'Model',
    note: (viewer) => `For Blender, Godot and the web. ${morphWarning(viewer, 'glb') ?? ''}`.trim(),
    kinds: [
      ['glb', 'glTF', 'Every clip as an animation'],
      ['glb-clip', 'one clip', 'The clip on show alone, as a smaller glTF'],
      ['obj', 'OBJ', 'The pose on show, with its material and skin in a ZIP'],
    ],
  },
  {
    title: 'Skins',
    note: () => 'Textures keep their names and palettes, so you can repaint one and drop it back.',
    kinds: [
      ['textures', 'textures', 'Each skin or texture as a PNG, with its indices and palette'],
      ['textures-bmp', 'as BMP', 'The same as 8-bit BMP, for qME and model compilers'],
      ['skins', 'as shown', 'Every skin in true colour, in the player colours on show'],
      ['uv', 'UV layout', "The triangles' edges as a PNG, to paint over"],
    ],
  },
];

/** Several go into a ZIP, since a browser lets a page start only one download unasked. */
export function saveFiles(files: Map<string, Uint8Array>, zipName: string): void {
  if (files.size > 1) saveFile(zipSync(Object.fromEntries(files)), zipName);
  else for (const [name, bytes] of files) saveFile(bytes, name);
}

export function showExportDialog(
  core: Exports & Raster,
  viewer: Viewer,
  name: string,
  title: string,
): void {
  // Where many models have the same file name, the title tells them apart.
  const stem = title === name ? name.replace(/\.\w+$/, '') : title.replace(/[^\p{L}\p{N}-]/gu, '_');
  const clip = viewer.playback()?.clip.replace(/[^\p{L}\p{N}]/gu, '_') ?? '';
  const status = new StatusLine();
  const save = async (kind: ExportKind, signal: AbortSignal): Promise<void> => {
    const stems = {
      glb: stem,
      'glb-clip': `${stem}_${clip}`,
      obj: stem,
      skin: stem,
      skins: name,
      uv: `${stem}_uv`,
      textures: stem,
      'textures-bmp': stem,
    };
    let warning = '';
    const files = await exportFiles(core, viewer, kind, stems[kind], encodePng, {
      signal,
      report: status.report,
      warn: (message) => (warning = message),
    });
    saveFiles(files, `${stem}_${kind}.zip`);
    status.say(warning);
  };

  const info = infoOf(viewer) as ModelInfo;
  // One clip would be all of them, and a skin shows as it is stored until it has a player's colours.
  const isRecoloured = viewer
    .parameters()
    .some(([each]) => /^(shirt|pants|topcolor|bottomcolor)$/.test(each));
  const isOfUse = (kind: ExportKind): boolean =>
    kind === 'glb-clip' ? info.clips.length > 1 : kind !== 'skins' || isRecoloured;
  const sectionOf = (
    { title: heading, note, kinds }: Section,
    closed: AbortSignal,
  ): HTMLElement => {
    const buttons = kinds
      .filter(([kind]) => isOfUse(kind))
      .map(([kind, label, description]) => {
        const source = button(
          `Save ${label}`,
          '',
          () => void status.run(source, 'Exporting…', () => save(kind, closed)),
        );
        return Object.assign(source, { title: description });
      });
    const section = create('section', '');
    section.append(
      create('h3', '', heading),
      create('p', 'note', note(viewer)),
      group('options', ...buttons),
    );
    return section;
  };
  showDialog(`Export ${title}`, (closed) => [
    ...sections.map((each) => sectionOf(each, closed)),
    pictureSection(core, viewer, title, closed),
    status.element,
  ]);
}
