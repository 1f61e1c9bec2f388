// A real MediaWiki with SQLite, on loopback, in a folder of its own.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';

import { mediaWikiFolder } from '../../scripts/lib/mediawiki.js';
import { root } from '../../scripts/lib/shell.js';
import { EmbeddingPage } from './embedding.js';
import { freePort } from './free-port.js';

export const needsMediaWiki = (version) => ({
  skip: !existsSync(mediaWikiFolder(version)) && 'MediaWiki is only fetched on Debian',
});

const settings = `
$wgPingback = $wgUseInstantCommons = $wgEnableEmail = $wgDBerrorLog = false;
$wgJobRunRate = 0;
$wgDebugLogGroups = $wgRateLimits = [];
$wgCacheDirectory = "$IP/cache";
$wgGroupPermissions['*']['move'] = $wgGroupPermissions['*']['movefile'] = true;
$wgEnableUploads = $wgCSPHeader = $wgShowExceptionDetails = true;
$wgGroupPermissions['*']['upload'] = true;
$wgGroupPermissions['*']['editinterface'] = $wgGroupPermissions['*']['editsitejs'] = true;
`;

/** A wiki for the tests around this call, and a way to open its pages. */
export function useWiki(version, site) {
  const wiki = {};
  before(async () => Object.assign(wiki, await startWiki(version)));
  after(() => wiki.stop());
  const visit = (t, title, { query, ...options } = {}) =>
    EmbeddingPage.open(t, site.browser, wiki.pageUrl(title, query), {
      viewport: { width: 1100, height: 900 },
      ...options,
    });
  return [wiki, visit];
}

/** The settings and the empty database of a new wiki. They are made once, and each test file gets a copy. */
function installation(version) {
  const home = mediaWikiFolder(version);
  const installed = join(home, '../installed');
  if (existsSync(installed)) return installed;
  const folder = mkdtempSync(`${installed}-`);
  const options = {
    dbtype: 'sqlite',
    dbpath: join(folder, 'data'),
    confpath: folder,
    scriptpath: '',
    skins: 'Vector',
    pass: 'only-for-this-test',
  };
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  const settingsFile = join(folder, 'LocalSettings.php');
  execFileSync('php', ['maintenance/install.php', ...flags, 'Test', 'Admin'], {
    cwd: home,
    env: { ...process.env, MW_CONFIG_FILE: settingsFile },
  });
  const text = readFileSync(settingsFile, 'utf8');
  writeFileSync(settingsFile, text.replaceAll(options.dbpath, '$IP/../data'));
  try {
    renameSync(folder, installed);
  } catch {
    rmSync(folder, { recursive: true }); // Another test file has just done the same.
  }
  return installed;
}

export async function startWiki(version) {
  const folder = mkdtempSync(join(tmpdir(), 'mdl-viewer-wiki-'));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const home = join(folder, 'wiki');
  const installed = installation(version);
  execFileSync('cp', ['-a', mediaWikiFolder(version), home]);
  cpSync(join(installed, 'data'), join(folder, 'data'), { recursive: true });
  for (const name of ['images', 'cache']) mkdirSync(join(home, name));
  cpSync(join(root, 'dist/mediawiki/MdlViewer'), join(home, 'extensions/MdlViewer'), {
    recursive: true,
  });

  const settingsFile = join(home, 'LocalSettings.php');
  const env = { ...process.env, MW_CONFIG_FILE: settingsFile };
  const baseSettings = `${readFileSync(join(installed, 'LocalSettings.php'))}$wgServer = '${url}';${settings}`;
  writeFileSync(settingsFile, baseSettings);

  // Its own process group, because PHP's workers outlive their parent.
  const server = spawn(
    'php',
    [
      '-d',
      'opcache.revalidate_freq=0',
      '-S',
      `127.0.0.1:${port}`,
      join(root, 'tests/support/wiki-router.php'),
    ],
    {
      cwd: home,
      env: { ...env, PHP_CLI_SERVER_WORKERS: '3' },
      stdio: 'ignore',
      detached: true,
    },
  );
  for (let tries = 0; !(await fetch(`${url}/api.php`).catch(() => null)); tries++) {
    assert.ok(tries < 100, 'the wiki starts');
    await sleep(100);
  }

  async function api(fields) {
    const body = new FormData();
    for (const [name, value] of Object.entries({ format: 'json', ...fields, token: '+\\' }))
      body.append(name, value);
    return (await fetch(`${url}/api.php`, { method: 'POST', body })).json();
  }

  return {
    url,
    folder,
    home,
    api,
    pageUrl: (title, more = '') => `${url}/index.php?title=${encodeURIComponent(title)}${more}`,
    /** The HTML of a page's content. `more` may ask for Parsoid. */
    html: async (page, more = {}) =>
      (await api({ action: 'parse', page, formatversion: 2, ...more })).parse.text,
    /** Replaces what was last added to LocalSettings.php. */
    configure: (php) => writeFileSync(settingsFile, baseSettings + php),
    /** Gives the API's answer, which has `upload` or `error`. */
    upload: (filename, bytes) =>
      api({ action: 'upload', filename, ignorewarnings: 1, file: new Blob([bytes]) }),
    /** What the wiki would do by and by. */
    runJobs: () => execFileSync('php', ['maintenance/runJobs.php'], { cwd: home, env }),
    async edit(title, text) {
      assert.equal((await api({ action: 'edit', title, text })).error, undefined);
    },
    stop() {
      process.kill(-server.pid);
      rmSync(folder, { recursive: true, maxRetries: 5 });
    },
  };
}
