// Putting a dropped weapon into the hand of the model on show.
import { decodeImage } from '../browser/decode-image.js';
import type { LibraryCore } from '../core/library-module.js';
import type { Library } from '../core/library.js';
import type { ModelDocument } from '../core/module.js';
import { openOne } from '../core/open-one.js';
import { attachModel, partsOf } from '../core/parts.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import type { Addition } from './collection.js';

/** Only to spare opening every drop twice. The C++ decides. */
const mayBeHeld = ({ path }: SourceFile): boolean =>
  /^p_.*\.mdl$|^(?!lower|upper|head).*\.md3$/i.test(nameOf(path));

/** What lies beside a Quake III weapon, and is never held. */
const isExtra = ({ path }: SourceFile): boolean => /_(flash|hand|1|2)\.md3$/i.test(path);

/** Those of a mod's models that a Quake III player could be given. */
export const weaponsAmong = (models: SourceFile[]): SourceFile[] =>
  models.filter((model) => /weapons2\/.*\.md3$/i.test(model.path) && !isExtra(model));

/** The one weapon in a drop that has at most one other model. */
export function loneWeaponAmong(models: SourceFile[]): SourceFile | undefined {
  const counted = models.filter((model) => !isExtra(model));
  const weapons = counted.filter(mayBeHeld);
  return counted.length <= 2 && weapons.length === 1 ? weapons[0] : undefined;
}

/** The models that came with it, and are not just its own flash or hand. */
export const othersThan = (weapon: SourceFile | undefined, models: SourceFile[]): SourceFile[] =>
  models.filter((model) => model !== weapon && !isExtra(model));

/** What to add to `holder`, if it can hold `weapon`. */
export async function asHeld(
  core: LibraryCore,
  library: Library,
  weapon: SourceFile,
  holder: ModelDocument,
  work: Work,
): Promise<Addition | undefined> {
  // Opening it in the usual way will say what is wrong with it.
  const opened = await library.open([weapon], work).catch(() => undefined);
  if (!opened) return undefined;
  const { document } = opened;
  const fits = core.canHold(holder, document);
  const heldFiles = partsOf(document).map(({ file }) => file);
  document.delete();
  return fits ? { file: weapon, isChosen: false, heldFiles } : undefined;
}

/** A file that is named like a weapon's is for the one that `holder` holds, if it holds any. */
export function asAddition(file: SourceFile, holder: ModelDocument | undefined): Addition {
  const held = (holder?.parts ?? []).filter(({ role }) => role.startsWith('attach'));
  const heldFiles =
    held.length > 0 && /^p_/i.test(nameOf(file.path))
      ? [...held.map((part) => part.file), file]
      : undefined;
  return { file, isChosen: true, heldFiles };
}

/** In place of whatever it held before. */
export async function hold(
  core: LibraryCore,
  holder: ModelDocument,
  files: SourceFile[],
  work: Work,
): Promise<void> {
  const { document } = await openOne(core, files, { work, decodeImage });
  holder.parts = partsOf(holder).filter(({ role }) => !role.startsWith('attach'));
  attachModel(holder, document);
  document.delete();
}
