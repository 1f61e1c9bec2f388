// The model that the page opens on. scripts/sample/pack.ts lays it out to halve its download.
import { fetchAsset } from '../browser/wasm.js';
import { fromBytes, type SourceFile } from '../core/source-file.js';
import { otherFile } from './home.js';

/** A run of bytes, dealt out into `planes`, in which each is its difference from earlier ones. */
export type Section = [length: number, planes: number, ...distances: number[]];

/** The first line lists the sections, as JSON. */
function unpack(packed: Uint8Array): Uint8Array {
  const lineEnd = packed.indexOf(10);
  const sections = JSON.parse(new TextDecoder().decode(packed.subarray(0, lineEnd))) as Section[];
  const bytes = packed.slice(lineEnd + 1);
  let start = 0;
  for (const [length, planes, ...distances] of sections) {
    const section = bytes.subarray(start, (start += length));
    const dealt = section.slice();
    for (let i = 0; i < length; i++)
      section[i] = dealt[((i % planes) * length) / planes + Math.floor(i / planes)] ?? 0;
    for (const distance of distances) {
      for (let i = distance; i < length; i++)
        section[i] = (section[i] ?? 0) + (section[i - distance] ?? 0);
    }
  }
  return bytes;
}

/** The same bytes as warden.mdl, which links to the sample name. */
export async function fetchSample(): Promise<SourceFile> {
  const response = await fetchAsset(otherFile('warden.bin'));
  return fromBytes('warden.mdl', unpack(new Uint8Array(await response.arrayBuffer())));
}
