// Runs the main() of a wasm program that was linked for the web. Takes its path with no extension.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const program = process.argv[2];
const { default: factory } = await import(pathToFileURL(`${program}.js`));
await factory({
  locateFile: (name) => name,
  instantiateWasm(imports, done) {
    WebAssembly.instantiate(readFileSync(`${program}.wasm`), imports).then(({ instance }) =>
      done(instance),
    );
    return {};
  },
});
