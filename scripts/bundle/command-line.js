// The command line, with the server in it. The S3 client is a script of its own, which few need.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';

import { forNode, leftOut, lib } from './bundler.js';
import { unpackerFrom } from './unpacker.js';

/** The S3 client is given its keys, and must not ask the network for any. */
const noCredentialSearch = leftOut(
  /^@aws-sdk\/credential-provider-node$/,
  'export const defaultProvider = undefined;',
);

/** @param {import('./bundler.js').Bundler} bundler */
export async function writeCommandLine(bundler) {
  const outfile = join(lib, 'cli.js');
  // Packages in CommonJS require Node's own modules.
  const banner = {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  };
  await bundler.write({
    ...forNode,
    entryPoints: ['web/cli/main.ts'],
    outfile,
    banner,
    external: ['./s3-client.js'],
    plugins: [unpackerFrom(lib)],
  });
  await bundler.write({
    ...forNode,
    entryPoints: ['web/store/s3-client.ts'],
    outdir: lib,
    minify: true,
    keepNames: true,
    plugins: [noCredentialSearch],
  });
  chmodSync(outfile, 0o755);
  bundler.copyWasm('cli', lib);
}
