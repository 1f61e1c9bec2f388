import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';

import { nginxFolder } from '../../scripts/lib/nginx.js';
import { root } from '../../scripts/lib/shell.js';
import { cleanUp } from './clean-up.js';
import { tempFolder } from './cli.js';
import { eventually } from './eventually.js';
import { freePort } from './free-port.js';
import { recipe } from './manual.js';

export const needsNginx = { skip: !existsSync(nginxFolder) && 'nginx is only fetched on Debian' };

/** The manual's recipe, in a real nginx on loopback, before `server`. */
export async function startNginx(test, server) {
  const [folder, port] = [tempFolder(test), await freePort()];
  const locations = recipe('server.md', 'nginx')
    .replaceAll('/srv/mdl-viewer', join(root, 'dist'))
    .replaceAll('/var/lib/mdl-viewer', server.data)
    .replaceAll('http://127.0.0.1:8080', server.url.slice(0, -1));
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; pid nginx.pid; ${process.getuid() === 0 ? `user ${userInfo().username};` : ''}
    events {}
    http {
      include ${nginxFolder}/etc/nginx/mime.types;
      default_type application/octet-stream;
      access_log off;
      ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
      server { listen 127.0.0.1:${port}; ${locations} }
    }`,
  );
  const options = ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'];
  const child = spawn(join(nginxFolder, 'usr/sbin/nginx'), options, { stdio: 'inherit' });
  const ended = once(child, 'exit');
  cleanUp(test, () => child.kill() && ended);
  const url = `http://127.0.0.1:${port}/`;
  await eventually(() => fetch(url, { method: 'HEAD' }));
  return { url };
}
