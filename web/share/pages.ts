// The HTML of shares and galleries. Every name in it is a stranger's, and is escaped where it is used.
import { type Parameters, toFragment } from '../core/fragment.js';
import { attributes, escapeHtml } from '../core/markup.js';

export interface Size {
  width: number;
  height: number;
}

export const posterSize = { width: 1200, height: 630 };
export const generatorTag = '<meta name="generator" content="mdl-viewer">';
const embedSize = { width: 640, height: 480 };

/** What a model's page is made from. It is stored as share.json, so its fields never change. */
export interface Description {
  version: number;
  name: string;
  summary: string;
  /** The model, or its ZIP, in the same folder as the page. */
  file: string;
  view: Parameters;
}

export interface Place {
  /** The page's own address, ending in "/". Without it, chat programs find no picture. */
  url: string | undefined;
  /** The paths from the page's folder to the viewer's, and back. */
  toViewer: string;
  fromViewer: string;
  /** To the page that lists this one, if there is one. */
  toIndex?: string;
}

/** Whatever a name might do to a page that this misses, it still could not run. */
const policy =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; base-uri 'none'; object-src 'none'";

export function page(title: string, toViewer: string, head: string[], body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${generatorTag}
<meta name="theme-color" content="#f0a24a">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="${toViewer}icon.svg">
<link rel="stylesheet" href="${toViewer}pages.css">
${head.join('\n')}
</head>
<body>
${body}
</body>
</html>
`;
}

export function previewTags(
  title: string,
  summary: string,
  url: string | undefined,
  poster: string,
): string[] {
  const image = (url ?? '') + poster;
  const shared = { title, description: summary, image, 'image:alt': `A picture of ${title}` };
  const openGraph = {
    ...shared,
    ...(url && { url }),
    type: 'website',
    site_name: 'mdl-viewer',
    'image:type': 'image/png',
    'image:width': posterSize.width,
    'image:height': posterSize.height,
  };
  return [
    `<meta name="description" content="${escapeHtml(summary)}">`,
    ...Object.entries(openGraph).map(
      ([key, value]) => `<meta property="og:${key}" content="${escapeHtml(String(value))}">`,
    ),
    ...Object.entries({ card: 'summary_large_image', ...shared }).map(
      ([key, value]) => `<meta name="twitter:${key}" content="${escapeHtml(value)}">`,
    ),
  ];
}

function viewerAddress(pageName: string, { file, view }: Description, place: Place): string {
  return `${place.toViewer}${pageName}#${toFragment([['src', place.fromViewer + file], ...view])}`;
}

export function modelPage(description: Description, place: Place): string {
  const { name, summary, file, view } = description;
  const head = [
    ...previewTags(name, summary, place.url, 'poster.png'),
    `<link rel="alternate" type="application/json+oembed"${attributes([
      ['href', `${place.url ?? ''}oembed.json`],
      ['title', name],
    ])}>`,
    `<script type="module" src="${place.toViewer}mdl-viewer.js"></script>`,
  ];
  const body = `<header>
${place.toIndex ? `<a href="${place.toIndex}">All models</a>` : ''}
<div><h1>${escapeHtml(name)}</h1><p>${escapeHtml(summary)}</p></div>
<a${attributes([['href', file]])} download>Download</a>
<a class="primary"${attributes([['href', viewerAddress('index.html', description, place)]])}>Open in the full viewer</a>
</header>
<main class="stage"><mdl-viewer${attributes([['src', file], ['alt', name], ['loading', 'eager'], ...view])}><img src="poster.png"${attributes([['alt', name]])}></mdl-viewer></main>`;
  return page(`${name} – mdl-viewer`, place.toViewer, head, body);
}

/** In place of a share's page. */
export function gonePage(toViewer: string): string {
  const body = `<header>
<div><h1>There is no such share</h1><p>Whoever uploaded it may have deleted it, or the link may have been cut short. You could ask them for the model's file.</p></div>
<a class="primary" href="${toViewer}">Open the viewer</a>
</header>
<main class="stage"></main>`;
  return page('No such share – mdl-viewer', toViewer, [], body);
}

/** `most` is what the consumer has room for. It limits the thumbnail too. */
export function oEmbed(
  description: Description,
  place: Place,
  most: Size = { width: Infinity, height: Infinity },
): string {
  const roomFor = ({ width, height }: Size): number =>
    Math.min(most.width / width, most.height / height, 1);
  const [width, height] = [embedSize.width, embedSize.height].map((side) =>
    Math.max(Math.round(side * roomFor(embedSize)), 1),
  );
  const relative = viewerAddress('embed.html', description, place);
  const src = place.url ? new URL(relative, place.url).href : relative;
  const frame: Parameters = [
    ['src', src],
    ['title', description.name],
    ['width', String(width)],
    ['height', String(height)],
  ];
  return JSON.stringify({
    version: '1.0',
    type: 'rich',
    title: description.name,
    provider_name: 'mdl-viewer',
    html: `<iframe${attributes(frame)} style="border: 0" allow="fullscreen"></iframe>`,
    width,
    height,
    ...(roomFor(posterSize) === 1 && {
      thumbnail_url: `${place.url ?? ''}poster.png`,
      thumbnail_width: posterSize.width,
      thumbnail_height: posterSize.height,
    }),
  }).replaceAll('<', '\\u003c'); // in case a host serves it as HTML
}
