import { buildProduct } from './lib/product.js';
import { main } from './lib/shell.js';

await main(async () => {
  await buildProduct();
  // In this process, so that stopping it stops the server.
  process.argv.splice(2, 0, 'serve');
  await import(new URL('../lib/cli.js', import.meta.url).href);
});
