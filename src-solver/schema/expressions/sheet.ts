/** A project's variables and expressions as the cells of a sheet, each with its value or its fault. */
import { formatPath, InputError, refuse, type Finding, type KeyPath } from '../errors';
import { childOf, isObject, valueAt, type Json, type JsonObject } from '../json';
import { suggestName } from '../suggestions';
import { dimensionOfQuantity, NO_DIMENSION, quantityOfUnit, unitFactor } from '../units';
import type { Dimension, Quantity, UnitSystem } from '../units';
import { operationOf } from './operations';
import { isExpression, parseExpression, VARIABLE_NAME, type Term } from './syntax';

/** What is declared of a key that takes a number. */
export interface NumberKey {
  quantity?: Quantity;
  default?: Json;
}

export type FindNumberKey = (path: KeyPath) => NumberKey | undefined;

export interface Cell {
  path: KeyPath;
  written: Json;
  term?: Term;
  value?: number;
  /** A variable declares none: it gets the one that its uses ask for. */
  dimension?: Dimension;
  /** The cells that its expression names. */
  inputs: Set<Cell>;
}

/** The sections whose numbers an expression may name, besides the variables. */
const NAMED_SECTIONS = ['geometry', 'space'];
const OUTLINE_EXTENTS = ['outline.width', 'outline.height'];
const RESERVED = ['pi', 'variables', 'outline', '__proto__', ...NAMED_SECTIONS];
const LONGEST_CHAIN = 64;
const PI: Cell = { path: [], written: Math.PI, value: Math.PI, dimension: NO_DIMENSION, inputs: new Set() };

export const isVariableName = (name: string): boolean => VARIABLE_NAME.test(name) && !RESERVED.includes(name);
export const isVariable = ({ path }: Cell): boolean => path[0] === 'variables';
export const nameOf = (cell: Cell): string => (isVariable(cell) ? String(cell.path[1]) : formatPath(cell.path));
export const NAME_REMEDY = `Use letters, digits and _, start with a letter, and avoid ${RESERVED.join(', ')}`;

/** The key that a name in an expression stands for. */
export function pathOfName(name: string): KeyPath {
  const keys = name.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  return keys.length === 1 ? ['variables', name] : keys;
}

export function forEachLeaf(
  value: Json | undefined,
  visit: (leaf: Json, path: KeyPath) => void,
  path: KeyPath = [],
): void {
  if (Array.isArray(value)) value.forEach((item, index) => forEachLeaf(item, visit, [...path, index]));
  else if (isObject(value)) for (const key of Object.keys(value)) forEachLeaf(value[key], visit, [...path, key]);
  else if (value !== undefined) visit(value, path);
}

export class Sheet {
  readonly units: UnitSystem;
  /** Every variable and expression, and the plain numbers that they name. */
  readonly cells: Cell[] = [];
  readonly faults: Finding[] = [];
  private readonly byPath = new Map<string, Cell>();
  private readonly failures = new Map<Cell, InputError>();
  private readonly pending: Cell[] = [];

