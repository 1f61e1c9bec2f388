import { buildProduct } from './lib/product.js';
import { main } from './lib/shell.js';

await main(async () => {
  await buildProduct('quick');
  console.log('This is the quick build. To publish, make the smaller one with `npm run build`.');
  // In this process, so that stopping it stops the server.
  process.argv.splice(2, 0, 'serve');
  await import(new URL('../lib/cli.js', import.meta.url).href);
});
