// The Embind API that the full page's module adds.
import factory from 'wasm/app';

import { type Core, type Handle, instantiate, type Viewer } from '../core/module.js';

export interface Pointer {
  id: number;
  x: number;
  y: number;
  isTouch: boolean;
  pans: boolean;
}

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** See src/ui/app.h. */
export interface App extends Handle {
  resize(width: number, height: number, pixelRatio: number): void;
  frame(seconds: number): boolean;
  releaseGraphics(): void;
  createGraphics(): void;
  pointerDown(pointer: Pointer): void;
  pointerMove(pointer: Pointer): void;
  pointerUp(pointer: Pointer): void;
  pointerLeave(): void;
  wheel(at: Pointer, pixels: number): void;
  doubleClick(at: Pointer): void;
  key(name: string, shift: boolean): boolean;
  cursor(): string;
  stage(): Rectangle;
  controls(): Record<string, Rectangle>;
}

export interface AppModule extends Core {
  App: new (viewer: Viewer, font: Uint8Array, prefersTouch: boolean) => App;
  GL: {
    registerContext(context: WebGL2RenderingContext, attributes: { majorVersion: 2 }): number;
    makeContextCurrent(handle: number): void;
  };
}

/** One of the site's own files. */
export async function fetchAsset(name: string): Promise<Response> {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name} could not be downloaded (HTTP ${response.status}).`);
  return response;
}

export async function loadModule(): Promise<AppModule> {
  const response = await fetchAsset('app.wasm');
  // Streaming needs the right media type, which not every host sends.
  const wasm =
    response.headers.get('Content-Type') === 'application/wasm'
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  return (await instantiate(factory, wasm)) as AppModule;
}
