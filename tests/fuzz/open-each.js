// Gives one wasm instance the files of each folder in turn, each time followed by a good model, and
// prints what came of them. limits.test.js runs this under its caps.
import { openAsBlob, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

import { loadModel } from 'mdl-viewer/loader';

async function open(folder) {
  const fileOf = async (name) => Object.assign(await openAsBlob(join(folder, name)), { name });
  return loadModel(await Promise.all(readdirSync(folder).map(fileOf)));
}

const [good, ...folders] = process.argv.slice(2);
const results = {};
for (const folder of folders) {
  const { code, message } = await open(folder).then(
    (model) => {
      // Guesses that were made before a search gave up say nothing about its limit.
      const warning = model.info.warnings.find((each) => each.code !== 'guessed-skin');
      model.dispose();
      return warning;
    },
    (error) => error,
  );
  const after = await open(good);
  results[basename(folder)] = { code, message, thenDraws: after.draw(8).data.some(Boolean) };
  after.dispose();
}
console.log(JSON.stringify({ results, peakKilobytes: process.resourceUsage().maxRSS }));
