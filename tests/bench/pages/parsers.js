// Each parser as a function from a model's bytes to something ready to upload.
import { MD2Loader } from 'three/addons/loaders/MD2Loader.js';

import { compileWasm } from '../../../web/browser/wasm.ts';
import { home } from '../../../web/element/home.ts';
import { loadModule } from '../../../web/element/module.ts';

home.compileWasm = () => compileWasm(new URL('embed.wasm', import.meta.url));
const [core, assimp] = await Promise.all([loadModule(), window.assimpjs()]);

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
