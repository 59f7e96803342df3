export {
  formatNumber,
  formatQuantity,
  formatCount,
  formatDuration,
  withUnit,
  capitalise,
} from '../../src-solver/facade';

export function lastPart(path: string): string {
  return path.split(/[\\/]/).pop() ?? path;
}
