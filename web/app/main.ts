import { copyText } from '../browser/clipboard.js';
import { prefersStillness } from '../browser/dom.js';

import { checkLinking, fetchAsset, noWebGl } from '../browser/wasm.js';
import { infoOf } from '../core/module.js';

import { fromBytes, type SourceFile } from '../core/source-file.js';
import { Address } from './address.js';
import { CanvasLoop } from './canvas-loop.js';
import { connectClipSearch } from './clip-search.js';
import { Display } from './display.js';
import { element } from './dom.js';
import { catchLostFocus } from './focus.js';
import { receiveFiles } from './incoming-files.js';
import { forwardInput } from './input.js';
import { watchFiles } from './live-file.js';
import { isOneFile, otherFile, siteFile, wikiHome } from './home.js';
import { Mirror } from './mirror.js';
import { type App, loadModule } from './module.js';
import { letterLoader } from './more-letters.js';
import { Notices } from './notices.js';
import { restartMessage, restartOnAbort, takeRestart } from './restart.js';
import { Session } from './session.js';
import { connectToolbar } from './toolbar.js';

const offlineDelay = 500;

const canvas = element('canvas', HTMLCanvasElement);

function showFailure(message: string): void {
  const box = element('status', HTMLElement);
  box.textContent = message;
  box.setAttribute('role', 'alert');
  box.hidden = false;
  document.body.classList.add('failed');
}

/** The DOM's backdrop and notices keep to the stage, whose size the ImGui layout decides. */
function followLayout(app: App): void {
  const { width, height } = app.stage();
  const { style } = element('stage', HTMLElement);
  if (width === 0) return; // There is no model yet.
  style.width = `${Math.ceil(width)}px`;
  style.height = `${Math.ceil(height)}px`;
  canvas.style.cursor = app.cursor();
}

function copyIfAsked(app: App, notices: Notices): void {
  const text = app.takeCopied();
  if (text)
    void copyText(text).then((hasWorked) => {
      if (hasWorked) notices.showNews('The text is on the clipboard.');
      else notices.showError('The browser would not copy the text. Select it, and copy that.');
    });
}

function keepForOffline(): void {
  // Browsers have no service workers on plain http, or in some private windows.
  if ('serviceWorker' in navigator && !wikiHome && !isOneFile)
    navigator.serviceWorker.register('service-worker.js').catch(() => undefined);
}

async function fetchSample(): Promise<SourceFile> {
  const response = await fetchAsset(otherFile('warden.mdl'));
  return fromBytes('warden.mdl', new Uint8Array(await response.arrayBuffer()));
}

async function start(gl: WebGL2RenderingContext, notices: Notices): Promise<Session> {
  const namesModel = /[#&](src|data)=[^&]/.test(location.hash);
  const [core, font, sample] = await Promise.all([
    loadModule(),
    fetchAsset(siteFile('inter-basic.ttf')).then((response) => response.arrayBuffer()),
    namesModel ? undefined : fetchSample(),
  ]);
  restartOnAbort(core.aborted);
  document.fonts.add(new FontFace('Inter', font));

  core.GL.makeContextCurrent(core.GL.registerContext(gl, { majorVersion: 2 }));
  const viewer = new core.Viewer();
  const app = new core.App(viewer, new Uint8Array(font), matchMedia('(pointer: coarse)').matches);
  const address = new Address(core, viewer);
  const loop = new CanvasLoop(canvas, gl, app, () => {
    followLayout(app);
    placeSearch();
    address.update();
    display.followView();
    if (mirror.follow()) display.announce();
    copyIfAsked(app, notices);
    session.grantWish();
  });
  const mirror = new Mirror(app, loop.drawNow);
  const placeSearch = connectClipSearch(app, loop.wake);
  forwardInput(canvas, app, loop.wake);
  const coverLetters = letterLoader(app, loop.wake);
  const display = new Display(core, viewer, address, notices, () => {
    coverLetters(viewer.infoJson());
    loop.wake();
  });
  const session = new Session(
    core,
    app,
    loop,
    display,
    notices,
    Number(gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? 4096),
  );
  addEventListener('hashchange', () => {
    address.follow();
    display.refresh();
    void session.openRequested();
  });
  connectToolbar(core, display, session, notices);
  watchFiles(
    () => session.open.sources,
    () => session.reload(),
  );
  element('status', HTMLElement).hidden = true;
  // The model in the address may be the one that was too large.
  if (takeRestart()) notices.showError(restartMessage);
  else await session.openRequested();
  if (!display.document) await session.showSample(sample ?? (await fetchSample()));
  if (prefersStillness()) address.pauseUnsaid();

  // For scripts and tests.
  Object.assign(window, {
    mdlViewer: {
      info: () => viewer.playback() && { ...session.open.place, ...infoOf(viewer) },
      playback: () => viewer.playback(),
      stage: () => app.stage(),
      controls: () => app.controls(),
    },
  });
  // Once the page is up, so that storing the site does not compete with showing it.
  setTimeout(keepForOffline, offlineDelay);
  return session;
}

const gl = canvas.getContext('webgl2', { antialias: true });
if (gl) {
  checkLinking(gl);
  // A shader is compiled in the frame that first needs it.
  addEventListener('error', (event) => {
    if (!event.message.endsWith(noWebGl)) return;
    event.preventDefault();
    showFailure(noWebGl);
  });
  // Listening starts at once, so that a file dropped during the download is not lost.
  receiveFiles((delivery) => {
    void started.then((session) => session?.receive(delivery));
  });
  catchLostFocus();
  const notices = new Notices();
  for (const type of ['webglcontextlost', 'webglcontextrestored'])
    canvas.addEventListener(type, () => {
      notices.showContextLost(gl.isContextLost());
      // Chromium paints such a canvas white.
      canvas.style.opacity = gl.isContextLost() ? '0' : '';
    });
  const started = start(gl, notices).catch((error: unknown) => {
    const cause = error instanceof Error ? error.message : String(error);
    showFailure(`The viewer could not start. ${cause} Reloading the page may help.`);
  });
} else {
  showFailure(noWebGl);
}
