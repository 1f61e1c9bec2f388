import { unwrap } from '../core/errors.js';
import type { Job, Reader } from '../core/job.js';
import type { ModelDocument, Viewer } from '../core/module.js';
import type { Part } from '../core/parts.js';

/** Viewers share a model's files, so two that fetched at once would each pass over what the other has asked for. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * A model on a web server comes with the files of its first skin alone. If the viewer has been asked for
 * another, this gives the model with that one too, which the caller shows and deletes.
 * `signal` has to abort when the viewer is deleted or shows another model. `partsIn` is for a host that shares.
 */
export function fetchSkin(
  reader: Reader,
  viewer: Viewer,
  signal: AbortSignal,
  partsIn: (opening: Job) => Part[] = () => [],
): Promise<ModelDocument | undefined> {
  const job = reader.core.fetchSkin(viewer);
  if (!job) return Promise.resolve(undefined);
  const finish = (): ModelDocument =>
    Object.assign(unwrap(reader.core.documentOf(job)), { parts: partsIn(job) });
  const fetched = queue.then(() => reader.run(job, { signal }, finish)).catch(() => undefined);
  queue = fetched;
  return fetched;
}
