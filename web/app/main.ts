import { prefersStillness } from '../browser/dom.js';

import { checkLinking, fetchAsset, noWebGl } from '../browser/wasm.js';
import { infoOf } from '../core/module.js';
import { partsOf } from '../core/parts.js';

import { Address } from './address.js';
import { CanvasLoop } from './canvas-loop.js';
import { connectClipSearch } from './clip-search.js';
import { Display } from './display.js';
import { element } from './dom.js';
import { receiveFiles } from './incoming-files.js';
import { forwardInput } from './input.js';
import { watchFiles } from './live-file.js';
import { wikiHome } from './home.js';
import { type App, loadModule } from './module.js';
import { letterLoader } from './more-letters.js';
import { Notices } from './notices.js';
import { fetchSample } from './sample.js';
import { Session } from './session.js';
import { connectToolbar } from './toolbar.js';
import { Workbench } from './workbench.js';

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

function keepForOffline(): void {
  // Browsers have no service workers on plain http, or in some private windows.
  if ('serviceWorker' in navigator && !wikiHome)
    navigator.serviceWorker.register('service-worker.js').catch(() => undefined);
}

async function start(gl: WebGL2RenderingContext, notices: Notices): Promise<Session> {
  const namesModel = /[#&](src|data)=[^&]/.test(location.hash);
  const [core, font, sample] = await Promise.all([
    loadModule(),
    fetchAsset(new URL('inter-basic.ttf', import.meta.url)).then((response) =>
      response.arrayBuffer(),
    ),
    namesModel ? undefined : fetchSample(),
  ]);
  document.fonts.add(new FontFace('Inter', font));

  const bench = new Workbench(core, gl, [new Uint8Array(font)]);
  const address = new Address(bench);
  const loop = new CanvasLoop(canvas, bench, () => {
    followLayout(bench.app);
    placeSearch();
    address.update();
    display.followView();
  });
  const placeSearch = connectClipSearch(bench, loop.wake);
  forwardInput(canvas, bench, loop.wake);
  const coverLetters = letterLoader(bench, loop.wake);
  const display = new Display(bench, address, notices, () => {
    coverLetters(bench.viewer.infoJson());
    loop.wake();
  });
  const session = new Session(
    bench,
    display,
    notices,
    Number(gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? 4096),
  );
  connectToolbar(bench, display, session, notices);
  watchFiles(
    () => (display.document ? partsOf(display.document).map(({ file }) => file) : []),
    () => session.reload(),
  );
  element('status', HTMLElement).hidden = true;
  await session.openRequested();
  if (!display.document) await session.showSample(sample ?? (await fetchSample()));
  if (prefersStillness()) address.pauseUnsaid();

  // A canvas has nothing for a script or a test to inspect, so this stands in for its DOM.
  Object.assign(window, {
    mdlViewer: {
      info: () => bench.viewer.playback() && { ...session.place, ...infoOf(bench.viewer) },
      playback: () => bench.viewer.playback(),
      stage: () => bench.app.stage(),
      controls: () => bench.app.controls(),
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
  const started = start(gl, new Notices()).catch((error: unknown) => {
    const cause = error instanceof Error ? error.message : String(error);
    showFailure(`The viewer could not start. ${cause} Reloading the page may help.`);
  });
} else {
  showFailure(noWebGl);
}
