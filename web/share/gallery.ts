// Adds search to a gallery's first page, which is complete without it.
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

search.hidden = false;
search.addEventListener('input', filter);
// Going back restores what was typed.
addEventListener('pageshow', filter);

export {};
