// Functions of Emscripten's glue whose general case no module needs, and the body that is left of each.
import { outputOf } from './shell.js';

const forAnyVersion = {
  // Our strings are UTF-8, and the script fetches the wasm and makes the context.
  '__embind_register_std_wstring|instantiateAsync|getBinary\\w*|fixedGetContext|locateFile': '{}',
  // Every handle is deleted at once and by its owner, and none has a base class or a JS subclass.
  '(ClassHandle_)?(isAliasOf|deleteLater)|flushPendingDeletes|setDelayFunction|detachFinalizer':
    '{}',
  'get(Live)?InheritedInstance\\w*|count_emval_handles|get_first_emval': '{}',
  'attachFinalizer|(up|down)castPointer|makeLegalFunctionName': '{return arguments[0]}',
  createNamedFunction: '{return arguments[1]}',
  extendError: '{return Error}',
  throwUnboundTypeError: '{throw Error("Embind")}',
  abort: '{throw new WebAssembly.RuntimeError("Aborted")}',
  // No binding is overloaded, or takes a 64-bit integer.
  ensureOverloadTable: '{}',
  embind__requireFunction: '{return getWasmTableEntry(arguments[1])}',
  getShiftFromSize: '{return Math.log2(arguments[0])}',
  stringToUTF8Array: `{
    const [text, bytes, at, room] = arguments;
    const { written } = new TextEncoder().encodeInto(text, bytes.subarray(at, at + room - 1));
    bytes[at + written] = 0;
    return written;
  }`,
  lengthBytesUTF8: '{return new TextEncoder().encode(arguments[0]).length}',
};

/** A pointer is never cast, and is checked only for having been deleted. */
const rawPointer = `{
  const [, handle] = arguments;
  return handle === null ? 0 : handle.$$.ptr || throwUnboundTypeError();
}`;

/**
 * The versions of Emscripten in Debian 12 and 13, and what each calls its reader of pointers.
 * @type {Record<string, string>}
 */
const pointerReaders = { '3.1.6': 'simpleReadValueFromPointer', '3.1.69': 'readPointer' };
const pointerReader = pointerReaders[outputOf('emcc', ['-dumpversion']) ?? ''];

/** These name more of the glue's insides, so they are only for versions that the tests have run on. */
const forDebian = {
  'embind_init_charCodes|webglPrepareUniformLocationsBeforeFirstUse|findWasmBinary': '{}',
  // WebGL2 takes pixels straight from the heap.
  emscriptenWebGLGetTexPixelData: '{}',
  readLatin1String: '{return UTF8ToString(arguments[0])}',
  callRuntimeCallbacks: '{for (const callback of arguments[0].splice(0)) callback(Module)}',
  '(expose|replace)PublicSymbol': '{Module[arguments[0]] = arguments[1]}',
  '(nonConst|const)NoSmartPtrRawPointerToWireType': rawPointer,
  // A shared pointer is never null, and always goes back as the type that it came as.
  genericPointerToWireType: '{return arguments[1].$$.smartPtr || throwUnboundTypeError()}',
  RegisteredPointer_fromWireType: `{
    const [held] = arguments, ptr = this.getPointee(held);
    if (!ptr) return this.destructor(held), null;
    return makeClassHandle(this.registeredClass.instancePrototype, this.isSmartPointer
      ? { ptrType: this.pointeeType, ptr, smartPtrType: this, smartPtr: held }
      : { ptrType: this, ptr });
  }`,
  __embind_register_class_function: `{
    const [owner, name, count, types, , invoker, target] = arguments;
    const [key, ids] = [UTF8ToString(name), heap32VectorToArray(count, types)];
    whenDependentTypesAreResolved([], [owner, ...ids], ([type, ...known]) => {
      type.registeredClass.instancePrototype[key] =
        craftInvokerFunction(0, known, type, getWasmTableEntry(invoker), target);
      return [];
    });
  }`,
  // Every call goes through this, and each viewer makes one in each frame.
  craftInvokerFunction: `{
    const [, [result, owner, ...types], isMethod, invoke, target] = arguments;
    return function (...values) {
      if (values.length !== types.length) throwUnboundTypeError();
      const destructors = [];
      for (let i = 0; i < types.length; i++) values[i] = types[i].toWireType(destructors, values[i]);
      const wired = isMethod && owner
        ? invoke(target, owner.toWireType(destructors, this), ...values)
        : invoke(target, ...values);
      runDestructors(destructors);
      return result.fromWireType(wired);
    };
  }`,
  __embind_register_std_string: `{
    registerType(arguments[0], {
      name: 'string',
      fromWireType(at) {
        const text = UTF8Decoder.decode(HEAPU8.subarray(at + 4, at + 4 + HEAPU32[at >> 2]));
        _free(at);
        return text;
      },
      toWireType(destructors, text) {
        if (typeof text !== 'string') throwUnboundTypeError();
        const bytes = new TextEncoder().encode(text), at = _malloc(bytes.length + 4);
        HEAPU32[at >> 2] = bytes.length;
        HEAPU8.set(bytes, at + 4);
        destructors?.push(_free, at);
        return at;
      },
      argPackAdvance: 8,
      readValueFromPointer: ${pointerReader},
      destructorFunction: (at) => _free(at),
    });
  }`,
  // A location is looked up by its name, once. Listing a program's uniforms waits for the GPU each time.
  _glGetUniformLocation: `{
    const [program, name] = arguments;
    return (GL.places ??= []).push(GLctx.getUniformLocation(GL.programs[program], UTF8ToString(name))) - 1;
  }`,
  webglGetUniformLocation: '{return GL.places[arguments[0]]}',
  _glLinkProgram: '{GLctx.linkProgram(GL.programs[arguments[0]])}',
  _glCreateProgram: `{
    const id = GL.getNewId(GL.programs);
    GL.programs[id] = GLctx.createProgram();
    return id;
  }`,
};

const simpler = Object.entries({ ...forAnyVersion, ...(pointerReader && forDebian) }).map(
  ([names, body]) => ({ names: new RegExp(`^(${names})$`), body }),
);

/** @type {(name?: string) => string | undefined} */
export const simplerBody = (name = '') => simpler.find(({ names }) => names.test(name))?.body;
