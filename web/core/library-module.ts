// The Embind API of src/bindings/library_bindings.cpp. Files are known to it by number.
import type { Result } from './errors.js';
import type { Diagnostic } from './model-info.js';
import type { Core, Handle, ModelDocument, UserFile } from './module.js';
import type { Part } from './parts.js';

/** Some or all of a source. */
export interface Slice {
  source: number;
  start: number;
  end: number;
  path: string;
}

export interface Request extends Slice {
  action: 'read' | 'read-image' | 'inflate' | 'list-zip';
  mostFiles: number;
  progress: number;
}

export interface HostFile {
  source: number;
  path: string;
  archive: string;
  isLoose: boolean;
  isCompressed: boolean;
  mostUnpackedBytes: number;
  role: string;
  skin: number;
}

export interface Job extends Handle {
  next(): Request | null;
  supplyFile(file: UserFile): void;
  supplyList(files: HostFile[]): void;
  fail(code: string, message: string): void;
}

export interface LibraryHandle extends Handle {
  file(id: number): Slice & { archive: string; entry: string };
  findEntry(models: number[], entry: string): number | null;
  rivals(model: number): number[];
}

export interface LibraryCore extends Core {
  Library: new (sizeOf: (source: number) => number) => LibraryHandle;
  gather(library: LibraryHandle, files: HostFile[]): Job;
  gathered(
    job: Job,
    entry: string,
  ): Record<'models' | 'companions' | 'loose' | 'spares' | 'motions', number[]> & {
    problems: Diagnostic[];
    candidates: Result<number[]>;
  };
  open(library: LibraryHandle, models: number[], spares: number[], asStored: boolean): Job;
  opened(job: Job): Result<{
    document: ModelDocument;
    model: number;
    parts: (Omit<Part, 'file'> & { file: number })[];
    unused: number[];
  }>;
  addFile(document: ModelDocument, file: UserFile, shownSkin: number): Result<number>;
  canHold(holder: ModelDocument, held: ModelDocument): boolean;
  takesMotion(document: ModelDocument): boolean;
  isCompanionName(path: string): boolean;
  mostFiles: number;
}
