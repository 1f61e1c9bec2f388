// A plain decoder of the ".lzma" form. docs/architecture.md says why it is not a library's.
import { damaged, type Input, type Output } from './decoding.js';

/** A state is what the last few packets were. In those below `afterMatch`, the last was a literal. */
const states = 12;
const afterMatch = 7;
const mostPhases = 16;
const literalSetSize = 0x300;
const firstDirectSlot = 14;
const endDistance = 2 ** 32 - 1;
const stepBytes = 256 << 10;

/** Each is the chance of a 0, in 2,048ths. */
const chances = (count: number): Uint16Array => new Uint16Array(count).fill(1024);

class RangeDecoder {
  private range = 2 ** 32 - 1;
  private code = 0;

  constructor(private readonly input: Input) {
    for (let i = 0; i < 5; i++) this.code = ((this.code << 8) | input.byte()) >>> 0;
  }

  bit(set: Uint16Array, index: number): number {
    const chance = set[index] ?? 0;
    const bound = (this.range >>> 11) * chance;
    const bit = this.code < bound ? 0 : 1;
    set[index] = bit ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    this.range = bit ? this.range - bound : bound;
    this.code -= bit * bound;
    this.refill();
    return bit;
  }

  /** Bits that are as likely 0 as 1, highest first. */
  direct(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      this.range >>>= 1;
      const bit = this.code < this.range ? 0 : 1;
      this.code -= bit * this.range;
      value = 2 * value + bit;
      this.refill();
    }
    return value;
  }

  /** A number whose bits, highest first, each depend on those before. `set` has many such trees. */
  tree(set: Uint16Array, which: number, bits: number): number {
    let node = 1;
    for (let i = 0; i < bits; i++) node = 2 * node + this.bit(set, (which << bits) + node);
    return node - (1 << bits);
  }

  /** The same, lowest first, from the tree at `start`. */
  reversedTree(set: Uint16Array, start: number, bits: number): number {
    let value = 0;
    for (let i = 0, node = 1; i < bits; i++) {
      const bit = this.bit(set, start + node);
      node = 2 * node + bit;
      value |= bit << i;
    }
    return value;
  }

  private refill(): void {
    if (this.range >= 2 ** 24) return;
    this.range = (this.range << 8) >>> 0;
    this.code = ((this.code << 8) | this.input.byte()) >>> 0;
  }
}

class Lengths {
  private readonly isLonger = chances(2);
  private readonly short = chances(mostPhases << 3);
  private readonly middling = chances(mostPhases << 3);
  private readonly long = chances(1 << 8);

  read(coder: RangeDecoder, phase: number): number {
    if (!coder.bit(this.isLonger, 0)) return 2 + coder.tree(this.short, phase, 3);
    if (!coder.bit(this.isLonger, 1)) return 10 + coder.tree(this.middling, phase, 3);
    return 18 + coder.tree(this.long, 0, 8);
  }
}

/** The output is its own dictionary, so the size that the header asks for is never allocated. */
class Packets {
  private state = 0;
  /** The last four, latest first. A distance of 0 means the byte just written. */
  private readonly distances = [0, 0, 0, 0];
  private readonly contextBits: number;
  private readonly literalMask: number;
  private readonly phaseMask: number;
  private readonly literals: Uint16Array;
  private readonly isMatch = chances(states * mostPhases);
  private readonly isRepeat = chances(states);
  private readonly isOlder = chances(states * 3);
  private readonly isLong = chances(states * mostPhases);
  private readonly slots = chances(4 << 6);
  private readonly nearBits = chances(firstDirectSlot << 5);
  private readonly farBits = chances(1 << 4);
  private readonly newLengths = new Lengths();
  private readonly repeatLengths = new Lengths();

  constructor(
    properties: number,
    private readonly coder: RangeDecoder,
    private readonly output: Output,
  ) {
    if (properties >= 9 * 5 * 5) throw damaged();
    const literalBits = Math.floor(properties / 9) % 5;
    this.contextBits = properties % 9;
    this.literalMask = (1 << literalBits) - 1;
    this.phaseMask = (1 << Math.floor(properties / 45)) - 1;
    this.literals = chances(literalSetSize << (this.contextBits + literalBits));
  }

