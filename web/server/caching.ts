// Validators, and the choice among a file's compressed forms.
import { createHash } from 'node:crypto';

import type { Context } from 'hono';
import { parseAccept } from 'hono/utils/accept';

import { askAgain } from '../store/storage.js';

/** Weak, because it stands for every compressed form of the content. */
export const tagOf = (content: Uint8Array | string): string =>
  `W/"${createHash('sha256').update(content).digest('base64url').slice(0, 16)}"`;

/** Sets the headers that a cache goes by, and says whether the client has this content already. */
export function isCached(context: Context, tag: string, caching: string): boolean {
  context.header('ETag', tag);
  context.header('Cache-Control', caching);
  const known = context.req.header('If-None-Match')?.split(',') ?? [];
  return known.some((each) => ['*', tag, tag.slice(2)].includes(each.trim()));
}

export function accepts(context: Context, encoding: string): boolean {
  const wishes = parseAccept(context.req.header('Accept-Encoding') ?? '');
  const named = (name: string): number | undefined =>
    wishes.find(({ type }) => type.toLowerCase() === name)?.q;
  return (named(encoding) ?? named('*') ?? 0) > 0;
}

/** For a short text that is made for each request. */
export function answerText(context: Context, text: string, type: string): Response {
  return isCached(context, tagOf(text), askAgain)
    ? context.body(null, 304)
    : context.body(text, 200, { 'Content-Type': type });
}
