import { describe } from 'node:test';

import { useSite } from '../support/browser.js';
import { needsMediaWiki, useWiki } from '../support/mediawiki.js';
import { testTag } from './wiki-tag.js';

const site = useSite();

describe('on MediaWiki 1.39, the tag, uploads and posters', needsMediaWiki(1.39), () => {
  testTag(site, ...useWiki(1.39, site));
});
