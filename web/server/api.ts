// /api/shares: making shares and deleting them.
import { type Context, Hono } from 'hono';

import { filesOf } from '../share/publication.js';
import type { Upload } from '../share/uploads.js';
import { idPattern, type Shares } from '../store/shares.js';
import { answerText } from './caching.js';
import { gzippedName } from './compression.js';
import { doorkeeper } from './doorkeeper.js';
import { FairQueue } from './fair-queue.js';
import { logError } from './log.js';
import { addressOf, baseOf, type Environment, placeOf, type ServerOptions } from './options.js';
import { clientOf } from './rate-limit.js';
import { Refusal } from './refusal.js';
import { Spool } from './spool.js';
import { WorkerPool } from './worker-pool.js';

/** Of the uploads that are being read or stored. Each takes several times its size while it is. */
const mostBytesInMemory = 32 << 20;
/** For the poster and the pages. */
const leastBytesInMemory = 256 << 10;

/** The garbage collector lets many models pile up. A buffer that is sent to a closed port goes at once. */
function free({ buffer }: Uint8Array): void {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(null, [buffer as ArrayBuffer]);
  port2.close();
}

export function shareApi(options: ServerOptions, shares: Shares): Hono<Environment> {
  const pool = new WorkerPool(options.mostSeconds);
  const queue = new FairQueue(mostBytesInMemory);

  async function publish(
    context: Context<Environment>,
    client: string,
    spool: Spool,
  ): Promise<Upload> {
    const { socket } = context.env.incoming;
    const hasLeft = (): boolean => socket.destroyed;
    const left = new Refusal(400, 'bad-request', 'The client left before the upload was stored.');
    if (hasLeft()) throw left;
    const { id, gzipped, ...publication } = await pool.run(client, spool.job);
    await spool.close();
    const { file } = publication.description;
    const files = filesOf(publication, placeOf(id, options.baseUrl));
    if (gzipped) files.set(gzippedName(file), gzipped);
    const deleteToken = await shares.add(id, files);
    free(publication.model);
    // Nobody would hear the token, and without it the share could not be deleted.
    if (hasLeft()) {
      await shares.withdraw(id, deleteToken);
      throw left;
    }
    const url = `${baseOf(context, options)}s/${id}/`;
    return { url, deleteToken, id, src: url + file, poster: `${url}poster.png` };
  }

  const api = new Hono<Environment>();
  api
    .get('/', (context) => {
      const terms = { uploads: options.uploads, maxBytes: options.mostUploadBytes };
      return answerText(context, JSON.stringify(terms), 'application/json');
    })
    .use(async (_, next) => {
      await next();
      shares.usage.save().catch(logError);
    })
    .post('/', doorkeeper(options), async (context) => {
      const client = clientOf(addressOf(context, options));
      const spool = await Spool.open(await shares.storage.scratchFolder());
      try {
        await spool.receive(context.env.incoming, options.mostUploadBytes);
        const size = Math.max(spool.size, leastBytesInMemory);
        return context.json(
          await queue.run(client, size, () => publish(context, client, spool)),
          201,
        );
      } finally {
        await spool.close();
      }
    })
    .delete(`/:id{${idPattern}}`, async (context) => {
      const token = /^Bearer +(\S+)$/i.exec(context.req.header('Authorization') ?? '')?.[1] ?? '';
      const outcome = await shares.withdraw(context.req.param('id'), token);
      if (outcome === 'missing') throw new Refusal(404, 'not-found', 'There is no such share.');
      if (outcome === 'refused') {
        throw new Refusal(
          403,
          'bad-token',
          'Send this upload\'s token as "Authorization: Bearer TOKEN".',
        );
      }
      return context.body(null, 204, { 'Share-Remains': String(outcome === 'remains') });
    });
  return api;
}
