/** How long work reports its progress and learns that it is no longer wanted. */
export interface Work {
  signal?: AbortSignal;
  /** `fraction` runs from 0 to 1, where it is known. */
  report?: (activity: string, fraction?: number) => void;
  /** For a download. `total` is 0 where it is unknown. */
  received?: (loaded: number, total: number) => void;
}

let lastPause = 0;

/** Lets the page draw and hear a click. */
export const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Throws if the work was cancelled. Now and then it pauses first. */
export async function checkpoint({ signal }: Work): Promise<void> {
  const longestStretch = 30;
  if (performance.now() - lastPause > longestStretch) {
    await pause();
    lastPause = performance.now();
  }
  signal?.throwIfAborted();
}
