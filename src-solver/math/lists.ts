type NumberArray = Int32Array | Uint8Array | Float32Array | Float64Array;

/** A typed array that grows as values are pushed. */
export class GrowingList<T extends NumberArray> {
  values: T;
  length = 0;

  constructor(
    private readonly type: new (length: number) => T,
    capacity = 256,
  ) {
    this.values = new type(capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  pushAll(values: ArrayLike<number>): void {
    this.reserve(values.length);
    for (let i = 0; i < values.length; i++) this.values[this.length++] = values[i];
  }

  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const larger = new this.type(Math.max(this.length + more, 2 * this.values.length));
    larger.set(this.values);
    this.values = larger;
  }

  toArray(): T {
    return this.values.slice(0, this.length) as T;
  }
}

/** Lists of integers packed end to end: list i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Buckets {
  start: Int32Array;
  items: Int32Array;
}

/** A counting sort. `emit` is called twice and must give the same pairs each time. */
export function toBuckets(count: number, emit: (add: (bucket: number, item: number) => void) => void): Buckets {
  const start = new Int32Array(count + 1);
  emit((bucket) => void start[bucket + 1]++);
  for (let i = 0; i < count; i++) start[i + 1] += start[i];
  const items = new Int32Array(start[count]);
  const next = start.slice(0, count);
  emit((bucket, item) => void (items[next[bucket]++] = item));
  return { start, items };
}

export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count).map((_, index) => index);
  }

  find(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  }

  join(a: number, b: number): void {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
}
