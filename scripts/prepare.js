// npm runs this before it packs the project, and when it installs it from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';

import { buildProduct } from './lib/product.js';
import { main, root } from './lib/shell.js';

// It also runs for each `npx mdl-viewer` in a checkout, which should not wait for a build.
const isReadyToRun = process.env['npm_command'] === 'exec' && existsSync(join(root, 'lib/cli.js'));
if (!isReadyToRun) await main(buildProduct);
