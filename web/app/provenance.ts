import type { Links } from '../browser/linked-files.js';
import type { ListedFile } from '../core/archive-reader.js';
import type { Origin } from './address.js';
import { otherFile } from './home.js';

/** Where the open models came from, and so how an address could name one of them. */
export class Provenance {
  /** Whether the models are still just what the links name. */
  isUntouched = true;
  /** The model that `links` are about: the first that was opened. */
  private linked: number | undefined;

  constructor(
    readonly kind: 'link' | 'sample' | 'own',
    private links: Links = {},
  ) {}

  /** Call when a model goes on show. */
  originOf(model: ListedFile): Origin {
    const isFirst = this.linked === undefined;
    this.linked ??= model.id;
    if (this.kind !== 'link') return { kind: this.kind, path: model.path };
    return { kind: isFirst ? 'link' : 'entry', links: this.linksTo(model) };
  }

  /** Call when the user has chosen a comparison, which takes the place of the link's. */
  compareOriginal(isOn: boolean): void {
    const kept = Object.entries(this.links).filter(([name]) => name !== 'compare');
    this.links = { ...Object.fromEntries(kept), ...(isOn && { compare: 'original' }) };
  }

  /** What names a model on the web, unless it or anything added to it is the user's own. */
  hostedLinks(model: ListedFile): Links | undefined {
    if (!this.isUntouched || this.kind === 'own') return undefined;
    if (this.kind === 'sample') return { src: otherFile(model.path).href };
    const links = this.linksTo(model);
    const isLocal = Object.values(links).some((link) => link.startsWith('blob:'));
    return links.src && !isLocal ? links : undefined;
  }

  private linksTo({ id, path, archive }: ListedFile): Links {
    if (id === this.linked) return this.links;
    const { src, data } = this.links;
    const entry = path.slice(archive && path.startsWith(`${archive}/`) ? archive.length + 1 : 0);
    return { ...(src && { src }), ...(data && { data }), entry };
  }
}
