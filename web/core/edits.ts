// Changing a model from a script: what `mdl-viewer edit` and editModel() share.
// The Embind API is that of src/bindings/edit_bindings.cpp.
import type { ListedFile } from './archive-reader.js';
import type { Edited, Edits } from './edit-types.js';
import { type Result, unwrap, ViewerError } from './errors.js';
import { alone, type Choice, type Job, type Located } from './job.js';
import type { Library } from './library.js';
import type { Handle } from './module.js';
import type { SourceFile } from './source-file.js';

/** In the order of Edit::Kind and of RepaintOptions::Size. */
const kinds = ['replace', 'add', 'remove', 'dim', 'flags', 'texture-flags'] as const;
const sizes = [undefined, 'model', 'image', 'safe'];
const allowances = ['fullbrights', 'player-colours'];

interface Edit {
  kind: number;
  name: string;
  flags: string;
  file: Located | undefined;
}

interface EditOrder {
  edits: Edit[];
  options: Record<string, number | boolean>;
  game: string;
}

export interface EditCore {
  edit(files: Handle, order: EditOrder & { model: number; choices: Choice[] }): Job;
  edited(editing: Job, name: string): Result<Edited>;
}

const listOf = <T>(given: T | readonly T[] = []): T[] => [given].flat() as T[];

const badEdit = (message: string): ViewerError => new ViewerError({ code: 'bad-edit', message });

function optionsOf(edits: Edits<unknown>): EditOrder['options'] {
  const allowed = listOf(edits.allow).flatMap((each) => each.split(',').map((word) => word.trim()));
  const unknown = allowed.find((word) => word && !allowances.includes(word));
  if (unknown)
    throw badEdit(`Only fullbrights and player-colours can be allowed, not "${unknown}".`);
  if (!sizes.includes(edits.skinSize))
    throw badEdit(`A skin's size can be model, image or safe, not "${String(edits.skinSize)}".`);
  return {
    size: sizes.indexOf(edits.skinSize),
    dithers: Boolean(edits.dither),
    allowsFullbrights: allowed.includes('fullbrights'),
    allowsPlayerColours: allowed.includes('player-colours'),
    confinesPlayerColours: Boolean(edits.keepPlayerColours),
    keepsIndices: Boolean(edits.keepIndices),
  };
}

function orderFor<Image>(edits: Edits<Image>, toSource: (image: Image) => SourceFile): EditOrder {
  const edit = (kind: (typeof kinds)[number], name = '', flags = '', image?: Image): Edit => ({
    kind: kinds.indexOf(kind),
    name,
    flags,
    file: image === undefined ? undefined : alone(toSource(image)),
  });
  // From the last, so that each number means the skin that the caller saw.
  const removed = [...new Set(listOf(edits.removeSkin))].sort((a, b) => b - a);
  return {
    edits: [
      ...(edits.flags ? [edit('flags', '', edits.flags)] : []),
      ...Object.entries(edits.textureFlags ?? {}).map(([name, flags]) =>
        edit('texture-flags', name, flags),
      ),
      ...Object.entries(edits.replace ?? {}).map(([name, image]) =>
        edit('replace', name, '', image),
      ),
      ...listOf(edits.addSkin).map((image) => edit('add', '', '', image)),
      ...removed.map((skin) => edit('remove', String(skin))),
      ...(edits.removeFullbrights ? [edit('dim')] : []),
    ],
    options: optionsOf(edits),
    game: edits.game?.toLowerCase() ?? '',
  };
}

/** Gives the files of one of a library's models, with the edits in them. */
export function applyEdits<Image>(
  core: EditCore,
  { library, model, choices = [] }: { library: Library; model: ListedFile; choices?: Choice[] },
  edits: Edits<Image>,
  toSource: (image: Image) => SourceFile,
): Promise<Edited> {
  const editing = core.edit(library.files, {
    ...orderFor(edits, toSource),
    model: model.id,
    choices,
  });
  return library.reader.run(editing, {}, (job) => unwrap(core.edited(job, edits.name ?? '')));
}
