const stepsByTest = new WeakMap();

/**
 * Runs `step` when the test ends, last given first. Node's own hooks run first given first, which
 * would stop a server under a page that is still fetching from it.
 */
export function cleanUp(test, step) {
  if (!stepsByTest.has(test)) {
    stepsByTest.set(test, []);
    test.after(async () => {
      const failures = [];
      for (const each of stepsByTest.get(test).reverse()) {
        try {
          await each();
        } catch (error) {
          failures.push(error);
        }
      }
      if (failures.length > 0) throw failures[0];
    });
  }
  stepsByTest.get(test).push(step);
}
