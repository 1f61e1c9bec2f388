// What the command line says and writes.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

import { zip } from '../support/archives.js';
import { infoLines, runCli } from '../support/cli.js';
import { brief, bytesOf, digest, filesIn, models, mods, shelf } from './models.js';

export function recordInfo() {
  return [
    ...infoLines(models, shelf).map(brief),
    ...infoLines(['--isolated', ...models], shelf).map((info) => `alone ${brief(info)}`),
    runCli(['info', ...models], shelf).stdout.replace(/^ +Clip .*\n/gm, ''),
    ...mods.map((mod) => runCli(['check', '--json', mod], shelf).stdout),
  ];
}

export function recordArchives(scratch) {
  const zips = mods.map((mod) => {
    const path = join(scratch, `${mod.replace('/', '-')}.zip`);
    const files = filesIn(mod).map((file) => [file.slice(mod.length + 1), bytesOf(file)]);
    writeFileSync(path, zip(Object.fromEntries(files), 0));
    return path;
  });
  const paks = mods.flatMap(filesIn).filter((file) => file.endsWith('.pak'));
  return infoLines([...zips, ...paks], shelf).flatMap((info) => [
    brief(info),
    ...(info.entries ?? []).map((entry) => `  ${entry}`),
  ]);
}

/** Runs the commands a few dozen to a process, on two cores. */
async function runAll(commands) {
  const runner = fileURLToPath(new URL('run-commands.js', import.meta.url));
  const queue = [...commands];
  const work = async () => {
    while (queue.length > 0) {
      const batch = JSON.stringify(queue.splice(0, 24));
      await promisify(execFile)(process.execPath, [runner, batch], { cwd: shelf });
    }
  };
  await Promise.all([work(), work()]);
}

/** A picture from its best side, and the first clip as glTF. */
export async function recordExports(scratch) {
  const outputs = (number) => ['png', 'glb'].map((kind) => join(scratch, `${number}.${kind}`));
  await runAll(
    models.flatMap((model, number) => [
      ['thumb', model, '--size', '96', '-o', outputs(number)[0]],
      ['convert', model, '--one-clip', '-o', outputs(number)[1]],
    ]),
  );
  const digestOf = (path) => (existsSync(path) ? digest(readFileSync(path)) : 'refused');
  return models.map((model, number) => `${model} ${outputs(number).map(digestOf).join(' ')}`);
}

/** Each page's address, with its poster, its description and the files that it shares. */
export function recordGalleries(scratch) {
  return mods.flatMap((mod) => {
    const site = join(scratch, mod.replace('/', '-'));
    runCli(['gallery', mod, '-o', site, '--base-url', 'https://example.com/'], shelf);
    const paths = existsSync(site) ? readdirSync(site, { recursive: true }).sort() : [];
    return paths
      .filter((path) => !/^viewer\b|made-from\.txt$/.test(path)) // These are the build's own.
      .filter((path) => statSync(join(site, path)).isFile())
      .map((path) => `${mod} ${path} ${digest(readFileSync(join(site, path)))}`);
  });
}
