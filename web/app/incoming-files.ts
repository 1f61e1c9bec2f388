import { ViewerError } from '../core/errors.js';
import { accentJoiner, fromFiles, nameOf, type SourceFile } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import { element } from './dom.js';
import { LiveFile } from './live-file.js';

/** Files that the user has given. A folder takes time to walk, so they are listed on request. */
export type Delivery = (work: Work, mostFiles: number) => Promise<SourceFile[]>;

const deliveryOf =
  (files: File[]): Delivery =>
  () =>
    Promise.resolve(fromFiles(files));

/** A dropped file or folder, whichever way the browser gives it. */
type Item = { path: string } & (
  { file: () => Promise<File> } | { children: () => AsyncGenerator<Item[]> }
);

const fileOf = (entry: FileSystemFileEntry): Promise<File> => new Promise(entry.file.bind(entry));

function itemOfEntry(entry: FileSystemEntry): Item {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) return { path, file: () => fileOf(entry as FileSystemFileEntry) };
  return {
    path,
    async *children() {
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      // A reader gives about a hundred entries at a time, and none at the end.
      for (;;) {
        const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
        if (batch.length === 0) return;
        yield batch.map(itemOfEntry);
      }
    },
  };
}

function itemOfHandle(handle: FileSystemHandle, folder = ''): Item {
  const path = folder + handle.name;
  if (handle instanceof FileSystemFileHandle) return { path, file: () => handle.getFile() };
  return {
    path,
    async *children() {
      for await (const [, child] of handle as unknown as AsyncIterable<[string, FileSystemHandle]>)
        yield [itemOfHandle(child, `${path}/`)];
    },
  };
}

async function walk(roots: Item[], work: Work, mostFiles: number): Promise<SourceFile[]> {
  const files: { path: string; first: File; file: () => Promise<File> }[] = [];
  const folders: Extract<Item, { children: unknown }>[] = [];
  const take = async (items: Item[]): Promise<void> => {
    work.signal?.throwIfAborted();
    work.report?.(`Listing files (${files.length.toLocaleString('en')})`);
    const found = items.map(async (item) => {
      // A file that cannot be opened, such as a broken link, is passed over.
      if ('file' in item)
        return item.file().then(
          (first) => [{ ...item, first }],
          () => [],
        );
      if (!nameOf(item.path).startsWith('.')) folders.push(item);
      return [];
    });
    files.push(...(await Promise.all(found)).flat());
    if (files.length + folders.length > mostFiles) {
      const message = `${roots[0]?.path ?? 'The folder'} has more than ${mostFiles.toLocaleString('en')} files. Open a folder inside it.`;
      throw new ViewerError({ code: 'too-large', message });
    }
  };
  await take(roots);
  for (const folder of folders) {
    const batches = folder.children();
    // A folder that cannot be read is passed over too.
    for (let batch; (batch = await batches.next().catch(() => undefined)) && !batch.done;)
      await take(batch.value);
  }
  if (files.length === 0) {
    const message = `${roots[0]?.path ?? 'The folder'} is empty, or the browser would not read it. Try Open folder.`;
    throw new ViewerError({ code: 'unreadable', message });
  }
  const joined = accentJoiner(files.map(({ path }) => path));
  return files.map(({ path, first, file }) => new LiveFile(joined(path), first, file));
}

type DroppedItem = DataTransferItem & {
  getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
};

const handleOf = (item: DroppedItem): Promise<FileSystemHandle | null> | undefined =>
  isSecureContext ? item.getAsFileSystemHandle?.().catch(() => null) : undefined;

/** Chromium gives a handle for a dropped file, and other browsers an entry. Either can be asked again. */
function liveFileOf(item: DroppedItem): SourceFile[] {
  const file = item.getAsFile();
  if (!file) return [];
  const entry = item.webkitGetAsEntry() as FileSystemFileEntry | null;
  const handle = handleOf(item) as Promise<FileSystemFileHandle | null> | undefined;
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
  const items = Array.from(transfer.items).filter((item) => item.webkitGetAsEntry());
  if (items.some((item) => item.webkitGetAsEntry()?.isDirectory)) {
    const roots = items.map(async (item) => {
      const entry = item.webkitGetAsEntry() as FileSystemEntry;
      // On a page from a disk, Chromium cannot list an entry. A handle hides some kinds of file.
      const handle = location.protocol === 'file:' ? await handleOf(item) : undefined;
      return handle ? itemOfHandle(handle) : itemOfEntry(entry);
    });
    return async (work, mostFiles) => walk(await Promise.all(roots), work, mostFiles);
  }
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
    if (!event.dataTransfer?.files.length) return;
    document.querySelector('dialog')?.close(); // It would hide what the drop does.
    receive(deliveryOfDrop(event.dataTransfer));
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
    let wasClicked = false;
    button.addEventListener('click', ({ detail }) => {
      wasClicked = detail > 0;
      picker.click();
    });
    picker.addEventListener('change', () => {
      if (picker.files?.length) receive(deliveryOf(Array.from(picker.files)));
      picker.value = ''; // so that picking the same file again is a change
      if (wasClicked) button.blur(); // so that Space now pauses the model
    });
  }
}
