import { archiveExtensions, ofEveryGame } from './tables.js';
import { nameOf } from './source-file.js';

const sharedNames = ofEveryGame('sharedNames');
const archiveEnding = new RegExp(`\\.(${archiveExtensions().join('|')}|pk3dir)$`, 'i');
/** Folders such as "ammo/shells/medium", which mean nothing without the one above. */
const variant = /^(tiny|small|medium|large|big|\d+)$/i;
/** Those that we gave to an archive, that came from a shared name, or that every computer has. */
const emptyNames = ['share', 'This link', ...sharedNames, 'Desktop', 'Documents', 'Downloads'];
/** A folder in one of these has its owner's name, which must not go into a share. */
const homes = /^(home|users)$/i;

const stemOf = (name: string): string => name.replace(/\.\w+$/, '');

/** What to call a model: `ownName`, or its folder's where every model has its file's name. */
export function titleOf(path: string, ownName = nameOf(path)): string {
  const [own, above] = path
    .split('/')
    .reverse()
    .slice(1)
    .map((folder) => folder.replace(archiveEnding, ''))
    .map((folder) => (emptyNames.includes(folder) ? '' : folder));
  const name = nameOf(path).toLowerCase();
  const isShared = sharedNames.includes(name) || sharedNames.includes(stemOf(name));
  if (!own || homes.test(above ?? '') || !isShared) return ownName;
  // A name is a stranger's, and must not reorder the words around it.
  return (above && variant.test(own) ? `${above}/${own}` : own).replace(/\p{C}/gu, '?');
}
