// Each parser as a function from a model's bytes to something ready to upload.
import { MD2Loader } from 'three/addons/loaders/MD2Loader.js';
import halflife from 'wasm/embed-halflife.js';
import quake2 from 'wasm/embed-quake2.js';
import others from 'wasm/embed-others.js';

import { compileWasm } from '../../../web/browser/wasm.ts';
import { alone } from '../../../web/core/job.ts';
import { instantiate } from '../../../web/core/module.ts';

const start = async (factory, game) =>
  instantiate(factory, await compileWasm(new URL(`embed-${game}.wasm`, import.meta.url)));
const cores = {
  md2: await start(quake2, 'quake2'),
  mdl: await start(halflife, 'halflife'),
  md3: await start(others, 'others'),
};
const assimp = await window.assimpjs();

/** As the element does it, but with the bytes at hand, so that nothing waits. */
function open(core, path, bytes) {
  const job = core.open(alone({ path, size: bytes.length }), [], 0);
  while (job.next().length > 0) job.answer(0, { bytes }, path);
  const { value } = core.documentOf(job);
  job.delete();
  return value;
}

window.parsers = {
  ours: (bytes, path) => open(cores[path.slice(-3)], path, bytes).delete(),
  /** A viewer poses a model to frame it. */
  oursPosed(bytes, path) {
    const core = cores[path.slice(-3)];
    const [document, viewer] = [open(core, path, bytes), new core.Viewer()];
    viewer.show(document);
    viewer.settle();
    for (const handle of [viewer, document]) handle.delete();
  },
  three: (bytes) => new MD2Loader().parse(bytes.buffer),
  assimpjs(bytes, path) {
    const files = new assimp.FileList();
    files.AddFile(path, bytes);
    const result = assimp.ConvertFileList(files, 'glb2');
    // It reads Half-Life's models, and then writes none as glTF. Its time is then for reading alone.
    if (!/no_error|export_error/.test(result.GetErrorCode()))
      throw new Error(`assimpjs could not read ${path}.`);
    result.delete();
    files.delete();
  },
};
