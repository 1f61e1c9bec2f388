// A real S3 server: Ceph's gateway over one monitor and one disk in memory, all on loopback.
import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { promisify } from 'node:util';

import { findOnPath } from '../../scripts/lib/shell.js';
import { eventually } from './eventually.js';
import { freePort } from './free-port.js';

export const needsCeph = {
  skip: !['radosgw', 'ceph-mon', 'ceph-osd'].every(findOnPath) && 'Ceph is not installed',
};

const bucket = 'models';
const keys = { accessKeyId: 'tester', secretAccessKey: 'not-a-secret' };

function configuration(folder, fsid, monitor, gateway) {
  const settings = {
    fsid,
    mon_host: monitor,
    public_addr: '127.0.0.1',
    cluster_addr: '127.0.0.1',
    ...Object.fromEntries(
      ['cluster', 'service', 'client'].map((whom) => [`auth_${whom}_required`, 'none']),
    ),
    ms_mon_client_mode: 'crc',
    osd_objectstore: 'memstore',
    memstore_device_bytes: 2 ** 31,
    // With one disk there is one copy of everything, and no need to spread it.
    osd_crush_chooseleaf_type: 0,
    ...Object.fromEntries(
      ['size', 'pg_num', 'pgp_num'].map((what) => [`osd_pool_default_${what}`, 1]),
    ),
    mon_data_avail_crit: 0,
    mon_data: join(folder, 'monitor'),
    osd_data: join(folder, 'disk'),
    rgw_data: folder,
    run_dir: folder,
    log_file: join(folder, '$name.log'),
    mon_cluster_log_file: join(folder, 'cluster.log'),
    rgw_frontends: `beast endpoint=${gateway}`,
  };
  return ['[global]', ...Object.entries(settings).map((pair) => pair.join(' = ')), ''].join('\n');
}

async function clientOf(endpoint) {
  const s3 = await import('@aws-sdk/client-s3');
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const client = new s3.S3Client({
    ...{ endpoint, region: 'us-east-1', credentials: keys, forcePathStyle: true },
    ...{ defaultsMode: 'standard', requestChecksumCalculation: 'WHEN_REQUIRED' },
  });
  /** `operation` is S3's name for it, such as "PutObject". */
  const send = (operation, input) =>
    client.send(new s3[`${operation}Command`]({ Bucket: bucket, ...input }));
  return { s3, client, send };
}

/** The runner starts one cluster for all the test files, and names it in MDL_CEPH. */
export async function startShared() {
  if (needsCeph.skip) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-ceph-'));
  const [fsid, monitor] = [randomUUID(), `v2:127.0.0.1:${await freePort()}`];
  const endpoint = `http://127.0.0.1:${await freePort()}`;
  const env = { ...process.env, CEPH_CONF: join(folder, 'ceph.conf') };
  writeFileSync(env.CEPH_CONF, configuration(folder, fsid, monitor, new URL(endpoint).host));
  for (const name of ['monitor', 'disk']) mkdirSync(join(folder, name));

  const daemons = [];
  const kill = () => daemons.forEach((daemon) => daemon.kill('SIGKILL'));
  process.once('exit', kill);
  const run = (command, ...args) => promisify(execFile)(command, args, { env, timeout: 120_000 });
  // Debian 13's daemons look for their plug-ins by a path relative to where they were installed.
  const cwd = join(findOnPath('ceph-osd'), '../..');
  const start = (command, ...args) =>
    daemons.push(spawn(command, ['-f', ...args], { env, cwd, stdio: 'ignore' }));
  const stop = async () => {
    const running = daemons.filter(({ exitCode, signalCode }) => (exitCode ?? signalCode) === null);
    kill();
    await Promise.all(running.map((daemon) => once(daemon, 'exit')));
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    const map = join(folder, 'monmap');
    await run('monmaptool', '--create', '--fsid', fsid, '--addv', 'a', `[${monitor}]`, map);
    await run('ceph-mon', '-i', 'a', '--mkfs', '--monmap', map);
    start('ceph-mon', '-i', 'a');
    await run('ceph', 'osd', 'create');
    await run('ceph-osd', '-i', '0', '--mkfs');
    start('ceph-osd', '-i', '0');
    start('radosgw');
    await eventually(() => fetch(endpoint));
    await run(
      ...['radosgw-admin', 'user', 'create', '--uid', 'tester', '--display-name', 'tester'],
      ...['--access-key', keys.accessKeyId, '--secret', keys.secretAccessKey],
    );
    await (await clientOf(endpoint)).send('CreateBucket');
  } catch (error) {
    await stop();
    throw error;
  }
  return { address: endpoint, stop };
}

/** The shared cluster, or one of the caller's own if there is none. */
export async function startCeph() {
  const shared = process.env.MDL_CEPH;
  const { address: endpoint, stop } = shared ? { address: shared, stop() {} } : await startShared();
  const { s3, client, send } = await clientOf(endpoint);
  return {
    endpoint,
    send,
    stop,
    /** An empty place in the bucket, as `serve` is told of it and as a test looks into it. */
    newStore() {
      const prefix = `${randomUUID()}/some shares/`;
      return {
        prefix,
        data: `s3://${bucket}/${prefix}`,
        env: {
          AWS_ENDPOINT_URL: endpoint,
          AWS_ENDPOINT_URL_S3: '',
          AWS_REGION: 'us-east-1',
          AWS_ACCESS_KEY_ID: keys.accessKeyId,
          AWS_SECRET_ACCESS_KEY: keys.secretAccessKey,
          AWS_SESSION_TOKEN: '',
        },
        async keys(start = '') {
          const found = [];
          const listing = { Bucket: bucket, Prefix: prefix + start };
          for await (const { Contents = [] } of s3.paginateListObjectsV2({ client }, listing))
            found.push(...Contents.map(({ Key }) => Key.slice(prefix.length)));
          return found;
        },
        read: async (key) =>
          Buffer.from(
            await (await send('GetObject', { Key: prefix + key })).Body.transformToByteArray(),
          ),
        write: (key, Body) =>
          send('PutObject', { Key: prefix + key, Body, ContentLength: Buffer.byteLength(Body) }),
      };
    },
  };
}

/** A Ceph for the tests around this call. */
export function useCeph() {
  const ceph = {};
  before(async () => Object.assign(ceph, await startCeph()));
  after(() => ceph.stop?.());
  return ceph;
}
