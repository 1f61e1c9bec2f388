import type { Parameters } from '../core/fragment.js';
import { attributes, escapeWikitext } from '../core/markup.js';
import type { ModelInfo } from '../core/model-info.js';
import { type Part, splitParts } from '../core/parts.js';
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
export function modelTag(file: string, parameters: Parameters, skins: ModelInfo['skins']): string {
  const valueOf = (name: string, value: string): string => {
    if (name === 'wear') return value.split(' ').map(uploadName).map(withUnderscores).join(' ');
    // A skin's number changes when another is uploaded, and its name does not.
    const skin = name === 'skin' ? skins[Number(value)] : undefined;
    if (skin?.named && !skin.name.includes('.')) return skin.name;
    return files.includes(name) ? uploadName(value) : value;
  };
  const options = parameters
    .filter(([name]) => !dropped.includes(name))
    .map(([name, value]): Parameters[number] => [
      name === 'frame' ? 'pose' : name,
      valueOf(name, value),
    ]);
  return `<model${attributes([['file', file], ...options], escapeWikitext)} />`;
}

/** A view of the user's own files, with the parameters that would name those as uploads. */
export function withUploads(
  view: Parameters,
  parts: Part[],
  { skins, attachment }: ModelInfo,
): Parameters {
  const [own, [compared]] = splitParts(parts);
  const namesOf = (role: Part['role']): string[] =>
    own.filter((part) => part.role === role).map(({ file }) => nameOf(file.path));
  // A texture file that was dropped on it is a part of the model, and no skin.
  const extension = /\.\w+$/.exec(own[0]?.file.path.toLowerCase() ?? '')?.[0] ?? '.';
  // The model's file has no number for a skin that was dropped on it.
  const image = skins[Number(new Map(view).get('skin') ?? 0)]?.file ?? '';
  const isDropped = namesOf('added').includes(image) && !image.toLowerCase().endsWith(extension);
  const named = {
    texture: isDropped ? [image] : namesOf('texture'),
    palette: namesOf('palette'),
    attach: attachment ? [attachment] : [],
    wear: namesOf('wear'),
    compare: compared
      ? [compared.role === 'original' ? 'original' : nameOf(compared.file.path)]
      : [],
  };
  return [
    ...Object.entries(named).flatMap(([name, list]): Parameters =>
      list.length > 0 ? [[name, list.map(encodeURIComponent).join(' ')]] : [],
    ),
    ...view.filter(([name]) => name !== 'skin' || !isDropped),
  ];
}
