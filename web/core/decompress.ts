// A file that is compressed alone, by bzip2 or LZMA. Imported on demand, since few visitors have one.
import { decodeBzip2 } from './bzip2.js';
import { type Decoder, Input, Output } from './decoding.js';
import { ViewerError } from './errors.js';
import { decodeLzma } from './lzma.js';
import type { Diagnostic } from './model-info.js';
import { checkpoint, type Work } from './work.js';

const decoders = { bzip2: decodeBzip2, lzma: decodeLzma } satisfies Record<string, Decoder>;

/** After a failure, `bytes` are those that came before it. Rejects if it is cancelled. */
export async function decompress(
  method: keyof typeof decoders,
  packed: Uint8Array,
  { name, mostBytes }: { name: string; mostBytes: number },
  work: Work = {},
): Promise<{ bytes: Uint8Array; failure?: Diagnostic }> {
  const input = new Input(packed);
  const output = new Output(mostBytes);
  const steps = decoders[method](input, output);
  let failure: Diagnostic | undefined;
  try {
    while (!steps.next().done) {
      work.report?.(`Unpacking ${name}`, input.position / packed.length);
      await checkpoint(work);
    }
  } catch (error) {
    if (!(error instanceof ViewerError)) throw error;
    failure = { code: error.code, message: `${name} ${error.message}` };
  }
  return { bytes: output.bytes.subarray(0, output.length), failure };
}
