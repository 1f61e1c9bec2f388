// What the decoders of bzip2 and LZMA share. An error here is the rest of a sentence about the file.
import { ViewerError } from './errors.js';

export const damaged = (): ViewerError =>
  new ViewerError({ code: 'invalid', message: 'is damaged, and cannot be unpacked.' });

/** Packed bytes, which cannot be read past their end. */
export class Input {
  position = 0;

  constructor(readonly bytes: Uint8Array) {}

  byte(): number {
    const byte = this.bytes[this.position++];
    if (byte !== undefined) return byte;
    const message = 'ends before its data does. It may be an incomplete download.';
    throw new ViewerError({ code: 'truncated', message });
  }
}

/** Unpacked bytes, which cannot grow past a limit. */
export class Output {
  bytes = new Uint8Array();
  length = 0;

  constructor(private readonly mostBytes: number) {}

  /** Call before writing `count` more bytes. */
  makeRoom(count: number): void {
    const needed = this.length + count;
    if (needed <= this.bytes.length) return;
    if (needed > this.mostBytes) {
      const message = `would unpack past the limit of ${Math.round(this.mostBytes / 2 ** 20)} MB.`;
      throw new ViewerError({ code: 'too-large', message });
    }
    const larger = new Uint8Array(Math.min(Math.max(needed, 2 * this.length), this.mostBytes));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  push(byte: number): void {
    this.makeRoom(1);
    this.bytes[this.length++] = byte;
  }
}

/** It yields now and then, so that the page can draw and the work can be cancelled. */
export type Decoder = (input: Input, output: Output) => Generator<void, void, void>;
