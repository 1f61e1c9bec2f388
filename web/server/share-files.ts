// /s/ID/: reading shares. Any static host can do this job instead.
import type { Socket } from 'node:net';

import { type Context, Hono } from 'hono';

import { gonePage, modelPage, oEmbed, type Size } from '../share/pages.js';
import { idPattern, type Shares } from '../store/shares.js';
import {
  descriptionName,
  filesOf,
  pageName,
  servingOf,
  type Slice,
  type Storage,
} from '../store/storage.js';
import { accepts, answerText, isCached, tagOf } from './caching.js';
import { gzippedName, largestRemembered, mayShrink, RememberedGzips } from './compression.js';
import { log, logError } from './log.js';
import { baseOf, type Environment, placeOf, type ServerOptions } from './options.js';

/** A file is read a slice at a time, so that a slow reader holds little memory and no connection. */
const sliceBytes = largestRemembered;

function streamOf(
  storage: Storage,
  key: string,
  first: Slice,
  socket: Socket,
): ReadableStream<Uint8Array> {
  let start = 0;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const slice =
      start === 0 ? first : await storage.read(key, { start, length: sliceBytes }).catch(logError);
    if (!slice?.bytes.length) {
      // The status has been sent, so only a cut connection can tell the client.
      log(`error: ${key} could not be read past byte ${start}, and its download was cut off`);
      socket.destroy();
      return;
    }
    controller.enqueue(slice.bytes);
    if ((start += slice.bytes.length) >= first.size) controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

const noSuchShare = (context: Context): Response =>
  context.text('There is no such share. It may have been deleted.', 404, {
    'Cache-Control': 'no-cache',
  });

function answerOEmbed(context: Context, make: (most: Size) => string): Response {
  if ((context.req.query('format') ?? 'json') !== 'json')
    return context.text('The only format is json.', 501);
  const limit = (name: string): number => {
    const value = Math.floor(Number(context.req.query(name)));
    return value >= 1 ? value : Infinity;
  };
  const most = { width: limit('maxwidth'), height: limit('maxheight') };
  return answerText(context, make(most), 'application/json');
}

export function shareFiles(options: ServerOptions, shares: Shares): Hono<Environment> {
  const { storage } = shares;
  const remembered = new RememberedGzips();
  const start = async (key: string): Promise<(Slice & { key: string }) | undefined> => {
    const slice = await storage.read(key, { start: 0, length: sliceBytes });
    return slice && { ...slice, key };
  };

  async function sendFile(
    context: Context<Environment>,
    id: string,
    name: string,
  ): Promise<Response> {
    const key = filesOf(id) + name;
    const { type, caching, isUpload } = servingOf(name);
    const tag = tagOf(key);
    if (isUpload) context.header('Vary', 'Accept-Encoding');
    if (isCached(context, tag, caching)) return context.body(null, 304);

    const wantsGzip = isUpload && mayShrink(name) && accepts(context, 'gzip');
    const stored = wantsGzip ? await start(gzippedName(key)) : undefined;
    const first = stored ?? (await start(key));
    if (!first) return noSuchShare(context);
    const isWhole = first.bytes.length === first.size;
    const made =
      wantsGzip && !stored && isWhole ? await remembered.get(key, first.bytes) : undefined;
    const body = isWhole
      ? (made ?? first.bytes)
      : streamOf(storage, first.key, first, context.env.incoming.socket);
    return context.body(body as Uint8Array<ArrayBuffer> | ReadableStream, 200, {
      'Content-Type': type,
      'Content-Length': String(made?.length ?? first.size),
      // Whatever else an upload may be, a browser will not run it.
      'Content-Security-Policy': "sandbox; default-src 'none'",
      ...((stored ?? made) && { 'Content-Encoding': 'gzip' }),
      ...(isUpload && { 'Content-Disposition': 'attachment' }),
    });
  }

  async function serve(context: Context<Environment>, id: string, name: string): Promise<Response> {
    // A file of a share that has just been deleted is not found anyway, and a page must not be.
    const isMade = name === pageName || name === 'oembed.json';
    const description = await (isMade ? shares.describe(id) : shares.describeRecently(id));
    if (!description)
      return name === pageName ? context.html(gonePage('../../'), 404) : noSuchShare(context);
    // Made anew, so that a share still names its own address after the server has moved.
    const place = placeOf(id, baseOf(context, options));
    if (name === pageName)
      return answerText(context, modelPage(description, place), servingOf(name).type);
    if (name === 'oembed.json')
      return answerOEmbed(context, (most) => oEmbed(description, place, most));
    return [description.file, 'poster.png', descriptionName].includes(name)
      ? sendFile(context, id, name)
      : noSuchShare(context);
  }

  const route = `/:id{${idPattern}}` as const;
  const files = new Hono<Environment>();
  files
    .get(route, (context) => context.redirect(`${context.req.param('id')}/`, 301))
    .get(`${route}/`, (context) => serve(context, context.req.param('id'), pageName))
    .get(`${route}/:name`, (context) =>
      serve(context, context.req.param('id'), context.req.param('name')),
    );
  return files;
}
