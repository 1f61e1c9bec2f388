import { fileURLToPath } from 'node:url';

import { UsageError } from './terminal.js';

/** The built site, which ships beside the command line. */
export const siteFolder = fileURLToPath(new URL('../dist', import.meta.url));

/** The address at which something will be public, ending in "/". */
export function parseBaseUrl(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new UsageError(`--base-url takes an http or https address, not "${text}".`);
  return url.origin + url.pathname.replace(/\/?$/, '/');
}
