// ResourceLoader takes only ES5 and no modules, so this adds the element's script by itself.
/* global mw */
(function () {
  var script = document.createElement('script');
  script.type = 'module';
  script.src = mw.config.get('wgExtensionAssetsPath') + '/MdlViewer/viewer/mdl-viewer.js';
  script.nonce = mw.config.get('wgCSPNonce') || '';
  document.head.appendChild(script);
})();
