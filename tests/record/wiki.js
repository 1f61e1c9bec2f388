// The HTML that a wiki writes for models that have other files.
import { basename, dirname } from 'node:path';

import { recipe } from '../browser/wiki-file-syntax.js';
import { startWiki } from '../support/mediawiki.js';
import { bytesOf, filesIn, isModel, mods } from './models.js';

/** From each mod, the first folder of a few files in which not all are models. */
function filesToUpload() {
  return mods.flatMap((mod) => {
    const files = filesIn(mod).filter((file) => /\.(?!txt|md$)\w+$/.test(file));
    const folders = files.map((file) => files.filter((each) => dirname(each) === dirname(file)));
    const isTelling = (folder) =>
      folder.length <= 16 && folder.some(isModel) && !folder.every(isModel);
    return folders.find(isTelling) ?? files.filter(isModel).slice(0, 6);
  });
}

export async function recordWiki() {
  const wiki = await startWiki(1.43);
  try {
    wiki.configure(recipe('extension'));
    const files = filesToUpload();
    const lines = [];
    for (const file of files) {
      const { upload, error } = await wiki.upload(basename(file), bytesOf(file));
      lines.push(`${file} ${upload?.result ?? error.code}`);
    }
    for (const name of new Set(files.filter(isModel).map((file) => basename(file)))) {
      await wiki.edit('Page', `<model file="${name}" />\n[[File:${name}|200px|camera=front]]`);
      lines.push((await wiki.html('Page', { disablelimitreport: 1 })).replaceAll('\n', ' '));
    }
    // The port, the release's folder and the time of each upload differ from run to run.
    return lines.map((line) =>
      line.replaceAll(new URL(wiki.url).port, 'PORT').replace(/\b([0-9a-f]{16}|\d{14})\b/g, 'X'),
    );
  } finally {
    wiki.stop();
  }
}
