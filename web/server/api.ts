// /api/shares: making shares and deleting them.
import { existsSync } from 'node:fs';

import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';

import type { Upload } from '../share/uploads.js';
import { filesOf } from '../share/publication.js';
import { type Environment, placeOf, type ServerOptions } from './options.js';
import { RateLimit } from './rate-limit.js';
import { Refusal } from './refusal.js';
import { idOf, idPattern, type Store } from './store.js';
import type { Job } from './upload-worker.js';
import { WorkerPool } from './worker-pool.js';

const mostFiles = 600;
const mostNameLength = 255;
const mostViewLength = 4096;
/** Each is held in memory while it waits. */
const mostUploadsAtOnce = 100;

async function readJob(context: Context): Promise<Job> {
  const form = await context.req.formData().catch(() => new FormData());
  const files = form.getAll('file').filter((field) => field instanceof File);
  const view = form.get('view') ?? '';
  if (files.length === 0)
    throw new Refusal(
      400,
      'bad-request',
      'Send the model and its companions as multipart "file" fields.',
    );
  if (files.length > mostFiles)
    throw new Refusal(413, 'too-large', `A share can have at most ${mostFiles} files.`);
  if (
    typeof view !== 'string' ||
    view.length > mostViewLength ||
    files.some(({ name }) => name.length > mostNameLength)
  ) {
    throw new Refusal(
      400,
      'bad-request',
      `"view" must be text of at most ${mostViewLength} characters, and a file's name at most ${mostNameLength}.`,
    );
  }
  return {
    files: await Promise.all(
      files.map(async (file) => ({
        name: file.name.replaceAll('\\', '/') || 'model',
        bytes: new Uint8Array(await file.arrayBuffer()),
      })),
    ),
    view,
  };
}

/** Turns uploads away, where it can, before their bodies are read. */
function doorkeeper(options: ServerOptions): MiddlewareHandler<Environment> {
  const rate = new RateLimit(options.uploadsPerMinute);
  let active = 0;
  return async (context, next) => {
    if (!options.uploads)
      throw new Refusal(403, 'no-uploads', 'This server does not take uploads.');
    // Any web page can make its visitor's browser post here, even on loopback.
    const origin = context.req.header('Origin');
    const ownHosts = [context.req.url, options.baseUrl].flatMap((url) =>
      url ? new URL(url).host : [],
    );
    if (
      origin !== undefined &&
      !(URL.canParse(origin) && ownHosts.includes(new URL(origin).host))
    ) {
      throw new Refusal(403, 'cross-origin', "Other sites' pages may not upload here.");
    }
    const forwarded = options.trustProxy
      ? context.req.header('X-Forwarded-For')?.split(',').pop()?.trim()
      : undefined;
    const wait =
      rate.take(forwarded ?? context.env.incoming.socket.remoteAddress ?? '') ||
      (active >= mostUploadsAtOnce ? 10 : 0);
    if (wait > 0) {
      context.header('Retry-After', String(wait));
      throw new Refusal(
        429,
        'too-many-uploads',
        `There are too many uploads. Try again in ${wait} seconds.`,
      );
    }
    active++;
    await next().finally(() => active--);
  };
}

export function shareApi(options: ServerOptions, store: Store): Hono<Environment> {
  const pool = new WorkerPool(options.mostSeconds);
  const sizeLimit = bodyLimit({
    maxSize: options.mostUploadBytes,
    onError() {
      throw new Refusal(
        413,
        'too-large',
        `An upload can be at most ${options.mostUploadBytes / 2 ** 20} MB.`,
      );
    },
  });

  const api = new Hono<Environment>();
  api
    .get('/', (context) =>
      context.json({ uploads: options.uploads, maxBytes: options.mostUploadBytes }),
    )
    .post('/', doorkeeper(options), sizeLimit, async (context) => {
      const publication = await pool.run(await readJob(context));
      const { name, file, view } = publication.description;
      const id = idOf(JSON.stringify([name, file, view]), publication.model);
      const place = placeOf(context, options, id);
      const deleteToken = await store.add(id, filesOf(publication, place));
      const { url } = place;
      return context.json(
        { url, deleteToken, id, src: url + file, poster: `${url}poster.png` } satisfies Upload,
        201,
      );
    })
    .delete(`/:id{${idPattern}}`, async (context) => {
      const id = context.req.param('id');
      const token = /^Bearer +(\S+)$/i.exec(context.req.header('Authorization') ?? '')?.[1] ?? '';
      if (!existsSync(store.pathOf(id)))
        throw new Refusal(404, 'not-found', 'There is no such share.');
      if (await store.withdraw(id, token))
        return context.body(null, 204, { 'Share-Remains': String(existsSync(store.pathOf(id))) });
      throw new Refusal(
        403,
        'bad-token',
        'Send this upload\'s token as "Authorization: Bearer TOKEN".',
      );
    });
  return api;
}
