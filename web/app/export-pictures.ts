import { create } from '../browser/dom.js';
import type { Raster, Viewer } from '../core/module.js';
import { makeGif } from '../export/gif.js';
import { drawPng } from '../export/png.js';
import { stageOf, withBackground } from '../export/stage.js';
import { button, group, labelled, saveFile, StatusLine } from './dialog.js';

const largestSide = { png: 4096, gif: 1024 };

/** The part of the Export dialog that saves pictures. Closing the dialog, which aborts `signal`, stops one. */
export function pictureSection(
  core: Raster,
  viewer: Viewer,
  name: string,
  signal: AbortSignal,
): HTMLElement {
  const side = (value: number): HTMLInputElement =>
    Object.assign(create('input', ''), {
      type: 'number',
      min: '1',
      required: true,
      value: String(value),
    });
  const [width, height] = [side(512), side(512)];
  const transparent = Object.assign(create('input', ''), { type: 'checkbox', checked: true });
  const status = new StatusLine();
  const background = (): string => (transparent.checked ? 'transparent' : stageOf(viewer));

  function saveButton(
    label: string,
    kind: 'png' | 'gif',
    make: (width: number, height: number) => Promise<Uint8Array> | Uint8Array,
  ): HTMLElement {
    const source = button(label, '', () => {
      width.max = height.max = String(largestSide[kind]);
      if (!width.reportValidity() || !height.reportValidity()) return;
      void status.run(source, 'Drawing…', async () => {
        saveFile(
          await make(width.valueAsNumber, height.valueAsNumber),
          `${name.replace(/\.\w+$/, '')}.${kind}`,
        );
        status.say('');
      });
    });
    return source;
  }

  const png = (w: number, h: number): Uint8Array =>
    withBackground(viewer, background(), () => drawPng(core, viewer, w, h));
  const gif = (turntable: boolean) => (w: number, h: number) =>
    makeGif(
      core,
      viewer,
      { width: w, height: h, turntable, background: background() },
      { signal, report: status.report },
    );

  const section = create('section', '');
  section.append(
    create('h3', '', 'Picture'),
    group(
      'options',
      labelled('Width', width),
      labelled('Height', height),
      labelled('Transparent', transparent),
    ),
    group(
      'options',
      saveButton('Save PNG', 'png', png),
      saveButton('Save GIF of the clip', 'gif', gif(false)),
      saveButton('Save turntable GIF', 'gif', gif(true)),
    ),
    status.element,
  );
  return section;
}
