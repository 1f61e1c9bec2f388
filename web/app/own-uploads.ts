// The uploads that were made in this browser, so that their owner can copy and delete them later.
import { describeError } from '../core/errors.js';
import { deleteUpload, type Upload, upload } from '../share/uploads.js';

export interface OwnUpload extends Omit<Upload, 'deleteToken'> {
  name: string;
  /** As YYYY-MM-DD. */
  day: string;
  /** One for each time that it was uploaded. */
  tokens: string[];
}

export interface Transfer {
  name: string;
  fraction: number;
  cancel(): void;
}

/** It outlives the dialog, and so does an upload, which fires `progress` and then `change`. */
export class OwnUploads extends EventTarget {
  transfer: Transfer | undefined;
  /** Why the last upload failed, until the next begins. */
  error = '';
  /** Where the browser keeps nothing, the list lasts only as long as the page. */
  private unstored: OwnUpload[] | undefined;

  constructor(private readonly site: URL) {
    super();
  }

  get isStored(): boolean {
    return !this.unstored;
  }

  /** The newest first. It is read each time, since another tab may have changed it. */
  get list(): OwnUpload[] {
    try {
      const stored =
        this.unstored ?? (JSON.parse(localStorage.getItem(this.key) ?? '[]') as OwnUpload[]);
      return stored.filter(({ tokens }) => tokens.length > 0);
    } catch {
      return [];
    }
  }

  /** `onMade` is told the share's id before the dialog hears of it. */
  async add(
    name: string,
    pack: () => Promise<Uint8Array>,
    view: string,
    onMade: (id: string) => void,
  ): Promise<void> {
    const controller = new AbortController();
    const transfer = (this.transfer = {
      name,
      fraction: 0,
      cancel: () => {
        controller.abort();
      },
    });
    const report = (_: string, fraction = 0): void => {
      transfer.fraction = fraction;
      this.dispatchEvent(new Event('progress'));
    };
    this.error = '';
    try {
      const { deleteToken, ...made } = await upload(this.site, await pack(), view, {
        signal: controller.signal,
        report,
      });
      const tokens = [...(this.list.find(({ id }) => id === made.id)?.tokens ?? []), deleteToken];
      const others = this.list.filter(({ id }) => id !== made.id);
      this.keep([{ ...made, name, day: new Date().toISOString().slice(0, 10), tokens }, ...others]);
      onMade(made.id);
    } catch (error) {
      if (!controller.signal.aborted)
        this.error = `${name} was not uploaded. ${describeError(error, name).message}`;
    }
    this.transfer = undefined;
    this.dispatchEvent(new Event('change'));
  }

  /** Says whether the share has gone. It stays if someone else has uploaded the same. */
  async delete({ id, tokens }: OwnUpload): Promise<boolean> {
    let isGone = false;
    for (const token of tokens) isGone = await deleteUpload(this.site, id, token);
    this.keep(this.list.filter((each) => each.id !== id));
    return isGone;
  }

  /** Several copies of the viewer may share an origin. */
  private get key(): string {
    return `mdl-viewer uploads ${this.site.pathname}`;
  }

  private keep(list: OwnUpload[]): void {
    try {
      localStorage.setItem(this.key, JSON.stringify(list));
      this.unstored = undefined;
    } catch {
      this.unstored = list;
    }
  }
}
