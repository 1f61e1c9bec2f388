import { describeError } from '../core/errors.js';
import type { Library } from '../core/library.js';
import type { Diagnostic } from '../core/model-info.js';
import { infoOf } from '../core/module.js';
import { nameOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import type { AppModule } from './module.js';

/** A small picture of a model, or the reason why it does not open. */
export async function makeThumbnail(
  core: AppModule,
  library: Library,
  model: SourceFile,
  side: number,
  work: Work,
): Promise<ImageData | Diagnostic> {
  const viewer = new core.Viewer();
  try {
    const { document } = await library.open([model], work);
    viewer.show(document);
    document.delete();
    // Held on its first pose, which fills the picture better than a frame fit for all its movement.
    const draw = (pose: number): Uint8ClampedArray<ArrayBuffer> => {
      viewer.set('clips', `still:${Math.floor(pose)}`);
      viewer.settle();
      return new Uint8ClampedArray(core.rasterise(viewer, side, side)?.data ?? []);
    };
    const pixels = draw(viewer.playback()?.position ?? 0);
    // An effect that grows from nothing is blank at first.
    return new ImageData(
      pixels.some(Boolean) ? pixels : draw((infoOf(viewer)?.poses ?? 0) / 2),
      side,
      side,
    );
  } catch (error) {
    return describeError(error, nameOf(model.path));
  } finally {
    viewer.delete();
  }
}
