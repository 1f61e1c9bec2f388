// A gallery's first page. Every name in it is a stranger's, and is escaped where it is used.
import { type Parameters, toFragment } from '../core/fragment.js';
import { escapeHtml } from '../core/markup.js';
import { page, previewTags } from './pages.js';

export interface GalleryItem {
  name: string;
  /** Where the model was, among the gallery's files. */
  folder: string;
  isNamedByFolder: boolean;
  isInvisible: boolean;
  /** From the index to its page's folder. */
  path: string;
  /** The attributes of a viewer on the index that would show it. */
  view: Parameters;
}

/** By folder, except that a folder which is a model's name is no group. */
function groupsOf(items: GalleryItem[]): [folder: string, items: GalleryItem[]][] {
  const named = items.filter(({ isNamedByFolder }) => isNamedByFolder);
  const titles = new Map(named.map(({ folder, name }) => [folder, name]));
  const groups = new Map<string, GalleryItem[]>();
  for (const item of items) {
    const levels = titles.get(item.folder)?.split('/') ?? [];
    const names = item.folder.split('/');
    const folder = names.slice(0, Math.max(names.length - levels.length, 0)).join('/');
    if (!groups.get(folder)?.push(item)) groups.set(folder, [item]);
  }
  // Those in no folder come first, since they have no heading.
  return [...groups].sort(([a], [b]) => Number(a !== '') - Number(b !== ''));
}

function card({ name, folder, path, isInvisible, view }: GalleryItem): string {
  const note = isInvisible ? '<em>Draws nothing</em>' : '';
  return `<li><a href="${path}index.html" data-view="${escapeHtml(toFragment(view))}"><img src="${path}thumbnail.png" alt="" width="320" height="320" loading="lazy">${note}<span>${escapeHtml(name)}</span><small>${escapeHtml(folder)}</small></a></li>`;
}

export function galleryIndex(
  title: string,
  items: GalleryItem[],
  url: string | undefined,
  toViewer: string,
): string {
  const summary = `${items.length.toLocaleString('en')} model${items.length === 1 ? '' : 's'}`;
  const sections = groupsOf(items).map(
    ([folder, members]) =>
      `<section>${folder && `<h2>${escapeHtml(folder)}</h2>`}<ul>\n${members.map(card).join('\n')}\n</ul></section>`,
  );
  const body = `<header><div><h1>${escapeHtml(title)}</h1><p>${summary}</p></div>
<input type="search" placeholder="Search" aria-label="Search the models" hidden></header>
<main>
${sections.join('\n')}
<p role="status"></p>
</main>`;
  const cover = items.find(({ isInvisible }) => !isInvisible) ?? items[0];
  const head = [
    ...previewTags(title, summary, url, `${cover?.path ?? ''}poster.png`),
    `<script src="${toViewer}gallery.js" defer></script>`,
  ];
  return page(title, toViewer, head, body);
}
