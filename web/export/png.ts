import { encode } from 'fast-png';

import type { Pixels } from '../core/module.js';

export const encodePng = ({ width, height, data }: Pixels): Uint8Array =>
  encode({ width, height, data }, { zlib: { level: 6 } });
