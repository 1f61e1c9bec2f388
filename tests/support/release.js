// For tests of what only the release build has: the small embeds, their sizes, and compressed copies.
// The runner makes that build for any test that imports this file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { root } from '../../scripts/lib/shell.js';
import { nameOnSite } from './site-names.js';

export const released = (name) => readFileSync(join(root, 'dist', nameOnSite(name)));
