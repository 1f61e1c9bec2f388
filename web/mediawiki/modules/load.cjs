// ResourceLoader takes only ES5 and no modules, so this adds the viewer's script by itself.
/* global mw */
(function () {
  var addresses = require('./addresses.json');
  var script = document.createElement('script');
  mw.config.set('wgMdlViewerHome', addresses.fullViewer);
  script.type = 'module';
  script.src = addresses.folder + 'mediawiki.js';
  script.nonce = mw.config.get('wgCSPNonce') || '';
  document.head.appendChild(script);
})();
