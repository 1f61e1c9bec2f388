// Bundles the link trial. As a program, it takes the script to write and a folder for the seeds.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { Bundler, forNode } from '../../scripts/bundle/bundler.js';
import { profile } from '../support/profile.js';

/** Gives the exports of link-trial.js. */
export async function buildLinkTrial(outfile) {
  const bundler = await Bundler.for(profile);
  await bundler.write({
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
  bundler.copyWasm('cli', dirname(outfile));
  return import(pathToFileURL(outfile));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [script, corpus] = process.argv.slice(2);
  const { seeds } = await buildLinkTrial(script);
  for (const [name, bytes] of seeds) writeFileSync(join(corpus, name), bytes);
}
