import type { BuildScript } from './builds.js';

/** What lies outside the element's script, which differs between a site and a bundler's project. */
export interface Home {
  fetchBuild(name: string): Promise<[script: BuildScript, wasm: WebAssembly.Module]>;
  /** The address of the full viewer, if there is one to link to. */
  fullViewer: string | null;
}

/** Filled in by defineElement(). */
export const home = {} as Home;
