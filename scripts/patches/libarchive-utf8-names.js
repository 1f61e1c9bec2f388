// libarchive converts each file's name to the character set of the C locale, and npm's build offers no
// way to choose another locale. So a name outside ASCII would be lost, and two folders could become one.
// The package is compiled, so this patch changes the one string that names that character set.
import { readFileSync } from 'node:fs';

// The linker made it the end of a format's title, which nothing here reads.
const [before, after] = ['ASCII\0', 'UTF-8\0'];

/** @type {import('esbuild').Plugin} */
export const libarchiveUtf8Names = {
  name: 'UTF-8 names in libarchive',
  setup(bundler) {
    bundler.onLoad({ filter: /libarchive\.wasm$/ }, ({ path }) => {
      const contents = readFileSync(path);
      const at = contents.indexOf(before);
      if (at < 0 || at !== contents.lastIndexOf(before))
        throw new Error(`The patch for UTF-8 names no longer fits ${path}.`);
      contents.write(after, at);
      return { contents, loader: 'binary' };
    });
  },
};