  constructor(
    private readonly document: JsonObject,
    private readonly findKey: FindNumberKey,
  ) {
    this.units = document.units === 'N-m' ? 'N-m' : 'N-mm';
    for (const [name, written] of Object.entries(isObject(document.variables) ? document.variables : {}))
      this.add(['variables', name], written);
    forEachLeaf(document, (leaf, path) => {
      const key = isExpression(leaf) && path[0] !== 'variables' && findKey(path);
      if (key) this.add(path, leaf, key);
    });
    for (const cell of this.cells) {
      try {
        this.valueOf(cell);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!this.faults.includes(error.finding)) this.faults.push(error.finding);
      }
    }
  }

  cellAt(path: KeyPath): Cell | undefined {
    return this.byPath.get(path.join('\n'));
  }

  cellNamed(name: string): Cell | undefined {
    if (name === 'pi') return PI;
    const path = pathOfName(name);
    const known = this.cellAt(path);
    if (OUTLINE_EXTENTS.includes(name)) return known ?? this.extentOfOutline(path, OUTLINE_EXTENTS.indexOf(name));
    if (!NAMED_SECTIONS.includes(String(path[0]))) return path[0] === 'variables' ? known : undefined;
    if (known) return known;
    const key = this.findKey(path);
    const written = valueAt(this.document, path) ?? key?.default;
    return key && written !== undefined ? this.add(path, written, key) : undefined;
  }

  /** A fault of the term itself is laid to `owner`. */
  evaluate(term: Term, owner: Cell): number {
    if (term.kind === 'operation')
      return operationOf(term.operation).apply(...term.operands.map((operand) => this.evaluate(operand, owner)));
    if (term.kind === 'number') {
      const quantity = term.unit && quantityOfUnit(term.unit);
      return term.value * (quantity ? Number(unitFactor(term.unit as string, quantity, this.units)) : 1);
    }
    const input = this.cellNamed(term.name) ?? this.refuseName(term.name, owner.path);
    owner.inputs.add(input);
    return this.valueOf(input);
  }

  private add(path: KeyPath, written: Json, key?: NumberKey): Cell {
    const cell = {
      path,
      written,
      dimension: key?.quantity && dimensionOfQuantity(key.quantity),
      inputs: new Set<Cell>(),
    };
    this.cells.push(cell);
    this.byPath.set(path.join('\n'), cell);
    return cell;
  }

  /** An own outline has no key for its size. Its vertices tell it, however many there are. */
  private extentOfOutline(path: KeyPath, axis: number): Cell | undefined {
    const vertices = valueAt(this.document, ['geometry', 'vertices']);
    if (!Array.isArray(vertices) || vertices.length === 0) return undefined;
    const operands = vertices.map((vertex, index): Term => ({
      kind: 'name',
      name: `geometry.vertices.${index}${Array.isArray(vertex) ? '' : '.at'}.${axis}`,
    }));
    const ends = ['max', 'min'].map((operation): Term => ({ kind: 'operation', operation, operands }));
    const term: Term = { kind: 'operation', operation: '-', operands: ends };
    const cell = { path, written: '=', term, dimension: dimensionOfQuantity('length'), inputs: new Set<Cell>() };
    this.byPath.set(path.join('\n'), cell);
    return cell;
  }

  private refuseName(name: string, path: KeyPath): never {
    const known = Object.keys(isObject(this.document.variables) ? this.document.variables : {});
    for (const section of NAMED_SECTIONS) {
      const add = (leaf: Json, at: KeyPath): unknown =>
        (typeof leaf === 'number' || isExpression(leaf)) && known.push(formatPath(at));
      forEachLeaf(childOf(this.document, section), add, [section]);
    }
    const meant = known.includes(`geometry.${name}`) ? `geometry.${name}` : name;
    const problem = name.includes('.') ? `there is no number "${name}" to use` : `there is no variable "${name}"`;
    return refuse(path, problem, suggestName(meant, known));
  }

  private valueOf(cell: Cell): number {
    if (cell.value !== undefined) return cell.value;
    const failure = this.failures.get(cell);
    if (failure) throw failure;
    const { pending } = this;
    if (pending.includes(cell)) {
      const circle = [...pending.slice(pending.indexOf(cell)), cell].map(nameOf).join(' → ');
      refuse(cell.path, `depends on itself, in the cycle ${circle}`, 'Give one of them a plain number');
    }
    if (pending.length >= LONGEST_CHAIN)
      refuse(cell.path, `ends a chain of more than ${LONGEST_CHAIN} expressions`, 'Shorten the chain');
    pending.push(cell);
    try {
      cell.value = this.compute(cell);
      return cell.value;
    } catch (error) {
      if (error instanceof InputError) this.failures.set(cell, error);
      throw error;
    } finally {
      pending.pop();
    }
  }

  private compute(cell: Cell): number {
    const { path, written } = cell;
    if (isVariable(cell) && !isVariableName(nameOf(cell))) refuse(path, 'this is not a usable name', NAME_REMEDY);
    if (typeof written === 'number') return written;
    if (!isExpression(written)) {
      const problem = `must be a number or an expression, but is ${JSON.stringify(written).slice(0, 60)}`;
      refuse(path, problem, 'Start an expression with =, as in "=2 * width" or "=30 GPa"');
    }
    cell.term ??= parseExpression(written, path);
    const value = this.evaluate(cell.term, cell);
    if (Number.isFinite(value)) return value;
    return refuse(
      path,
      `${written} has no finite value`,
      'Look for a division by zero, or a root of a negative number',
    );
  }
}
