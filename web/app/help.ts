// The sheet of shortcuts. It is a script of its own, fetched when it is first opened.
import { create } from '../browser/dom.js';
import { group, showDialog } from './dialog.js';
import { otherFile } from './home.js';

/** Keys are separated by spaces. */
const shortcuts: Record<string, [keys: string, action: string][]> = {
  Playing: [
    ['Space', 'Play or pause'],
    [', .', 'One pose back, or on'],
    ['[ ]', 'Previous or next clip'],
    ['L', 'Loop, or play once'],
    ['PgUp PgDn', 'Previous or next model'],
  ],
  Camera: [
    ['← ↑ → ↓', 'Orbit; with Shift, pan'],
    ['+ −', 'Zoom'],
    ['1 2 3', 'Front, side, top'],
    ['O', 'Ortho'],
    ['V', 'First person'],
    ['R', 'Reset'],
  ],
  Showing: [
    ['W', 'Wireframe'],
    ['N', 'Normals'],
    ['B', 'Bounds'],
    ['X', 'Origin and axes'],
    ['G', 'Grid'],
    ['P', 'Player box'],
  ],
  Page: [
    ['F', 'Full screen'],
    ['Ctrl Z', 'Undo a repaint'],
    ['Ctrl S', 'Save the changed model'],
    ['Esc', 'Deselect the triangle'],
    ['?', 'This sheet'],
  ],
};

export function showHelpDialog(): void {
  const sections = Object.entries(shortcuts).map(([title, rows]) =>
    group(
      '',
      create('h3', '', title),
      ...rows.map(([keys, action]) =>
        group(
          'row',
          create('span', 'note', action),
          ...keys.split(' ').map((key) => create('kbd', '', key)),
        ),
      ),
    ),
  );
  const link = (label: string, file: string): HTMLElement =>
    Object.assign(create('a', '', label), { href: otherFile(file).href, target: '_blank' });
  showDialog('Help', () => [
    create(
      'p',
      'note',
      matchMedia('(hover: none)').matches
        ? 'Drag to orbit, and use two fingers to pan and zoom. Tap a triangle to find it on the skin.'
        : 'Drag to orbit, right-drag to pan, and use the wheel to zoom. Click a triangle to find it on the skin. Tab reaches every control, and the arrows move within a list.',
    ),
    group('note', link('Manual', 'manual.html'), ' · ', link('Licences', 'LICENSES.txt')),
    group('shortcuts', ...sections),
  ]);
}
