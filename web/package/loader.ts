// `mdl-viewer/loader`: models without a canvas, in Node, a page or a worker. api.ts has the types.
import factory from 'wasm/cli.js';

import { applyEdits } from '../core/edits.js';
import { describeError, ViewerError } from '../core/errors.js';
import { Library } from '../core/library.js';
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

function sourcesOf(files: api.ModelFile | readonly api.ModelFile[], caller: string): SourceFile[] {
  const list = [files].flat();
  if (!list.every(isModelFile))
    throw new TypeError(
      `${caller}() takes a File, or a { name, data } with bytes, or a list of them.`,
    );
  const joined = accentJoiner(list.map(({ name }) => name));
  return list.map((file) => toSource(file, joined(file.name)));
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isSwitch = (value: unknown): boolean => typeof value === 'boolean';
const eachIs =
  (test: (value: never) => boolean) =>
  (value: unknown): boolean =>
    ([value].flat() as never[]).every(test);
const namesEach =
  (test: (value: never) => boolean) =>
  (value: unknown): boolean =>
    typeof value === 'object' && eachIs(test)(Object.values(value ?? {}));

const editTests = {
  replace: namesEach(isModelFile),
  addSkin: eachIs(isModelFile),
  removeSkin: eachIs(Number.isInteger),
  flags: isText,
  textureFlags: namesEach(isText),
  allow: eachIs(isText),
  ...Object.fromEntries(['skinSize', 'game', 'name', 'entry'].map((name) => [name, isText])),
  ...Object.fromEntries(
    ['removeFullbrights', 'dither', 'keepIndices', 'keepPlayerColours'].map((name) => [
      name,
      isSwitch,
    ]),
  ),
} as Record<string, (value: unknown) => boolean>;

/** A misspelt edit would otherwise give back the same file without a word. */
function checkEdits(edits: object): void {
  for (const [name, value] of Object.entries(edits)) {
    if (!Object.hasOwn(editTests, name)) throw new TypeError(`editModel() has no edit "${name}".`);
    if (value !== undefined && !editTests[name]?.(value))
      throw new TypeError(`editModel() was given the wrong kind of value for "${name}".`);
  }
}

/** Whatever goes wrong becomes an error with a code, which names the first file. */
async function withCore<T>(
  given: SourceFile[],
  use: (core: LoaderModule) => Promise<T>,
): Promise<T> {
  try {
    return await use(await (started ??= start()));
  } catch (error) {
    throw new ViewerError(describeError(error, nameOf(given[0]?.path ?? 'The model')));
  }
}

export const loadModel: typeof api.loadModel = async (files, { entry } = {}) => {
  const given = sourcesOf(files, 'loadModel');
  return withCore(given, async (core) => {
    const { document, place = {} } = await openOne(core, given, { entry });
    const viewer = new core.Viewer();
    viewer.show(document);
    document.delete();
    return new LoadedModel(core, viewer, place);
  });
};

export const editModel: typeof api.editModel = async (files, edits = {}) => {
  const given = sourcesOf(files, 'editModel');
  checkEdits(edits);
  return withCore(given, async (core) => {
    const library = new Library(core);
    try {
      const gathered = await library.gather(given, {}, edits.entry);
      const { document, model } = await library.open(gathered.candidates());
      document.delete();
      return await applyEdits(core, { library, model }, edits, (image) =>
        toSource(image, image.name),
      );
    } finally {
      library.delete();
    }
  });
};
