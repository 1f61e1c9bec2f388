import { buildProduct } from './lib/product.js';
import { main } from './lib/shell.js';

await main(() => buildProduct('release'));
