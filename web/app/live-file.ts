import { fromBlob, type SourceFile } from '../core/source-file.js';

const stampOf = ({ lastModified, size }: File): string => `${lastModified} ${size}`;

/** A dropped file for which the browser gave a way to look again. A File is only a snapshot. */
export class LiveFile implements SourceFile {
  /** As of the last look. */
  private seen: string;
  /** As of the last change that was told of. A mere reading tells nobody. */
  private told: string;

  constructor(
    readonly path: string,
    private file: File,
    private readonly lookAgain: () => Promise<File>,
  ) {
    this.seen = this.told = stampOf(file);
  }

  get size(): number {
    return this.file.size;
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    const { size } = this;
    try {
      return await fromBlob(this.path, this.file).read(start, end);
    } catch {
      // It has changed since the snapshot. What was a request for all of it still is one.
      this.file = await this.lookAgain();
      return fromBlob(this.path, this.file).read(start, end >= size ? Infinity : end);
    }
  }

  /** Whether it has changed and then stayed the same for one look, since an export takes a moment. */
  async hasSettledChange(): Promise<boolean> {
    // While a tool replaces the file, it may not be there at all.
    const now = await this.lookAgain().catch(() => undefined);
    const previous = this.seen;
    this.seen = now ? stampOf(now) : '';
    if (!now || this.seen !== previous || this.seen === this.told) return false;
    this.file = now;
    this.told = this.seen;
    return true;
  }
}

const pollMilliseconds = 400;

/** Calls `onChange` whenever one of `files()` has been saved anew. A tab in the background looks less often. */
export function watchFiles(files: () => SourceFile[], onChange: () => Promise<void>): void {
  const look = async (): Promise<void> => {
    const live = files().filter((file) => file instanceof LiveFile);
    if ((await Promise.all(live.map((file) => file.hasSettledChange()))).includes(true))
      await onChange();
    setTimeout(() => void look(), pollMilliseconds);
  };
  void look();
}