  /** Writes one packet's bytes, but not past `size`. Gives false at the mark that ends a stream. */
  next(size: number): boolean {
    const { coder, output, state } = this;
    const phase = output.length & this.phaseMask;
    if (!coder.bit(this.isMatch, state * mostPhases + phase)) {
      output.push(this.literal());
      this.state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      return true;
    }
    const length = coder.bit(this.isRepeat, state) ? this.repeat(phase) : this.match(phase);
    const distance = this.distances[0] ?? 0;
    if (distance === endDistance) return false;
    if (distance >= output.length) throw damaged();
    const end = Math.min(output.length + length, size);
    while (output.length < end) output.push(this.byteAt(distance));
    return true;
  }

  private byteAt(distance: number): number {
    const { bytes, length } = this.output;
    return distance < length ? (bytes[length - 1 - distance] ?? 0) : 0;
  }

  private literal(): number {
    const { coder, contextBits, literals } = this;
    const place = this.output.length & this.literalMask;
    const start = literalSetSize * ((place << contextBits) + (this.byteAt(0) >> (8 - contextBits)));
    // After a match, the byte that would have come next is a hint, until a bit differs from it.
    let agrees = this.state >= afterMatch;
    const hint = agrees ? this.byteAt(this.distances[0] ?? 0) : 0;
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const hinted = (hint >> shift) & 1;
      const bit = coder.bit(literals, start + (agrees ? 0x100 << hinted : 0) + node);
      agrees &&= bit === hinted;
      node = 2 * node + bit;
    }
    return node & 0xff;
  }

  /** This and repeat() give a length, and leave its distance first among the four. */
  private match(phase: number): number {
    const length = this.newLengths.read(this.coder, phase);
    this.state = this.state < afterMatch ? 7 : 10;
    this.putFirst(this.distance(length), 3);
    return length;
  }

  private repeat(phase: number): number {
    const { coder, state } = this;
    let age = 0;
    while (age < 3 && coder.bit(this.isOlder, 3 * state + age)) age++;
    const isOneByte = age === 0 && !coder.bit(this.isLong, state * mostPhases + phase);
    this.putFirst(this.distances[age] ?? 0, age);
    this.state = state >= afterMatch ? 11 : isOneByte ? 9 : 8;
    return isOneByte ? 1 : this.repeatLengths.read(coder, phase);
  }

  private putFirst(distance: number, replaced: number): void {
    const { distances } = this;
    for (let i = replaced; i > 0; i--) distances[i] = distances[i - 1] ?? 0;
    distances[0] = distance;
  }

  private distance(length: number): number {
    const { coder } = this;
    const slot = coder.tree(this.slots, Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const least = ((2 + (slot & 1)) << bits) >>> 0;
    if (slot < firstDirectSlot) return least + coder.reversedTree(this.nearBits, slot << 5, bits);
    return least + 16 * coder.direct(bits - 4) + coder.reversedTree(this.farBits, 0, 4);
  }
}

function readWord(input: Input): number {
  return (input.byte() | (input.byte() << 8) | (input.byte() << 16) | (input.byte() << 24)) >>> 0;
}

export function* decodeLzma(input: Input, output: Output): Generator<void, void, void> {
  const properties = input.byte();
  readWord(input); // the dictionary's size
  const [low, high] = [readWord(input), readWord(input)];
  const isStated = (low & high) !== -1;
  const size = isStated ? low + high * 2 ** 32 : Infinity;
  if (isStated) output.makeRoom(size);
  const packets = new Packets(properties, new RangeDecoder(input), output);
  for (; output.length < size; yield) {
    if (decodeUpTo(Math.min(output.length + stepBytes, size))) continue;
    if (isStated) throw damaged();
    return;
  }

  function decodeUpTo(end: number): boolean {
    while (output.length < end) if (!packets.next(size)) return false;
    return true;
  }
}
