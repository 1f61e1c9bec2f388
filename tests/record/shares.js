// The ids that uploads get, and what stored shares open as.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

import { infoLines, runCli } from '../support/cli.js';
import { bytesAt, postShare, startServer } from '../support/server.js';
import { brief, bytesOf, digest, filesIn, isModel, models, shelf } from './models.js';

function describe(path, scratch) {
  const picture = join(scratch, 'share.png');
  runCli(['thumb', path, '--size', '96', '-o', picture], scratch);
  const [info] = infoLines([path], scratch);
  return `${digest(readFileSync(picture))} ${brief({ ...info, file: basename(path) })}`;
}

/** A model, and the files in its folder that are named after it or are no models. */
function uploadOf(model) {
  const stem = basename(model).replace(/\.\w+$/, '');
  const beside = filesIn(dirname(model)).filter((file) => dirname(file) === dirname(model));
  const chosen = beside.filter(
    (file) => basename(file).startsWith(stem) || (beside.length < 20 && !isModel(file)),
  );
  return Object.fromEntries([model, ...chosen].map((file) => [basename(file), bytesOf(file)]));
}

export async function recordShares(scratch) {
  const stored = existsSync(join(shelf, 'released-shares')) ? filesIn('released-shares') : [];
  const zips = stored.filter((file) => file.endsWith('.zip'));
  const lines = zips.map((file) => describe(join(shelf, file), scratch));
  const uploads = [
    ...zips.map((file) => ({ [basename(file)]: bytesOf(file) })),
    ...models
      .filter((model, number) => number % (/-modern/.test(model) ? 2 : 12) === 0)
      .map(uploadOf),
  ];
  const server = await startServer({ args: ['--rate', '10000'] });
  try {
    for (const files of uploads) {
      const { status, id, error } = await postShare(server, files);
      lines.push(`${Object.keys(files)[0]} ${status} ${id ?? JSON.stringify(error)}`);
      if (!id) continue;
      const { file } = JSON.parse(await bytesAt(`${server.url}s/${id}/share.json`));
      writeFileSync(join(scratch, file), await bytesAt(`${server.url}s/${id}/${file}`));
      lines.push(`  ${describe(join(scratch, file), scratch)}`);
    }
  } finally {
    await server.stop();
  }
  return lines;
}
