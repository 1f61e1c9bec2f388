import { GifReader } from 'omggif';

import { Picture } from './picture.js';

/** Plays a GIF as a browser would. `loops` is 0 for ever, and delays are in hundredths of a second. */
export function readGif(bytes) {
  const restoreBackground = 2;
  const reader = new GifReader(bytes);
  const { width, height } = reader;
  const screen = new Uint8Array(width * height * 4);
  const delays = [];
  const frames = Array.from({ length: reader.numFrames() }, (_, i) => {
    reader.decodeAndBlitFrameRGBA(i, screen);
    const picture = new Picture({ width, height, data: screen.slice() });
    if (reader.frameInfo(i).disposal === restoreBackground) screen.fill(0);
    delays.push(reader.frameInfo(i).delay);
    return picture;
  });
  return { loops: reader.loopCount(), delays, frames };
}
