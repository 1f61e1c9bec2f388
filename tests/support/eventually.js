import { setTimeout } from 'node:timers/promises';

/** Tries `check` until it does not throw, and gives its result. After a minute, fails as it does. */
export async function eventually(check) {
  const deadline = performance.now() + 60_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
