// The parameters that name files by URL, and how those files reach a model.
import { describeError, notInBuild } from '../core/errors.js';
import type { ModelDocument } from '../core/module.js';
import { attachModel } from '../core/parts.js';
import type { Reader } from '../core/reader.js';
import type { SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { download } from './download.js';
import { fileNameOf, resolveUrl } from './urls.js';

export const linkNames = [
  'src',
  'data',
  'entry',
  'texture',
  'palette',
  'attach',
  'companions',
] as const;

export type Links = Partial<Record<(typeof linkNames)[number], string>>;

export const isLinkName = (name: string): boolean =>
  (linkNames as readonly string[]).includes(name);

/** The links among some parameters. An empty one counts as absent. */
export function linksFrom(valueOf: (name: string) => string | null | undefined): Links {
  return Object.fromEntries(
    linkNames.flatMap((name) => (valueOf(name) ? [[name, valueOf(name)]] : [])),
  );
}

export const hasSource = ({ src, data }: Links): boolean => Boolean(src ?? data);

const urlsIn = (list = ''): URL[] => list.split(/\s+/).filter(Boolean).map(resolveUrl);

/** The same links, for use from any other page. Throws if one is no usable URL. */
export function absoluteLinks(links: Links): [name: string, value: string][] {
  return Object.entries(links).map(([name, value]) => [
    name,
    name === 'entry' || name === 'data'
      ? value
      : (name === 'companions' ? urlsIn(value) : [resolveUrl(value)]).join(' '),
  ]);
}

const mostGuesses = 8;

/**
 * A web server has no folder to list, so this tries the likeliest names, a few times in all. Given
 * `companions`, it takes those that have such a name, and guesses no others.
 */
async function findBeside(
  url: URL,
  reader: Reader,
  document: ModelDocument,
  { texture, companions }: Links,
  work: Work,
): Promise<void> {
  const listed = urlsIn(companions);
  const kitSearch = reader.core.findKitFiles?.(url, reader, document, listed, work, download);
  if (kitSearch) return kitSearch;
  let guessesLeft = url.protocol === 'blob:' && !companions ? 0 : mostGuesses;
  let knownEnding = '';
  for (const [number, names] of document.guesses().entries()) {
    // A model's skins nearly always share a format.
    names.sort((a, b) => Number(b.endsWith(knownEnding)) - Number(a.endsWith(knownEnding)));
    for (const name of names) {
      const isPiece = /\.mdl$/i.test(name);
      const given = listed.find((each) => fileNameOf(each).toLowerCase() === name.toLowerCase());
      if ((texture && !isPiece) || (companions && !given)) continue;
      if (guessesLeft-- <= 0) return;
      try {
        const file = await download(given ?? new URL(encodeURIComponent(name), url), work);
        await reader.addGuessed(document, file, number);
        if (isPiece) guessesLeft = mostGuesses; // A model says how many it has, and needs them all.
        knownEnding = name.slice(name.lastIndexOf('.'));
        break;
      } catch (error) {
        work.signal?.throwIfAborted();
        const { code } = describeError(error, name);
        if (code === notInBuild) throw error;
        if (code === 'timeout') return;
      }
    }
  }
}

/** Downloads that are under way, by link. */
export type Downloads = Map<string, Promise<SourceFile>>;

/** Starts on the files that `links` name besides the model, which need not wait for it. */
export function fetchCompanions({ palette, texture, attach }: Links, { signal }: Work): Downloads {
  const start = async (link: string): Promise<SourceFile> => download(resolveUrl(link), { signal });
  const downloads: Downloads = new Map();
  for (const link of [palette, texture, attach]) if (link) downloads.set(link, start(link));
  // addLinkedFiles reports a failure, unless the model itself fails first.
  for (const file of downloads.values()) file.catch(() => undefined);
  return downloads;
}

/** Gives a model what `links` name. A file that fails becomes a warning, since the model can still show. */
export async function addLinkedFiles(
  reader: Reader,
  { document, model }: { document: ModelDocument; model: SourceFile },
  links: Links,
  work: Work,
  downloads = fetchCompanions(links, work),
): Promise<void> {
  const quiet = { signal: work.signal };
  const arrival = (name: keyof Links): Promise<SourceFile> =>
    downloads.get(links[name] ?? '') as Promise<SourceFile>;
  const follow = async (
    link: string | undefined,
    use: (url: URL) => Promise<void>,
  ): Promise<void> => {
    try {
      if (link) await use(resolveUrl(link));
    } catch (error) {
      work.signal?.throwIfAborted();
      const { code, message } = describeError(error, link ?? '');
      if (code === notInBuild) throw error;
      document.warn(message);
    }
  };
  // Settled, not raced: the caller may delete the document as soon as this ends.
  const outcomes = await Promise.allSettled([
    follow(links.palette, async () =>
      reader.applyAs('palette', document, await arrival('palette')),
    ),
    follow(links.texture, async () =>
      reader.applyAs('texture', document, await arrival('texture')),
    ),
    // The companions of a model in an archive are in there too, and not beside its URL.
    follow(model.archive ? undefined : links.src, (url) =>
      findBeside(url, reader, document, links, quiet),
    ),
    follow(links.attach, async (url) => {
      const attachment = await reader.openAlone(await arrival('attach'));
      try {
        await findBeside(url, reader, attachment, { companions: links.companions }, quiet);
        attachModel(document, attachment);
      } finally {
        attachment.delete();
      }
    }),
  ]);
  work.signal?.throwIfAborted();
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
