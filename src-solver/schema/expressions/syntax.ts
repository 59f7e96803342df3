/** The text of an expression, and its tree. The text is parsed and never executed. */
import jsep from 'jsep';
import { InputError, messageOf, refuse, type KeyPath } from '../errors';
import { suggestName } from '../suggestions';
import { quantityOfUnit } from '../units';
import { FUNCTIONS, OPERATORS } from './operations';

export type Term =
  | { kind: 'number'; value: number; unit?: string }
  | { kind: 'name'; name: string }
  | { kind: 'operation'; operation: string; operands: Term[] };

export const VARIABLE_NAME = /^[\p{L}_][\p{L}\d_]*$/u;
const MOST_CHARACTERS = 1000;
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i;
const UNIT = /^[\p{L}°][\p{L}\d²³√°·/^]*/u;
const NAME = /^[\p{L}_][\p{L}\d_]*(\.[\p{L}\d_]+|\[\d+\])*/u;

export const isExpression = (value: unknown): value is string => typeof value === 'string' && value.startsWith('=');

/** The longest unit that a text starts with: `mm` of `mm/2`, but all of `N/mm`. */
function leadingUnit(text: string): string | undefined {
  const parts = text.split('/');
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('/')).find(quantityOfUnit);
}

// A number may have a unit, and a name may be a path such as geometry.size.0.
jsep.hooks.add('gobble-token', function (found) {
  const rest = this.expr.slice(this.index);
  const [digits] = NUMBER.exec(rest) ?? [];
  const [name] = NAME.exec(rest) ?? [];
  if (digits) {
    this.index += digits.length;
    this.gobbleSpaces();
    const [word] = UNIT.exec(this.expr.slice(this.index)) ?? [];
    const unit = word && leadingUnit(word);
    if (word && !unit) this.throwError(`"${word}" is not a unit, and a product needs its *`);
    this.index += unit?.length ?? 0;
    found.node = { type: 'Number', value: Number(digits), unit };
  } else if (name && !/^\s*\(/.test(rest.slice(name.length))) {
    this.index += name.length;
    found.node = { type: 'Name', name: name.replace(/\[(\d+)\]/g, '.$1') };
  }
});

// A power binds tighter than a sign and groups from the right, so -a^2 is -(a^2).
jsep.hooks.add('after-token', function (found) {
  this.gobbleSpaces();
  if (!found.node || this.char !== '^') return;
  this.index++;
  const right = this.gobbleToken() || this.throwError('a power needs its exponent');
  found.node = { type: 'BinaryExpression', operator: '^', left: found.node, right };
});

const REMEDY = 'Use numbers with a decimal point, names, + - * / ^ and brackets';

function termOf(node: jsep.Expression, path: KeyPath): Term {
  const operation = (name: string, operands: jsep.Expression[]): Term => ({
    kind: 'operation',
    operation: name,
    operands: operands.map((operand) => termOf(operand, path)),
  });
  if (node.type === 'Number') return { kind: 'number', value: node.value as number, unit: node.unit as string };
  if (node.type === 'Name') return { kind: 'name', name: node.name as string };
  const known = node as jsep.CoreExpression;
  if (known.type === 'BinaryExpression' && Object.hasOwn(OPERATORS, known.operator))
    return operation(known.operator, [known.left, known.right]);
  if (known.type === 'UnaryExpression' && known.operator === '+') return termOf(known.argument, path);
  if (known.type === 'UnaryExpression' && known.operator === '-') return operation('negate', [known.argument]);
  if (known.type !== 'CallExpression' || known.callee.type !== 'Identifier')
    return refuse(path, 'the expression is not arithmetic', REMEDY);
  const name = String(known.callee.name);
  if (!Object.hasOwn(FUNCTIONS, name))
    refuse(path, `there is no function "${name}"`, suggestName(name, Object.keys(FUNCTIONS)));
  const { takesSeveral } = FUNCTIONS[name];
  if (takesSeveral ? known.arguments.length < 2 : known.arguments.length !== 1)
    refuse(path, `${name} takes ${takesSeveral ? 'two values or more' : 'one value'}`, 'Check its brackets and commas');
  return operation(name, known.arguments);
}

/** `text` starts with =. A fault is laid to `path`. */
export function parseExpression(text: string, path: KeyPath): Term {
  if (text.length > MOST_CHARACTERS)
    refuse(path, `the expression has more than ${MOST_CHARACTERS} characters`, 'Make variables of its parts');
  if (text.slice(1).trim() === '') refuse(path, 'the expression is empty', REMEDY);
  try {
    return termOf(jsep(text.slice(1).replace(/−/g, '-').replace(/×/g, '*')), path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = messageOf(error).replace(/ at character \d+$/, '');
    return refuse(path, `the expression cannot be read: ${cause[0].toLowerCase()}${cause.slice(1)}`, REMEDY);
  }
}

const RANKS: Record<string, number> = { '+': 1, '-': 1, '*': 2, '/': 2, negate: 3, '^': 4 };
const rankOf = (term: Term): number =>
  term.kind === 'operation' ? (RANKS[term.operation] ?? 5) : term.kind === 'number' && term.unit ? 3 : 5;

function print(term: Term, leastRank = 0): string {
  const rank = rankOf(term);
  if (rank < leastRank) return `(${print(term)})`;
  if (term.kind === 'name') return term.name;
  if (term.kind === 'number') return term.unit ? `${term.value} ${term.unit}` : String(term.value);
  const { operation, operands } = term;
  if (operation === 'negate') return `-${print(operands[0], rank)}`;
  if (operation === '^') return `${print(operands[0], rank + 1)}^${print(operands[1], rank)}`;
  if (operation in RANKS) return `${print(operands[0], rank)} ${operation} ${print(operands[1], rank + 1)}`;
  return `${operation}(${operands.map((operand) => print(operand)).join(', ')})`;
}

export const printExpression = (term: Term): string => `=${print(term)}`;

export function namesIn(term: Term): string[] {
  if (term.kind === 'operation') return term.operands.flatMap(namesIn);
  return term.kind === 'name' ? [term.name] : [];
}

export function mapNames(term: Term, replace: (name: string) => Term): Term {
  if (term.kind === 'operation') return { ...term, operands: term.operands.map((one) => mapNames(one, replace)) };
  return term.kind === 'name' ? replace(term.name) : term;
}
