// Unpacks Debian's nginx, to try the manual's recipe. Installing it would open port 80.
import { join } from 'node:path';

import { debianRelease, unpackOnce } from './debian.js';
import { root } from './shell.js';

export const nginxFolder = join(root, '.cache/nginx');

export function fetchNginx() {
  const release = debianRelease();
  if (release) unpackOnce(release, ['nginx', 'nginx-common'], '.', nginxFolder);
}
