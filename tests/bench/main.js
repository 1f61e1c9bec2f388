// Prints the tables of docs/performance.md. Arguments name the measures to take; with none, it takes all.
import { cpus } from 'node:os';

import { needsCorpus } from '../support/corpus.js';
import { batches } from './batch.js';
import { openLab } from './lab.js';
import { listing } from './listing.js';
import { crowding, parsing, playing, source, starting } from './race.js';
import { serving } from './serving.js';
import { growing, memory, repeating, resting } from './strain.js';

const chosen = process.argv.slice(2);
const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en');
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** A target is a ratio to stay under, or { least }. */
function verdict(ratio, target) {
  const [bound, isMet] = target.least
    ? [`≥ ${target.least}`, ratio >= target.least]
    : [`≤ ${target}`, ratio <= target];
  return `${bound}: ${isMet ? 'met' : '**missed**'}`;
}

async function* rowsOf(lab, measures) {
  for (const measure of measures)
    if (chosen.length === 0 || chosen.includes(measure.name)) yield* measure(lab);
}

if (needsCorpus.skip) {
  console.error(`The benchmark needs real models, and ${needsCorpus.skip}. Set MDL_CORPUS.`);
  process.exit(1);
}

const lab = await openLab();
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Chromium ${lab.browser.version()} with software GL, Node ${process.versions.node}\n`,
  );
  console.log(
    '| What | Ours | three.js, or the peer named | Ratio | Target |\n|---|---|---|---|---|',
  );
  for await (const [what, unit, [ours, peer], target] of rowsOf(lab, [
    starting,
    parsing,
    playing,
    source,
    memory,
    crowding,
    listing,
    batches,
  ])) {
    const ratio = ours / peer;
    printRow(
      what,
      `${figure(ours)} ${unit}`,
      `${figure(peer)} ${unit}`,
      peer ? ratio.toPrecision(2) : '',
      target ? verdict(ratio, target) : '',
    );
  }
  console.log('\n| What | Result |\n|---|---|');
  for await (const row of rowsOf(lab, [resting, growing, repeating, serving])) printRow(...row);
} finally {
  await lab.close();
}
