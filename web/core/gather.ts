import type { ArchiveEntry, ArchiveListing } from './archive.js';
import { describeError, ViewerError } from './errors.js';
import type { Diagnostic } from './model-info.js';
import type { Core, FileKind, Limits } from './module.js';
import { listPak } from './pak.js';
import type { Part } from './parts.js';
import { readShare } from './share-archive.js';
import { fromBlob, magicBytes, nameOf, type SourceFile } from './source-file.js';
import { checkpoint, type Work } from './work.js';

export interface Gathered {
  /** Every model and possible companion, with archives replaced by what is in them. */
  files: SourceFile[];
  /** Those that are models, or are named as if they were. */
  models: SourceFile[];
  /** The other files that the user gave one by one, and so meant something by. */
  loose: SourceFile[];
  /** With archives that could not be read. */
  problems: Diagnostic[];
}

/** Files with unfamiliar names are recognised by content, up to this many in folders and archives. */
const mostProbes = 300;

const count = (value: number): string => value.toLocaleString('en');

class Gatherer {
  readonly result: Gathered = { files: [], models: [], loose: [], problems: [] };
  /** Models in formats that the viewer does not read. */
  readonly foreign: SourceFile[] = [];
  private readonly limits: Limits;
  private listed = 0;
  private inflated = 0;
  private probes = 0;

  constructor(
    private readonly core: Core,
    private readonly work: Work,
  ) {
    this.limits = core.limits();
  }

  async addAll(files: ArchiveEntry[], depth: number): Promise<void> {
    for (const [done, file] of files.entries()) {
      if (depth === 0) this.work.report?.('Looking for models', done / files.length);
      await checkpoint(this.work);
      try {
        await this.add(file, depth);
      } catch (error) {
        this.work.signal?.throwIfAborted();
        this.result.problems.push(describeError(error, nameOf(file.path)));
      }
    }
  }

  private async add(file: ArchiveEntry, depth: number): Promise<void> {
    const isLoose = depth === 0 && (file.isLoose ?? !file.path.includes('/'));
    const kind = await this.kindOf(file, isLoose);
    if (kind === 'pak' || kind === 'zip') return this.unpack(file, kind, depth);
    if (kind === 'model') this.result.models.push(file);
    else if (isLoose) this.result.loose.push(file);
    else if (kind === 'foreign') this.foreign.push(file);
    if (kind === 'model' || kind === 'companion') this.result.files.push(file);
  }

  private async kindOf(file: SourceFile, isLoose: boolean): Promise<FileKind> {
    const byName = this.core.kindFromName(file.path);
    const isArchive = byName === 'pak' || byName === 'zip';
    if (!isLoose && !isArchive && (byName !== 'unknown' || this.probes++ >= mostProbes))
      return byName;
    const start = await file.read(0, magicBytes).catch((error: unknown) => {
      if (isLoose || isArchive) throw error;
      return new Uint8Array(); // Nothing suggested that this file matters.
    });
    const byContent = this.core.kindFromContent(start);
    // Documents and programs are ZIPs too, so inside a folder only the name makes an archive.
    if (byContent !== 'unknown')
      return isLoose || isArchive || byContent === 'model' ? byContent : byName;
    const isSelfExtracting = byName === 'zip' && String.fromCharCode(...start).startsWith('MZ');
    if (isSelfExtracting) return 'zip';
    // Trying a false archive as a model gets the message that says what it really is.
    return isArchive ? 'model' : byName;
  }

  private async unpack(archive: ArchiveEntry, kind: 'pak' | 'zip', depth: number): Promise<void> {
    const { files: mostFiles, depth: mostDepth } = this.limits;
    if (depth >= mostDepth)
      throw this.tooLarge(archive, `is inside ${mostDepth} other archives, which is the limit`);
    const file = await this.withRandomAccess(archive);
    const { entries, problem }: ArchiveListing =
      kind === 'pak'
        ? await listPak(this.core, file)
        : await (await import('./zip.js')).listZip(file, mostFiles - this.listed, this.work);
    this.listed += entries.length;
    if (this.listed > mostFiles)
      throw this.tooLarge(archive, `takes the files past the limit of ${count(mostFiles)}`);
    const { mostUnpackedBytes = Infinity } = archive;
    if (entries.reduce((sum, { size }) => sum + size, 0) > mostUnpackedBytes) {
      throw new ViewerError({
        code: 'too-large',
        message: `${nameOf(archive.path)} would unpack to more than ${mostUnpackedBytes >>> 20} MB.`,
      });
    }
    const share = kind === 'zip' ? await readShare(archive, entries) : undefined;
    if (problem) this.result.problems.push({ code: 'invalid', message: problem });

    const folder = this.core.mountPoint(archive.path, kind === 'pak');
    const mounted = entries.map((entry) =>
      Object.assign(entry, {
        path: folder + entry.path.replaceAll('\\', '/').replace(/^(\.?\/)+/, ''),
        archive: archive.path,
        mostUnpackedBytes:
          mostUnpackedBytes === Infinity ? undefined : mostUnpackedBytes / entries.length,
      }),
    );
    if (share) this.addShare(share);
    else await this.addAll(mounted, depth + 1);
  }

  private addShare([model, ...others]: Part[]): void {
    if (!model) return;
    model.file.steps = others.filter(({ role }) => role !== 'nearby');
    this.result.models.push(model.file);
    this.result.files.push(
      model.file,
      ...others.filter(({ role }) => role === 'nearby').map(({ file }) => file),
    );
  }

  /** An archive is read in slices, which compressed data cannot give. */
  private async withRandomAccess(file: ArchiveEntry): Promise<SourceFile> {
    if (!file.inflate) return file;
    if (this.inflated + file.size > this.limits.inflatedBytes) {
      throw this.tooLarge(
        file,
        `would inflate past the limit of ${count(this.limits.inflatedBytes >>> 20)} MB`,
      );
    }
    this.inflated += file.size;
    const onProgress = (bytes: number): void =>
      this.work.report?.(`Unpacking ${nameOf(file.path)}`, bytes / file.size);
    return fromBlob(file.path, await file.inflate(onProgress, this.work.signal));
  }

  private tooLarge(file: SourceFile, problem: string): ViewerError {
    const message = `${nameOf(file.path)} ${problem}. Unpack it first, then open what you need.`;
    return new ViewerError({ code: 'too-large', message });
  }
}

/** Sorts what the user gave, and lists the archives among it. Rejects only if it is cancelled. */
export async function gather(core: Core, files: SourceFile[], work: Work = {}): Promise<Gathered> {
  const gatherer = new Gatherer(core, work);
  await gatherer.addAll(files, 0);
  const { result, foreign } = gatherer;
  // With nothing else to open, trying one of these gets the message that says what it is.
  if (result.models.length === 0) {
    for (const files of [result.models, result.files]) files.push(...foreign.slice(0, 1));
  }
  return result;
}
