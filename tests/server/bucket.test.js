// The store's tests on a bucket of Ceph's.
import { describe } from 'node:test';

import { needsCeph, useCeph } from '../support/ceph.js';
import { testStore } from './any-store.js';

describe('in a bucket', needsCeph, () => {
  const ceph = useCeph();
  testStore(() => ceph.newStore());
});
