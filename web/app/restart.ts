// The page is built around one wasm module, so only a reload can replace one that has aborted.

interface State {
  hasRunOutOfMemory?: boolean;
}

export const restartMessage =
  'The viewer ran out of memory, and had to start again. The last model was too large to open, or to show beside the one before it.';

export function restartOnAbort(aborted: AbortSignal): void {
  aborted.onabort = () => {
    history.replaceState({ ...(history.state as State | null), hasRunOutOfMemory: true }, '');
    location.reload();
  };
}

/** Whether this load of the page is such a restart. It says so only once. */
export function takeRestart(): boolean {
  const { hasRunOutOfMemory = false, ...rest } = (history.state as State | null) ?? {};
  if (hasRunOutOfMemory) history.replaceState(rest, '');
  return hasRunOutOfMemory;
}
