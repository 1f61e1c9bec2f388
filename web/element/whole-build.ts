// What comes with the build that opens anything: every game, archives, and the search for companions.
export { decodeLinkData } from '../core/link-data.js';
export { openOne } from '../core/open-one.js';
