// Takes an upload from the network to a file, so that one which waits or dawdles holds no memory.
import { randomBytes } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';

import { Busboy, type BusboyHeaders, type BusboyInstance } from '@fastify/busboy';

import { Refusal } from './refusal.js';
import type { Job } from './upload-worker.js';

const mostFiles = 600;
const mostNameLength = 255;
const mostViewLength = 4096;
/** An upload has stalled if less than this arrives in that time. */
const leastBytes = 8192;
const stallSeconds = 10;

const badRequest = (message: string): Refusal => new Refusal(400, 'bad-request', message);
const noFiles = (): Refusal =>
  badRequest('Send the model and its companions as multipart "file" fields.');
const longText = (): Refusal =>
  badRequest(
    `"view" must be text of at most ${mostViewLength} characters, and a file's name at most ${mostNameLength}.`,
  );

/** A browser escapes just these three characters in a file's name. */
const pathOf = (name: string): string =>
  name.replace(/%(0A|0D|22)/g, decodeURIComponent).replaceAll('\\', '/') || 'model';

function parserFor(request: IncomingMessage): BusboyInstance {
  try {
    return new Busboy({
      headers: request.headers as BusboyHeaders,
      preservePath: true,
      isPartAFile: (_field, _type, name) => name !== undefined,
      limits: { fieldSize: mostViewLength * 4 },
    });
  } catch {
    throw noFiles();
  }
}

/** One upload's files, end to end in a file that has no name, and so cannot be left behind. */
export class Spool {
  readonly job: Job;
  size = 0;

  private constructor(private readonly file: FileHandle) {
    this.job = { descriptor: file.fd, files: [], view: '' };
  }

  static async open(folder: string): Promise<Spool> {
    const path = join(folder, `upload-${randomBytes(8).toString('hex')}`);
    const file = await open(path, 'wx+', 0o600);
    await unlink(path);
    return new Spool(file);
  }

  close(): Promise<void> {
    return this.file.close();
  }

  async receive(request: IncomingMessage, mostBytes: number): Promise<void> {
    const tooLarge = (): Refusal =>
      new Refusal(413, 'too-large', `An upload can be at most ${mostBytes / 2 ** 20} MB.`);
    if (Number(request.headers['content-length']) > mostBytes) throw tooLarge();
    const parser = parserFor(request);
    let [received, lately] = [0, 0];
    let watch: NodeJS.Timeout | undefined;
    try {
      await new Promise<void>((resolve, reject) => {
        watch = setInterval(() => {
          // While it is paused or complete, the wait is for our own disk.
          if (lately < leastBytes && !request.isPaused() && !request.complete)
            reject(new Refusal(408, 'timeout', 'The upload stalled. Try again.'));
          lately = 0;
        }, stallSeconds * 1000);
        const cutOff = (): void => {
          if (!request.complete) reject(badRequest('The upload was cut off.'));
        };
        if (request.destroyed) reject(badRequest('The upload was cut off.'));
        this.parse(parser).then(resolve, reject);
        request.on('close', cutOff).pipe(parser);
        request.on('data', ({ length }: Buffer) => {
          lately += length;
          if ((received += length) > mostBytes) reject(tooLarge());
        });
      });
    } finally {
      clearInterval(watch);
      request.unpipe(parser);
    }
    if (this.job.files.length === 0) throw noFiles();
  }

  private parse(parser: BusboyInstance): Promise<void> {
    return new Promise((resolve, reject) => {
      let [writing, count] = [Promise.resolve(), 0];
      const fail = (): void => {
        reject(noFiles());
      };
      parser
        .on('field', (field, value, _, isCut) => {
          if (field !== 'view') return;
          if (isCut || value.length > mostViewLength) reject(longText());
          this.job.view ||= value;
        })
        .on('file', (field, content, name) => {
          content.on('error', fail);
          if (field === 'view' || name.length > mostNameLength) reject(longText());
          else if (field !== 'file') content.resume();
          else if (++count > mostFiles)
            reject(new Refusal(413, 'too-large', `A share can have at most ${mostFiles} files.`));
          else (writing = writing.then(() => this.append(pathOf(name), content))).catch(reject);
        })
        .on('error', fail)
        .on('finish', () => {
          resolve(writing);
        });
    });
  }

  private async append(name: string, content: AsyncIterable<Buffer>): Promise<void> {
    const start = this.size;
    for await (const chunk of content) {
      await this.file.appendFile(chunk);
      this.size += chunk.length;
    }
    this.job.files.push({ name, start, size: this.size - start });
  }
}
