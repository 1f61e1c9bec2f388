import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import { decode } from 'fast-png';

import { codesOf, infoLines, runCli, tempFolder, thumbOf } from '../support/cli.js';
import { runRecipe } from '../support/manual.js';
import { images, md2, palette, quakeMdl } from '../support/models.js';
import { assertColour } from '../support/picture.js';
import { splitModel, studioFiles, studioMdl } from '../support/studio.js';

const ogre = quakeMdl({ skins: [[175], [247]], flags: 0x4001 });
const man = studioFiles('man', splitModel);
const red = images.png([255, 0, 0], 64);

function run(folder, line, expected = 0) {
  const { status, stderr } = runCli(line.split(' '), folder);
  assert.equal(status, expected, stderr);
  return stderr;
}

const read = (folder, name) => readFileSync(join(folder, name));

test('edit replaces, adds and removes skins, sets flags, and says what was lost', (t) => {
  const folder = tempFolder(t, { 'ogre.mdl': ogre, 'red.png': red });
  const said = run(
    folder,
    'edit ogre.mdl -o new.mdl --replace 1=red.png --add-skin red.png --remove-skin 0 --flags -rocket,+rotate',
  );
  assert.match(said, /Warning: red\.png was resampled from 64 × 64 to 4 × 1/);
  assert.equal(infoLines(['new.mdl'], folder)[0].flags, 0x4008);
  assert.deepEqual(
    [88, 96].map((at) => read(folder, 'new.mdl')[at]),
    [251, 79],
  );
  run(
    folder,
    'edit ogre.mdl -o new.mdl --add-skin red.png --allow fullbrights,player-colours --dither',
  );
  assert.equal(read(folder, 'new.mdl')[104], 251);
  run(folder, 'edit ogre.mdl -o new.mdl --remove-fullbrights');
  assert.equal(read(folder, 'new.mdl')[96], 76);
  assert.deepEqual(read(folder, 'ogre.mdl'), ogre);
});

test('exported textures have their names, indices and palettes, and go back unchanged', (t) => {
  const folder = tempFolder(t, { 'ogre.mdl': ogre, ...man });
  run(folder, 'convert ogre.mdl --image textures -o out');
  run(folder, 'convert man.mdl --image textures -o out --to bmp');
  assert.deepEqual(readdirSync(join(folder, 'out')).sort(), [
    'ogre.mdl_0.png',
    'ogre.mdl_1.png',
    'skin.bmp',
  ]);
  const png = decode(read(folder, 'out/ogre.mdl_1.png'));
  assert.equal(png.data[0], 247);
  assert.deepEqual(
    png.palette,
    palette.map((colour, i) => [...colour, i === 255 ? 0 : 255]),
  );
  assert.equal(
    run(
      folder,
      'edit ogre.mdl -o out/ogre.mdl --replace 0=out/ogre.mdl_1.png --replace 1=out/ogre.mdl_0.png',
    ),
    '',
  );
  assert.deepEqual(
    read(folder, 'out/ogre.mdl'),
    quakeMdl({ skins: [[247], [175]], flags: 0x4001 }),
  );
  run(folder, 'edit man.mdl -o out/man.mdl --replace skin.bmp=out/skin.bmp');
  for (const [name, bytes] of Object.entries(man))
    assert.deepEqual(read(folder, `out/${name}`), bytes);
});

test('a new name takes the parts along, and a part is written over only when the model is', (t) => {
  const folder = tempFolder(t, { ...man, 'red.png': red });
  run(folder, 'edit man.mdl -o hero.mdl --replace skin=red.png --texture-flags skin.bmp=+additive');
  const [info] = infoLines(['hero.mdl'], folder);
  assert.equal(info.textures[0].flags, 0x20);
  assert.deepEqual(codesOf(info), []);
  assert.ok(existsSync(join(folder, 'hero01.mdl')));

  for (const output of ['manT.mdl', 'man.bin', 'red.png'])
    assert.match(
      run(folder, `edit man.mdl -o ${output} --replace skin=red.png`, 1),
      /is one of the files that were read, so nothing was written/,
    );
  for (const [name, bytes] of Object.entries(man)) assert.deepEqual(read(folder, name), bytes);
  writeFileSync(join(folder, 'newT.mdl'), 'another model');
  assert.match(run(folder, 'edit man.mdl -o new.mdl', 1), /newT\.mdl is in the way/);
  run(folder, 'edit man.mdl -o man.mdl --replace skin=red.png');
  assert.deepEqual(read(folder, 'man.mdl'), man['man.mdl']);
  assert.notDeepEqual(read(folder, 'manT.mdl'), man['manT.mdl']);
});

