// The Embind API of src/bindings/library_bindings.cpp. Files are known to it by number.
import type { Result } from './errors.js';
import type { Choice, HostFile, Job, Slice } from './job.js';
import type { Diagnostic } from './model-info.js';
import type { Core, Handle } from './module.js';
import type { Part } from './parts.js';

export interface KnownFile extends Slice {
  id: number;
  archive: string;
  entry: string;
}

export type KnownPart = Omit<Part, 'file'> & { file: KnownFile };

/** See src/library/offering.h. */
export interface Order {
  /** The first that opens is the one. */
  models: number[];
  spares: number[];
  /** One of these that fails is a warning, and one of the offers is a refusal. */
  choices: Choice[];
  offers: Choice[];
  /** Leaves out replacement skins, for those who ask about a file itself. */
  asStored: boolean;
  largestTextureSide: number;
}

export interface LibraryCore extends Core {
  Files: new () => Handle;
  fileOf(files: Handle, id: number): KnownFile;
  gather(files: Handle, given: HostFile[]): Job;
  gathered(
    job: Job,
    entry: string,
  ): Record<'models' | 'loose' | 'spares', number[]> & {
    problems: Diagnostic[];
    candidates: Result<number[]>;
  };
  offer(files: Handle, order: Order): Job;
  offered(job: Job): {
    model: number;
    parts: KnownPart[];
    refusals: Diagnostic[];
    wanted: string[];
  };
  mostFiles: number;
}
