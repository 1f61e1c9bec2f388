// Formatters, linters and the type checker. With --fix, it only rewrites files in the house format.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { clangTidy } from './lib/clang-tidy.js';
import { checkLayers } from './lib/layers.js';
import { installMissing, toLint } from './lib/packages.js';
import { main, root, run } from './lib/shell.js';

/** @type {(name: string, ...args: string[]) => void} */
const runTool = (name, ...args) => {
  run(join(root, 'node_modules/.bin', name), args);
};

/** @type {(folders: string[], pattern: RegExp) => string[]} */
const filesIn = (folders, pattern) =>
  folders
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
        join(folder, name),
      ),
    )
    .filter((name) => pattern.test(name));

await main(async () => {
  const fix = process.argv.includes('--fix');
  installMissing(toLint);
  const cpp = filesIn(['src', 'tests'], /\.(cpp|h)$/);

  run('clang-format', [...(fix ? ['-i'] : ['--dry-run', '--Werror']), ...cpp]);
  runTool('prettier', fix ? '--write' : '--check', '--log-level=warn', '.');
  if (fix) return;
  checkLayers(filesIn(['src', 'web'], /\.(cpp|h|ts)$/));
  for (const project of ['web', 'web/app/offline', 'scripts']) runTool('tsc', '--project', project);
  runTool('eslint', '--config=.eslint.config.js', '--max-warnings=0', '.');
  for (const file of filesIn(['web'], /\.php$/)) run('php', ['-l', file], { stdio: 'pipe' });
  await clangTidy(cpp.filter((name) => name.endsWith('.cpp')));
  console.log('Lint found nothing.');
});
