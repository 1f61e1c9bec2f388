// Some files of the site have the release's hash in their names. Tests know them without it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

import { root } from '../../scripts/lib/shell.js';

export const plainName = (name) => name.replace(/\.[0-9a-f]{10}(?=\.\w+$)/, '');

export const nameOnSite = (name) =>
  readdirSync(join(root, 'dist')).find((each) => plainName(each) === name) ?? name;
