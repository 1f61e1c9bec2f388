// The command line over the corpus, beside assimpjs converting the same files.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

import { runCli } from '../support/cli.js';
import { corpus, readTable } from '../support/corpus.js';
import { peerFolder } from './lab.js';

/** `work` gives how many models it managed. */
function rate(work, of) {
  const start = performance.now();
  const done = work();
  const seconds = (performance.now() - start) / 1000;
  return `${done}${of ? ` of ${of}` : ''} models in ${seconds.toFixed(1)} s, ${(done / seconds).toFixed(1)} a second`;
}

export async function* batches() {
  const paths = readTable('expected.tsv').map(({ path }) => join(corpus, path));
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-bench-'));
  const some = paths.filter((_, i) => i % 20 === 0);
  yield [
    '`thumb`, a process each, every 20th file',
    rate(
      () =>
        some.filter((path) => runCli(['thumb', path, '-o', join(folder, 'a.png')]).status === 0)
          .length,
      some.length,
    ),
  ];
  yield [
    '`gallery` of the corpus',
    rate(() =>
      Number(/Wrote (\d+)/.exec(runCli(['gallery', corpus, '-o', join(folder, 'site')]).stdout)[1]),
    ),
  ];
  rmSync(folder, { recursive: true });

  const wasmBinary = readFileSync(join(peerFolder, 'assimpjs/dist/assimpjs.wasm'));
  const assimp = await createRequire(import.meta.url)(join(peerFolder, 'assimpjs'))({
    wasmBinary,
    print() {},
    printErr() {},
  });
  const converts = (path) => {
    const files = new assimp.FileList();
    files.AddFile(basename(path), readFileSync(path));
    try {
      const result = assimp.ConvertFileList(files, 'glb2');
      const isSuccess = result.IsSuccess();
      result.delete();
      return isSuccess;
    } catch {
      return false;
    } finally {
      files.delete();
    }
  };
  yield [
    'assimpjs to glTF, one pose and no picture',
    rate(() => paths.filter(converts).length, paths.length),
  ];
}
