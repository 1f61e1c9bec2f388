import { describe } from 'node:test';

import { useSite } from '../support/browser.js';
import { needsMediaWiki, useWiki } from '../support/mediawiki.js';
import { testUpkeep } from './wiki-upkeep.js';

const site = useSite();

describe('on MediaWiki 1.43, moves, late uploads and printing', needsMediaWiki(1.43), () => {
  testUpkeep(site, ...useWiki(1.43, site));
});
