import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

import { getRequestListener } from '@hono/node-server';
import { type Context, Hono } from 'hono';

import { Shares } from '../store/shares.js';
import { askAgain, StorageDown } from '../store/storage.js';
import { shareApi } from './api.js';
import { log, logError, requestLog } from './log.js';
import type { Environment, ServerOptions } from './options.js';
import { refusalFor } from './refusal.js';
import { shareFiles } from './share-files.js';
import { siteFiles } from './site-files.js';

const recountMilliseconds = 3_600_000;
/** Kubernetes kills after 30 seconds, and systemd after 90. */
const stopSeconds = 25;
const healthSeconds = 5;

export interface Running {
  url: string;
  /** Takes no more requests, and resolves when those under way have been answered. */
  stop(): Promise<void>;
}

function answerError(error: Error, context: Context): Response {
  const { status, code, message } = refusalFor(error);
  // A file's own headers may have been set before its storage failed.
  context.header('ETag', undefined);
  context.header('Cache-Control', 'no-store');
  if (status === 503) context.header('Retry-After', '10');
  if (status === 408) context.header('Connection', 'close');
  return context.json({ error: { code, message } }, status);
}

function routes(options: ServerOptions, shares: Shares): Hono<Environment> {
  const app = new Hono<Environment>();
  app.onError(answerError);
  app.use(requestLog(options));
  app.use((context, next) => {
    context.header('Cache-Control', askAgain);
    // Other sites load the element and the models from here, and need consent to read them.
    if (!context.req.path.startsWith('/api/')) context.header('Access-Control-Allow-Origin', '*');
    context.header('X-Content-Type-Options', 'nosniff');
    return next();
  });
  app.get('/api/health', async (context) => {
    const tooSlow = sleep(healthSeconds * 1000, undefined, { ref: false }).then(() => {
      throw new StorageDown(`${options.data} did not answer in ${healthSeconds} seconds.`);
    });
    await Promise.race([shares.storage.check(), tooSlow]);
    return context.json({ status: 'ok' }, 200, { 'Cache-Control': 'no-store' });
  });
  app.route('/api/shares', shareApi(options, shares));
  app.route('/s', shareFiles(options, shares));
  app.get('*', siteFiles(options.site));
  return app;
}

/** Shares that have never been counted are counted now. Later counts hold nothing up. */
async function startCounting(shares: Shares): Promise<void> {
  const { usage, storage } = shares;
  const recount = (): Promise<void> => shares.countAndTidy().catch(logError);
  setInterval(() => void recount(), recountMilliseconds).unref();
  if (await usage.isKnown()) void recount();
  // Until its first upload, a server writes nothing.
  else if (!(await storage.list('s/')[Symbol.asyncIterator]().next()).done) await recount();
}

/** Gives the way to stop it. Node's own close() also waits for connections that never ask anything. */
function stopperOf(server: Server): () => Promise<void> {
  const answering = new Set<Promise<unknown>>();
  server.on('request', (_, response) => {
    if (!server.listening) response.setHeader('Connection', 'close');
    const answered = new Promise((resolve) => response.once('close', resolve));
    answering.add(answered);
    void answered.then(() => answering.delete(answered));
  });
  return async () => {
    server.close();
    while (answering.size > 0) await Promise.all(answering);
  };
}

/** Serves the viewer and its shares. It starts even if the storage is down, and says so. */
export async function startServer(options: ServerOptions): Promise<Running> {
  const { host, port } = options;
  const shares = await Shares.open(options.data, options.mostStoredBytes);
  const server = createServer();
  const finishRequests = stopperOf(server);
  const answer = getRequestListener(routes(options, shares).fetch, {
    errorHandler(error) {
      log(`- - - 400 0ms bad-request: ${String(error)}`);
      return new Response('The request has no usable address.', { status: 400 });
    },
  });
  server.on('request', (request, response) => void answer(request, response));
  await once(server.listen(port, host), 'listening');
  await (options.uploads ? startCounting(shares) : shares.storage.check()).catch(logError);
  if (options.uploads) {
    await shares.storage.checkWritable?.().catch((error: unknown) => {
      log(
        `Uploads will fail, because ${options.data} cannot be written (${String(error)}). Choose another folder with --data, or use --no-uploads.`,
      );
    });
  }

  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`,
    async stop() {
      log('stopping');
      const finished = finishRequests().then(() => shares.usage.save().catch(logError));
      const late = sleep(stopSeconds * 1000, true, { ref: false });
      log((await Promise.race([finished, late])) ? 'stopped, with requests cut off' : 'stopped');
    },
  };
}
