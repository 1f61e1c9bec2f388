// /s/ID/: reading shares. Any static host can do this job instead.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

import { type Context, Hono } from 'hono';

import { type Description, modelPage, oEmbed } from '../share/pages.js';
import { type Environment, placeOf, type ServerOptions } from './options.js';
import { idPattern, type Store } from './store.js';

/** An hour, so that a deleted share does not linger in caches for long. */
const cacheControl = 'public, max-age=3600';

export function shareFiles(options: ServerOptions, store: Store): Hono<Environment> {
  const read = (id: string, name: string): Promise<Buffer<ArrayBuffer> | undefined> =>
    readFile(join(store.pathOf(id), name)).catch(() => undefined);

  async function serve(context: Context, id: string, name: string): Promise<Response> {
    const stored = await read(id, 'share.json');
    const description = stored && (JSON.parse(stored.toString()) as Description);
    if (description) {
      // Made anew, so that a share still names its own address after the server has moved.
      const place = placeOf(context, options, id);
      if (name === 'index.html') return context.html(modelPage(description, place));
      if (name === 'oembed.json')
        return context.body(oEmbed(description, place), 200, {
          'Content-Type': 'application/json',
        });
    }
    const types = new Map([
      [description?.file, 'application/octet-stream'],
      ['poster.png', 'image/png'],
      ['share.json', 'application/json'],
    ]);
    const type = types.get(name);
    const bytes = type === undefined ? undefined : await read(id, name);
    if (!type || !bytes)
      return context.text('There is no such share. It may have been deleted.', 404);
    return context.body(bytes, 200, {
      'Content-Type': type,
      'Cache-Control': cacheControl,
      // Whatever else an upload may be, a browser will not run it.
      'Content-Security-Policy': "sandbox; default-src 'none'",
      ...(name === description?.file && { 'Content-Disposition': 'attachment' }),
    });
  }

  const route = `/:id{${idPattern}}` as const;
  const files = new Hono<Environment>();
  files
    .get(route, (context) => context.redirect(`${context.req.param('id')}/`, 301))
    .get(`${route}/`, (context) => serve(context, context.req.param('id'), 'index.html'))
    .get(`${route}/:name`, (context) =>
      serve(context, context.req.param('id'), context.req.param('name')),
    );
  return files;
}
