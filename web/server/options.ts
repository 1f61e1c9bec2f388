import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';

import type { Place } from '../share/pages.js';

export interface ServerOptions {
  /** The folder of the built site. */
  site: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Where shares are kept: a folder, or s3://BUCKET/PREFIX. */
  data: string;
  /** The public address, ending in "/". Without it, links use whatever address was asked for. */
  baseUrl: string | undefined;
  /** Whether to believe X-Forwarded-For, -Proto and -Host. */
  trustProxy: boolean;
  uploads: boolean;
  mostUploadBytes: number;
  mostStoredBytes: number;
  uploadsPerMinute: number;
  mostSeconds: number;
}

export interface Environment {
  Bindings: HttpBindings;
}

/** What the nearest proxy says in an X-Forwarded header, if it is trusted. */
function forwarded(context: Context, options: ServerOptions, name: string): string | undefined {
  const values = options.trustProxy ? context.req.header(`X-Forwarded-${name}`) : undefined;
  return values?.split(',').pop()?.trim() || undefined;
}

export const addressOf = (context: Context<Environment>, options: ServerOptions): string =>
  forwarded(context, options, 'For') ?? context.env.incoming.socket.remoteAddress ?? '';

/** The site's address, as this request's client sees it. Unless it is `baseUrl`, it is not fit to store. */
export function baseOf(context: Context, options: ServerOptions): string {
  if (options.baseUrl) return options.baseUrl;
  const asked = new URL('/', context.req.url);
  const scheme = forwarded(context, options, 'Proto') === 'https' ? 'https' : 'http';
  const outside = `${scheme}://${forwarded(context, options, 'Host') ?? asked.host}`;
  return URL.canParse(outside) ? `${new URL(outside).origin}/` : asked.href;
}

/** Without `base`, a share's page names everything by a relative address. */
export const placeOf = (id: string, base: string | undefined): Place => ({
  url: base && `${base}s/${id}/`,
  toViewer: '../../',
  fromViewer: `s/${id}/`,
});
