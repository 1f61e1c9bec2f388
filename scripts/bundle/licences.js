// Gathers the licences of everything that the build puts into dist/ and lib/.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { outputOf, root } from '../lib/shell.js';
import { glm, imgui, stb } from '../lib/sources.js';

/** @type {(...paths: string[]) => string | undefined} */
function firstText(...paths) {
  const found = paths.find((path) => existsSync(path));
  return found && readFileSync(found, 'utf8');
}

/**
 * Debian keeps licences apart from the code, in a list. Its first entry covers what we use.
 * @param {string} name
 * @returns {string | undefined}
 */
function debianMitLicence(name) {
  const paragraphs = firstText(`/usr/share/doc/${name}/copyright`)?.split(/\n\n+/) ?? [];
  const owner = /^Copyright:.*(\n .*)*/m.exec(
    paragraphs.find((each) => /^Files:\s+\*$/m.test(each)) ?? '',
  );
  const terms = paragraphs.find((each) => each.startsWith('License: Expat\n'));
  return owner && terms ? `${owner[0]}\n\n${terms.replace(/^ \.?/gm, '')}` : undefined;
}

/** @returns {Record<string, string | undefined>} What is compiled into the wasm. */
function compiledLicences() {
  const emscripten = outputOf('em-config', ['EMSCRIPTEN_ROOT']) ?? '';

  return {
    'Dear ImGui': firstText(join(imgui.folder, 'LICENSE.txt')),
    Emscripten: firstText(join(emscripten, 'LICENSE')) ?? debianMitLicence('emscripten'),
    // Its own rules of "=" would read as the start of another library's section.
    GLM: firstText(join(glm.folder, 'copying.txt'))?.replace(/^=+\r?\n/gm, ''),
    'libc++ and compiler-rt':
      'Apache License 2.0 with LLVM Exceptions, which ask for no notice in a compiled program.',
    // Debian 13 has another name for the package, which CMake brings with it.
    libarchive: firstText(
      ...['libarchive13', 'libarchive13t64'].map((name) => `/usr/share/doc/${name}/copyright`),
    ),
    'zlib, bzip2 and liblzma, in libarchive':
      'The zlib, bzip2 and 0BSD licences, which ask for no notice in a compiled program.',
    musl: firstText(join(emscripten, 'system/lib/libc/musl/COPYRIGHT')),
    'stb_image, and the stb code in Dear ImGui': firstText(join(stb.folder, 'LICENSE')),
  };
}

/**
 * @param {string} folder  An npm package's, from the project's root.
 * @returns {[string, string | undefined]}
 */
function packageLicence(folder) {
  const { name, version, license, author } = JSON.parse(
    readFileSync(join(root, folder, 'package.json'), 'utf8'),
  );
  const files = readdirSync(join(root, folder)).filter((file) => /^licen[sc]e/i.test(file));
  // A package may only name its licence. The terms of the MIT licence are the same as our own.
  const named =
    license === 'MIT'
      ? firstText(join(root, 'LICENSE'))?.replace(/^Copyright.*/m, `Copyright (c) ${author}`)
      : undefined;
  return [
    `${name} ${version}`,
    firstText(...files.map((file) => join(root, folder, file))) ?? named,
  ];
}

/**
 * @param {string[]} inputs  The files that were bundled, from the project's root.
 * @returns {string}
 */
export function licencesText(inputs) {
  const packages = inputs.flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const licences = [
    ['mdl-viewer', firstText(join(root, 'LICENSE'))],
    ...Object.entries(compiledLicences()),
    ...[...new Set(packages)].sort().map(packageLicence),
  ];
  // The S3 client is many packages under one long licence.
  const namesByText = new Map();
  const sections = licences.map(([name, text]) => {
    if (!text) console.warn(`The licence of ${name} was not found. Add it before you publish.`);
    const earlier = text && namesByText.get(text);
    if (!earlier) namesByText.set(text, name);
    const terms = earlier ? `The same as for ${earlier}, above.` : text?.trim();
    return `${'='.repeat(80)}\n${name}\n\n${terms ?? 'Its licence was not found.'}\n`;
  });
  return ['The licences of mdl-viewer and of the software in it.\n', ...sections].join('\n');
}
