/**
 * The parts of a JPEG or a PNG, less its EXIF data. A browser turns a picture as that data says, and
 * no game does.
 */
export function withoutExif(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] {
  const [jpegExif, jpegScan, pngExif] = [0xffe1, 0xffda, 0x65584966];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isJpeg = bytes[0] === 0xff;
  const isPng = bytes[0] === 0x89;
  const parts = [];
  let kept = 0;
  // After its mark, a file is a row of blocks, each with its kind and its length.
  for (let at = isJpeg ? 2 : 8, end; (isJpeg || isPng) && at + 8 < bytes.length; at = end) {
    const kind = isJpeg ? view.getUint16(at) : view.getUint32(at + 4);
    if (kind === jpegScan) break;
    // A JPEG may have padding between its blocks.
    if (isJpeg && (kind <= 0xff00 || kind === 0xffff)) end = at + 1;
    else end = at + (isJpeg ? 2 + view.getUint16(at + 2) : 12 + view.getUint32(at));
    if (kind !== jpegExif && kind !== pngExif) continue;
    parts.push(bytes.subarray(kept, at));
    kept = end;
  }
  return [...parts, bytes.subarray(kept)];
}
