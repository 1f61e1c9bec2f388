// Emscripten's glue, which the bundler finds in the build folder.
declare module 'wasm/*' {
  const factory: import('./module.js').Factory<unknown>;
  export default factory;
}
