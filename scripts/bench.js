// `npm run bench` builds the viewer and measures it beside its peers. See docs/performance.md.
import { installWhatCanBe, toTestEverything } from './lib/packages.js';
import { buildProduct } from './lib/product.js';
import { main, run } from './lib/shell.js';

await main(async () => {
  await buildProduct();
  installWhatCanBe(toTestEverything);
  run(process.execPath, ['tests/bench/main.js', ...process.argv.slice(2)]);
});
