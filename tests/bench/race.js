// Us beside the peers. Each measure yields rows of [what, ours, peer, target], with numbers and a unit.
import { median } from './lab.js';

const rounds = 5;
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

export async function* starting(lab) {
  const start = (link) => (path) =>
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
  const md2 = await inTurn(['ours.html', 'three.html'], start());
  yield ['Code that an embed fetches, gzipped', 'KB', medians(md2, 'code'), 0.5];
  yield ['Navigation to first frame, loopback', 'ms', medians(md2, 'time'), 0.5];

  const transfer =
    ((lab.gzipped('model.md2').length + lab.gzipped('skin.bmp').length) /
      mobileLink.downloadThroughput) *
    1000;
  const slow = await inTurn(['ours.html', 'three.html'], start(mobileLink), 3);
  yield [
    "The same at 1.6 Mbit/s and 150 ms, less the model's transfer",
    'ms',
    medians(slow, 'time').map((time) => time - transfer),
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
    [page[0], 300],
    1,
  ];

  const mdl = await inTurn(['ours-mdl.html', 'f3d.html'], start(), 3);
  yield ['Quake MDL beside F3D: code, gzipped', 'KB', medians(mdl, 'code')];
  yield ['Quake MDL beside F3D: first frame, loopback', 'ms', medians(mdl, 'time')];
}

export async function* parsing(lab) {
  const times = await lab.visit(
    'parsers.html',
    (page) =>
      page.evaluate(async () => {
        const bytes = new Uint8Array(await (await fetch('model.md2')).arrayBuffer());
        const all = { ours: [], three: [], assimpjs: [] };
        for (let round = 0; round < 30; round++) {
          for (const [name, parse] of Object.entries(window.parsers)) {
            const start = performance.now();
            parse(bytes);
            if (round >= 9) all[name].push(performance.now() - start);
          }
        }
        return all;
      }),
    { ready: () => window.parsers },
  );
  yield ['Bytes to a model, warm', 'ms', [times.ours, times.three].map(median), 1 / 50];
  yield [
    'The same beside assimpjs, which writes glTF of one pose',
    'ms',
    [times.ours, times.assimpjs].map(median),
  ];
}

export async function* playing(lab) {
  const play = (path) =>
    lab.visit(path, async (page) => {
      const framesPass = (count) =>
        page.waitForFunction((least) => window.probe.frames.length >= least, count, {
          polling: 200,
        });
      await framesPass(30);
      await page.evaluate(() => Object.assign(window.probe, { frames: [], uploaded: 0 }));
      await framesPass(30);
      const { frames, uploaded } = await page.evaluate(() => ({
        frames: window.probe.frames,
        uploaded: window.probe.uploaded,
      }));
      return {
        total: median(frames.map(({ total }) => total)),
        own: median(frames.map(({ total, copying }) => total - copying)),
        uploaded,
      };
    });
  for (const [label, paths] of [
    ['1 model', ['ours.html', 'three.html']],
    ['24 models', ['ours-24.html', 'three.html?count=24']],
  ]) {
    const results = await inTurn(paths, play, 1);
    yield [`Script time a frame, ${label}`, 'ms', medians(results, 'total'), 0.5];
    yield ['The same, less `drawImage`', 'ms', medians(results, 'own'), 0.5];
    yield [`Uploaded while playing, ${label}`, 'bytes', medians(results, 'uploaded')];
  }
}
