// The command line's image decoders. Imported on demand, since the browser's nearly always do.
import bytes from 'wasm/images.wasm';
import factory from 'wasm/images.js';

import { instantiate, type Pixels } from '../core/module.js';

/** See src/bindings/image_bindings.cpp. */
interface ImagesModule {
  decode(image: Uint8Array): Pixels | undefined;
}

const started = WebAssembly.compile(bytes).then((wasm) => instantiate(factory, wasm));

export async function decode(image: Uint8Array): Promise<Pixels | undefined> {
  return ((await started) as ImagesModule).decode(image);
}
