// The parameters that name files by URL, and how those files reach a model.
import { ViewerError } from '../core/errors.js';
import { alone, type Choice, hostFile, type Located, originalChoice } from '../core/job.js';
import type { SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { download } from './download.js';
import { decoded, fileNameOf, resolveUrl } from './urls.js';

export const linkNames = [
  'src',
  'data',
  'entry',
  'texture',
  'palette',
  'attach',
  'wear',
  'compare',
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

/** The values that are no URLs. */
const keywords: Record<string, string> = { compare: 'original', companions: 'none' };

const mostCompanions = 256;
/** One more than a model can wear, so that it says what the limit is. */
const mostWorn = 9;

const wordsIn = (list = ''): string[] => list.split(/\s+/).filter(Boolean);

/** The same links, for use from any other page. Throws if one is no usable URL. */
export function absoluteLinks(links: Links): [name: string, value: string][] {
  return Object.entries(links).map(([name, value]) => [
    name,
    name === 'entry' || name === 'data' || keywords[name] === value
      ? value
      : (name === 'companions' || name === 'wear'
          ? wordsIn(value).map(resolveUrl)
          : [resolveUrl(value)]
        ).join(' '),
  ]);
}

/** Stands in for a file that did not arrive. Whatever tries to read it learns why. */
const unreadable = (path: string, error: unknown): SourceFile => ({
  path,
  size: 0,
  read: () => Promise.reject(error as Error),
});

/** A file that is downloaded once the model turns out to want it. */
function onDemand(url: URL): SourceFile {
  let file: SourceFile | undefined;
  return {
    path: fileNameOf(url),
    get size() {
      return file?.size ?? 0;
    },
    arrive: async (work) => void (file ??= await download(url, work)),
    read: (start, end) => (file as SourceFile).read(start, end),
  };
}

/** The usable ones among the `companions` of a link, and why each of the others is not. */
function readCompanions(links: Links): { urls: URL[]; faults: unknown[] } {
  const urls: URL[] = [];
  const faults: unknown[] = [];
  for (const link of links.companions === keywords['companions'] ? [] : wordsIn(links.companions)) {
    try {
      urls.push(resolveUrl(link));
    } catch (error) {
      faults.push(error);
    }
  }
  const message = `Only the first ${mostCompanions} companions are used.`;
  if (urls.length > mostCompanions) faults.push(new ViewerError({ code: 'too-large', message }));
  return { urls: urls.slice(0, mostCompanions), faults: faults.slice(0, 1) };
}

/** Puts a model that was downloaded in the folder of its address, where its other files may be. */
export function locate(file: SourceFile, link: string, links: Links): Located {
  const url = resolveUrl(link);
  const isBlob = url.protocol === 'blob:';
  const folders = (isBlob ? [] : url.pathname.split('/').slice(1, -1)).map((name) =>
    decoded(name).replace(/[/\\]/g, '_'),
  );
  // The address goes from the model's own, so its folders stay spelt as they were.
  const guess = (path: string, work: Work): Promise<SourceFile> => {
    const names = path.split('/');
    let shared = 0;
    while (shared < names.length - 1 && names[shared] === folders[shared]) shared++;
    const down = names.slice(shared).filter(Boolean).map(encodeURIComponent).join('/');
    return download(new URL(`./${'../'.repeat(folders.length - shared)}${down}`, url), work);
  };
  return {
    file: hostFile({ ...file, path: [...folders, file.path].join('/'), guess }),
    companions: readCompanions(links).urls.map((each) => hostFile(onDemand(each))),
    mayGuess: !isBlob && !links.companions,
  };
}

/** Downloads the files that `links` name besides the model. One that fails becomes a warning later. */
export async function fetchChoices(links: Links, { signal }: Work): Promise<Choice[]> {
  const fetchChoice = async (role: Choice['role'], link: string | undefined): Promise<Choice[]> => {
    if (!link) return [];
    if (role === 'compare' && link === keywords[role]) return [originalChoice()];
    try {
      const file = await download(resolveUrl(link), { signal });
      const isModel = role !== 'palette' && role !== 'texture';
      return [{ role, ...(isModel ? locate(file, link, links) : alone(file)) }];
    } catch (error) {
      return [{ role, ...alone(unreadable(role, error)) }];
    }
  };
  const chosen = await Promise.all([
    ...(['attach', 'palette', 'texture', 'compare'] as const).map((role) =>
      fetchChoice(role, links[role]),
    ),
    ...wordsIn(links.wear)
      .slice(0, mostWorn)
      .map((link) => fetchChoice('wear', link)),
  ]);
  const faulty = readCompanions(links).faults.map((error): Choice => ({
    role: 'added',
    ...alone(unreadable('companions', error)),
  }));
  return [...chosen.flat(), ...faulty];
}
