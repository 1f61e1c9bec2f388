/**
 * @typedef {object} Outcome
 * @property {string} name
 * @property {boolean} [passed]
 * @property {string} [skip]  Why it did not run.
 */

/** Counts the outcomes of a whole run, whatever ran each test. */
export class Tally {
  /** @type {Outcome[]} */
  outcomes = [];

  /** @param {...Outcome} outcomes */
  add(...outcomes) {
    this.outcomes.push(...outcomes);
  }

  /**
   * A program may crash before it tells of any failure, or find no tests. Both are failures too.
   * @param {string} file
   * @param {boolean} exitedWell
   * @param {Outcome[]} outcomes
   */
  addRun(file, exitedWell, outcomes) {
    this.add(...outcomes.map((outcome) => ({ ...outcome, name: `${file}: ${outcome.name}` })));
    const isExplained = outcomes.some(({ passed }) => exitedWell || !passed);
    if (!isExplained) this.add({ name: file, passed: false });
  }

  /** Prints the run's last lines, and sets the exit code. */
  report() {
    const skipped = this.outcomes.flatMap(({ skip }) => skip ?? []);
    const failed = this.outcomes.filter(({ passed, skip }) => !passed && !skip);
    const passed = this.outcomes.length - skipped.length - failed.length;
    console.log();
    for (const { name } of failed) console.log(`Failed: ${name}`);
    for (const reason of new Set(skipped))
      console.log(`Skipped ${skipped.filter((each) => each === reason).length}: ${reason}`);
    console.log(`${passed} passed, ${failed.length} failed, ${skipped.length} skipped.`);
    if (failed.length > 0) process.exitCode = 1;
  }
}
