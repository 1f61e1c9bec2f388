// Storage in an S3 bucket. There is no rename, so a share's description is written last and deleted first.
import { tmpdir } from 'node:os';

import pLimit from 'p-limit';

import type * as S3 from './s3-client.js';
import {
  type Content,
  descriptionName,
  type Files,
  filesOf,
  type Item,
  pageName,
  type Permit,
  servingOf,
  type Slice,
  type Storage,
  StorageDown,
  workFolder,
} from './storage.js';

/** In the order of writing. A CDN serves the page without asking for the description. */
const lastFiles = [pageName, descriptionName];

const maxAttempts = 4;
/**
 * The client's timeout for connecting includes its wait for a free socket. So requests wait in lanes of
 * our own, which together never need more sockets than there are. Readers cannot hold up an upload.
 */
const lanes = { readers: 256, others: 64 };
const agent = { maxSockets: lanes.readers + lanes.others };

function settingsFrom(environment: NodeJS.ProcessEnv): ConstructorParameters<typeof S3.S3Client> {
  const setting = (...names: string[]): string | undefined =>
    names.map((name) => environment[`AWS_${name}`]).find(Boolean);
  const [accessKeyId, secretAccessKey] = [setting('ACCESS_KEY_ID'), setting('SECRET_ACCESS_KEY')];
  if (!accessKeyId || !secretAccessKey)
    throw new Error('A bucket needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY to be set.');
  const endpoint = setting('ENDPOINT_URL_S3', 'ENDPOINT_URL');
  if (endpoint && !(URL.canParse(endpoint) && /^https?:/.test(endpoint)))
    throw new Error(`AWS_ENDPOINT_URL must be an http or https address, not "${endpoint}".`);
  return [
    {
      endpoint,
      forcePathStyle: endpoint !== undefined,
      region: setting('REGION', 'DEFAULT_REGION') ?? 'us-east-1',
      credentials: { accessKeyId, secretAccessKey, sessionToken: setting('SESSION_TOKEN') },
      defaultsMode: 'standard',
      // Not every store knows Amazon's newer checksums. The signature covers each body anyway.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      maxAttempts,
      requestHandler: {
        connectionTimeout: 3000,
        socketTimeout: 5000,
        httpAgent: agent,
        httpsAgent: agent,
      },
    },
  ];
}

const isMissing = (error: unknown): boolean => error instanceof Error && error.name === 'NoSuchKey';

export class Bucket implements Storage {
  private readonly readers = pLimit(lanes.readers);
  private readonly others = pLimit(lanes.others);

  private constructor(
    private readonly s3: typeof S3,
    private readonly client: S3.S3Client,
    private readonly name: string,
    private readonly prefix: string,
  ) {}

  /** `address` is s3://BUCKET/PREFIX. Nothing is sent yet. */
  static async open(address: string): Promise<Bucket> {
    const [name, ...folders] = address.split('/').slice(2);
    if (!name) throw new Error(`${address} names no bucket. Write s3://BUCKET/PREFIX.`);
    const settings = settingsFrom(process.env);
    // The client is bundled, so its notice about its later releases is of no use to an operator.
    process.env['AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED'] = 'true';
    const s3 = await import('./s3-client.js');
    const prefix = folders.map((folder) => folder && `${folder}/`).join('');
    return new Bucket(s3, new s3.S3Client(...settings), name, prefix);
  }

  async *list(prefix: string): AsyncIterable<Item> {
    const request = { Bucket: this.name, Prefix: this.prefix + prefix };
    const pages = this.s3.paginateListObjectsV2({ client: this.client }, request);
    try {
      for (let page; (page = (await this.others(() => pages.next())).value);) {
        for (const { Key = '', Size = 0, LastModified } of page.Contents ?? [])
          yield { key: Key.slice(this.prefix.length), size: Size, modified: Number(LastModified) };
      }
    } catch (error) {
      throw this.failure('list', prefix, error);
    }
  }

