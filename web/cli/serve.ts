import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

import type { ServerOptions } from '../server/options.js';
import { startServer } from '../server/server.js';
import { idPattern, Store } from '../server/store.js';
import { parseBaseUrl, siteFolder } from './site-options.js';
import { causeOf, print, printError, UsageError } from './terminal.js';

const usualPort = 8080;
const dataOption = { type: 'string', default: '.mdl-viewer-data' } as const;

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
    data: resolve(values.data),
    baseUrl: parseBaseUrl(values['base-url']),
    trustProxy: values['trust-proxy'],
    uploads: !values['no-uploads'],
    mostUploadBytes: numberFrom(values['max-upload'], '--max-upload', 256) * 2 ** 20,
    mostStoredBytes: numberFrom(values['max-storage'], '--max-storage') * 2 ** 20,
    mostSeconds: numberFrom(values['max-seconds'], '--max-seconds', 3600),
    uploadsPerMinute: numberFrom(values.rate, '--rate'),
  };

  try {
    const url = await startServer(options).catch((error: unknown) => {
      if (chosenPort !== undefined) throw error;
      return startServer({ ...options, port: 0 });
    });
    print(`mdl-viewer is at ${url}`);
    return 0;
  } catch (error) {
    printError(`Could not serve: ${causeOf(error)}`);
    return 1;
  }
}

/** The operator's way to delete shares. It is safe while the server runs. */
export async function unshare(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { data: dataOption },
  });
  if (positionals.length === 0) throw new UsageError("unshare needs a share's link or id.");
  const store = new Store(resolve(values.data));
  let exitCode = 0;
  for (const link of positionals) {
    const id = new RegExp(`(?:^|/)(${idPattern})(?:[/?#]|$)`).exec(link)?.[1];
    if (id && (await store.remove(id))) print(`Deleted ${id}.`);
    else {
      printError(`There is no share ${link} in ${values.data}.`);
      exitCode = 1;
    }
  }
  return exitCode;
}
