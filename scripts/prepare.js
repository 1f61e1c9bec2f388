// npm runs this before it packs the project, and when it installs it from a git URL. Both get the
// release build. It also runs this in a checkout, where nobody should have to wait for one.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

import { buildProduct } from './lib/product.js';
import { main, root } from './lib/shell.js';

const { npm_command: command = '', npm_config_global: isGlobal, INIT_CWD = '/' } = process.env;
const isOwnInstall =
  /^(install|ci)$/.test(command) && !isGlobal && resolve(INIT_CWD) === resolve(root);

await main(async () => {
  if (isOwnInstall) console.log('Next, `npm start` builds the viewer and serves it.');
  else if (command !== 'exec') await buildProduct('release');
  else if (!existsSync(join(root, 'lib/cli.js'))) await buildProduct('quick');
});
