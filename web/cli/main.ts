#!/usr/bin/env node
import { isMainThread, workerData } from 'node:worker_threads';

import manifest from '../../package.json' with { type: 'json' };
import { runUploadWorker } from '../server/upload-worker.js';
import { type BatchWork, runBatchWorker } from './batch.js';
import { check } from './check.js';
import { edit } from './edit.js';
import { gallery } from './gallery.js';
import { galleryTask } from './gallery-page.js';
import { type CommandName, helpFor, isCommand, overview } from './help.js';
import { info, infoTask } from './info.js';
import { convert, convertTask, thumb } from './convert.js';
import { serve } from './serve.js';
import { copyShares, listShares, unshare } from './shares.js';
import { causeOf, printError, UsageError } from './terminal.js';

/** Each takes the arguments after its name, and gives the exit code. */
const commands: Record<CommandName, (args: string[]) => Promise<number>> = {
  info,
  check,
  thumb,
  convert,
  edit,
  gallery,
  serve,
  shares: listShares,
  unshare,
  'copy-shares': copyShares,
};

/** Undefined if it is no mistake in the arguments. Node's own messages run to several sentences. */
function describeMistake(command: string, error: unknown): string | undefined {
  if (error instanceof UsageError) return error.message;
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  if (!code.startsWith('ERR_PARSE_ARGS')) return undefined;
  const cause = causeOf(error);
  const quoted = /'(.*?)'/s.exec(cause)?.[1] ?? '';
  if (code.endsWith('UNKNOWN_OPTION')) return `${command} has no option ${quoted}.`;
  if (code.endsWith('POSITIONAL')) return `${command} has no use for "${quoted}".`;
  const option = /--[\w-]+/.exec(quoted)?.[0] ?? quoted;
  return `${option} ${cause.includes('does not take') ? 'takes no' : 'needs a'} value.`;
}

function refuse(mistake: string, hint: string): number {
  printError(mistake);
  printError(hint);
  return 2;
}

async function main(words: string[]): Promise<number> {
  const [name = '', ...args] = words;
  if (name === '--version') {
    console.log(manifest.version);
    return 0;
  }
  if (name === 'help' || words.some((word) => word === '--help' || word === '-h')) {
    const subject = words.slice(0, 2).find(isCommand);
    console.log(subject ? helpFor(subject) : overview);
    return 0;
  }
  if (!isCommand(name))
    return refuse(
      name ? `There is no command "${name}".` : 'Name a command.',
      'Run "mdl-viewer --help" for the list.',
    );
  try {
    return await commands[name](args);
  } catch (error) {
    const mistake = describeMistake(name, error);
    if (mistake === undefined) throw error;
    return refuse(mistake, `Run "mdl-viewer ${name} --help" for its options and an example.`);
  }
}

// Node reserves 10 GB of addresses for each wasm instance. Its own fetch has one, which no caller awaits.
process.on('uncaughtExceptionMonitor', (error) => {
  if (!causeOf(error).includes('Cannot allocate Wasm memory')) return;
  printError(
    'There is too little address space for wasm. Raise "ulimit -v", or run this with "node --disable-wasm-trap-handler".',
  );
  process.exit(1);
});
// A reader such as "head" may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});
if (isMainThread) process.exitCode = await main(process.argv.slice(2));
else if (workerData)
  await runBatchWorker(workerData as BatchWork, [infoTask, convertTask, galleryTask]);
else await runUploadWorker();
