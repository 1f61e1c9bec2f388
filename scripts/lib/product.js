import { buildWasm } from './cmake.js';
import { installMissing, installNpmPackages, toBuild } from './packages.js';
import { stage } from './shell.js';

/**
 * Installs whatever is missing, then builds dist/ and lib/.
 * @param {import('./cmake.js').Profile} profile
 */
export async function buildProduct(profile) {
  installMissing(toBuild);
  await Promise.all([
    installNpmPackages(),
    stage(`Compiling the ${profile} build`, () => buildWasm(profile)),
  ]);
  // Imported late, because it imports packages that may only just have been installed.
  const { bundle } = await import('../bundle/bundle.js');
  await stage('Writing dist/ and lib/', () => bundle(profile));
}
