import { parseArgs } from 'node:util';

import type { ServerOptions } from '../server/options.js';
import { startServer } from '../server/server.js';
import { dataOption } from './shares.js';
import { parseBaseUrl, siteFolder } from './site-options.js';
import { causeOf, print, printError, UsageError } from './terminal.js';

const usualPort = 8080;

function numberFrom(text: string, flag: string, most = Infinity): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= most) return Number(text);
  throw new UsageError(
    `${flag} takes a number${most < Infinity ? ` up to ${most}` : ''}, not "${text}".`,
  );
}

export async function serve(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string' },
      host: { type: 'string', default: '127.0.0.1' },
      data: dataOption,
      'base-url': { type: 'string' },
      'trust-proxy': { type: 'boolean', default: false },
      'no-uploads': { type: 'boolean', default: false },
      'max-upload': { type: 'string', default: '16' },
      'max-storage': { type: 'string', default: '1024' },
      'max-seconds': { type: 'string', default: '20' },
      rate: { type: 'string', default: '120' },
    },
  });
  const chosenPort = values.port ?? process.env['PORT'];
  const options: ServerOptions = {
    site: siteFolder,
    host: values.host,
    port: chosenPort === undefined ? usualPort : numberFrom(chosenPort, '--port', 65535),
    data: values.data,
    baseUrl: parseBaseUrl(values['base-url']),
    trustProxy: values['trust-proxy'],
    uploads: !values['no-uploads'],
    mostUploadBytes: numberFrom(values['max-upload'], '--max-upload', 256) * 2 ** 20,
    mostStoredBytes: numberFrom(values['max-storage'], '--max-storage') * 2 ** 20,
    mostSeconds: numberFrom(values['max-seconds'], '--max-seconds', 3600),
    uploadsPerMinute: numberFrom(values.rate, '--rate'),
  };

  try {
    const server = await startServer(options).catch((error: unknown) => {
      if (chosenPort !== undefined) throw error;
      return startServer({ ...options, port: 0 });
    });
    // A second signal finds no listener, and ends it at once.
    const stop = (): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      void server.stop().then(() => process.exit(0));
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
    print(`mdl-viewer is at ${server.url}`);
    return 0;
  } catch (error) {
    printError(`Could not serve: ${causeOf(error)}`);
    return 1;
  }
}
