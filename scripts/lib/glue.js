// Trims Emscripten's glue as it is bundled. Its own options for that need the Closure compiler.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';

import { parse } from 'acorn';
import { transform } from 'esbuild';
import { minify } from 'terser';

import { wasmFolder } from './cmake.js';
import { simplerBody } from './glue-bodies.js';

/** These report a programmer's mistakes. They still throw, without the wording. */
const complaints = /^throw(Binding|Internal|UnboundType)Error$/;

/** Properties that only the glue itself uses, and never by a quoted name. */
const internal = new RegExp(
  `^(${[
    'registeredClass|ptrType|smartPtr(Type)?|baseClass|instancePrototype|overloadTable|argCount',
    'destructorFunction|raw(Destructor|Constructor|Share|GetPointee)|getActualType|(up|down)cast',
    'is(Const|Reference|SmartPointer|Void)|pointeeType|sharingPolicy|constructor_body|getPointee',
    'deleteScheduled|preservePointerOnDelete|pureVirtualFunctions|refcount|to(Handle|Value)',
    'uniform(LocsById|SizeAndIdsByName|ArrayNamesById|IdCounter)|getNewId|recordError',
    'currentPixel(Pack|Unpack)BufferBinding|unpackAlignment|currentContext',
  ].join('|')})$`,
);

/**
 * Each piece of `source` to replace, as [start, end, text].
 * @param {unknown} node
 * @returns {[number, number, string][]}
 */
function editsIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  const each = /** @type {import('acorn').AnyNode} */ (node);
  if (each.type === 'FunctionDeclaration') {
    const body = simplerBody(each.id?.name);
    if (body) return [[each.id?.end ?? 0, each.end, `()${body}`]];
  }
  // Later versions of Emscripten write arrow functions.
  if (each.type === 'VariableDeclarator' && each.init && each.id.type === 'Identifier') {
    const body = simplerBody(each.id.name);
    if (body) return [[each.init.start, each.init.end, `function()${body}`]];
  }
  if (each.type === 'Property' && each.key.type === 'Identifier') {
    const { name } = each.key;
    if (name === 'createContext') return [[each.value.start, each.value.end, '0']];
    const body = each.method && simplerBody(name);
    if (body) return [[each.key.end, each.end, `()${body}`]];
  }
  if (each.type === 'ThrowStatement' && each.argument.type === 'NewExpression')
    return [[each.argument.start, each.argument.end, ' Error("Embind")']];
  const callee = each.type === 'CallExpression' && each.callee;
  if (callee && callee.type === 'Identifier' && complaints.test(callee.name))
    return [[callee.end, each.end, '("Embind",[])']];
  return Object.values(node).flatMap(editsIn);
}

/** @type {import('esbuild').Plugin} */
export const trimGlue = {
  name: 'trim the glue',
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
      if (dirname(path) !== wasmFolder) return undefined;
      let source = readFileSync(path, 'utf8');
      const edits = editsIn(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }));
      for (const [start, end, text] of edits.sort(([a], [b]) => b - a))
        source = source.slice(0, start) + text + source.slice(end);
      const { code } = await transform(source, { mangleProps: internal });
      // The glue is one function, and esbuild drops unused code only at the top level.
      return { contents: (await minify(code, { module: true, compress: { passes: 3 } })).code };
    });
  },
};
