// Fetches the files of a model that has a kit: see src/model/kit.h. Only builds with such games have this.
import { describeError, notInBuild } from '../core/errors.js';
import type { Core, Factory, ModelDocument } from '../core/module.js';
import { isImageName as isImage, rankOfCompanion } from '../core/parts.js';
import type { Reader } from '../core/reader.js';
import { nameOf } from '../core/source-file.js';
import type { Work } from '../core/work.js';
import type { download } from './download.js';
import { fileNameOf } from './urls.js';

const mostMisses = 20;
const mostFiles = 64;
const atOnce = 4;

/** A wiki changes the case of a name, and its spaces. */
const keyOf = (name: string): string => nameOf(name).toLowerCase().replaceAll(' ', '_');
const stemOf = (name: string): string => keyOf(name).replace(/\.\w+$/, '');

const familyOf = (name: string): string =>
  stemOf(name).replace(/_(glow|luma|shirt|pants|\d\d_\d\d)$/, '');

/** The name is a stranger's, so it never leads to another host, or out of the game's folder. */
function addressOf(name: string, model: URL): URL | undefined {
  const steps = name.split('/').filter(Boolean);
  if (steps.some((step) => /^\.+$/.test(step))) return undefined;
  const path = steps.map(encodeURIComponent).join('/');
  if (!name.startsWith('/')) return new URL(`./${path}`, model);
  const game = /^.*\/(?=(models|progs)\/)|^.*\/(?=sprites\/)/i.exec(model.pathname)?.[0];
  return game === undefined ? undefined : new URL(model.origin + game + path);
}

class Search {
  private readonly tried = new Set<string>();
  /** Where each image was found. Its layers and the rest of its group are there too. */
  private readonly places = new Map<string, URL>();
  private misses = 0;
  private files = 0;
  /** The name of the last image that was found. The others are nearly always kept alike. */
  private lastImage = '';

  constructor(
    private readonly reader: Reader,
    private readonly document: ModelDocument,
    private readonly work: Work,
    /** The caller's, so that a file is not fetched again when a larger build has to take over. */
    private readonly fetchFile: typeof download,
  ) {}

  /** Tries the likeliest names, a few at a time, until there are no more or too many have failed. */
  async guess(model: URL): Promise<void> {
    for (;;) {
      const room = Math.min(atOnce, mostMisses - this.misses, mostFiles - this.files);
      const batch = this.nextGuesses(model, room);
      if (batch.length === 0) return;
      const found = await this.fetchAll(batch.map(({ url }) => url));
      for (const { name, url } of batch.filter(({ name }, i) => found[i] && isImage(name))) {
        this.lastImage = name;
        this.places.set(familyOf(name), url);
      }
    }
  }

  /** The images come last, since the other files say which of them are this model's. */
  async takeListed(listed: URL[]): Promise<void> {
    const named = listed.slice(0, mostFiles).map((url) => ({ url, name: fileNameOf(url) }));
    named.sort((a, b) => rankOfCompanion(a.name) - rankOfCompanion(b.name));
    await this.fetchAll(
      named.filter(({ name }) => !isImage(name)).map(({ url }) => url),
      true,
    );
    let images = named.filter(({ name }) => isImage(name));
    const stems = new Set<string>();
    for (;;) {
      for (const name of this.document.guesses().flat()) stems.add(familyOf(name));
      const isWanted = ({ name }: { name: string }): boolean => stems.has(familyOf(name));
      const wanted = images.filter(isWanted);
      if (wanted.length === 0) return;
      images = images.filter((image) => !wanted.includes(image));
      await this.fetchAll(
        wanted.map(({ url }) => url),
        true,
      );
    }
  }

  private nextGuesses(model: URL, room: number): { name: string; url: URL }[] {
    const batch: { name: string; url: URL }[] = [];
    const likeness = (name: string): number =>
      2 * Number(name.slice(-4) === this.lastImage.slice(-4)) +
      Number(name.startsWith('/') === this.lastImage.startsWith('/'));
    for (const names of this.document.guesses()) {
      if (batch.length >= room || (names.length === 0 && batch.length > 0)) break;
      if (this.lastImage && names.every(isImage)) names.sort((a, b) => likeness(b) - likeness(a));
      for (const name of names) {
        const url = addressOf(name, (isImage(name) && this.places.get(familyOf(name))) || model);
        if (!url || this.tried.has(url.href)) continue;
        this.tried.add(url.href);
        batch.push({ name, url });
        break;
      }
    }
    return batch;
  }

  /** Side by side, and then applied in order, so that a share of the model is always the same. */
  private async fetchAll(urls: URL[], areListed = false): Promise<boolean[]> {
    const found: boolean[] = [];
    for (const arrival of await Promise.allSettled(
      urls.map((url) => this.fetchFile(url, this.work)),
    )) {
      try {
        this.work.signal?.throwIfAborted();
        if (arrival.status === 'rejected') throw arrival.reason;
        await this.reader.addGuessed(this.document, arrival.value, 0);
        this.files++;
        found.push(true);
      } catch (error) {
        this.work.signal?.throwIfAborted();
        const { code, message } = describeError(error, 'A companion');
        if (code === notInBuild) throw error;
        // A listed file that does not fit may be for the model's attachment, or its holder.
        if (areListed && (arrival.status === 'rejected' || code === 'truncated'))
          this.document.warn(message);
        this.misses += code === 'timeout' ? mostMisses : 1;
        found.push(false);
      }
    }
    return found;
  }
}

/** Gives a build's module its `findKitFiles`. */
export const withKitFiles =
  (factory: Factory<unknown>): Factory<Core> =>
  async (options) => {
    const core = (await factory(options)) as Core & { hasKit(document: ModelDocument): boolean };
    core.findKitFiles = (model, reader, document, listed, work, fetchFile) => {
      if (!core.hasKit(document)) return undefined;
      const search = new Search(reader as Reader, document, work, fetchFile);
      if (listed.length > 0) return search.takeListed(listed);
      return model.protocol === 'blob:' ? undefined : search.guess(model);
    };
    return core;
  };
