import { ViewerError } from '../core/errors.js';

/** Emscripten's handle on WebGL contexts, which the modules that draw export. */
export interface GlRuntime {
  registerContext(context: WebGL2RenderingContext, attributes: { majorVersion: 2 }): number;
  makeContextCurrent(handle: number): void;
  deleteContext(handle: number): void;
}

export const noWebGl =
  'This viewer needs WebGL2, which your browser lacks or has switched off. ' +
  'Turn on hardware acceleration in its settings, or try a current Firefox, Chrome or Safari.';

/** A driver may refuse a shader, and GL then draws nothing without a word. This makes it throw. */
export function checkLinking(gl: WebGL2RenderingContext): void {
  const link = gl.linkProgram.bind(gl);
  gl.linkProgram = (program) => {
    link(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost())
      throw new ViewerError({ code: 'no-webgl', message: noWebGl });
  };
}

/** Lets a renderer see that the device takes DXT textures as they are, if it does. */
export function offerCompression(gl: WebGL2RenderingContext): void {
  gl.getExtension('WEBGL_compressed_texture_s3tc');
}

declare const RELEASE: string;

/** The name of a file that only this release's scripts can use. See scripts/bundle/bundler.js. */
export const ofRelease = (stem: string, extension: string): string =>
  `${stem}.${RELEASE}.${extension}`;

/** One of the viewer's own files. */
export async function fetchAsset(url: URL): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok)
    throw new Error(`${url.href} could not be downloaded (HTTP ${response.status}).`);
  return response;
}

export async function compileWasm(url: URL): Promise<WebAssembly.Module> {
  const response = await fetchAsset(url);
  // Streaming needs the right media type, which not every host sends.
  return response.headers.get('Content-Type') === 'application/wasm'
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

let failures = 0;

/** A browser never asks again for a script that it failed to import, unless the address is new. */
export async function importScript<Script>(url: URL): Promise<Script> {
  try {
    return (await import(url.href + (failures ? `?${failures}` : ''))) as Script;
  } catch (error) {
    failures++;
    throw error;
  }
}
