/** What an expression can do. Angles are in degrees, as everywhere in a project. */
interface Operation {
  apply(...values: number[]): number;
  /** Whether its operands and its result share one dimension; else a function takes and gives plain numbers. */
  keepsDimension?: boolean;
  takesSeveral?: boolean;
}

const DEGREE = Math.PI / 180;

/** So that floor(0.3 / 0.1) is 3. */
export const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;

export const OPERATORS: Record<string, Operation> = {
  '+': { apply: (a, b) => a + b, keepsDimension: true },
  '-': { apply: (a, b) => a - b, keepsDimension: true },
  '*': { apply: (a, b) => a * b },
  '/': { apply: (a, b) => a / b },
  '^': { apply: (a, b) => a ** b },
  negate: { apply: (a) => -a, keepsDimension: true },
};

export const FUNCTIONS: Record<string, Operation> = {
  min: { apply: Math.min, keepsDimension: true, takesSeveral: true },
  max: { apply: Math.max, keepsDimension: true, takesSeveral: true },
  abs: { apply: Math.abs, keepsDimension: true },
  sqrt: { apply: Math.sqrt },
  round: { apply: (a) => Math.round(tidy(a)) },
  floor: { apply: (a) => Math.floor(tidy(a)) },
  ceil: { apply: (a) => Math.ceil(tidy(a)) },
  exp: { apply: Math.exp },
  ln: { apply: Math.log },
  sin: { apply: (a) => Math.sin(a * DEGREE) },
  cos: { apply: (a) => Math.sin((90 - a) * DEGREE) },
  tan: { apply: (a) => Math.tan(a * DEGREE) },
  atan: { apply: (a) => Math.atan(a) / DEGREE },
};

export const operationOf = (name: string): Operation => OPERATORS[name] ?? FUNCTIONS[name];
