/** Rewrites an expression for another system of units. Its variables are converted too, so only its bare numbers change. */
import { convertByPower, type UnitSystem } from '../units';
import type { Dimensions } from './dimensions';
import { operationOf } from './operations';
import { parseExpression, printExpression, type Term } from './syntax';

/** `power` is that of length in the expression's result. Text that needs no change keeps its layout. */
export function rescaleExpression(
  text: string,
  power: number,
  dimensions: Dimensions,
  from: UnitSystem,
  to: UnitSystem,
): string {
  const powerOf = (term: Term): number | undefined => {
    const measure = dimensions.measure(term);
    return typeof measure === 'string' ? undefined : measure[0];
  };
  const rescale = (term: Term, wanted: number): Term => {
    if (term.kind === 'number' && !term.unit) return { ...term, value: convertByPower(term.value, wanted, from, to) };
    const own = powerOf(term) ?? 0;
    const corrected = (result: Term): Term => {
      const factor: Term = { kind: 'number', value: convertByPower(1, wanted - own, from, to) };
      return factor.value === 1 ? result : { kind: 'operation', operation: '*', operands: [result, factor] };
    };
    if (term.kind !== 'operation') return corrected(term);
    const { operation, operands } = term;
    const withPowers = (powers: number[]): Term => ({
      ...term,
      operands: operands.map((operand, index) => rescale(operand, powers[index])),
    });
    if (operationOf(operation).keepsDimension) return withPowers(operands.map(() => wanted));
    const powers = operands.map(powerOf);
    const [a = 0, b = 0] = powers;
    if (operation === '*' || operation === '/') {
      const sign = operation === '*' ? 1 : -1;
      const isBare = (index: number): boolean => operands[index].kind === 'number' && powers[index] === undefined;
      const takesSecond = powers[1] === undefined && (powers[0] !== undefined || (sign > 0 && isBare(1) && !isBare(0)));
      if (takesSecond) return withPowers([a, sign * (wanted - a)]);
      if (powers[0] === undefined) return withPowers([wanted - sign * b, b]);
    }
    return corrected(withPowers([a, b]));
  };
  const term = parseExpression(text, []);
  const rescaled = printExpression(rescale(term, power));
  return rescaled === printExpression(term) ? text : rescaled;
}
