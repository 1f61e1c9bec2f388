// `mdl-viewer/loader`: models without a canvas, in Node, a page or a worker. api.ts has the types.
import factory from 'wasm/cli';

import { describeError, ViewerError } from '../core/errors.js';
import { instantiate } from '../core/module.js';
import { openOne } from '../core/open-one.js';
import { fromBlob, fromBytes, nameOf, type SourceFile } from '../core/source-file.js';
import type * as api from './api.js';
import { LoadedModel, type LoaderModule } from './model.js';

let started: Promise<LoaderModule> | undefined;

async function start(): Promise<LoaderModule> {
  try {
    const wasm = await WebAssembly.compile((await import('wasm-bytes/cli')).default);
    return (await instantiate(factory, wasm)) as LoaderModule;
  } catch (error) {
    started = undefined; // The next to ask tries again.
    throw error;
  }
}

function toSource(file: api.ModelFile): SourceFile {
  // Not every caller has a type checker.
  if (typeof file.name !== 'string' || !('data' in file || 'slice' in file))
    throw new TypeError('loadModel() takes a File or a { name, data }, or a list of them.');
  const path = file.name.replaceAll('\\', '/').normalize();
  if (!('data' in file)) return fromBlob(path, file);
  return fromBytes(path, ArrayBuffer.isView(file.data) ? file.data : new Uint8Array(file.data));
}

export const loadModel: typeof api.loadModel = async (files, { entry } = {}) => {
  const given = [files].flat().map(toSource);
  try {
    const core = await (started ??= start());
    const document = await openOne(core, given, { entry });
    const viewer = new core.Viewer();
    viewer.show(document);
    document.delete();
    return new LoadedModel(core, viewer);
  } catch (error) {
    throw new ViewerError(describeError(error, nameOf(given[0]?.path ?? 'The model')));
  }
};
