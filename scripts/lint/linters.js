import { join } from 'node:path';

import { installMissing, installNpmPackages, toLint } from '../lib/packages.js';
import { filesIn, root, run, stage } from '../lib/shell.js';
import { clangTidy } from './clang-tidy.js';
import { checkGameKnowledge } from './game-knowledge.js';
import { checkLayers } from './layers.js';
import { lintCache, verdictOn } from './verdicts.js';

/** @type {(name: string, ...args: string[]) => void} */
const runTool = (name, ...args) => {
  run(join(root, 'node_modules/.bin', name), args);
};

/** @param {'check' | 'rewrite'} mode */
export async function format(mode) {
  installMissing(toLint);
  await installNpmPackages();
  await stage('Formatting', () => {
    const cpp = filesIn(['src', 'tests'], /\.(cpp|h)$/);
    run('clang-format', [...(mode === 'check' ? ['--dry-run', '--Werror'] : ['-i']), ...cpp]);
    const cache = ['--cache', '--cache-strategy=content', `--cache-location=${lintCache}/prettier`];
    runTool(
      'prettier',
      mode === 'check' ? '--check' : '--write',
      '--log-level=warn',
      ...cache,
      '.',
    );
  });
}

/** @param {string[]} eslintFlags  ESLint's own cache misses what a change of type does to other files. */
export async function lint(...eslintFlags) {
  const source = filesIn(['src', 'web'], /\.(cpp|h|ts)$/);
  checkLayers(source);
  checkGameKnowledge(source);
  for (const file of filesIn(['web'], /\.php$/)) run('php', ['-l', file], { stdio: 'pipe' });

  const scripts = filesIn(['web', 'scripts', 'tests'], /\.(c?js|ts)$|tsconfig\.json$/);
  const verdict = verdictOn(eslintFlags, [...scripts, 'package-lock.json', '.eslint.config.js']);
  if (!verdict.hasPassed) {
    await stage('Checking types', () => {
      for (const project of ['web', 'web/app/offline', 'scripts']) {
        const cache = join(lintCache, `${project}.tsbuildinfo`);
        runTool('tsc', '--project', project, '--incremental', '--tsBuildInfoFile', cache);
      }
    });
    await stage('Running ESLint', () => {
      const cache = `--cache-location=${lintCache}/eslint${eslintFlags.join('')}`;
      runTool(
        'eslint',
        '--config=.eslint.config.js',
        '--max-warnings=0',
        ...eslintFlags,
        cache,
        '.',
      );
    });
    verdict.pass();
  }
  await stage('Running clang-tidy', () => clangTidy(filesIn(['src', 'tests'], /\.cpp$/)));
}
