// `mdl-viewer/loader`: models without a canvas, in Node, a page or a worker. api.ts has the types.
import factory from 'wasm/cli.js';

import { describeError, ViewerError } from '../core/errors.js';
import { instantiate } from '../core/module.js';
import { openOne } from '../core/open-one.js';
import { accentJoiner, fromBlob, fromBytes, nameOf, type SourceFile } from '../core/source-file.js';
import type * as api from './api.js';
import { LoadedModel, type LoaderModule } from './model.js';

let started: Promise<LoaderModule> | undefined;

async function start(): Promise<LoaderModule> {
  try {
    const wasm = await WebAssembly.compile((await import('./loader-wasm.js')).default);
    const core = (await instantiate(factory, wasm)) as LoaderModule;
    core.aborted.onabort = () => (started = undefined);
    return core;
  } catch (error) {
    started = undefined; // The next to ask tries again.
    throw error;
  }
}

/** Not every caller has a type checker. */
function isModelFile(file: unknown): boolean {
  const { name, data } = Object(file) as Record<string, unknown>;
  const hasBytes = file instanceof Blob || data instanceof ArrayBuffer || ArrayBuffer.isView(data);
  return typeof name === 'string' && hasBytes;
}

function toSource(file: api.ModelFile, name: string): SourceFile {
  const path = name.replaceAll('\\', '/');
  if (!('data' in file)) return fromBlob(path, file);
  return fromBytes(path, ArrayBuffer.isView(file.data) ? file.data : new Uint8Array(file.data));
}

export const loadModel: typeof api.loadModel = async (files, { entry } = {}) => {
  const list = [files].flat();
  if (!list.every(isModelFile))
    throw new TypeError(
      'loadModel() takes a File, or a { name, data } with bytes, or a list of them.',
    );
  const joined = accentJoiner(list.map(({ name }) => name));
  const given = list.map((file) => toSource(file, joined(file.name)));
  try {
    const core = await (started ??= start());
    const { document, place = {} } = await openOne(core, given, { entry });
    const viewer = new core.Viewer();
    viewer.show(document);
    document.delete();
    return new LoadedModel(core, viewer, place);
  } catch (error) {
    throw new ViewerError(describeError(error, nameOf(given[0]?.path ?? 'The model')));
  }
};
