import { randomBytes } from 'node:crypto';
import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Writes every file beside its place, and then renames them in order. So a full disk leaves neither
 * part of a file nor part of a set, and what was there before stays.
 */
export function writeFiles(files: [location: string, content: Uint8Array | string][]): void {
  const drafts = new Map<string, string>();
  try {
    for (const [location, content] of files) {
      const earlier = statSync(location, { throwIfNoEntry: false });
      // A pipe or a device must not be replaced.
      if (earlier && !earlier.isFile()) {
        writeFileSync(location, content);
        continue;
      }
      const target = earlier ? realpathSync(location) : location;
      const draft = join(dirname(target), `.draft-${randomBytes(8).toString('hex')}`);
      drafts.set(draft, target);
      writeFileSync(draft, content, { flag: 'wx', mode: earlier?.mode });
    }
    for (const [draft, target] of drafts) renameSync(draft, target);
  } catch (error) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    // The user has never heard of a draft.
    for (const [draft, target] of drafts)
      if (error instanceof Error) error.message = error.message.replace(draft, () => target);
    throw error;
  }
}
