// Runs several commands of the command line in one process, which spares starting Node for each.
import { pathToFileURL } from 'node:url';

import { cliPath } from '../support/cli.js';

for (const [number, command] of JSON.parse(process.argv[2]).entries()) {
  process.argv.splice(2, Infinity, ...command);
  await import(`${pathToFileURL(cliPath)}?${number}`);
}
process.exitCode = 0;
