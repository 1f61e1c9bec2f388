import { buildWasm } from './cmake.js';
import { installMissing, toBuild } from './packages.js';

/**
 * Installs whatever is missing, then builds dist/ and lib/.
 * @param {import('./packages.js').Needs} [needs]
 */
export async function buildProduct(needs = toBuild) {
  installMissing(needs);
  await buildWasm();
  // Imported late, because it imports packages that may only just have been installed.
  const { bundle } = await import('./bundle.js');
  await bundle();
}
