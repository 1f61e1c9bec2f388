import { describe } from 'node:test';

import { useSite } from '../support/browser.js';
import { needsMediaWiki, useWiki } from '../support/mediawiki.js';
import { testFileSyntax } from './wiki-file-syntax.js';

const site = useSite();

describe('on MediaWiki 1.39, the file syntax', needsMediaWiki(1.39), () => {
  testFileSyntax(site, ...useWiki(1.39, site));
});
