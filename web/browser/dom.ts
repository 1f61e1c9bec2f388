/** A new element. Its text is never parsed as HTML, so names from files are safe in it. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  text = '',
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** How far a wheel turned, in pixels. A touchpad's pinch arrives as small turns with Ctrl held. */
export function wheelPixels({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const pixelsByMode = [1, 32, 400]; // pixels, lines, pages
  return deltaY * (pixelsByMode[deltaMode] ?? 1) * (ctrlKey ? 6 : 1);
}

/** Whether a key press is one of the browser's shortcuts. Many layouts need AltGr for "[" and "]". */
export function isShortcut(event: KeyboardEvent): boolean {
  return !event.getModifierState('AltGraph') && (event.ctrlKey || event.metaKey || event.altKey);
}

export function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** What to call the two halves of a picture, from the left. `compare` is as in ModelInfo. */
export function paneLabels(name: string, compare: string | undefined): HTMLElement[] {
  const labels = compare === 'original' ? ['Original', 'Changed'] : compare ? [name, compare] : [];
  return labels.map((label) => create('span', '', label));
}
