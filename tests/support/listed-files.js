// What the viewer lists in an archive, with the bytes. It imports TypeScript, so a test bundles it.
import { listedFile } from '../../web/core/archive-reader.js';
import { Library } from '../../web/core/library.js';
import { fromBytes } from '../../web/core/source-file.js';
import { loadModule } from '../../web/server/module.js';

/** Takes { path: bytes }, and how many files to expect. Gives the problems, and [path, bytes] for each. */
export async function listedFiles(given, count) {
  const core = await loadModule();
  const library = new Library(core);
  const sources = Object.entries(given).map(([path, bytes]) => fromBytes(path, bytes));
  const { problems } = await library.gather(sources);
  const files = [];
  for (let id = 0; id < count; id++) {
    const file = listedFile(core.fileOf(library.files, id));
    files.push([file.path, Buffer.from(await file.read(0, Infinity))]);
  }
  return { problems, files };
}
