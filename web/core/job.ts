// The C++ decides which files to read, and this reads them. See src/library/job.h.
import { describeError, unwrap } from './errors.js';
import type { Diagnostic } from './model-info.js';
import type { Core, Handle, ModelDocument, Pixels } from './module.js';
import type { Part } from './parts.js';
import { fromBytes, nameOf, type SourceFile } from './source-file.js';
import type { Work } from './work.js';

/** Some or all of a source. */
export interface Slice {
  source: SourceFile;
  start: number;
  end: number;
  path: string;
}

export interface Request extends Slice {
  action: 'read' | 'guess' | 'inflate' | 'list-zip' | 'unpack' | 'unlzma' | 'bunzip' | 'store';
  mayBeImage: boolean;
  mostFiles: number;
  mostBytes: number;
  progress: number;
  bytes: Uint8Array;
}

export interface HostFile {
  source: SourceFile;
  path: string;
  archive: string;
  isLoose: boolean;
  isCompressed: boolean;
  mostUnpackedBytes: number;
  role: string;
  skin: number;
}

export interface Answer {
  failure?: Diagnostic;
  bytes?: Uint8Array;
  decoded?: Pixels | undefined;
  files?: HostFile[];
  unpackedBytes?: number;
}

export interface Job extends Handle {
  next(): Request[];
  /** `name` is the file's, for the error if memory is too short for the answer. */
  answer(request: number, answer: Answer, name: string): void;
}

/** A file by itself, or on a web server. See locateModel() in src/library/opening.h. */
export interface Located {
  file: HostFile;
  companions: HostFile[];
  mayGuess: boolean;
}

/** A file, and what the user has said that it is for. */
export type Choice = { role: Part['role'] } & (Located | { files: Handle; id: number });

/** Decodes a PNG, JPEG, GIF or BMP, or gives undefined if it cannot. */
export type ImageDecoder = (bytes: Uint8Array) => Promise<Pixels | undefined>;

const readsAtOnce = 4;

export function hostFile(source: SourceFile, part?: Omit<Part, 'file'>): HostFile {
  return {
    source,
    path: source.path,
    archive: source.archive ?? '',
    isLoose: false,
    isCompressed: source.inflate !== undefined,
    mostUnpackedBytes: source.mostUnpackedBytes ?? Infinity,
    role: part?.role ?? '',
    skin: part?.skin ?? 0,
  };
}

export const alone = (file: SourceFile): Located => ({
  file: hostFile(file),
  companions: [],
  mayGuess: false,
});

/** What `compare=original` comes to. It needs no file, so it has an empty one. */
export const originalChoice = (): Choice => ({
  role: 'original',
  ...alone(fromBytes('original', new Uint8Array())),
});

/** Runs the jobs that need no archives. */
export class Reader {
  constructor(
    readonly core: Core,
    private readonly decodeImage?: ImageDecoder,
  ) {}

  /** Runs a job to its end, asks `conclude` for its result, and deletes it. */
  async run<T>(job: Job, work: Work, conclude: (job: Job) => T): Promise<T> {
    try {
      for (let requests = job.next(); requests.length > 0; requests = job.next()) {
        // The C++ limits its guesses itself, and they mostly wait for a server.
        const atOnce = requests[0]?.action === 'guess' ? requests.length : readsAtOnce;
        for (let first = 0; first < requests.length; first += atOnce) {
          const answering = requests.slice(first, first + atOnce).map((request) => {
            const name = nameOf(request.path);
            work.report?.(`Reading ${name}`, request.progress || first / requests.length);
            return this.serve(request, work).catch((error: unknown) => ({
              failure: describeError(error, name),
            }));
          });
          // They are given in order, so that the result does not depend on which arrived first.
          const answers = await Promise.all(answering);
          work.signal?.throwIfAborted();
          for (const [i, answer] of answers.entries())
            job.answer(first + i, answer, nameOf(requests[first + i]?.path ?? ''));
        }
      }
      return conclude(job);
    } finally {
      job.delete();
    }
  }

  /** Runs a job that opens a model. The caller deletes the document. */
  open(opening: Job, work: Work): Promise<ModelDocument> {
    return this.run(opening, work, (job) => unwrap(this.core.documentOf(job)));
  }

  protected async serve(request: Request, { signal }: Work): Promise<Answer> {
    const { source, start, end } = request;
    const found =
      request.action === 'guess' ? await source.guess?.(request.path, { signal }) : undefined;
    await source.arrive?.({ signal });
    const bytes = await (found ? found.read(0, found.size) : source.read(start, end));
    const decode = request.mayBeImage && this.decodeImage;
    return {
      bytes,
      decoded: decode && this.core.needsHostDecoder(bytes) ? await decode(bytes) : undefined,
      files: found && [hostFile(found)],
    };
  }
}
