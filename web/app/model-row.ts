import type { ListedFile } from '../core/archive-reader.js';
import type { Diagnostic } from '../core/model-info.js';
import { nameOf } from '../core/source-file.js';
import { titleOf } from '../core/title.js';
import { create } from '../browser/dom.js';

/** In CSS pixels, as in style.css. */
export const thumbnailSide = 52;

export function canvasOf(image: ImageData): HTMLCanvasElement {
  const canvas = Object.assign(create('canvas', ''), { width: image.width, height: image.height });
  // This option keeps its pixels off the GPU.
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas;
}

/** One model in the list. */
export class ModelRow {
  readonly element = create('div', 'model');
  needsThumbnail = true;
  private readonly thumbnail = create('div', 'thumbnail');
  private readonly detail: HTMLElement;

  constructor(
    readonly model: ListedFile,
    id: number,
    folder: string,
  ) {
    const [name, title] = [nameOf(model.path), titleOf(model.path)];
    this.detail = create('small', '', title === name ? folder : `${folder}${folder && '/'}${name}`);
    const text = create('div', 'text');
    text.append(create('span', '', title), this.detail);
    Object.assign(this.element, { id: `model-${id}`, title: model.path });
    this.element.setAttribute('role', 'option');
    this.element.append(this.thumbnail, text);
  }

  setSelected(isSelected: boolean): void {
    this.element.setAttribute('aria-selected', String(isSelected));
  }

  setThumbnail(result: ImageData | Diagnostic): void {
    if (result instanceof ImageData) {
      this.thumbnail.replaceChildren(canvasOf(result));
    } else {
      this.element.classList.add('broken');
      this.element.title = result.message;
      this.detail.textContent = result.message.replace(`${nameOf(this.model.path)} `, '');
    }
  }
}
