// Each parser as a function from a model's bytes to something ready to upload.
import { MD2Loader } from 'three/addons/loaders/MD2Loader.js';
import factory from 'wasm/embed-quake2';

import { compileWasm } from '../../../web/browser/wasm.ts';
import { instantiate } from '../../../web/core/module.ts';

const wasm = await compileWasm(new URL('embed-quake2.wasm', import.meta.url));
const [core, assimp] = await Promise.all([instantiate(factory, wasm), window.assimpjs()]);

window.parsers = {
  ours: (bytes) => core.openDocument({ path: 'model.md2', bytes }).value.delete(),
  three: (bytes) => new MD2Loader().parse(bytes.buffer),
  assimpjs(bytes) {
    const files = new assimp.FileList();
    files.AddFile('model.md2', bytes);
    const result = assimp.ConvertFileList(files, 'glb2');
    if (!result.IsSuccess()) throw new Error('assimpjs could not read the model.');
    result.delete();
    files.delete();
  },
};
