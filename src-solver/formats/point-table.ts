import { GrowingList } from '../math/lists';

/** Numbers distinct points in the order that they are first seen. A `Map` of strings would be several times slower. */
export class PointTable {
  readonly coordinates = new GrowingList(Float64Array);
  private slots = new Int32Array(1024);
  private readonly key = new Float64Array(3);
  private readonly words = new Int32Array(this.key.buffer);

  /** The slot that holds this point, or the empty one where it belongs. */
  private slotOf(x: number, y: number, z: number): number {
    const { key, words, slots } = this;
    // Adding zero turns −0 into 0.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    let hash = 0;
    for (let i = 0; i < 6; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { values } = this.coordinates;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (values[at] === x && values[at + 1] === y && values[at + 2] === z)) return slot;
    }
  }

  get count(): number {
    return this.coordinates.length / 3;
  }

  indexOf(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.coordinates.push(x);
    this.coordinates.push(y);
    this.coordinates.push(z);
    this.slots[slot] = this.count;
    if (2 * this.count > this.slots.length) {
      const { values } = this.coordinates;
      this.slots = new Int32Array(4 * this.slots.length);
      for (let point = 0; point < this.count; point++)
        this.slots[this.slotOf(values[3 * point], values[3 * point + 1], values[3 * point + 2])] = point + 1;
    }
    return this.count - 1;
  }
}
