// Formatters, linters and the type checker. With --fix, it only rewrites files in the house format.
import { format, lint } from './lint/linters.js';
import { main } from './lib/shell.js';

await main(async () => {
  if (process.argv.includes('--fix')) return format('rewrite');
  await format('check');
  await lint();
  console.log('Lint found nothing.');
});
