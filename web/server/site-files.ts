// The built site. The build compresses each file, and writes the result beside it.
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';

import { serveStatic } from '@hono/node-server/serve-static';
import type { MiddlewareHandler } from 'hono';
import { getMimeType } from 'hono/utils/mime';

import { askAgain, forGood } from '../store/storage.js';
import { accepts, isCached, tagOf } from './caching.js';

/** Best first. */
const endings = Object.entries({ br: '.br', gzip: '.gz' });
/** No name starts with a dot, so none climbs. */
const plainPath = /^(\/\w[\w.-]*)+$/;
/** The other files keep their names from one release to the next. */
const namedByContent = /\/viewer\/[0-9a-f]{16}\/|\.[0-9a-f]{10}\.\w+$/;

export function siteFiles(site: string): MiddlewareHandler {
  const sendAsItIs = serveStatic({ root: site });
  /** By content, so that every server of one release gives the same. */
  const tags = new Map<string, { changed: number; tag: string }>();

  return async (context, next) => {
    const name = context.req.path.replace(/\/$/, '/index.html');
    const path = join(site, name);
    const stats = plainPath.test(name) ? await stat(path).catch(() => undefined) : undefined;
    if (!stats?.isFile()) return sendAsItIs(context, next);

    let known = tags.get(path);
    if (known?.changed !== stats.ctimeMs)
      tags.set(path, (known = { changed: stats.ctimeMs, tag: tagOf(await readFile(path)) }));
    context.header('Vary', 'Accept-Encoding');
    if (isCached(context, known.tag, namedByContent.test(name) ? forGood : askAgain))
      return context.body(null, 304);

    for (const [encoding, ending] of context.req.header('Range') ? [] : endings) {
      const packed = accepts(context, encoding) && (await stat(path + ending).catch(() => false));
      // An operator may have edited the file since. Unpacking a release can leave them a little apart.
      if (typeof packed === 'boolean' || packed.mtimeMs < stats.mtimeMs - 60_000) continue;
      return context.body(await readFile(path + ending), 200, {
        'Content-Type': getMimeType(name) ?? 'application/octet-stream',
        'Content-Encoding': encoding,
        'Content-Length': String(packed.size),
      });
    }
    return sendAsItIs(context, next);
  };
}
