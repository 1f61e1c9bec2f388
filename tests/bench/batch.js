// The command line over the corpus, beside assimpjs converting the same files.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

import { runCli } from '../support/cli.js';
import { corpus, readTable } from '../support/corpus.js';
import { peerFolder } from './lab.js';

/** `work` gives how many models it managed. */
function timed(work) {
  const start = performance.now();
  return { count: work(), seconds: (performance.now() - start) / 1000 };
}

async function startAssimp() {
  const wasmBinary = readFileSync(join(peerFolder, 'assimpjs/dist/assimpjs.wasm'));
  const assimp = await createRequire(import.meta.url)(join(peerFolder, 'assimpjs'))({
    wasmBinary,
    print() {},
    printErr() {},
  });
  return (path) => {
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
}

export async function* batches() {
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-bench-'));
  const gallery = () =>
    Number(/Wrote (\d+)/.exec(runCli(['gallery', corpus, '-o', folder]).stdout)[1]);
  const [first, second] = [timed(gallery), timed(gallery)];
  rmSync(folder, { recursive: true });
  const converts = await startAssimp();
  const paths = readTable('expected.tsv').map(({ path }) => join(corpus, path));
  const peer = timed(() => paths.filter(converts).length);
  yield [
    `\`gallery\` of ${first.count} models, beside assimpjs converting ${peer.count} of them`,
    's',
    [first.seconds, peer.seconds],
    1,
  ];
  yield ['`gallery` again, beside its first run', 's', [second.seconds, first.seconds], 0.25];
}
