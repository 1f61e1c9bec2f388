// Each of the element's builds as a script, with its wasm inside, gzipped.
declare module 'packed-builds' {
  const builds: Record<
    string,
    () => Promise<import('../element/builds.js').BuildScript & { wasm: Uint8Array<ArrayBuffer> }>
  >;
  export default builds;
}
