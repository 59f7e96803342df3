import { KAPPA } from '../../materials/cohesive/law';

type Arrays = Record<string, Float64Array>;

/**
 * The first release stored bonds and joints as two parts: `kappa` and `assembled` in the place of the interface part, and
 * `history`, `multipliers` and `assembled` in a later one, each zero at the other's points. Returns the stored arrays
 * with these merged into the layout of the live ones.
 */
export function mergeReleasedInterfaces(live: Arrays, stored: Arrays): Arrays {
  const prefixIn = (arrays: Arrays): string | undefined =>
    Object.keys(arrays)
      .find((name) => /part\d+\.multipliers$/.test(name))
      ?.slice(0, -'multipliers'.length);
  const own = prefixIn(live);
  const kappas = stored[`${own}kappa`];
  if (!own || !kappas) return stored;
  const joints = prefixIn(stored);
  const merged = (name: string): Float64Array => {
    const values = new Float64Array(live[own + name].length);
    const old = stored[joints + name] ?? [];
    const [size, oldSize] = [values.length / kappas.length, old.length / kappas.length];
    for (let at = 0; at < old.length; at++) values[size * Math.floor(at / oldSize) + (at % oldSize)] = old[at];
    return values;
  };
  const history = merged('history');
  const stride = history.length / kappas.length;
  if (!Number.isInteger(stride)) return stored;
  for (let point = 0; point < kappas.length; point++) history[stride * point + KAPPA] += kappas[point];
  return {
    ...stored,
    [`${own}history`]: history,
    [`${own}multipliers`]: merged('multipliers'),
    [`${own}assembled`]: merged('assembled').map((value, at) => value + stored[`${own}assembled`][at]),
  };
}
