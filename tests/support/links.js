/** The `data` parameter for a ZIP, written from the manual and not with the viewer's own code. */
export function encodeLinkData(zip) {
  const text = zip.toString('base64url');
  return `1.${text.length}.${text}`;
}
