/** How an element learns where it is. */
export interface Whereabouts {
  /** Near enough to the viewport to be worth loading and keeping a picture for. */
  onNear(isNear: boolean): void;
  onVisible(isVisible: boolean): void;
  onResize(): void;
}

const watched = new Map<Element, Whereabouts>();
let observers: (IntersectionObserver | ResizeObserver)[] | undefined;

function intersections(report: 'onNear' | 'onVisible', rootMargin: string): IntersectionObserver {
  const notify = (changes: IntersectionObserverEntry[]): void => {
    for (const { target, isIntersecting } of changes) watched.get(target)?.[report](isIntersecting);
  };
  return new IntersectionObserver(notify, { rootMargin });
}

/** Zooming, or a move to another screen, changes the pixels that a size needs and not the size. */
function watchPixelRatio(): void {
  const onChange = (): void => {
    for (const each of watched.values()) each.onResize();
    watchPixelRatio();
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
    once: true,
  });
}

function createObservers(): (IntersectionObserver | ResizeObserver)[] {
  watchPixelRatio();
  const sizes = new ResizeObserver((changes) => {
    for (const { target } of changes) watched.get(target)?.onResize();
  });
  return [intersections('onNear', '300px'), intersections('onVisible', '0px'), sizes];
}

/** False where it is hard to tell, as in a frame that may itself be far away. */
function isInPlainView(element: Element): boolean {
  const { x, y, width } = element.getBoundingClientRect();
  return top === window && document.elementFromPoint(x + width / 2, y + 1) === element;
}

/** All viewers on a page share three observers. */
export function watch(element: Element, listener: Whereabouts): void {
  watched.set(element, listener);
  for (const observer of (observers ??= createObservers())) observer.observe(element);
  // The observers wait for the browser's next frame. This waits only for the page's other viewers.
  queueMicrotask(() => {
    if (watched.has(element) && isInPlainView(element)) listener.onNear(true);
  });
}

export function unwatch(element: Element): void {
  watched.delete(element);
  for (const observer of observers ?? []) observer.unobserve(element);
}
