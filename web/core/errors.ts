import type { Diagnostic } from './model-info.js';

/** A failure whose message is fit to show to the user. */
export class ViewerError extends Error {
  override readonly name = 'ViewerError';
  readonly code: string;

  constructor({ code, message }: Diagnostic) {
    super(message);
    this.code = code;
  }
}

/** The code with which a build for one game turns down another's file. */
export const notInBuild = 'not-in-build';

export type Result<T> = { value: T } | { error: Diagnostic };

export function unwrap<T>(result: Result<T>): T {
  if ('error' in result) throw new ViewerError(result.error);
  return result.value;
}

/** Whatever was thrown while `name` was being read, in words. */
export function describeError(error: unknown, name: string): Diagnostic {
  // By name, because scripts that arrive later have their own copy of the class.
  if (error instanceof Error && error.name === 'ViewerError' && 'code' in error)
    return { code: String(error.code), message: error.message };
  if (error instanceof Error && ['NotReadableError', 'NotFoundError'].includes(error.name)) {
    return {
      code: 'unreadable',
      message: `${name} has been changed or moved since it was opened. Open it again.`,
    };
  }
  if (error instanceof WebAssembly.RuntimeError && error.message.includes('Aborted'))
    return { code: 'too-large', message: `${name} does not fit in the memory that is left.` };
  const cause = error instanceof Error ? error.message : String(error);
  return { code: 'unreadable', message: `${name} could not be read: ${cause}` };
}
