// Remembers what has passed by a hash of all that it depends on, so that only changes are checked again.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { root, sha256 } from '../lib/shell.js';

export const lintCache = join(root, '.cache/lint');

/**
 * @param {string[]} settings  Whatever else bears on the verdict, such as a tool's version.
 * @param {string[]} files
 * @returns {{ hasPassed: boolean, pass: () => void }}
 */
export function verdictOn(settings, files) {
  const contents = files.flatMap((file) => [file, readFileSync(join(root, file))]);
  const stamp = join(lintCache, 'passed', sha256(JSON.stringify(settings), ...contents));
  return {
    hasPassed: existsSync(stamp),
    pass() {
      mkdirSync(join(stamp, '..'), { recursive: true });
      writeFileSync(stamp, '');
    },
  };
}
