// What --help prints. The tests run each example.

const openingOptions = `\
A FILE is a model or an archive: PAK, PK3, VPK, GMA, ZIP, RAR, 7z or tar.
Its skins, palettes and clip files are found around it, or you can name them:
  --entry PATH       the model to open in an archive, instead of its first
  --companion FILE   another file of the model, or its game's folder or VPK; may be repeated
  --palette FILE     a palette.lmp, .pal or PCX
  --isolated         look for no other files`;

const viewOptions = `\
  --texture FILE     an image to use as its skin
  --attach FILE      a second model, to hold or to play in step
  --wear FILE        a model to merge onto its bones; may be repeated
  --compare FILE     a model to show beside it, or "original"
Every view parameter is an option too, as in: --camera front --clip run --shirt 4 --wireframe`;

const batchOptions = `\
  --all              take every model of an archive, as is done for a folder
  --only PATTERN     take only the models whose paths match; may be repeated`;

const sizeOption = '  --size N|WxH       the picture in pixels, 512 unless you say';

const dataOption = `\
  --data DIR         where the shares are kept: a folder, or s3://BUCKET/PREFIX`;

const bucketNote = `\
For a bucket, set AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_REGION, and for a store that is
not Amazon's, AWS_ENDPOINT_URL.`;

interface Help {
  summary: string;
  operands: string;
  /** Paragraphs. */
  details: string[];
  example: string;
}

const modelOptions = `${openingOptions}\n${viewOptions}`;

const helps = {
  info: {
    summary: 'say what is in each model',
    operands: 'FILE_OR_DIR…',
    details: [
      `  --json             print a line of JSON for each model\n${batchOptions}`,
      modelOptions,
    ],
    example: 'warden.mdl --json',
  },
  check: {
    summary: 'say whether each model will load in its game',
    operands: 'FILE_OR_DIR…',
    details: [
      `\
  --engine NAME,…    fail unless these engines load it; otherwise any one engine will do
  --json             print a line of JSON for each model
  --entry PATH       check just this model of an archive
  --isolated         look for no other files`,
    ],
    example: 'warden.mdl --engine glquake,ironwail',
  },
  thumb: {
    summary: 'draw a model as a PNG, with no browser or GPU',
    operands: 'FILE_OR_DIR -o OUT.png|OUTDIR',
    details: [`${sizeOption}\n${batchOptions}`, modelOptions],
    example: 'warden.mdl -o warden.png --size 800x600 --camera front',
  },
  convert: {
    summary: 'export a model, its skins, or an animated picture of it',
    operands: 'FILE_OR_DIR -o OUT|OUTDIR',
    details: [
      `\
The extension of OUT chooses the format: .glb, .obj, .gif, .apng or .png.
  --to FORMAT        the format for a folder of models; with --image textures, png or bmp
  --one-clip         put just one clip in a glTF
  --scale K          scale a glTF or an OBJ
  --turntable        turn the model in a GIF or an APNG
  --image KIND       skin, skins or uv for a PNG; textures for a folder of them, with their palettes
${sizeOption}\n${batchOptions}`,
      modelOptions,
    ],
    example: 'warden.mdl -o warden.gif --clip walk --size 256',
  },
  edit: {
    summary: 'change the skins and flags of a Quake, Hexen II or Half-Life model',
    operands: 'FILE -o OUT.mdl',
    details: [
      `\
  --replace SKIN_OR_TEXTURE=IMAGE       may be repeated, as may the next two
  --add-skin IMAGE
  --remove-skin N
  --remove-fullbrights
  --flags +rotate,-rocket               a Quake model's effects
  --texture-flags NAME=+masked,-chrome  a Half-Life texture's
  --allow fullbrights,player-colours    let any texel of a true-colour image take those colours
  --dither                              mix the palette's colours in a fine pattern
  --keep-indices                        use an indexed image as it is, whatever its palette
  --keep-player-colours                 keep the shirt and pants where they were
  --skin-size model|image|safe          the size to use if an image has another
  --game quake|hexen2                   whose palette to use`,
      openingOptions,
    ],
    example: 'warden.mdl -o spinning.mdl --flags +rotate',
  },
  gallery: {
    summary: 'make a static site of all the models in a folder or an archive',
    operands: 'DIR_OR_ARCHIVE -o SITE',
    details: [
      `\
  --title TEXT       the heading of its index
  --base-url URL     where it will be published, so that its links have pictures in chat
  --only PATTERN     take only the models whose paths match; may be repeated
Every view parameter is an option too, as in: --camera front --clip run`,
    ],
    example: 'models -o site --title Monsters',
  },
  serve: {
    summary: 'serve the viewer and short links',
    operands: '',
    details: [
      `\
  --port N           otherwise $PORT, or 8080
  --host HOST        the address to listen on, which is loopback unless you say
${dataOption}
  --base-url URL     its public address
  --trust-proxy      believe the X-Forwarded headers
  --no-uploads       serve the shares that there are, and take no more
  --max-upload MB    16 unless you say
  --max-storage MB   1024 unless you say
  --max-seconds N    to read one upload, 20 unless you say
  --rate N           uploads a minute, 120 unless you say`,
      bucketNote,
    ],
    example: '--port 8080 --data shares',
  },
  shares: {
    summary: 'list the shares of a server',
    operands: '',
    details: [
      `${dataOption}
  --sort age|size    put the oldest or the largest first
  --json             print a line of JSON for each share`,
      bucketNote,
    ],
    example: '--data shares --sort size',
  },
  unshare: {
    summary: 'delete shares',
    operands: 'LINK_OR_ID…',
    details: [dataOption, bucketNote],
    example: '0123456789abcdef0123 --data shares',
  },
  'copy-shares': {
    summary: 'copy shares, with their links and tokens',
    operands: 'FROM TO',
    details: ['FROM and TO are each a folder, or s3://BUCKET/PREFIX.', bucketNote],
    example: 'shares backup',
  },
} satisfies Record<string, Help>;

export type CommandName = keyof typeof helps;

export const isCommand = (name: string): name is CommandName => Object.hasOwn(helps, name);

export const overview = [
  'Usage: mdl-viewer COMMAND [OPTION…]',
  Object.entries(helps)
    .map(([name, { summary }]) => `  ${name.padEnd(13)}${summary}`)
    .join('\n'),
  '"mdl-viewer COMMAND --help" gives its options and an example. --version gives the version.',
].join('\n\n');

export function helpFor(name: CommandName): string {
  const { summary, operands, details, example } = helps[name];
  return [
    `Usage: mdl-viewer ${name} ${operands && `${operands} `}[OPTION…]\nUse it to ${summary}.`,
    ...details,
    `Example:\n  mdl-viewer ${name} ${example}`,
  ].join('\n\n');
}
