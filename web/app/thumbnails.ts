import { describeError } from '../core/errors.js';
import type { FileSet } from '../core/file-set.js';
import type { Diagnostic } from '../core/model-info.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';

/** A small picture of a model, or the reason why it does not open. */
export async function makeThumbnail(
  set: FileSet,
  model: SourceFile,
  side: number,
  work: Work,
): Promise<ImageData | Diagnostic> {
  const viewer = new set.core.Viewer();
  try {
    const { document } = await set.open(model, work);
    viewer.show(document);
    document.delete();
    // Held on its first pose, which fills the picture better than a frame fit for all its movement.
    viewer.set('clips', `still:${Math.floor(viewer.playback()?.position ?? 0)}`);
    viewer.settle();
    const pixels = set.core.rasterise(viewer, side, side);
    return new ImageData(new Uint8ClampedArray(pixels?.data ?? []), side, side);
  } catch (error) {
    return describeError(error, nameOf(model.path));
  } finally {
    viewer.delete();
  }
}
