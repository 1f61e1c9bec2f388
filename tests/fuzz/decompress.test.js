// The decoders of bzip2 and LZMA are TypeScript, so they have a damage sweep of their own.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';

import { decompress } from '../../dist/decompress.js';
import { quakeMdl } from '../support/models.js';
import { bzip2, lzma, needsPackers, withStatedSize } from '../support/source-archives.js';

const noise = (length) => createHash('shake128', { outputLength: length }).update('x').digest();
const unpack = (method, bytes, mostBytes = 4 << 20) =>
  decompress(method, bytes, { name: 'a', mostBytes });

/** Noise, runs of every length, and repeats from near and far. */
function mixture() {
  const source = noise(150_000);
  const pieces = Array.from({ length: 600 }, (_, i) => [
    Buffer.alloc(i, i),
    source.subarray((i * i) % 99_999).subarray(0, i % 300),
    source.subarray(0, i % 7),
  ]);
  return Buffer.concat([source, ...pieces.flat(), quakeMdl()]);
}

test('what the real encoders pack comes back the same', needsPackers, async () => {
  for (const plain of [Buffer.alloc(0), Buffer.from('a'), Buffer.alloc(1 << 20), mixture()]) {
    const half = plain.length >> 1;
    const forms = [
      ['bzip2', bzip2(plain, 1)],
      ['bzip2', Buffer.concat([bzip2(plain.subarray(0, half)), bzip2(plain.subarray(half))])],
      ['lzma', lzma(plain, 'preset=6')],
      ['lzma', withStatedSize(lzma(plain, 'preset=1,lc=1,lp=3,pb=4'), plain.length)],
    ];
    for (const [method, packed] of forms) {
      const { bytes, failure } = await unpack(method, packed);
      assert.equal(failure, undefined);
      assert.ok(plain.equals(bytes), `${method} of ${plain.length} bytes`);
    }
  }
});

test('output stops at the limit', needsPackers, async () => {
  const zeros = Buffer.alloc(4 << 20);
  for (const [method, packed] of Object.entries({ bzip2: bzip2(zeros), lzma: lzma(zeros) })) {
    const { bytes, failure } = await unpack(method, packed, 1 << 20);
    assert.equal(failure.message, 'a would unpack past the limit of 1 MB.');
    assert.equal(bytes.buffer.byteLength, 1 << 20);
  }
});

test('a bzip2 run whose count would overflow is refused', async () => {
  const binary = (value, count) => value.toString(2).padStart(count, '0');
  const bits = [
    binary(0x425a6839, 32) + binary(0x314159265359, 48) + binary(0, 57),
    binary(0x8000, 16).repeat(2), // One byte is in use, so there are three symbols.
    `${binary(2, 3)}${binary(1, 15)}0`,
    `${binary(2, 5)}000`.repeat(2), // Each has a code of two bits.
    `${'00'.repeat(32)}10`.padEnd(128, '0'),
  ].join('');
  const bytes = Uint8Array.from(bits.match(/.{8}/g), (byte) => parseInt(byte, 2));
  assert.equal((await unpack('bzip2', bytes)).failure.code, 'invalid');
});

test('any cut or flipped bit gives a worded error, or bytes', needsPackers, async () => {
  const plain = quakeMdl();
  for (const [method, packed] of Object.entries({ bzip2: bzip2(plain), lzma: lzma(plain) })) {
    for (let at = 0; at < packed.length; at++) {
      assert.equal((await unpack(method, packed.subarray(0, at))).failure.code, 'truncated');
      for (let bit = 0; bit < 8; bit++) {
        const flipped = Buffer.from(packed);
        flipped[at] ^= 1 << bit;
        const { bytes, failure } = await unpack(method, flipped);
        if (failure) assert.match(failure.message, /^a (is damaged|ends|would unpack)/);
        // Only bzip2 has a checksum.
        else assert.ok(method === 'lzma' || plain.equals(bytes));
      }
    }
  }
});
