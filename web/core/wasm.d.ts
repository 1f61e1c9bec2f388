// Emscripten's glue, which the bundler finds in the build folder.
declare module 'wasm/*.js' {
  const factory: import('./module.js').Factory<unknown>;
  export default factory;
}

// A module's wasm, inside a script.
declare module '*.wasm' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
