// docs/ as one page of the site, so that every copy of the viewer has its own manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

import { Marked } from 'marked';

import { root } from '../lib/shell.js';
import { dist } from './bundler.js';

/** @type {(heading: string) => string} As GitHub makes them, so that the same links work there. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** @type {(page: string, markdown: string) => string} Anchors get their page's name. Pictures are left out. */
function htmlOf(page, markdown) {
  const marked = new Marked({
    walkTokens(token) {
      const [, file, anchor] =
        (token.type === 'link' && /^(?:(?:docs\/)?([\w-]+)\.md)?(?:#(.+))?$/.exec(token.href)) ||
        [];
      if (token.type === 'link' && (file || anchor))
        token.href = `#${file ?? page}${anchor ? `/${anchor}` : ''}`;
    },
    renderer: {
      heading({ tokens, text, depth }) {
        const id = depth === 1 ? page : `${page}/${anchorOf(text)}`;
        return `<h${depth + 1} id="${id}">${this.parser.parseInline(tokens)}</h${depth + 1}>\n`;
      },
      image: () => '',
    },
  });
  return marked.parse(markdown, { async: false }).replaceAll('<p></p>', '');
}

/** The README's section "The manual" is the table of contents, and gives the pages their order. */
export function writeManual() {
  const read = (/** @type {string} */ path) => readFileSync(join(root, path), 'utf8');
  const contents = /^## The manual\n(.*?)^## /ms.exec(read('README.md'))?.[1] ?? '';
  const pages = [...new Set(contents.match(/docs\/[\w-]+\.md/g))];
  const sections = pages.map((path) => htmlOf(basename(path, '.md'), read(path)));
  const page = read('web/app/manual.html').replace('CONTENT', () =>
    [htmlOf('', contents), ...sections].join('\n'),
  );
  writeFileSync(join(dist, 'manual.html'), page);
}
