/** One block of LZMA2 in an .xz container, decoded synchronously into a buffer of known size. */
import { crc32 } from '../checksum';

/** Where each family of probabilities starts in one table. */
const [IS_MATCH, IS_REPEAT, IS_FIRST, IS_SECOND, IS_THIRD, IS_LONG] = [0, 192, 204, 216, 228, 240];
const [SLOTS, NEAR, ALIGN, MATCH_LENGTH, REPEAT_LENGTH, LITERALS] = [432, 688, 816, 832, 1346, 1860];

class LzmaDecoder {
  written = 0;
  private probabilities = new Uint16Array(0);
  private state = 0;
  private distances = [0, 0, 0, 0];
  private properties = 0;
  private range = 0;
  private code = 0;
  private at = 0;

  constructor(
    private readonly input: Buffer,
    private readonly out: Uint8Array,
  ) {}

  reset(properties = this.properties): void {
    this.properties = properties;
    this.state = 0;
    this.distances = [0, 0, 0, 0];
    const literalBits = (properties % 9) + (Math.floor(properties / 9) % 5);
    this.probabilities = new Uint16Array(LITERALS + (0x300 << literalBits)).fill(1024);
  }

  private normalise(): void {
    if (this.range >= 2 ** 24) return;
    this.range *= 256;
    this.code = this.code * 256 + this.input.readUInt8(this.at++);
  }

  private bit(index: number): number {
    const probability = this.probabilities[index];
    const bound = (this.range >>> 11) * probability;
    const bit = this.code < bound ? 0 : 1;
    this.range = bit ? this.range - bound : bound;
    this.code -= bit * bound;
    this.probabilities[index] += bit ? -(probability >> 5) : (2048 - probability) >> 5;
    this.normalise();
    return bit;
  }

  private tree(base: number, bits: number, isReversed = false): number {
    let [node, reversed] = [1, 0];
    for (let level = 0; level < bits; level++) {
      node = 2 * node + this.bit(base + node);
      reversed |= (node & 1) << level;
    }
    return isReversed ? reversed : node - (1 << bits);
  }

  private length(base: number, phase: number): number {
    if (!this.bit(base)) return 2 + this.tree(base + 2 + 8 * phase, 3);
    return this.bit(base + 1) ? 18 + this.tree(base + 258, 8) : 10 + this.tree(base + 130 + 8 * phase, 3);
  }

  private distance(length: number): number {
    const slot = this.tree(SLOTS + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 + (slot & 1)) * 2 ** bits;
    if (slot < 14) return base + this.tree(NEAR + base - slot, bits, true);
    let direct = 0;
    for (let left = bits - 4; left > 0; left--) {
      this.range >>>= 1;
      const bit = this.code < this.range ? 0 : 1;
      this.code -= bit * this.range;
      direct = 2 * direct + bit;
      this.normalise();
    }
    return base + 16 * direct + this.tree(ALIGN, 4, true);
  }

  private literal(): void {
    const { out, written, properties, state } = this;
    const [contextBits, positionBits] = [properties % 9, Math.floor(properties / 9) % 5];
    const context = ((written % (1 << positionBits)) << contextBits) + ((out[written - 1] ?? 0) >> (8 - contextBits));
    const expected = out[written - this.distances[0] - 1];
    let node = 1;
    for (let level = 7, isMatching = state >= 7; level >= 0; level--) {
      const guess = (expected >> level) & 1;
      node = 2 * node + this.bit(LITERALS + 0x300 * context + (isMatching ? (1 + guess) << 8 : 0) + node);
      isMatching &&= (node & 1) === guess;
    }
    out[this.written++] = node;
    this.state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  }

  /** Returns the length of a copy, and brings its distance to the front of the recent ones. */
  private match(phase: number): number {
    const { state, distances } = this;
    if (!this.bit(IS_REPEAT + state)) {
      const length = this.length(MATCH_LENGTH, phase);
      distances.unshift(this.distance(length));
      distances.pop();
      this.state = state < 7 ? 7 : 10;
      return length;
    }
    const which = !this.bit(IS_FIRST + state) ? 0 : !this.bit(IS_SECOND + state) ? 1 : 2 + this.bit(IS_THIRD + state);
    const isSingle = which === 0 && !this.bit(IS_LONG + 16 * state + phase);
    distances.unshift(...distances.splice(which, 1));
    this.state = state >= 7 ? 11 : isSingle ? 9 : 8;
    return isSingle ? 1 : this.length(REPEAT_LENGTH, phase);
  }

  decodeChunk(from: number, size: number): void {
    const { out } = this;
    this.range = 2 ** 32 - 1;
    this.code = this.input.readUInt32BE(from + 1);
    this.at = from + 5;
    for (const end = this.written + size; this.written < end;) {
      const phase = this.written % (1 << Math.floor(this.properties / 45));
      if (!this.bit(IS_MATCH + 16 * this.state + phase)) this.literal();
      else {
        const last = this.match(phase) + this.written;
        const distance = this.distances[0] + 1;
        if (distance > this.written || last > end) throw new Error('a block is malformed');
        for (; this.written < last; this.written++) out[this.written] = out[this.written - distance];
      }
    }
  }
}

export function unpackXz(packed: Uint8Array, out: Uint8Array): void {
  const input = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  if (input.toString('latin1', 1, 5) !== '7zXZ' || (input[13] & 3) !== 0) throw new Error('a block is not plain LZMA2');
  const decoder = new LzmaDecoder(input, out);
  let at = 12 + 4 * (input[12] + 1);
  for (let control = input.readUInt8(at); control !== 0; control = input.readUInt8(at)) {
    const size = (control < 128 ? 0 : (control & 31) << 16) + input.readUInt16BE(at + 1) + 1;
    if (decoder.written + size > out.length) throw new Error('a block is too long');
    if (control < 128) {
      out.set(input.subarray(at + 3, (at += 3 + size)), decoder.written);
      decoder.written += size;
      continue;
    }
    const from = at + (control >= 192 ? 6 : 5);
    if (control >= 160) decoder.reset(control >= 192 ? input[at + 5] : undefined);
    decoder.decodeChunk(from, size);
    at = from + input.readUInt16BE(at + 3) + 1;
  }
  const hasCrc32 = input[7] === 1;
  if (decoder.written !== out.length || (hasCrc32 && input.readUInt32LE((at + 4) & ~3) !== crc32(out)))
    throw new Error('a block fails its check');
}
