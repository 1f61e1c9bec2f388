import { create } from '../browser/dom.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import { button } from './dialog.js';
import { element } from './dom.js';

/** Some files, and the one of them that is in use. */
export interface Choice {
  files: SourceFile[];
  current: SourceFile | undefined;
  choose: (file: SourceFile | undefined) => void;
}

function rivalButtons({ files, current, choose }: Choice): HTMLElement[] {
  return files.map((file) => {
    const each = button(nameOf(file.path), '', () => {
      each.blur(); // Space should still pause the model.
      if (file !== current) choose(file);
    });
    each.title = 'The game shows one of these in place of the others';
    each.setAttribute('aria-pressed', String(file === current));
    return each;
  });
}

function weaponMenu({ files, current, choose }: Choice): HTMLElement[] {
  if (files.length === 0) return [];
  const menu = create('select', '');
  menu.setAttribute('aria-label', 'Weapon');
  menu.append(
    new Option('No weapon'),
    ...files.map((file) => new Option(nameOf(file.path), undefined, false, file === current)),
  );
  menu.addEventListener('change', () => {
    menu.blur();
    choose(files[menu.selectedIndex - 1]);
  });
  return [menu];
}

/** In a corner of the stage: the models that replace this one, and the weapons that it could hold. */
export function showChoices(rivals: Choice, weapons: Choice): void {
  element('choices', HTMLElement).replaceChildren(...rivalButtons(rivals), ...weaponMenu(weapons));
}
