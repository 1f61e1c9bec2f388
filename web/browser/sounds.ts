import type { Sound, Viewer } from '../core/module.js';
import { nameOf } from '../core/source-file.js';

/** Browsers allow only a few, and keep one silent until the user has clicked or pressed a key. */
let shared: AudioContext | undefined;

async function decode(context: AudioContext, sound: Sound): Promise<AudioBuffer> {
  const { source, path, start, end, isGuess } = sound;
  const found = isGuess ? await source.guess?.(path, {}) : undefined;
  await source.arrive?.({});
  const bytes = await (found ? found.read(0, found.size) : source.read(start, end));
  // Decoding takes over the buffer that it is given.
  return context.decodeAudioData(new Uint8Array(bytes).buffer);
}

/** Plays a viewer's sounds. The C++ decides when, and nothing is read until `sound` is on. */
export class SoundPlayer {
  private buffers: Promise<AudioBuffer | undefined>[] = [];
  private readonly playing = new Map<AudioBufferSourceNode, number>();

  constructor(
    private readonly viewer: Viewer,
    private readonly warn: (message: string) => void,
  ) {
    viewer.listen((sound, channel, rate) => void this.play(sound, channel, rate));
  }

  /** Call when `sound` may have changed. */
  follow(): void {
    const sounds = this.viewer.sounds();
    if (sounds.length === 0) this.forget();
    if (sounds.length === 0 || this.buffers.length > 0) return;
    const context = (shared ??= new AudioContext());
    const failed: string[] = [];
    const buffers = sounds.map(async (sound) =>
      sound ? decode(context, sound).catch(() => void failed.push(nameOf(sound.path))) : undefined,
    );
    this.buffers = buffers;
    void Promise.all(buffers).then(() => {
      if (failed.length === 0 || this.buffers !== buffers) return;
      this.warn(
        `${failed.sort().join(', ')} could not be played. A sound has to be a PCM WAV file.`,
      );
    });
  }

  /** Call when the model has changed, or has gone. */
  forget(): void {
    this.buffers = [];
    for (const node of this.playing.keys()) node.stop();
  }

  private async play(sound: number, channel: number, rate: number): Promise<void> {
    const { buffers } = this;
    const buffer = await buffers[sound];
    if (!buffer || !shared || buffers !== this.buffers) return;
    // What is started while the browser keeps it silent would all be heard at the first click.
    if (shared.state !== 'running') return void shared.resume();
    for (const [other, its] of this.playing) if (channel !== 0 && its === channel) other.stop();
    const node = new AudioBufferSourceNode(shared, { buffer, playbackRate: rate });
    node.onended = () => this.playing.delete(node);
    this.playing.set(node, channel);
    node.connect(shared.destination);
    node.start();
  }
}
