// A model is compressed once, and stored beside itself under the name that nginx looks for.
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

export const gzippedName = (name: string): string => `${name}.gz`;

export const mayShrink = (name: string): boolean => !name.endsWith('.zip');

/** Undefined if it would save under a tenth. */
export async function gzipped(name: string, bytes: Uint8Array): Promise<Uint8Array | undefined> {
  const packed = mayShrink(name) ? await promisify(gzip)(bytes) : undefined;
  return packed && packed.length < bytes.length * 0.9 ? packed : undefined;
}

const mostRemembered = 64;
/** Larger models that have no stored form are sent as they are. */
export const largestRemembered = 1 << 20;

/** For shares that were stored without a compressed form. It keeps those that were last asked for. */
export class RememberedGzips {
  private readonly made = new Map<string, Promise<Uint8Array | undefined>>();

  get(key: string, bytes: Uint8Array): Promise<Uint8Array | undefined> {
    const packed = this.made.get(key) ?? gzipped(key, bytes);
    this.made.delete(key);
    this.made.set(key, packed);
    const [oldest = ''] = this.made.keys();
    if (this.made.size > mostRemembered) this.made.delete(oldest);
    return packed;
  }
}