  read(key: string, range?: { start: number; length: number }): Promise<Slice | undefined> {
    return (key.startsWith('s/') ? this.readers : this.others)(() => this.get(key, range));
  }

  private async get(
    key: string,
    range?: { start: number; length: number },
  ): Promise<Slice | undefined> {
    const Range = range && `bytes=${range.start}-${range.start + range.length - 1}`;
    try {
      for (let attempt = 1; ; attempt++) {
        const { Body, ContentRange } = await this.client.send(
          new this.s3.GetObjectCommand({ ...this.addressOf(key), Range }),
        );
        // The client's own retries end once the headers have come.
        const bytes = await (Body as NonNullable<typeof Body>)
          .transformToByteArray()
          .catch((error: unknown) => {
            if (attempt === maxAttempts) throw error;
          });
        if (bytes) return { bytes, size: Number(ContentRange?.split('/')[1] ?? bytes.length) };
      }
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw this.failure('read', key, error);
    }
  }

  async put(key: string, content: Content, permit?: Permit): Promise<void> {
    const { type, caching, isUpload } = servingOf(key.slice(key.lastIndexOf('/') + 1));
    const command = new this.s3.PutObjectCommand({
      ...this.addressOf(key),
      Body: content,
      ContentLength: Buffer.byteLength(content),
      ...(key.startsWith('s/') && {
        ContentType: type,
        CacheControl: caching,
        ContentDisposition: isUpload ? 'attachment' : undefined,
      }),
    });
    await this.others(() =>
      this.client.send(command, { abortSignal: permit?.() }).catch((error: unknown) => {
        throw this.failure('write', key, error);
      }),
    );
  }

  async delete(key: string, permit?: Permit): Promise<void> {
    if (!key.endsWith('/')) return this.deleteObject(key, permit);
    for await (const item of this.list(key)) await this.deleteObject(item.key, permit);
  }

  async isInstalled(id: string): Promise<boolean> {
    return (await this.others(() => this.get(filesOf(id) + descriptionName))) !== undefined;
  }

  async install(id: string, files: Files, permit: Permit): Promise<void> {
    const inOrder = [...files].sort(([a], [b]) => lastFiles.indexOf(a) - lastFiles.indexOf(b));
    for (const [name, content] of inOrder) await this.put(filesOf(id) + name, content, permit);
  }

  async uninstall(id: string, permit: Permit): Promise<void> {
    for (const name of [...lastFiles.toReversed(), ''])
      await this.delete(filesOf(id) + name, permit);
  }

  async check(): Promise<void> {
    await this.list(workFolder)[Symbol.asyncIterator]().next();
  }

  async clearWork(time: number): Promise<void> {
    for await (const { key, modified } of this.list(workFolder))
      if (modified < time) await this.deleteObject(key);
  }

  scratchFolder(): Promise<string> {
    return Promise.resolve(tmpdir());
  }

  private addressOf(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.name, Key: this.prefix + key };
  }

  private async deleteObject(key: string, permit?: Permit): Promise<void> {
    const command = new this.s3.DeleteObjectCommand(this.addressOf(key));
    await this.others(() =>
      this.client.send(command, { abortSignal: permit?.() }).catch((error: unknown) => {
        // Google's store answers 404 where S3 answers 204.
        if (!isMissing(error)) throw this.failure('delete', key, error);
      }),
    );
  }

  /** By now the client has tried again as often as S3's rules allow. */
  private failure(verb: string, key: string, error: unknown): StorageDown {
    const { name, message, code, $metadata } = error as NodeJS.ErrnoException & {
      $metadata?: { httpStatusCode?: number };
    };
    const status = $metadata?.httpStatusCode;
    const cause = status ? `it answered ${status} ${name}` : message || (code ?? name);
    const advice =
      name === 'ExpiredToken'
        ? '. AWS_SESSION_TOKEN is read only at the start, so restart with new keys.'
        : '';
    return new StorageDown(
      `Could not ${verb} s3://${this.name}/${this.prefix}${key}: ${cause}${advice}`,
    );
  }
}
