import type { AddressInfo } from 'node:net';

import { createAdaptorServer } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { type Context, Hono } from 'hono';
import { compress } from 'hono/compress';

import { shareApi } from './api.js';
import type { Environment, ServerOptions } from './options.js';
import { Refusal } from './refusal.js';
import { shareFiles } from './share-files.js';
import { Store } from './store.js';

function answerError(error: Error, context: Context): Response {
  if (error instanceof Refusal)
    return context.json({ error: { code: error.code, message: error.message } }, error.status);
  console.error(error);
  if ('code' in error && ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(String(error.code))) {
    return context.json(
      {
        error: {
          code: 'storage-full',
          message: "The server's disk is full, so nothing was stored.",
        },
      },
      507,
    );
  }
  return context.json(
    { error: { code: 'server-error', message: 'The server failed. Its log says why.' } },
    500,
  );
}

/** Serves the viewer and its shares, and gives its URL once it is listening. */
export async function startServer(options: ServerOptions): Promise<string> {
  const { site, host, port } = options;
  const store = new Store(options.data, options.mostStoredBytes);
  const app = new Hono<Environment>();
  app.onError(answerError);
  app.use(compress());
  app.use(async (context, next) => {
    await next();
    // The site's files keep their names from one build to the next.
    if (!context.res.headers.has('Cache-Control')) context.header('Cache-Control', 'no-cache');
    // Other sites load the element and the models from here, and need consent to read them.
    if (!context.req.path.startsWith('/api/')) context.header('Access-Control-Allow-Origin', '*');
    context.header('X-Content-Type-Options', 'nosniff');
  });
  app.route('/api/shares', shareApi(options, store));
  app.route('/s', shareFiles(options, store));
  app.get('*', serveStatic({ root: site }));

  await store.tidy();
  const server = createAdaptorServer({ fetch: app.fetch });
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, host, resolve),
  );
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
}
