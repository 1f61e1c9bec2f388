// A plain bzip2 decoder. docs/architecture.md says why it is not a library's.
import { damaged, type Input, type Output } from './decoding.js';

const streamMark = 0x425a68; // "BZh"
const blockMark = 0x314159265359;
const endMark = 0x177245385090;
const bytesPerLevel = 100_000;
const longestCode = 20;
const symbolsPerSelector = 50;
/** After this many equal bytes comes a count of further copies. */
const runLength = 4;

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let i = 0; i < 8; i++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** Highest first. */
class Bits {
  private held = 0;
  private count = 0;

  constructor(private readonly input: Input) {}

  /** At most 24. */
  read(count: number): number {
    for (; this.count < count; this.count += 8) this.held = (this.held << 8) | this.input.byte();
    this.count -= count;
    return (this.held >>> this.count) & ((1 << count) - 1);
  }

  mark(): number {
    return this.read(24) * 2 ** 24 + this.read(24);
  }

  checksum(): number {
    return (this.read(16) << 16) | this.read(16);
  }
}

/** A canonical Huffman code: shorter codes come first, and then those of lower symbols. */
class Code {
  private readonly countOfLength = new Uint16Array(longestCode + 1);
  private readonly symbols: number[];

  constructor(bits: Bits, symbolCount: number) {
    const lengths: number[] = [];
    for (let length = bits.read(5); lengths.length < symbolCount;) {
      if (length < 1 || length > longestCode) throw damaged();
      if (bits.read(1)) length += bits.read(1) ? -1 : 1;
      else lengths.push(length);
    }
    for (const length of lengths) (this.countOfLength[length] as number)++;
    this.symbols = [...lengths.keys()].sort((a, b) => (lengths[a] ?? 0) - (lengths[b] ?? 0));
  }

  read(bits: Bits): number {
    // `rank` is the place of the bits so far among the codes of their length.
    for (let length = 1, rank = 0, shorter = 0; length <= longestCode; length++) {
      const count = this.countOfLength[length] ?? 0;
      rank = 2 * rank + bits.read(1);
      if (rank < count) return this.symbols[shorter + rank] ?? 0;
      rank -= count;
      shorter += count;
    }
    throw damaged();
  }
}

function moveToFront(list: Uint8Array, place: number): number {
  const item = list[place];
  if (item === undefined) throw damaged();
  for (let i = place; i > 0; i--) list[i] = list[i - 1] ?? 0;
  return (list[0] = item);
}

function readBytesInUse(bits: Bits): Uint8Array {
  const inUse: number[] = [];
  const groups = bits.read(16);
  for (let group = 0; group < 16; group++) {
    const members = groups & (0x8000 >> group) ? bits.read(16) : 0;
    for (let i = 0; i < 16; i++) if (members & (0x8000 >> i)) inUse.push(16 * group + i);
  }
  return Uint8Array.from(inUse);
}

/** The code for each group of symbols in turn. */
function readCodes(bits: Bits, symbolCount: number): (Code | undefined)[] {
  const order = Uint8Array.from({ length: bits.read(3) }, (_, i) => i);
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let place = 0;
    while (bits.read(1)) place++;
    return moveToFront(order, place);
  });
  const codes = Array.from(order, () => new Code(bits, symbolCount));
  return selectors.map((selector) => codes[selector]);
}

/** Gives the part of `block` that it has filled, with bytes that are still sorted. */
function readBlock(bits: Bits, block: Uint8Array): Uint8Array {
  const recent = readBytesInUse(bits);
  const lastSymbol = recent.length + 1;
  const codes = readCodes(bits, lastSymbol + 1);
  let length = 0;
  // A row of the symbols 0 and 1 counts copies of the latest byte, and each is worth twice the last.
  for (let i = 0, worth = 1; ; i++) {
    const symbol = codes[Math.floor(i / symbolsPerSelector)]?.read(bits);
    if (symbol === lastSymbol) return block.subarray(0, length);
    if (symbol === undefined) throw damaged();
    const copies = symbol < 2 ? (symbol + 1) * worth : 1;
    if (length + copies > block.length) throw damaged();
    const byte = moveToFront(recent, Math.max(symbol - 1, 0));
    for (const end = length + copies; length < end;) block[length++] = byte;
    worth = symbol < 2 ? 2 * worth : 1;
  }
}

/** The positions of the bytes, in a stable sort by their values. */
function sortedPositions(block: Uint8Array): Uint32Array {
  const next = new Uint32Array(257);
  for (const byte of block) (next[byte + 1] as number)++;
  for (let byte = 1; byte < 256; byte++) (next[byte] as number) += next[byte - 1] ?? 0;
  const positions = new Uint32Array(block.length);
  for (let i = 0; i < block.length; i++) positions[(next[block[i] ?? 0] as number)++] = i;
  return positions;
}

/** Undoes the sort and the runs. Gives the checksum of what it has written. */
function writeBlock(block: Uint8Array, start: number, output: Output): number {
  if (start >= block.length) throw damaged();
  const positions = sortedPositions(block);
  let crc = -1;
  for (let i = 0, at = start, run = 0, last = 0; i < block.length; i++) {
    at = positions[at] ?? 0;
    const byte = block[at] ?? 0;
    const isCount = run === runLength;
    run = isCount ? 0 : byte === last ? run + 1 : 1;
    if (!isCount) last = byte;
    for (let copies = isCount ? byte : 1; copies > 0; copies--) {
      output.push(last);
      crc = (crc << 8) ^ (crcTable[(crc >>> 24) ^ last] ?? 0);
    }
  }
  return ~crc;
}

function* decodeStream(bits: Bits, block: Uint8Array, output: Output): Generator<void, void, void> {
  const isStream = bits.read(24) === streamMark;
  const level = bits.read(8) - 0x30;
  if (!isStream || level < 1 || level > 9) throw damaged();
  for (let ofStream = 0; ; yield) {
    const mark = bits.mark();
    const stated = bits.checksum();
    if (mark === endMark && stated === ofStream) return;
    // The bit is for a way of shuffling blocks that no encoder has used since 1999.
    if (mark !== blockMark || bits.read(1)) throw damaged();
    const start = bits.read(24);
    const sorted = readBlock(bits, block.subarray(0, level * bytesPerLevel));
    if (writeBlock(sorted, start, output) !== stated) throw damaged();
    ofStream = ((ofStream << 1) | (ofStream >>> 31)) ^ stated;
  }
}

/** Parallel encoders write several streams, end to end. Anything else that follows is ignored. */
export function* decodeBzip2(input: Input, output: Output): Generator<void, void, void> {
  const block = new Uint8Array(9 * bytesPerLevel);
  const nextMark = (): string =>
    String.fromCharCode(...input.bytes.subarray(input.position, input.position + 3));
  do {
    yield* decodeStream(new Bits(input), block, output);
    yield;
  } while (nextMark() === 'BZh');
}
