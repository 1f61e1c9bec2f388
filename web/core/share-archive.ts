// A share is an ordinary ZIP with a list of its files' roles, so that it opens the same way each time.
// docs/sharing.md has the format.
import { ViewerError } from './errors.js';
import { type Part, roles } from './parts.js';
import { nameOf, type SourceFile } from './source-file.js';

export const manifestName = 'mdl-viewer.json';
export const shareVersion = 1;
const mostManifestBytes = 1 << 20;

export interface Manifest {
  version: number;
  files: { path: string; role: Part['role']; skin?: number }[];
}

export function tooNew(what: string): ViewerError {
  return new ViewerError({
    code: 'unsupported-version',
    message: `${what} was made by a newer mdl-viewer than this one.`,
  });
}

async function parse(file: SourceFile): Promise<Partial<Manifest> | null> {
  const text = new TextDecoder().decode(await file.read(0, mostManifestBytes));
  try {
    return JSON.parse(text) as Partial<Manifest> | null;
  } catch {
    return null;
  }
}

/** The parts of a share, model first, or undefined if `entries` are those of some other ZIP. */
export async function readShare(
  archive: SourceFile,
  entries: SourceFile[],
): Promise<Part[] | undefined> {
  const byPath = new Map(entries.map((entry) => [entry.path, entry]));
  const manifestFile = byPath.get(manifestName);
  if (!manifestFile) return undefined;
  const manifest = await parse(manifestFile);
  const name = nameOf(archive.path);
  if (Number(manifest?.version) > shareVersion) throw tooNew(name);

  const listed: (Partial<Manifest['files'][number]> | null)[] = Array.isArray(manifest?.files)
    ? manifest.files
    : [];
  const parts = listed.flatMap((item) => {
    const path = String(item?.path);
    const file = byPath.get(path) ?? byPath.get(path.normalize());
    // Each entry serves once, so that a short list cannot ask for endless work.
    byPath.delete(file?.path ?? '');
    return file && item?.role && roles.includes(item.role)
      ? [{ file, role: item.role, skin: Number(item.skin) | 0 }]
      : [];
  });
  if (parts.length === listed.length && parts[0]?.role === 'model') return parts;
  throw new ViewerError({
    code: 'invalid',
    message: `${name} is damaged: its ${manifestName} does not match its files.`,
  });
}
