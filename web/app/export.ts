// The Export dialog. It is a script of its own, fetched when it is first opened.
import { create } from '../browser/dom.js';
import type { Viewer } from '../core/module.js';
import { exportFiles, type ExportKind, morphWarning } from '../export/files.js';
import { encodePng } from '../export/png.js';
import type { Exports } from '../export/source.js';
import { button, group, showDialog, StatusLine } from './dialog.js';
import { saveFiles } from './save-files.js';

const choices: [kind: ExportKind, label: string, description: string][] = [
  ['glb', 'glTF', 'Every clip as an animation, for Blender, Godot and the web.'],
  ['glb-clip', 'one clip', 'The clip on show alone, as a smaller glTF.'],
  ['obj', 'OBJ', 'The pose on show, with its material and skin in a ZIP.'],
  ['textures', 'PNG', 'Each skin or texture with its palette, to repaint and drop back.'],
  ['textures-bmp', '8-bit BMP', 'The same, for qME and model compilers.'],
  ['skins', 'Skins', 'Every skin as it looks now, in the player colours on show.'],
  ['uv', 'UV layout', "The triangles' edges as a PNG, to paint over."],
];

export function showExportDialog(core: Exports, viewer: Viewer, name: string, title: string): void {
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

  showDialog(`Export ${name}`, (closed) => [
    ...choices.map(([kind, label, description]) => {
      const source = button(
        `Save ${label}`,
        'wide',
        () => void status.run(source, 'Exporting…', () => save(kind, closed)),
      );
      const warning =
        kind === 'glb' || kind === 'glb-clip' ? morphWarning(viewer, kind) : undefined;
      return group('row', create('p', '', `${description} ${warning ?? ''}`.trim()), source);
    }),
    create('p', 'note', 'Pictures and GIFs are under Share.'),
    status.element,
  ]);
}
