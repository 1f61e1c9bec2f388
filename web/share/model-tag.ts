import type { Parameters } from '../core/fragment.js';
import { attributes, escapeWikitext } from '../core/markup.js';
import { nameOf } from '../core/source-file.js';

/** These name uploads on a wiki. */
const files = ['texture', 'palette', 'attach', 'compare'];
/** These mean nothing there, or the wiki works them out. */
const dropped = ['src', 'data', 'entry', 'companions', 'guides'];

/** The name that a file at this address would have as an upload. */
function uploadName(address: string): string {
  const name = nameOf(address.replace(/[?#].*/s, ''));
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const withUnderscores = (name: string): string => name.replaceAll(' ', '_');

/** The MediaWiki extension's tag for a view of the upload `file`. */
export function modelTag(file: string, parameters: Parameters): string {
  const options = parameters
    .filter(([name]) => !dropped.includes(name))
    .map(([name, value]): Parameters[number] => [
      name === 'frame' ? 'pose' : name,
      name === 'wear'
        ? value.split(' ').map(uploadName).map(withUnderscores).join(' ')
        : files.includes(name)
          ? uploadName(value)
          : value,
    ]);
  return `<model${attributes([['file', file], ...options], escapeWikitext)} />`;
}
