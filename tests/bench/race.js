// Us beside the peers. Each measure yields rows of [what, ours, peer, target], with numbers and a unit.
import { engines } from '../engines/drivers.js';
import { budgets } from '../support/budget.js';
import { median } from './lab.js';

const rounds = 9;
/** A start varies by a tenth from visit to visit, and its target is about a difference of two. */
const startRounds = 25;
const mobileLink = { latency: 150, downloadThroughput: 200_000, uploadThroughput: 90_000 };

const kilobytes = (fetched, pattern) =>
  [...fetched].reduce((sum, [name, bytes]) => sum + (pattern.test(name) ? bytes : 0), 0) / 1000;

/** Takes the pages in turn, so that a busy moment falls on all alike. */
async function inTurn(paths, measure, count = rounds) {
  const results = paths.map(() => []);
  for (let round = 0; round < count; round++) {
    for (const [i, path] of paths.entries()) results[i].push(await measure(path));
  }
  return results;
}

const medians = (results, key) => results.map((list) => median(list.map((each) => each[key])));

const starter = (lab, link) => (path) =>
  lab.visit(
    path,
    async (page, fetched) => ({
      ...(await page.evaluate(() => ({
        time: window.probe.firstFrame,
        uploaded: window.probe.uploaded / 1000,
      }))),
      code: kilobytes(fetched, /\.(js|wasm)$/),
    }),
    { link },
  );

export async function* starting(lab) {
  const start = (link) => starter(lab, link);
  /** Ours and three.js's, each less the triangle's and `more`. */
  const beyondTriangle = (results, more = 0) => {
    const [ours, three, triangle] = medians(results, 'time');
    return [ours - triangle - more, three - triangle - more];
  };
  const small = ['ours.html', 'three.html', 'triangle.html'];
  const md2 = await inTurn(small, start(), startRounds);
  yield ['Code that an embed fetches, gzipped', 'KB', medians(md2, 'code')];
  yield ['Navigation to first frame, 128 px', 'ms', medians(md2, 'time')];
  yield ["That first frame, less a bare triangle's", 'ms', beyondTriangle(md2), 0.5];
  const size = '?width=640&height=480';
  const large = await inTurn(
    ['ours-large.html', `three.html${size}`, `triangle.html${size}`],
    start(),
    startRounds,
  );
  yield ['The same at 640 × 480', 'ms', beyondTriangle(large), 0.5];

  const bytes = lab.gzipped('model.md2').length + lab.gzipped('skin.bmp').length;
  const transfer = (bytes / mobileLink.downloadThroughput) * 1000;
  yield [
    "The same at 128 px, 1.6 Mbit/s and 150 ms, less the model's transfer too",
    'ms',
    beyondTriangle(await inTurn(small, start(mobileLink), 3), transfer),
    0.5,
  ];
  yield [
    'The same with a `preload` of the model and its skin',
    'ms',
    beyondTriangle(
      await inTurn(small.with(0, 'ours-preloaded.html'), start(mobileLink), 3),
      transfer,
    ),
    0.5,
  ];
  yield ['Uploaded to the GPU', 'KB', medians(md2, 'uploaded'), 0.05];

  const [page] = await inTurn(
    ['index.html'],
    (path) => lab.visit(path, async (_, fetched) => kilobytes(fetched, /./)),
    1,
  );
  yield [
    'The full page up to its first frame, gzipped, beside its budget',
    'KB',
    [page[0], budgets.page / 1000],
    1,
  ];

  const mdl = await inTurn(['ours-mdl.html', 'f3d.html'], start(), 3);
  yield ['Quake MDL beside F3D: code, gzipped', 'KB', medians(mdl, 'code')];
  yield ['Quake MDL beside F3D: first frame, loopback', 'ms', medians(mdl, 'time')];
}

export async function* parsing(lab) {
  const race = (path, names) =>
    lab.visit(
      'parsers.html',
      async (page) => {
        const times = await page.evaluate(
          async ([path, names]) => {
            const bytes = new Uint8Array(await (await fetch(path)).arrayBuffer());
            const all = names.map(() => []);
            for (let round = 0; round < 30; round++) {
              for (const [i, name] of names.entries()) {
                const start = performance.now();
                window.parsers[name](bytes, path);
                if (round >= 9) all[i].push(performance.now() - start);
              }
            }
            return all;
          },
          [path, names],
        );
        return times.map(median);
      },
      { ready: () => window.parsers },
    );
  yield ['Bytes to a model, MD2, warm', 'ms', await race('model.md2', ['ours', 'three']), 1 / 50];
  for (const [format, path] of [
    ['Half-Life', 'halflife.mdl'],
    ['an MD3 of one frame', 'still.md3'],
    ['an MD3 of many frames', 'model.md3'],
  ]) {
    const times = await race(path, ['oursPosed', 'assimpjs']);
    yield [`Bytes to a first pose, ${format}, beside assimpjs`, 'ms', times, 1 / 20];
  }
}

/** Times each animation callback and nothing within it, since a probe of each call costs more than the call. */
function timeFrames() {
  const frames = (window.frameTimes = []);
  const request = window.requestAnimationFrame.bind(window);
  window.requestAnimationFrame = (callback) =>
    request((time) => {
      const start = performance.now();
      callback(time);
      frames.push(performance.now() - start);
    });
}

const player = (lab) => (path) =>
  lab.visit(path, async (page) => median(await page.evaluate(() => window.frameTimes.slice(30))), {
    probe: timeFrames,
    ready: () => window.frameTimes.length >= 70,
  });

export async function* playing(lab) {
  for (const [label, paths, target] of [
    ['1 model', ['ours.html', 'three.html'], 0.7],
    ['24 models', ['ours-24.html', 'three.html?count=24'], 0.9],
  ]) {
    yield [
      `Script time a frame, ${label}`,
      'ms',
      (await inTurn(paths, player(lab))).map(median),
      target,
    ];
  }
}

export async function* source(lab) {
  const paths = ['ours-source.html', 'three-source.html'];
  const starts = await inTurn(paths, starter(lab));
  yield [
    'First frame of a Source model, beside our glTF of it',
    'ms',
    medians(starts, 'time'),
    0.7,
  ];
  yield ['Uploaded to the GPU for it', 'KB', medians(starts, 'uploaded'), 0.3];
  yield ['Script time a frame for it', 'ms', (await inTurn(paths, player(lab))).map(median), 0.5];
}

/** Milliseconds a frame, over five seconds, once every viewer has its model. */
async function frameInterval({ open }, url) {
  const tab = await open();
  try {
    await tab.goto(url);
    return await tab.evaluate(async () => {
      const frame = () => new Promise(requestAnimationFrame);
      while ([...document.querySelectorAll('mdl-viewer')].some(({ info }) => !info)) await frame();
      for (let i = 0; i < 10; i++) await frame();
      const start = performance.now();
      let count = 0;
      for (; performance.now() - start < 5000; count++) await frame();
      return (performance.now() - start) / count;
    });
  } finally {
    await tab.close();
  }
}

export async function* crowding(lab) {
  const [chromium, firefox] = engines;
  if (firefox.skip) return console.error(`Firefox was not measured: ${firefox.skip}.`);
  const rates = [];
  for (const engine of [firefox, chromium])
    rates.push(1000 / (await frameInterval(engine, `${lab.url}ours-24-large.html`)));
  yield ['24 viewers of 200 px, Firefox beside Chromium', 'frames a second', rates, { least: 0.7 }];
}
