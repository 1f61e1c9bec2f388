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

/** All viewers on a page share three observers. */
export function watch(element: Element, listener: Whereabouts): void {
  watched.set(element, listener);
  for (const observer of (observers ??= createObservers())) observer.observe(element);
}

export function unwatch(element: Element): void {
  watched.delete(element);
  for (const observer of observers ?? []) observer.unobserve(element);
}
