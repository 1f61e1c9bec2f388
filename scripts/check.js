// `npm run check` is for between edits: it formats and lints what has changed, and runs the unit tests.
import { filesIn, main, stage } from './lib/shell.js';
import { format, lint } from './lint/linters.js';
import { Tally } from './test/tally.js';
import { runUnitTests } from './test/unit-tests.js';

await main(async () => {
  const tally = new Tally();
  await stage('Checking', async () => {
    await format('rewrite');
    await lint('--cache');
    await runUnitTests(filesIn(['tests/unit'], /_test\.cpp$/), tally);
  });
  tally.report();
});
