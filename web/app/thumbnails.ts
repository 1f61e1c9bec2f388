import type { ListedFile } from '../core/archive-reader.js';
import { describeError } from '../core/errors.js';
import type { Diagnostic } from '../core/model-info.js';
import { nameOf } from '../core/source-file.js';
import { checkpoint, type Work } from '../core/work.js';
import type { AppModule } from './module.js';
import type { Workspace } from './workspace.js';

/** A small picture of a model, or the reason why it does not open. */
export async function makeThumbnail(
  core: AppModule,
  workspace: Workspace,
  model: ListedFile,
  side: number,
  work: Work,
): Promise<ImageData | Diagnostic> {
  const viewer = new core.Viewer();
  try {
    const document = await workspace.open(model, work);
    viewer.show(document);
    document.delete();
    await checkpoint(work);
    core.strikePose(viewer);
    const pixels = new Uint8ClampedArray(core.rasterise(viewer, side, side)?.data ?? []);
    return new ImageData(pixels, side, side);
  } catch (error) {
    return describeError(error, nameOf(model.path));
  } finally {
    viewer.delete();
  }
}
