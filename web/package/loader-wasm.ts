// Imported on first use. Given to import() directly, the bytes would be copied one by one into a module object.
export { default } from 'wasm/cli.wasm';
