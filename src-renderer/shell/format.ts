export * from '../../src-solver/report/format';

export function lastPart(path: string): string {
  return path.split(/[\\/]/).pop() ?? path;
}
