// Bundles the link trial. As a program, it takes the script to write and a folder for the seeds.
import { copyFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';

import { forNode } from '../../scripts/lib/esbuild-options.js';
import { root } from '../../scripts/lib/shell.js';

/** Gives the exports of link-trial.js. */
export async function buildLinkTrial(outfile) {
  await build({
    ...forNode,
    entryPoints: ['tests/fuzz/link-trial.js'],
    outfile,
    plugins: [
      {
        name: 'leave the fixtures where they are',
        setup: (bundler) =>
          bundler.onResolve({ filter: /^\.\.\/support\// }, ({ path, resolveDir }) => ({
            path: pathToFileURL(join(resolveDir, path)).href,
            external: true,
          })),
      },
    ],
  });
  copyFileSync(join(root, 'lib/cli.wasm'), join(dirname(outfile), 'cli.wasm'));
  return import(pathToFileURL(outfile));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [script, corpus] = process.argv.slice(2);
  const { seeds } = await buildLinkTrial(script);
  for (const [name, bytes] of seeds) writeFileSync(join(corpus, name), bytes);
}
