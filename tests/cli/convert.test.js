import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { runCli, tempFolder } from '../support/cli.js';
import { readGif } from '../support/gif.js';
import { palette, quakeMdl } from '../support/models.js';
import { assertColour, Picture } from '../support/picture.js';

const plain = ['--camera', 'front', '--projection', 'ortho', '--lighting', 'flat', '--size', '200'];
const poses = [{}, { shift: 40 }, { shift: 100 }];

function convert(t, model, output, ...flags) {
  const folder = tempFolder(t, { 'a.mdl': model });
  assert.equal(runCli(['convert', 'a.mdl', '-o', output, ...plain, ...flags], folder).status, 0);
  return readFileSync(join(folder, output));
}

const solid = (picture) => picture.bounds((colour) => colour[3] > 0);

test('a GIF of a clip loops for ever, takes its true time, and ends on the way back to its start', (t) => {
  const gif = readGif(convert(t, quakeMdl({ skins: [[251]], poses }), 'a.gif'));
  assert.deepEqual([gif.loops, gif.delays], [0, [5, 5, 5, 5, 5, 5]]);
  const [first] = gif.frames.map(solid);
  const shifts = gif.frames.map(
    (frame) => Math.round(((solid(frame).left - first.left) / first.width) * 10) * 10,
  );
  assert.deepEqual(shifts, [0, 20, 40, 70, 100, 50]);
  assertColour(gif.frames[0].within(first, 0.5), palette[251]);
  assert.equal(gif.frames[5].at(first.left + 2, 100)[3], 0, 'no trail is left');
});

test('awkward rates add up exactly, with no frame too short for a browser', (t) => {
  for (const [flags, centiseconds] of [
    [['--fps', '7'], 43],
    [['--fps', '60'], 5],
    [['--speed', '0.5'], 60],
  ]) {
    const { delays } = readGif(convert(t, quakeMdl({ poses }), 'a.gif', ...flags));
    assert.equal(
      delays.reduce((a, b) => a + b),
      centiseconds,
    );
    assert.ok(Math.min(...delays) >= 2);
  }
});

test('a turntable is one whole turn, in a whole number of clips', (t) => {
  const gif = readGif(
    convert(t, quakeMdl({ poses: [{}, {}, {}] }), 'a.gif', '--turntable', '--size', '64'),
  );
  assert.equal(
    gif.delays.reduce((a, b) => a + b),
    390,
  );
  const widths = gif.frames.map((frame) => Math.max(solid(frame).width, 0));
  assert.deepEqual(
    [widths[0] > 30, widths[widths.length / 2], widths.at(-1)],
    [true, 0, widths[1]],
  );
});

test('a PNG has the size asked for, and a transparent background', (t) => {
  const picture = Picture.fromPng(
    convert(t, quakeMdl({ skins: [[251]] }), 'a.png', '--size', '300x100'),
  );
  assert.deepEqual([picture.width, picture.height, picture.at(0, 0)[3]], [300, 100, 0]);
  assertColour(picture.at(150, 50), [...palette[251], 255]);
});
