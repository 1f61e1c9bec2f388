// How we alone stand up to idleness, size and repetition. Each measure yields [what, result].
import { pak } from '../support/archives.js';
import { heavyModel } from '../support/heavy.js';
import { md3, times } from '../support/md3.js';
import { f32, i32, normals, quakeMdl, text, u8 } from '../support/models.js';
import { iqm } from '../support/rigs.js';
import { median } from './lab.js';

/** A ribbon of triangles that faces +X. */
function ribbon({ vertices = 1000, poses = 100, skinRows = 256 }) {
  const each = (count, make) => Buffer.concat(Array.from({ length: count }, (_, i) => make(i)));
  const shape = each(vertices, (i) =>
    u8(0, (i >> 1) & 255, (i & 1) + 2 * (i >> 9), normals.forward),
  );
  return Buffer.concat([
    text('IDPO'),
    i32(6),
    f32(1, 1, 1, 0, 0, 0, 0, 0, 0, 0),
    i32(1, 1024, skinRows, vertices, vertices - 2, poses, 0, 0, 0, 0),
    Buffer.alloc(1024 * skinRows, 15),
    each(vertices, (i) => i32(0, i & 1023, i & 1)),
    each(vertices - 2, (i) => i32(1, i, i + 1 + (i & 1), i + 2 - (i & 1))),
    each(poses, (i) => Buffer.concat([i32(0, 0, 0), text(`move${i}`, 16), shape])),
  ]);
}

const rig = (bones, frames) =>
  iqm({
    joints: times(bones, (i) => ({ name: `bone${i}`, parent: i - 1, at: [0, 0, 0.1] })),
    clips: [{ name: 'sway', frames, motion: (frame) => ({ roll: frame % 5 }) }],
  });

const patchwork = (surfaces) =>
  md3({ frames: 20, surfaces: times(surfaces, (i) => ({ name: `part${i}` })) });

const archive = (entries) =>
  pak(
    Object.fromEntries(Array.from({ length: entries }, (_, i) => [`progs/${i}/a.mdl`, quakeMdl()])),
  );

const smallest = { 'a.mdl': quakeMdl, 'a.iqm': iqm, 'a.md3': md3, 'a.pak': () => archive(2) };

/** Loads a file into the page's element `count` times, and tells of each. */
function loadMany(page, name, bytes, count) {
  return page.evaluate(
    async ([name, encoded, count]) => {
      const file = new File([Uint8Array.from(atob(encoded), (c) => c.charCodeAt(0))], name);
      const viewer = Object.assign(document.querySelector('mdl-viewer'), { paused: true });
      const [before, times] = [window.probe.heapTop(), []];
      for (let i = 0; i < count; i++) {
        const start = performance.now();
        await viewer.load(file);
        times.push(performance.now() - start);
      }
      const heap = window.probe.heapTop();
      return { times, heap, growth: heap - before, objects: window.probe.objects };
    },
    [name, bytes.toString('base64'), count],
  );
}

/** This one yields a row to compare, as the measures of race.js do. */
export async function* memory(lab) {
  const [count, side] = [8, 2048];
  const { growth } = await lab.visit('ours-tiny.html', async (page) => {
    await loadMany(page, 'a.pak', archive(2), 1);
    return loadMany(page, 'a.pak', pak(heavyModel('models/', count, side)), 1);
  });
  yield [
    `Peak of the heap for a model with ${count} images of ${side} × ${side}, beside their decoded size`,
    'MB',
    [growth / 1e6, (count * side * side * 4) / 1e6],
    1.3,
  ];
}

export async function* resting(lab) {
  for (const [what, change] of [
    ['Paused', (viewer) => viewer.pause()],
    ['Off screen', (viewer) => (viewer.style.marginTop = '5000px')],
  ]) {
    yield [
      `${what}, for a second`,
      await lab.visit('ours.html', async (page) => {
        await page.locator('mdl-viewer').evaluate(change);
        await page.waitForTimeout(500);
        await page.evaluate(() => Object.assign(window.probe, { draws: 0, frames: [] }));
        await page.waitForTimeout(1000);
        return page.evaluate(
          () => `${window.probe.draws} draws, ${window.probe.frames.length} callbacks`,
        );
      }),
    ];
  }
}

export async function* growing(lab) {
  const cost = (name, bytes) =>
    lab.visit('ours-tiny.html', async (page) => {
      // Each kind has its own build, whose start is no part of this.
      await loadMany(page, name, smallest[name](), 1);
      return loadMany(page, name, bytes, 5);
    });
  const base = await cost('a.mdl', ribbon({}));
  const pairs = {
    vertices: [base, await cost('a.mdl', ribbon({ vertices: 10_000 }))],
    poses: [base, await cost('a.mdl', ribbon({ poses: 1000 }))],
    skin: [base, await cost('a.mdl', ribbon({ skinRows: 2560 }))],
    bones: [await cost('a.iqm', rig(25, 400)), await cost('a.iqm', rig(250, 400))],
    keys: [await cost('a.iqm', rig(50, 200)), await cost('a.iqm', rig(50, 2000))],
    surfaces: [await cost('a.md3', patchwork(100)), await cost('a.md3', patchwork(1000))],
    'archive entries': [await cost('a.pak', archive(2000)), await cost('a.pak', archive(20_000))],
  };
  for (const [what, [small, large]] of Object.entries(pairs)) {
    const [time, heap] = [median(large.times) / median(small.times), large.growth / small.growth];
    yield [`Ten times the ${what}`, `time × ${time.toFixed(1)}, heap growth × ${heap.toFixed(1)}`];
  }
}

export async function* repeating(lab) {
  const bytes = ribbon({ vertices: 100, poses: 10, skinRows: 16 });
  const states = await lab.visit('ours-tiny.html', async (page) => [
    await loadMany(page, 'a.mdl', bytes, 100),
    await loadMany(page, 'a.mdl', bytes, 900),
  ]);
  yield [
    'After 100 loads, then 1,000',
    states
      .map(
        ({ heap, objects }) => `heap ends at ${Math.round(heap / 1000)} KB, ${objects} GL objects`,
      )
      .join('; '),
  ];
}
