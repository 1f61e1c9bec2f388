// Upgrades each <div class="mdl-viewer" data-src="…">, on wikis that allow a site script and a
// template but no custom elements. MediaWiki parses site scripts as ES5, so this is ES5 too.

(function () {
  var script = document.currentScript as HTMLScriptElement | null;
  // Old browsers keep the fallback.
  if (!script || !('customElements' in window) || !('WebAssembly' in window)) return;
  var moduleUrl = new URL('mdl-viewer.js', script.src).href;
  var nonce = script.nonce;
  var isRequested = false;

  /** The viewer takes the room that the div or its picture already has, so that nothing moves. */
  function size(viewer: HTMLElement, div: HTMLElement): void {
    var picture = div.querySelector('img');
    var width = picture && Number(picture.getAttribute('width'));
    var height = picture && Number(picture.getAttribute('height'));
    if (div.style.width) viewer.style.width = '100%';
    else if (width) viewer.style.width = String(width) + 'px';
    if (div.style.height || div.style.aspectRatio) viewer.style.height = '100%';
    else if (width && height) viewer.style.aspectRatio = String(width) + '/' + String(height);
  }

  function upgrade(div: HTMLElement): void {
    var viewer = document.createElement('mdl-viewer');
    var defined = viewer.constructor as unknown as { observedAttributes: string[] };
    defined.observedAttributes.forEach(function (name) {
      // A template writes an empty value for each parameter that it was not given.
      var value = div.getAttribute('data-' + name);
      if (value) viewer.setAttribute(name, value);
    });
    size(viewer, div);
    while (div.firstChild) viewer.appendChild(div.firstChild);
    div.appendChild(viewer);
  }

  function requestModule(): void {
    var tag = document.createElement('script');
    tag.type = 'module';
    tag.src = moduleUrl;
    tag.nonce = nonce;
    tag.onload = upgradeAll;
    document.head.appendChild(tag);
    isRequested = true;
  }

  /** A page with no model fetches nothing, and one whose module fails to load keeps its fallbacks. */
  function upgradeAll(): void {
    document.querySelectorAll<HTMLElement>('div.mdl-viewer').forEach(function (div) {
      if (!div.getAttribute('data-src') && !div.getAttribute('data-data')) return;
      // A visual editor would save the change into the article.
      if (div.querySelector('mdl-viewer') || div.closest('[contenteditable]')) return;
      if (customElements.get('mdl-viewer')) upgrade(div);
      else if (!isRequested) requestModule();
    });
  }

  new MutationObserver(function () {
    // While the page is being parsed, a div may not have all of its content yet.
    if (document.readyState !== 'loading') upgradeAll();
  }).observe(document.documentElement, { childList: true, subtree: true });
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', upgradeAll);
  else upgradeAll();
})();
