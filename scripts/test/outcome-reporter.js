/**
 * A reporter for Node's test runner, which writes a line of JSON for each outcome. A group of tests has
 * one only if it was skipped, or failed for a reason of its own.
 * @param {AsyncIterable<import('node:test/reporters').TestEvent>} events
 */
export default async function* reportOutcomes(events) {
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const passed = type === 'test:pass';
    const skip = data.skip === true ? 'no reason was given' : data.skip || undefined;
    const isTold = passed || Reflect.get(data.details.error, 'failureType') === 'subtestsFailed';
    if (data.details.type === 'suite' && isTold && !skip) continue;
    yield `${JSON.stringify({ name: data.name, passed, skip })}\n`;
  }
}
