import type { Backend, FacetLoop } from './backend';
import type { Factor } from './factor';

type ForPattern<T> = new (block: number, rowStart: Int32Array, columns: Int32Array, threads: number) => T;

interface Addon {
  NativeCholesky: ForPattern<Factor>;
  NativeProduct: ForPattern<{ multiply(values: Float64Array, x: Float64Array, out: Float64Array): void }>;
  NativeFacetLoop: new (law: Record<string, number>, corners: Int32Array, threads: number) => FacetLoop;
  partition(rowStart: Int32Array, columns: Int32Array, parts: number, out: Int32Array): void;
  weightedSums(...all: [...Parameters<Backend['weightedSums']>, threads: number]): void;
}

/** Throws if the file is missing or was built for another platform. */
export function loadNativeBackend(file: string, threads: number, memoryBytes: number): Backend {
  const module = { exports: {} };
  process.dlopen(module, file);
  const addon = module.exports as Addon;
  return {
    name: 'native',
    threads,
    memoryBytes,
    analyse: ({ block, rowStart, columns }) => new addon.NativeCholesky(block, rowStart, columns, threads),
    partition({ rowStart, columns }, parts) {
      const partOf = new Int32Array(rowStart.length - 1);
      addon.partition(rowStart, columns, parts, partOf);
      return partOf;
    },
    productWith({ block, rowStart, columns, values }) {
      const product = new addon.NativeProduct(block, rowStart, columns, threads);
      return (x, out) => product.multiply(values, x, out);
    },
    weightedSums: (table, rows, values, size, out) => addon.weightedSums(table, rows, values, size, out, threads),
    facetLoop: (law, corners) => new addon.NativeFacetLoop(law, corners, threads),
  };
}
