import type { AddressInfo } from 'node:net';

import { createAdaptorServer } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { compress } from 'hono/compress';

export interface ServerOptions {
  /** The folder of the built site. */
  site: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
}

/** Serves the viewer, and gives its URL once it is listening. */
export function startServer({ site, host, port }: ServerOptions): Promise<string> {
  const app = new Hono();
  app.use(compress());
  app.use(async (context, next) => {
    await next();
    // The site's files keep their names from one build to the next.
    context.header('Cache-Control', 'no-cache');
    // Other sites load the element from here, and modules and wasm need their consent.
    context.header('Access-Control-Allow-Origin', '*');
    context.header('X-Content-Type-Options', 'nosniff');
  });
  app.get('*', serveStatic({ root: site }));

  const server = createAdaptorServer({ fetch: app.fetch });
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen(port, host, () => {
      const address = server.address() as AddressInfo;
      resolve(`http://${host.includes(':') ? `[${host}]` : host}:${address.port}/`);
    });
  });
}
