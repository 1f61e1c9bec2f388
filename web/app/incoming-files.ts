import { fromBlob, type SourceFile } from '../core/source-file.js';
import { element } from './dom.js';

function sourcesOf(files: FileList | null | undefined): SourceFile[] {
  return Array.from(files ?? [], (file) => fromBlob(file.name, file));
}

/** Calls `receive` with whatever is dropped on the page or picked. Returns what opens the picker. */
export function receiveFiles(receive: (files: SourceFile[]) => void): () => void {
  const picker = element('files', HTMLInputElement);
  picker.addEventListener('change', () => {
    receive(sourcesOf(picker.files));
    picker.value = ''; // so that picking the same file again is a change
  });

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
    receive(sourcesOf(event.dataTransfer?.files));
  });

  return () => {
    picker.click();
  };
}
