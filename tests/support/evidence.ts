/** Checks against published or exact values, which `npm run verify` gathers into docs/verification.md. */
import { appendFileSync } from 'node:fs';
import { expect } from 'vitest';

/**
 * Compares a result with what a source gives, records the outcome, and fails the test at its end if they differ.
 *
 * A claim has a `method` (its name in a project), a `name` with the unit, a `source`, and either `expected` with a
 * relative `tolerance` or an absolute `within`, or a range from `atLeast` to `atMost`, of which one may be left out.
 * Against an experiment it also has `fitted`, which says what was fitted to that experiment, or starts with 'nothing'.
 * Claims that pass and differ only in their results share a row of the page, which shows the worst.
 */
export function verify(claim, result) {
  const { expected, tolerance, within = Math.abs(tolerance * expected) } = claim;
  const { atLeast = -Infinity, atMost = Infinity } =
    expected === undefined ? claim : { atLeast: expected - within, atMost: expected + within };
  if (!Number.isFinite(atLeast) && !Number.isFinite(atMost)) throw new Error(`"${claim.name}" expects nothing.`);
  const holds = result >= atLeast && result <= atMost;
  const ledger = process.env.FISSURA_EVIDENCE;
  const { currentTestName: test, testPath: file } = expect.getState();
  if (ledger) appendFileSync(ledger, `${JSON.stringify({ ...claim, result, holds, test, file })}\n`);
  expect.soft(holds, `${claim.name}: ${result} should lie from ${atLeast} to ${atMost}`).toBe(true);
}

/** The largest magnitude among the errors along a curve. With no errors to judge it is NaN, which no claim accepts. */
export const largestError = (errors) =>
  errors.length === 0 ? NaN : Array.from(errors).reduce((most, error) => Math.max(most, Math.abs(error)), 0);
