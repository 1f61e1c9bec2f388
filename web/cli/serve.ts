import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

import { startServer } from '../server/server.js';
import { print, printError, UsageError } from './terminal.js';

const usualPort = 8080;

export async function serve(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: { port: { type: 'string' }, host: { type: 'string', default: '127.0.0.1' } },
  });
  const chosenPort = values.port ?? process.env['PORT'];
  if (chosenPort !== undefined && !(/^\d+$/.test(chosenPort) && Number(chosenPort) <= 65535)) {
    throw new UsageError(`The port must be a number from 0 to 65535, not "${chosenPort}".`);
  }
  const listen = (port: number): Promise<string> =>
    startServer({
      site: fileURLToPath(new URL('../dist', import.meta.url)),
      host: values.host,
      port,
    });

  try {
    const url = await (chosenPort
      ? listen(Number(chosenPort))
      : listen(usualPort).catch(() => listen(0)));
    print(`mdl-viewer is at ${url}`);
    return 0;
  } catch (error) {
    printError(`Could not serve: ${error instanceof Error ? error.message : String(error)}`);
    return 1;
  }
}
