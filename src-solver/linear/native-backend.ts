import type { Backend, Factor } from './factor';

interface Addon {
  NativeCholesky: new (block: number, rowStart: Int32Array, columns: Int32Array, threads: number) => Factor;
}

/** Throws if the file is missing or was built for another platform. */
export function loadNativeBackend(file: string, threads: number): Backend {
  const module = { exports: {} };
  process.dlopen(module, file);
  const addon = module.exports as Addon;
  return {
    name: 'native',
    threads,
    analyse: ({ block, rowStart, columns }) => new addon.NativeCholesky(block, rowStart, columns, threads),
  };
}
