// The `data` parameter of a self-contained link: "VERSION.LENGTH.TEXT", where the text is a share's
// ZIP in URL-safe base64. The length is what tells a link that was cut off from a damaged one.
import { ViewerError } from './errors.js';
import { shareVersion, tooNew } from './share-archive.js';
import { fromBytes, type SourceFile } from './source-file.js';

/** A link is someone else's few kilobytes, which must not become gigabytes. */
export const mostLinkBytes = 64 << 20;

export function encodeLinkData(zip: Uint8Array): string {
  const binary = Array.from(zip, (byte) => String.fromCharCode(byte)).join('');
  const text = btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `${shareVersion}.${text.length}.${text}`;
}

export function decodeLinkData(data: string): SourceFile {
  const [version = '', length = '', text = ''] = data.split('.');
  if (Number(version) > shareVersion) throw tooNew('This link');
  if (version === String(shareVersion) && (text === '' || text.length < Number(length))) {
    const amount =
      text === ''
        ? ''
        : `: it has ${text.length.toLocaleString('en')} of the model's ${Number(length).toLocaleString('en')} characters`;
    const message = `This link was cut off${amount}. Chats and forums shorten long messages, so ask for a short link or the file.`;
    throw new ViewerError({ code: 'truncated', message });
  }
  // Whatever a sentence added to the link's end, such as a bracket, is not part of it.
  const own = text.slice(0, Number(length));
  if (version !== String(shareVersion) || !/^[\w-]+$/.test(own) || own.length % 4 === 1) {
    throw new ViewerError({
      code: 'invalid',
      message: 'This link is damaged. Ask for it to be sent again.',
    });
  }
  const bytes = Uint8Array.from(atob(own.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
    character.charCodeAt(0),
  );
  return { ...fromBytes('This link', bytes), mostUnpackedBytes: mostLinkBytes };
}
