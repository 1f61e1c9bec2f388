// `npm run bench` builds the viewer and measures it beside its peers. See docs/performance.md.
import { forOtherEngines } from './lib/display.js';
import {
  forCeph,
  forChromium,
  forOtherBrowsers,
  installAside,
  installWhatCanBe,
} from './lib/packages.js';
import { buildProduct } from './lib/product.js';
import { main, run } from './lib/shell.js';

/** 40 MB that nothing but the benchmark needs, so they are not among the project's packages. */
const peers = ['f3d@3.5.0', 'assimpjs@0.0.10'];

await main(async () => {
  await buildProduct('release');
  installWhatCanBe({ ...forChromium, ...forOtherBrowsers, ...forCeph });
  await installAside('peers', peers);
  const [command = '', ...args] = [...forOtherEngines(), process.execPath, 'tests/bench/main.js'];
  run(command, [...args, ...process.argv.slice(2)]);
});
