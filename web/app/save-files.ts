import { zipSync } from 'fflate';

import { saveFile } from './dialog.js';

/** Several go into a ZIP, since a browser lets a page start only one download unasked. */
export function saveFiles(files: Map<string, Uint8Array>, zipName: string): void {
  if (files.size > 1) saveFile(zipSync(Object.fromEntries(files)), zipName);
  else for (const [name, bytes] of files) saveFile(bytes, name);
}
