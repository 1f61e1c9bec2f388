import assert from 'node:assert/strict';
import { test } from 'node:test';

import { pak, withDirectoryField, zip } from '../support/archives.js';
import { infoLines, tempFolder } from '../support/cli.js';
import { i32, images, md2, quakeMdl, u16 } from '../support/models.js';

const [flagsField, methodField, crcField, sizeField] = [8, 10, 16, 24];

test('an archive opens at its first model, or at --entry', (t) => {
  const files = { 'progs/b.mdl': quakeMdl(), 'models/a.md2': md2() };
  const folder = tempFolder(t, { 'x.pak': pak(files), 'x.zip': zip(files), download: zip(files) });
  for (const info of infoLines(['x.pak', 'x.zip', 'download'], folder)) {
    assert.deepEqual(
      [info.format, info.entry, info.entries],
      ['md2', 'models/a.md2', ['models/a.md2', 'progs/b.mdl']],
    );
  }
  assert.equal(infoLines(['x.zip', '--entry', 'PROGS\\B.mdl'], folder)[0].format, 'quake-mdl');
  assert.equal(infoLines(['x.zip', '--entry', 'c.mdl'], folder)[0].error.code, 'no-model');
});

test("a loose model finds companions in its game's PAKs, and flags override them", (t) => {
  const folder = tempFolder(t, {
    'mod/progs/rat.mdl': quakeMdl({ poses: [{}, {}] }),
    'mod/pak0.pak': pak({
      'gfx/palette.lmp': Buffer.alloc(768),
      'progs/rat.mdl_0.tga': images.tga([1, 2, 3], 16),
    }),
    'mod/source/rat.qc': '$frame sit bite',
    'own.pal': Buffer.alloc(768),
  });
  const [found] = infoLines(['mod/progs/rat.mdl'], folder);
  assert.deepEqual(
    [found.palette, found.skins[0].width, found.clipSource],
    ['palette.lmp', 16, 'quakec'],
  );
  const [told] = infoLines(
    ['mod/progs/rat.mdl', '--palette', 'own.pal', '--clips', 'all:0-1'],
    folder,
  );
  assert.deepEqual([told.palette, told.clips[0].name], ['own.pal', 'all']);
});

test('archives that lie, nest or inflate past the limits are refused in words', (t) => {
  const model = zip({ 'a.mdl': quakeMdl() });
  const bomb = zip({ 'a.mdl': Buffer.concat([quakeMdl(), Buffer.alloc(20 << 20)]) });
  const nested = zip({ 'a.pak': pak({ 'a.mdl': quakeMdl(), padding: Buffer.alloc(1 << 20) }) });
  const cases = {
    'understated.zip': [
      withDirectoryField(bomb, sizeField, i32(1000)),
      /a\.mdl in understated\.zip is damaged/,
    ],
    'huge-model.zip': [withDirectoryField(bomb, sizeField, i32(1 << 30)), /limit is 256 MB/],
    'huge-pak.zip': [
      withDirectoryField(nested, sizeField, i32(2e9)),
      /inflate past the limit of 1,024 MB/,
    ],
    'flipped.zip': [withDirectoryField(model, crcField, i32(1)), /is damaged/],
    'locked.zip': [withDirectoryField(model, flagsField, u16(1)), /needs a password/],
    'imploded.zip': [withDirectoryField(model, methodField, u16(6)), /unusual way/],
    'deep.zip': [zip({ 'b.zip': zip({ 'c.zip': nested }) }), /inside 3 other archives/],
    'cut.pak': [pak({ 'a.mdl': quakeMdl() }).subarray(0, 99), /incomplete download/],
  };
  const folder = tempFolder(
    t,
    Object.fromEntries(Object.entries(cases).map(([name, [bytes]]) => [name, bytes])),
  );
  for (const { file, error } of infoLines(Object.keys(cases), folder))
    assert.match(error.message, cases[file][1]);
});

test('an archive skips what does not open, and leans on its neighbours and the base game', (t) => {
  const folder = tempFolder(t, {
    'mod/pak1.pak': pak({ 'progs/a.mdl': Buffer.from('IDPX'), 'progs/b.mdl': quakeMdl() }),
    'mod/pak0.pak': pak({ 'progs/b.mdl_0.tga': images.tga([1, 2, 3], 16) }),
    'id1/pak0.pak': pak({ 'gfx/palette.lmp': Buffer.alloc(768) }),
    'foreign.zip': zip({ 'a.md3': Buffer.from('IDPX') }),
  });
  const [info, foreign] = infoLines(['mod/pak1.pak', 'foreign.zip'], folder);
  assert.deepEqual(
    [info.entry, info.skins[0].width, info.palette],
    ['progs/b.mdl', 16, 'palette.lmp'],
  );
  assert.match(foreign.error.message, /a\.md3 is a Kingpin/);
});
