import { prefersStillness } from '../browser/dom.js';
import { absoluteLinks } from '../browser/linked-files.js';
import { fetchAsset, noWebGl } from '../browser/wasm.js';
import { infoOf } from '../core/module.js';
import { partsOf } from '../core/parts.js';
import { fromBlob } from '../core/source-file.js';

import { Address } from './address.js';
import { CanvasLoop } from './canvas-loop.js';
import { Display } from './display.js';
import { element } from './dom.js';
import { receiveFiles } from './incoming-files.js';
import { forwardInput } from './input.js';
import { type App, type AppModule, loadModule } from './module.js';
import { Notices } from './notices.js';
import { Session } from './session.js';

const sampleName = 'warden.mdl';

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

async function share(core: AppModule, display: Display, session: Session): Promise<void> {
  const { showShareDialog } = await import('./share.js');
  const { document: model, viewer } = display;
  if (!model || document.querySelector('dialog')) return;
  const hosted = session.hostedLinks;
  showShareDialog(core, viewer, {
    name: model.name(),
    parts: partsOf(model),
    view: viewer.snapshot(),
    hosted: hosted && absoluteLinks(hosted),
  });
}

async function start(gl: WebGL2RenderingContext, notices: Notices): Promise<Session> {
  const fetchSample = (): Promise<Blob> =>
    fetchAsset(new URL(sampleName, import.meta.url)).then((response) => response.blob());
  const namesModel = /[#&](src|data)=[^&]/.test(location.hash);
  const [core, font, sample] = await Promise.all([
    loadModule(),
    fetchAsset(new URL('inter.ttf', import.meta.url)).then((response) => response.arrayBuffer()),
    namesModel ? undefined : fetchSample(),
  ]);
  document.fonts.add(new FontFace('Inter', font));
  core.GL.makeContextCurrent(core.GL.registerContext(gl, { majorVersion: 2 }));

  const viewer = new core.Viewer();
  const app = new core.App(viewer, new Uint8Array(font), matchMedia('(pointer: coarse)').matches);
  const address = new Address(core, viewer);
  const loop = new CanvasLoop(canvas, app, () => {
    followLayout(app);
    address.update();
  });
  forwardInput(canvas, app, loop.wake);
  const display = new Display(viewer, address, notices, loop.wake);
  const session = new Session(core, display, notices);
  element('share', HTMLButtonElement).addEventListener('click', () => {
    share(core, display, session).catch(() => {
      notices.showError(
        'The Share dialog could not be downloaded. Check your connection, and try again.',
      );
    });
  });
  element('status', HTMLElement).hidden = true;
  await session.openRequested();
  if (!viewer.playback())
    await session.showSample(fromBlob(sampleName, sample ?? (await fetchSample())));
  if (prefersStillness()) address.pauseUnsaid();

  // A canvas has nothing for a script or a test to inspect, so this stands in for its DOM.
  Object.assign(window, {
    mdlViewer: {
      info: () => infoOf(viewer),
      playback: () => viewer.playback(),
      stage: () => app.stage(),
      controls: () => app.controls(),
    },
  });
  return session;
}

const gl = canvas.getContext('webgl2', { antialias: true });
if (gl) {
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
