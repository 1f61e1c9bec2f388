import { ViewerError } from '../core/errors.js';
import { accentJoiner, fromFiles, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { element } from './dom.js';
import { LiveFile } from './live-file.js';

/** Files that the user has given. A folder takes time to walk, so they are listed on request. */
export type Delivery = (work: Work, mostFiles: number) => Promise<SourceFile[]>;

const deliveryOf =
  (files: File[]): Delivery =>
  () =>
    Promise.resolve(fromFiles(files));

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry[]> {
  const reader = folder.createReader();
  // A reader gives about a hundred entries at a time, and none at the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader)).catch(
      () => [],
    );
    if (batch.length === 0) return;
    yield batch;
  }
}

const fileOf = (entry: FileSystemFileEntry): Promise<File> => new Promise(entry.file.bind(entry));

interface Found {
  entry: FileSystemFileEntry;
  file: File;
}

/** A file that cannot be opened, such as a broken link, is passed over. */
function find(entry: FileSystemFileEntry): Promise<Found[]> {
  return fileOf(entry).then(
    (file) => [{ entry, file }],
    () => [],
  );
}

async function walk(
  roots: FileSystemEntry[],
  work: Work,
  mostFiles: number,
): Promise<SourceFile[]> {
  const files: Found[] = [];
  const folders: FileSystemDirectoryEntry[] = [];
  const take = async (entries: FileSystemEntry[]): Promise<void> => {
    work.signal?.throwIfAborted();
    work.report?.(`Listing files (${files.length.toLocaleString('en')})`);
    const subfolders = entries.filter((entry) => entry.isDirectory && !entry.name.startsWith('.'));
    folders.push(...(subfolders as FileSystemDirectoryEntry[]));
    const found = entries.filter((entry) => entry.isFile) as FileSystemFileEntry[];
    files.push(...(await Promise.all(found.map(find))).flat());
    if (files.length + folders.length > mostFiles) {
      const message = `${roots[0]?.name ?? 'The folder'} has more than ${mostFiles.toLocaleString('en')} files. Open a folder inside it.`;
      throw new ViewerError({ code: 'too-large', message });
    }
  };
  await take(roots);
  for (const folder of folders) {
    for await (const batch of childrenOf(folder)) await take(batch);
  }
  const joined = accentJoiner(files.map(({ entry }) => entry.fullPath));
  return files.map(
    ({ entry, file }) => new LiveFile(joined(entry.fullPath).slice(1), file, () => fileOf(entry)),
  );
}

/** Chromium gives a handle for a dropped file, and other browsers an entry. Either can be asked again. */
function liveFileOf(
  item: DataTransferItem & { getAsFileSystemHandle?: () => Promise<FileSystemFileHandle | null> },
): SourceFile[] {
  const file = item.getAsFile();
  if (!file) return [];
  const entry = item.webkitGetAsEntry() as FileSystemFileEntry | null;
  const handle = isSecureContext ? item.getAsFileSystemHandle?.().catch(() => null) : undefined;
  return [
    new LiveFile(
      file.name.normalize(),
      file,
      async () => (await handle)?.getFile() ?? (entry ? fileOf(entry) : file),
    ),
  ];
}

/** A drop's contents can only be asked for during its event. */
function deliveryOfDrop(transfer: DataTransfer): Delivery {
  const entries = Array.from(transfer.items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.some((entry) => entry.isDirectory))
    return (work, mostFiles) => walk(entries, work, mostFiles);
  const files = Array.from(transfer.items).flatMap(liveFileOf);
  return () => Promise.resolve(files);
}

function listenForDrops(receive: (delivery: Delivery) => void): void {
  // Entering a child leaves its parent, so only a count tells when the page itself is left.
  let depth = 0;
  const setDepth = (value: number): void => {
    depth = Math.max(value, 0);
    document.body.classList.toggle('dragging', depth > 0);
  };
  addEventListener('dragenter', (event) => {
    if (event.dataTransfer?.types.includes('Files')) setDepth(depth + 1);
  });
  addEventListener('dragleave', () => {
    setDepth(depth - 1);
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
  });
  addEventListener('drop', (event) => {
    event.preventDefault();
    setDepth(0);
    if (event.dataTransfer?.files.length) receive(deliveryOfDrop(event.dataTransfer));
  });
}

/** Calls `receive` with whatever is dropped on the page or picked with its buttons. */
export function receiveFiles(receive: (delivery: Delivery) => void): void {
  listenForDrops(receive);
  for (const [buttonId, pickerId] of [
    ['open', 'files'],
    ['open-folder', 'folder'],
  ] as const) {
    const button = element(buttonId, HTMLButtonElement);
    const picker = element(pickerId, HTMLInputElement);
    button.addEventListener('click', () => {
      picker.click();
    });
    picker.addEventListener('change', () => {
      if (picker.files?.length) receive(deliveryOf(Array.from(picker.files)));
      picker.value = ''; // so that picking the same file again is a change
      button.blur(); // so that Space now pauses the model
    });
  }
}
