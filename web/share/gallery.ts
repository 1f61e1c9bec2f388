// Adds search and moving tiles to a gallery's first page, which is complete without them.
const element = new URL('mdl-viewer.js', (document.currentScript as HTMLScriptElement).src).href;
const search = document.querySelector('input') as HTMLInputElement;
const outcome = document.querySelector('[role=status]') as HTMLElement;

function filter(): void {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const card of document.querySelectorAll('li')) {
    const text = [...card.querySelectorAll('small, span')].map((each) => each.textContent);
    card.hidden = !words.every((word) => text.join(' ').toLowerCase().includes(word));
  }
  const hasCards = (within: ParentNode): boolean => !!within.querySelector('li:not([hidden])');
  for (const section of document.querySelectorAll('section')) section.hidden = !hasCards(section);
  outcome.textContent = hasCards(document) ? '' : 'No model matches.';
}

/** A pointer that only passes over a tile should not download its model. */
const playDelay = 150;
let playing: HTMLElement | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function play(tile: HTMLElement): void {
  if (!document.querySelector('script[type=module]'))
    document.head.append(
      Object.assign(document.createElement('script'), { type: 'module', src: element }),
    );
  const viewer = (playing = document.createElement('mdl-viewer'));
  const view = new URLSearchParams(
    `${tile.dataset['view'] ?? ''}&controls=off&loading=eager&loop=on&sound=off`,
  );
  for (const [name, value] of view) viewer.setAttribute(name, value);
  viewer.inert = true;
  viewer.addEventListener('load', () => {
    viewer.className = 'playing';
  });
  tile.append(viewer);
}

function follow({ target, type }: Event): void {
  clearTimeout(timer);
  playing?.remove();
  const starts = type === 'pointerenter' || type === 'focus';
  if (starts)
    timer = setTimeout(() => {
      play(target as HTMLElement);
    }, playDelay);
}

for (const tile of document.querySelectorAll('a[data-view]')) {
  for (const type of ['pointerenter', 'pointerleave', 'focus', 'blur'])
    tile.addEventListener(type, follow);
}

search.hidden = false;
search.addEventListener('input', filter);
// Going back restores what was typed.
addEventListener('pageshow', filter);

export {};
