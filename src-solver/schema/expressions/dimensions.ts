/**
 * Checks the units of expressions, and finds those of the variables from how they are used.
 * A number without a unit is in the project's units where it is added, and a plain factor where it multiplies a quantity.
 */
import { InputError, refuse, type Finding } from '../errors';
import { describeDimension, dimensionOfQuantity, isSameDimension, NO_DIMENSION, quantityOfUnit } from '../units';
import type { Dimension, Quantity } from '../units';
import { operationOf } from './operations';
import { isVariable, type Cell, type Sheet } from './sheet';
import { namesIn, printExpression, type Term } from './syntax';

/** `any` is a bare number, which takes the unit that it is asked for. `open` waits for the dimension of a variable. */
export type Measure = Dimension | 'any' | 'open';
type OperationTerm = Extract<Term, { kind: 'operation' }>;

const combine = (a: Dimension, b: Dimension, power: number): Dimension => [
  a[0] + power * b[0],
  a[1] + power * b[1],
  a[2] + power * b[2],
];
const isFixed = (measure: Measure): measure is Dimension => typeof measure !== 'string';
const REMEDY =
  'Give each constant its unit, as in "10 mm" or "fc / 1 MPa", and keep a variable to one kind of quantity';

export class Dimensions {
  readonly faults: Finding[] = [];
  private readonly formulas: (Cell & { term: Term })[];
  private hasLearnt = false;
  private mayGuess = false;

  /** Fills in the dimensions of the sheet's variables. */
  constructor(private readonly sheet: Sheet) {
    this.formulas = sheet.cells.filter(
      (cell): cell is Cell & { term: Term } => !!cell.term && cell.value !== undefined,
    );
    this.faults = this.settle();
  }

  /**
   * `=100 * scale` leaves open which factor is the length. Either choice gives the same numbers, so nothing is refused
   * for it; but a form must show some unit, and a change of units must scale one of the two.
   */
  guessTheRest(): this {
    do {
      this.mayGuess = true;
      this.settle();
    } while (!this.mayGuess);
    this.mayGuess = false;
    return this;
  }

  measure(term: Term): Measure {
    if (term.kind === 'number') return term.unit ? dimensionOfQuantity(quantityOfUnit(term.unit) as Quantity) : 'any';
    if (term.kind === 'name') return this.sheet.cellNamed(term.name)?.dimension ?? 'open';
    const measures = term.operands.map((operand) => this.measure(operand));
    const { operation } = term;
    if (operationOf(operation).keepsDimension)
      return measures.find(isFixed) ?? (measures.includes('open') ? 'open' : 'any');
    if (operation === '*' || operation === '/') {
      if (measures.includes('open')) return 'open';
      const [a, b] = measures.map((measure) => (isFixed(measure) ? measure : NO_DIMENSION));
      const product = combine(a, b, operation === '*' ? 1 : -1);
      return measures.includes('any') && isSameDimension(product, NO_DIMENSION) ? 'any' : product;
    }
    const exponent = this.exponentOf(term);
    if (exponent === undefined) return NO_DIMENSION;
    return isFixed(measures[0]) ? combine(NO_DIMENSION, measures[0], exponent) : measures[0];
  }

  /** Of a root, or of a power whose exponent is a constant. */
  private exponentOf({ operation, operands }: OperationTerm): number | undefined {
    if (operation === 'sqrt') return 0.5;
    return operation === '^' && namesIn(operands[1]).length === 0 ? this.valueOf(operands[1]) : undefined;
  }

  private valueOf(term: Term): number {
    return this.sheet.evaluate(term, { path: [], written: null, inputs: new Set() });
  }

  private settle(): Finding[] {
    let faults: Finding[];
    do {
      this.hasLearnt = false;
      faults = this.formulas.flatMap((cell) => this.visit(cell));
    } while (this.hasLearnt);
    return faults;
  }

  private visit(cell: Cell & { term: Term }): Finding[] {
    try {
      const measure = this.measure(cell.term);
      if (isFixed(measure)) this.learn(cell, measure);
      this.impose(cell.term, cell.dimension, cell);
      return [];
    } catch (error) {
      if (error instanceof InputError) return [error.finding];
      throw error;
    }
  }

  private learn(cell: Cell | undefined, dimension: Dimension): void {
    if (!cell || cell.dimension || !isVariable(cell)) return;
    cell.dimension = dimension;
    this.hasLearnt = true;
  }

  private impose(term: Term, wanted: Dimension | undefined, owner: Cell): void {
    const measure = this.measure(term);
    if (wanted && isFixed(measure) && !isSameDimension(measure, wanted)) {
      const [has, needs] = [measure, wanted].map(describeDimension);
      refuse(owner.path, `"${printExpression(term).slice(1)}" is ${has}, where ${needs} is needed`, REMEDY);
    }
    const target = isFixed(measure) ? measure : wanted;
    if (term.kind === 'name' && target) this.learn(this.sheet.cellNamed(term.name), target);
    if (term.kind !== 'operation') return;
    const targets = this.targetsOf(term, target);
    term.operands.forEach((operand, index) => this.impose(operand, targets[index], owner));
  }

  /** What the operands must be for the result to be `target`, as far as that follows. */
  private targetsOf(term: OperationTerm, target: Dimension | undefined): (Dimension | undefined)[] {
    const { operation, operands } = term;
    if (operationOf(operation).keepsDimension) return operands.map(() => target);
    if (operation === '*' || operation === '/') return target ? this.factorsOf(term, target) : [];
    const exponent = this.exponentOf(term);
    if (exponent === undefined) return operands.map(() => NO_DIMENSION);
    return [target && exponent ? combine(NO_DIMENSION, target, 1 / exponent) : undefined, NO_DIMENSION];
  }

  private factorsOf({ operation, operands }: OperationTerm, target: Dimension): (Dimension | undefined)[] {
    const power = operation === '*' ? 1 : -1;
    const first = (second: Dimension): Dimension => combine(target, second, -power);
    const second = (other: Dimension): Dimension => combine(NO_DIMENSION, combine(target, other, -1), power);
    const measures = operands.map((operand) => this.measure(operand));
    const [a, b] = measures;
    if (a === 'open' && isFixed(b)) return [first(b)];
    if (b === 'open' && isFixed(a)) return [undefined, second(a)];
    if (!this.mayGuess || !measures.includes('open')) return [];
    this.mayGuess = false;
    // The unit goes to the dividend, or to the factor that is further from 1; never to a small constant such as 2.
    const [left, right] = operands.map((operand, index) => {
      const decades = Math.abs(Math.log10(Math.abs(this.valueOf(operand))));
      return measures[index] === 'any' && decades < 1 ? -1 : decades;
    });
    return power < 0 || left >= right ? [target, NO_DIMENSION] : [NO_DIMENSION, target];
  }
}
