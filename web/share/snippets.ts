import { type Parameters, toFragment } from '../core/fragment.js';
import { attributes, escapeHtml, escapeWikitext } from '../core/markup.js';

/** A model that others can reach, and the view of it. */
export interface Shared {
  name: string;
  /** The MediaWiki extension's tag for it. */
  tag: string;
  /** The address of the viewer's folder. */
  site: URL;
  /** That of the full viewer, where a wiki serves it from elsewhere. */
  home?: string;
  /** What names the model, and then the view. */
  parameters: Parameters;
  /** A page of its own, and its picture, if it has been uploaded. */
  page?: { url: string; poster: string };
}

/** Firefox opens no longer address, and a wiki keeps no page of much more. */
const longestLink = 1_000_000;

export function linkTo({ site, home, parameters, page }: Shared): string {
  return page?.url ?? `${home ?? new URL('index.html', site).href}#${toFragment(parameters)}`;
}

/** The ways to put a share somewhere, by label. The name is a stranger's text in each of them. */
export function snippets(shared: Shared): [label: string, text: string][] {
  const { name, tag, site, home, parameters, page } = shared;
  const link = linkTo(shared);
  const own: Parameters = [
    ['alt', name],
    ...(page ? ([['poster', page.poster]] as Parameters) : []),
    ...parameters,
  ];
  const frame: Parameters = [
    [
      'src',
      `${home ? `${home}/embed` : new URL('embed.html', site).href}#${toFragment(parameters)}`,
    ],
    ['title', name],
  ];
  const markdownName = name.replace(/[^\p{L}\p{N} .,-]/gu, (character) =>
    character > '~' ? character : `\\${character}`,
  );
  const forSiteScript = `<div class="mdl-viewer" style="width:400px; height:300px"${attributes(
    own.map(([key, value]) => [`data-${key}`, value]),
    escapeWikitext,
  )}>${escapeWikitext(name)}</div>`;
  // BBCode has no escapes.
  const plainName = name.replaceAll('[', '(').replaceAll(']', ')').replace(/[<>]/g, '');
  const forms: [string, string][] = [
    ['Link', link],
    [
      'HTML',
      `<script type="module" src="${escapeHtml(new URL('mdl-viewer.js', site).href)}"></script> <mdl-viewer${attributes(own)}></mdl-viewer>`,
    ],
    [
      'iframe',
      `<iframe${attributes(frame)} width="480" height="360" style="border: 0" allow="fullscreen"></iframe>`,
    ],
    // A wiki that serves the viewer has the extension, and so no use for wiki.js.
    ...Object.entries(home ? { Wikitext: tag } : { Wikitext: forSiteScript, 'Wiki tag': tag }),
    [
      'Markdown',
      page ? `[![${markdownName}](${page.poster})](${link})` : `[${markdownName}](${link})`,
    ],
    ['BBCode', `[url=${link}]${page ? `[img]${page.poster}[/img]` : plainName}[/url]`],
  ];
  return forms.filter(([label, text]) => label === 'HTML' || text.length <= longestLink);
}

/** Where a message or an address runs out, in characters. */
const places: [name: string, most: number][] = [
  ['Discord', 2000],
  ['Reddit comments', 10_000],
  ['GitHub comments', 65_536],
  ['documents and web pages', longestLink],
];

/** A link's length, and where it will and will not fit. */
export function describeLength({ length }: string): string {
  const list = (fits: boolean): string =>
    new Intl.ListFormat('en', { type: fits ? 'conjunction' : 'disjunction' }).format(
      places.filter(([, most]) => length <= most === fits).map(([place]) => place),
    );
  const [good, bad] = [list(true), list(false)];
  const size = `${length.toLocaleString('en')} characters.`;
  if (!good)
    return `${size} That is too long for some browsers to open, so there is no link. Use the HTML, upload the model, or send the file.`;
  return bad ? `${size} It fits in ${good}, but not in ${bad}.` : `${size} It fits anywhere.`;
}
