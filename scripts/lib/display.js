import { findOnPath, outputOf } from './shell.js';

/**
 * Firefox and WebKit have WebGL2 only on an X display. They also make requests of their own, which a
 * network with nothing but loopback keeps in.
 * @returns {string[]} A command to run them under.
 */
export function forOtherEngines() {
  const unshare = process.getuid?.() === 0 ? ['--net'] : ['--net', '--map-root-user'];
  const loopbackOnly = [...unshare, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const mayIsolate = outputOf('unshare', [...loopbackOnly, 'true']) !== null;
  return [
    ...(mayIsolate ? ['unshare', ...loopbackOnly] : []),
    ...(findOnPath('xvfb-run') ? ['xvfb-run', '--auto-servernum'] : []),
  ];
}
