/** What a claim allows, and how near its result comes. */
import type { Claim } from './ledger';

export function rangeOf({ expected, tolerance = 0, within, atLeast, atMost }: Claim): [number, number] {
  if (expected === undefined) return [atLeast ?? -Infinity, atMost ?? Infinity];
  const allowance = within ?? Math.abs(tolerance * expected);
  return [expected - allowance, expected + allowance];
}

/** How far the result lies inside the range. */
export function marginOf(claim: Claim): number {
  const [least, most] = rangeOf(claim);
  return claim.result === null ? -Infinity : Math.min(claim.result - least, most - claim.result);
}

/** Drops the digits below a hundredth of what the claim allows, so that round-off does not change the page. */
export function rounded(claim: Claim): Claim {
  if (claim.result === null || !claim.holds) return claim;
  const [least, most] = rangeOf(claim);
  const allowance = [(most - least) / 2, Math.abs(least), Math.abs(most)].find(Number.isFinite) ?? 0;
  const unit = 10 ** Math.floor(Math.log10(allowance / 100) + 1e-6);
  const result = unit > 0 ? Math.round(claim.result / unit) * unit : claim.result;
  return { ...claim, result: Number(result.toPrecision(unit > 0 ? 12 : 6)) };
}
