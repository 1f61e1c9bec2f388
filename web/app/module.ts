// The Embind API that the full page's module adds.
import factory from 'wasm/app.js';

import { compileWasm, type GlRuntime, ofRelease } from '../browser/wasm.js';
import {
  type Fragments,
  type Handle,
  instantiate,
  type ModelDocument,
  type Viewer,
} from '../core/module.js';
import type { Exports } from '../export/source.js';
import { siteFile } from './home.js';
import type { ThumbnailCore } from './thumbnail-work.js';
import type { WorkspaceCore, WorkspaceHandle } from './workspace.js';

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
  addFont(ttf: Uint8Array): void;
  resize(width: number, height: number, pixelRatio: number, screenHeight: number): void;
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
  perform(gesture: 'focus' | 'press' | 'slide', control: string, value: number): void;
  takeOutline(): string;
  takeCopied(): string;
  cursor(): string;
  stage(): Rectangle;
  searchBox(): Rectangle;
  searchClips(text: string, playsFirst: boolean): void;
  follow(workspace: WorkspaceHandle): void;
  takeWish(): Handle | null;
  controls(): Record<string, Rectangle & { text?: string }>;
}

export interface AppModule extends WorkspaceCore, ThumbnailCore, Fragments, Exports {
  /** For a worker to start its own instance of. */
  wasm: WebAssembly.Module;
  App: new (viewer: Viewer, font: Uint8Array, prefersTouch: boolean) => App;
  GL: GlRuntime;
  hasEffects(document: ModelDocument): boolean;
  /** As Viewer.replace(), for a model that stands in for the one on show. */
  swapModel(viewer: Viewer, document: ModelDocument): void;
}

export async function loadModule(): Promise<AppModule> {
  const wasm = await compileWasm(siteFile(ofRelease('app', 'wasm')));
  return Object.assign((await instantiate(factory, wasm)) as AppModule, { wasm });
}
