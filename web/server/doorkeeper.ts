// Turns uploads away, where it can, before their bodies are read.
import type { Context, MiddlewareHandler } from 'hono';

import { addressOf, baseOf, type Environment, type ServerOptions } from './options.js';
import { clientOf, RateLimit } from './rate-limit.js';
import { Refusal } from './refusal.js';

/** Uploads under way. Each has a file on disk. */
const mostInAll = 256;
const mostFromOne = 64;

/** Any web page can make its visitor's browser post here, even on loopback. */
function isFromAnotherSite(context: Context, options: ServerOptions): boolean {
  const origin = context.req.header('Origin');
  if (origin === undefined) return false;
  const ownHosts = [context.req.url, baseOf(context, options)].map((url) => new URL(url).host);
  return !(URL.canParse(origin) && ownHosts.includes(new URL(origin).host));
}

export function doorkeeper(options: ServerOptions): MiddlewareHandler<Environment> {
  const rate = new RateLimit(options.uploadsPerMinute);
  /** The client of each upload that is under way. */
  const inside: string[] = [];
  return async (context, next) => {
    if (!options.uploads)
      throw new Refusal(403, 'no-uploads', 'This server does not take uploads.');
    if (isFromAnotherSite(context, options))
      throw new Refusal(403, 'cross-origin', "Other sites' pages may not upload here.");
    const client = clientOf(addressOf(context, options));
    const isCrowded =
      inside.length >= mostInAll || inside.filter((each) => each === client).length >= mostFromOne;
    const wait = rate.take(client) || (isCrowded ? 10 : 0);
    if (wait > 0) {
      context.header('Retry-After', String(wait));
      throw new Refusal(
        429,
        'too-many-uploads',
        `There are too many uploads. Try again in ${wait} seconds.`,
      );
    }
    inside.push(client);
    await next().finally(() => inside.splice(inside.indexOf(client), 1));
  };
}
