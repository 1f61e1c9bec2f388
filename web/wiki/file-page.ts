// Under the model on its file page: its figures, clips, skins and inputs, and the wikitext for the view.
import { copyButton } from '../browser/clipboard.js';
import { create, prefersStillness } from '../browser/dom.js';
import type { Parameters } from '../core/fragment.js';
import type { ModelInfo } from '../core/model-info.js';
import type { MdlViewerElement } from '../element/api.js';
import { modelTag } from '../share/model-tag.js';
import { mw } from './mw.js';

type Row = [message: string, content: (Node | string)[]];

const say = (key: string, ...values: number[]): string => mw.msg(`mdlviewer-${key}`, ...values);

function figures({ format, triangles, vertices, frames, bones }: ModelInfo): Row[] {
  return [
    ['format', [format]],
    ...Object.entries({ triangles, vertices, frames, bones }).map(([name, count]): Row => [
      name,
      count ? [count.toLocaleString()] : [],
    ]),
  ];
}

/** A button that gives the viewer's attribute `name` this value. */
function choice(viewer: MdlViewerElement, name: string, value: string, label: string): Node {
  const button = Object.assign(create('button', '', label), { type: 'button', name, value });
  button.addEventListener('click', () => {
    if (name === 'clip') viewer.removeAttribute('frame');
    viewer.setAttribute(name, value);
  });
  return button;
}

/** A slider for each pose parameter and flex. Only those that have been moved go into `inputs`. */
function sliders(viewer: MdlViewerElement, { inputs = [] }: ModelInfo): Node[] {
  const moved = new Map<string, string>();
  return inputs.map(({ name, min, max }) => {
    const [least, most] = [Math.min(min, max), Math.max(min, max)];
    const slider = Object.assign(create('input', ''), {
      type: 'range',
      min: least,
      max: most,
      step: 'any',
      value: 0,
    });
    slider.addEventListener('input', () => {
      moved.set(name, `${name}:${Number(slider.valueAsNumber.toFixed(2))}`);
      viewer.setAttribute('inputs', [...moved.values()].join(','));
    });
    const label = create('label', '', name);
    label.append(slider);
    return label;
  });
}

function choices(viewer: MdlViewerElement, { clips, skins, lods = 0 }: ModelInfo): Row[] {
  const clipButtons = clips
    .filter(({ hidden }) => !hidden)
    .map(({ name, count }) =>
      choice(viewer, 'clip', name, `${name} (${say('clip-detail', count)})`),
    );
  const skinButtons = skins.map(({ name, width, height }, number) => {
    const label = `${number}${name ? `: ${name}` : ''}${width ? ` (${width} × ${height})` : ''}`;
    return choice(viewer, 'skin', String(number), label);
  });
  return [
    ['clips', clipButtons],
    ['skins', skinButtons],
    ['lods', Array.from({ length: lods }, (_, lod) => choice(viewer, 'lod', `${lod}`, `${lod}`))],
  ];
}

function show(viewer: MdlViewerElement, info: ModelInfo, below: Element): void {
  const field = Object.assign(create('textarea', ''), { readOnly: true, rows: 2 });
  field.setAttribute('aria-label', say('wikitext'));
  // The wiki knows better what the missing files are called there.
  const hasList = document.querySelector('.mdl-viewer-needs') !== null;
  const warnings = info.warnings.filter(({ code }) => !hasList || !code.startsWith('missing-'));
  const words = { copy: say('copy'), copied: say('copied'), failed: say('copy-failed') };
  const rows: Row[] = [
    ['wikitext', [field, copyButton(() => field.value, '', words)]],
    ...choices(viewer, info),
    ['inputs', sliders(viewer, info)],
    ...figures(info),
    ['warnings', warnings.map(({ message }) => create('div', '', message))],
  ];
  const list = create('dl', 'mdl-viewer-facts');
  for (const [message, content] of rows.filter(([, each]) => each.length > 0)) {
    const value = create('dd', '');
    value.append(...content);
    list.append(create('dt', '', say(message)), value);
  }
  below.after(list);

  // Under reduced motion the model starts paused, which is no wish to hold it for every reader.
  const isStillUnasked = (): boolean => prefersStillness() && !viewer.hasAttribute('frame');
  const follow = (): void => {
    // The wiki gives every use of a model its game, where it knows that.
    const view: Parameters = Object.entries(viewer.view ?? {})
      .filter(([name, value]) => name !== 'game' || value !== viewer.getAttribute('game'))
      .filter(([name]) => name !== 'frame' || !isStillUnasked());
    if (viewer.wear) view.push(['wear', viewer.wear]);
    const tag = modelTag(mw.config.get('wgTitle'), view, info.skins);
    if (field.value !== tag) field.value = tag;
    const chosen: Record<string, string | undefined> = { skin: '0', lod: '0', ...viewer.view };
    for (const button of list.querySelectorAll<HTMLButtonElement>('button[name]'))
      button.setAttribute('aria-pressed', String(chosen[button.name] === button.value));
  };
  follow();
  new MutationObserver(follow).observe(viewer, { attributes: true });
  // A drag changes no attribute, and the camera may glide on after it.
  for (const type of ['pointerup', 'keyup', 'wheel'])
    viewer.addEventListener(type, () => setTimeout(follow), { capture: true, passive: true });
  for (const type of ['pointerenter', 'focusin']) list.addEventListener(type, follow);
}

export function describeModel(viewer: MdlViewerElement, below: Element): void {
  const start = (): void => {
    if (viewer.info) show(viewer, viewer.info, below);
  };
  if (viewer.info) start();
  else viewer.addEventListener('load', start, { once: true });
}
