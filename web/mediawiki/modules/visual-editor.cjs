// Lets VisualEditor take a pasted <model> tag as wikitext, and offer one under Insert.
// ResourceLoader takes only ES5.
/* global mw, ve, OO */
(function () {
  var Wikitext = ve.ui.MWWikitextStringTransferHandler;

  function PasteHandler() {
    Wikitext.apply(this, arguments);
  }
  OO.inheritClass(PasteHandler, Wikitext);
  PasteHandler.static.name = 'mdlViewerTag';
  PasteHandler.static.matchFunction = function (item) {
    return /<model\s[^>]*>/i.test(item.getAsString());
  };
  ve.ui.dataTransferHandlerFactory.register(PasteHandler);

  function tagFor(file, clip, caption) {
    var attributes = { file: file.replace(/^\s*File:/i, '').trim() };
    if (clip.trim()) attributes.clip = clip.trim();
    return mw.html.element('model', attributes, caption.trim() || undefined);
  }

  function InsertDialog(config) {
    ve.ui.FragmentDialog.call(this, config);
  }
  OO.inheritClass(InsertDialog, ve.ui.FragmentDialog);
  InsertDialog.static.name = 'mdlViewer';
  InsertDialog.static.title = OO.ui.deferMsg('mdlviewer-insert');
  InsertDialog.static.size = 'medium';

  InsertDialog.prototype.initialize = function () {
    ve.ui.FragmentDialog.prototype.initialize.call(this);
    var inputs = (this.inputs = {
      file: new mw.widgets.TitleInputWidget({
        namespace: 6,
        $overlay: this.$overlay,
        required: true,
      }),
      clip: new OO.ui.TextInputWidget(),
      caption: new OO.ui.TextInputWidget(),
    });
    var fields = Object.keys(inputs).map(function (name) {
      return new OO.ui.FieldLayout(inputs[name], {
        label: mw.msg('mdlviewer-insert-' + name),
        align: 'top',
      });
    });
    var content = [new OO.ui.FieldsetLayout({ items: fields })];
    this.$body.append(
      new OO.ui.PanelLayout({ padded: true, expanded: false, content: content }).$element,
    );
    inputs.file.connect(this, { change: 'followFile' });
  };

  InsertDialog.prototype.followFile = function () {
    this.actions.setAbilities({ done: this.inputs.file.getValue().trim() !== '' });
  };

  InsertDialog.prototype.isEditing = function () {
    return false;
  };

  InsertDialog.prototype.getSetupProcess = function (data) {
    return ve.ui.FragmentDialog.prototype.getSetupProcess.call(this, data).next(function () {
      for (var name in this.inputs) this.inputs[name].setValue('');
      this.followFile();
    }, this);
  };

  InsertDialog.prototype.getReadyProcess = function (data) {
    return ve.ui.FragmentDialog.prototype.getReadyProcess.call(this, data).next(function () {
      this.inputs.file.focus();
    }, this);
  };

  InsertDialog.prototype.getActionProcess = function (action) {
    var process = ve.ui.FragmentDialog.prototype.getActionProcess.call(this, action);
    if (action !== 'done') return process;
    var inputs = this.inputs;
    var tag = tagFor(inputs.file.getValue(), inputs.clip.getValue(), inputs.caption.getValue());
    var fragment = this.getFragment();
    var surface = this.getManager().getSurface();
    // It goes in as if it had been pasted, once the dialog has given the page back.
    this.getManager().once('closing', function (dialog, closed) {
      closed.then(function () {
        var item = ve.ui.DataTransferItem.static.newFromString(tag, 'text/plain');
        if (surface.getMode() === 'source') fragment.insertContent(tag);
        else surface.getView().handleDataTransferItems([item], true, fragment);
      });
    });
    return process.next(function () {
      this.close({ action: action });
    }, this);
  };
  ve.ui.windowFactory.register(InsertDialog);

  function InsertTool() {
    ve.ui.FragmentWindowTool.apply(this, arguments);
  }
  OO.inheritClass(InsertTool, ve.ui.FragmentWindowTool);
  InsertTool.static.name = InsertTool.static.commandName = 'mdlViewer';
  InsertTool.static.group = 'object';
  InsertTool.static.icon = 'play';
  InsertTool.static.title = OO.ui.deferMsg('mdlviewer-insert');
  ve.ui.toolFactory.register(InsertTool);
  ve.ui.commandRegistry.register(
    new ve.ui.Command('mdlViewer', 'window', 'open', {
      args: ['mdlViewer'],
      supportedSelections: ['linear'],
    }),
  );
})();