test('edit names the file and the cause of a failure, and writes nothing', (t) => {
  const cut = quakeMdl({ poses: [{}, {}] }).subarray(0, -3);
  const folder = tempFolder(t, {
    'ogre.mdl': ogre,
    'tris.md2': md2(),
    'cut.mdl': cut,
    'bad.png': red.subarray(0, 50),
  });
  for (const [line, status, message] of [
    ['tris.md2', 1, /tris\.md2 cannot be saved, because its format is/],
    ['cut.mdl', 1, /cut\.mdl cannot be saved, because it is damaged/],
    ['ogre.mdl --replace 0=bad.png', 1, /bad\.png/],
    ['ogre.mdl --replace 0=absent.png', 1, /absent\.png/],
    ['ogre.mdl --remove-skin 5', 1, /ogre\.mdl has no skin 5/],
    ['ogre.mdl --allow glitter', 1, /not "glitter"/],
    ['ogre.mdl --replace bad.png', 2, /--replace takes SKIN_OR_TEXTURE=IMAGE/],
    ['ogre.mdl --camera front', 2, /edit has no use for --camera/],
  ])
    assert.match(run(folder, `edit -o out.mdl ${line}`, status), message);
  assert.ok(!existsSync(join(folder, 'out.mdl')));
});

test('a picture has the compared model on the right, and an original on the left', (t) => {
  const folder = tempFolder(t, {
    'a.mdl': quakeMdl({ skins: [[254]] }),
    'b.mdl': quakeMdl({ skins: [[251]] }),
    'blue.png': images.png([0, 0, 255]),
  });
  const halves = (line) => {
    const picture = thumbOf(
      `a.mdl --size 200x100 --camera front --lighting flat ${line}`.split(' '),
      folder,
    );
    return [picture.at(50, 50), picture.at(150, 50)];
  };
  halves('--compare b.mdl').forEach((colour, i) => assertColour(colour, palette[[254, 251][i]]));
  halves('--compare original --texture blue.png').forEach((colour, i) =>
    assertColour(colour, [palette[254], [0, 0, 255]][i]),
  );
  assert.equal(infoLines(['a.mdl', '--compare', 'b.mdl'], folder)[0].compare, 'b.mdl');
  assert.match(run(folder, 'thumb a.mdl -o x.png --compare blue.png', 1), /blue\.png/);
});

test("the manual's recipe changes nothing but the flag", (t) => {
  const folder = tempFolder(t);
  runRecipe('repainting.md', 'repaint', folder);
  const expected = read(folder, 'dist/warden.mdl');
  expected[76] |= 8;
  assert.deepEqual(read(folder, 'new.mdl'), expected);
  assert.ok(existsSync(join(folder, 'both.png')));
});

test('a model whose parts overlap is refused, where an edit would spoil it', (t) => {
  const model = Buffer.from(studioMdl());
  const at = (offset) => model.readInt32LE(offset);
  // Its four vertices now end in the flags of its texture, which become the last one's exponent.
  model.writeInt32LE(at(184) + 65 - 4 * 12, at(at(208) + 72) + 88);
  const folder = tempFolder(t, { 'a.mdl': model });
  const edit = ['--texture-flags', '0=+masked,+additive'];
  const { status, stderr } = runCli(['edit', 'a.mdl', '-o', 'b.mdl', ...edit], folder);
  assert.equal(status, 1);
  assert.match(stderr, /a\.mdl cannot be saved, because it is damaged\. Its parts overlap/);
  assert.equal(existsSync(join(folder, 'b.mdl')), false);
});
