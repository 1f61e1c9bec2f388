import { create } from '../browser/dom.js';
import type { ListedFile } from '../core/archive-reader.js';
import { nameOf } from '../core/source-file.js';
import { button } from './dialog.js';
import { element } from './dom.js';

/** Some files, and the number of the one that is in use, or its name if it is none of them. */
export interface Menu {
  files: ListedFile[];
  current: number | string | undefined;
  choose: (file: ListedFile | undefined) => void;
}

function alternativeButtons({ files, current, choose }: Menu): HTMLElement[] {
  return files.map((file) => {
    const each = button(nameOf(file.path), '', ({ detail }) => {
      if (detail > 0) each.blur(); // After a click, Space should still pause the model.
      if (file.id !== current) choose(file);
    });
    each.title = 'The game shows one of these in place of the others';
    each.setAttribute('aria-pressed', String(file.id === current));
    return each;
  });
}

function weaponMenu({ files, current, choose }: Menu): HTMLElement[] {
  if (files.length === 0 && current === undefined) return [];
  const menu = create('select', '');
  menu.setAttribute('aria-label', 'Weapon');
  menu.append(
    new Option('No weapon'),
    ...files.map((file) => new Option(nameOf(file.path), undefined, false, file.id === current)),
  );
  if (typeof current === 'string') menu.append(new Option(current, undefined, false, true));
  let wasClicked = false;
  menu.addEventListener('pointerdown', () => (wasClicked = true));
  menu.addEventListener('change', () => {
    if (wasClicked) menu.blur();
    choose(files[menu.selectedIndex - 1]);
  });
  return [menu];
}

function wornButtons(names: string[], takeOff: (name: string) => void): HTMLElement[] {
  return names.map((name) => {
    const each = button(`${name} ×`, '', () => {
      takeOff(name);
    });
    each.setAttribute('aria-label', `Take off ${name}`);
    return each;
  });
}

/** In a corner of the stage: the models that replace this one, the weapons that it could hold, and what it wears. */
export function showChoices(
  alternatives: Menu,
  weapons: Menu,
  worn: string[],
  takeOff: (name: string) => void,
): void {
  const corner = element('choices', HTMLElement);
  const focused = [...corner.children].indexOf(document.activeElement as Element);
  corner.replaceChildren(
    ...alternativeButtons(alternatives),
    ...weaponMenu(weapons),
    ...wornButtons(worn, takeOff),
  );
  (corner.children[focused] as HTMLElement | undefined)?.focus();
}
