/** How a study's lists are typed, and what each kind of study starts from. */
import {
  comparableMethods,
  formatPath,
  mapNumbers,
  parseValue,
  projectDeclaration,
  showValue,
  splitPath,
  standardSize,
  valueAt,
  type Json,
  type JsonObject,
  type StudySettings,
} from '../../src-solver/facade';

/** JSON values or plain words, with commas between. */
export function parseList(text: string): Json[] {
  const whole = parseValue(`[${text}]`);
  return Array.isArray(whole)
    ? whole
    : text.split(',').flatMap((part) => (part.trim() ? [parseValue(part.trim())] : []));
}

/** Text that would be read back as something else keeps its quotes. */
const typed = (value: Json): string =>
  typeof value === 'string' && (parseValue(value) !== value || /[,\n]/.test(value))
    ? JSON.stringify(value)
    : showValue(value);

export function formatList(values: Json[]): string {
  const isPlain = values.every((value) => typeof value !== 'object' && typed(value) === showValue(value));
  return values.map((value) => (isPlain ? showValue(value) : JSON.stringify(value))).join(', ');
}

/** A line of path=value for each change. Undefined if a line is not. */
export function parseChanges(text: string): JsonObject | undefined {
  const lines = text.split('\n').filter((line) => line.trim());
  const pairs = lines.map((line) => /^\s*([^=]*[^=\s])\s*=\s*(.*\S)\s*$/.exec(line));
  return pairs.every((pair) => pair !== null)
    ? Object.fromEntries(pairs.map(([, key, value]) => [key, parseValue(value)]))
    : undefined;
}

export function formatChanges(changes: JsonObject): string {
  return Object.entries(changes)
    .map(([key, value]) => `${key} = ${typed(value)}`)
    .join('\n');
}

/** The keys that hold numbers, with the variables first and then those of the materials. */
export function numericKeys(document: JsonObject): string[] {
  const keys: string[] = [];
  mapNumbers(document, projectDeclaration(), (value, _, path) => {
    if (!['study', 'format', 'comparisons', 'probes'].includes(String(path[0]))) keys.push(formatPath(path));
    return value;
  });
  const rank = (key: string): number =>
    [/^variables/, /tensileStrength$/, /fractureEnergy$/, /^materials/, /./].findIndex((pattern) => pattern.test(key));
  return keys.sort((a, b) => rank(a) - rank(b));
}

/** A parameter of a sweep or a calibration, around the project's own value. */
export function parameterFor(document: JsonObject, type: string, key: string): JsonObject {
  const own = valueAt(document, splitPath(key));
  const times = (factor: number): number => Number((Number(own) * factor).toPrecision(3));
  if (type === 'sweep')
    return { key, values: typeof own === 'number' && own ? [times(0.8), own, times(1.2)] : [own ?? 0] };
  const [min, max] = typeof own === 'number' && own ? [times(1 / 3), times(3)].sort((a, b) => a - b) : [0, 1];
  return { key, min, max };
}

export function initialStudy(document: JsonObject, type: StudySettings['type']): JsonObject {
  const parameters = (count: number): Json[] =>
    numericKeys(document)
      .slice(0, count)
      .map((key) => parameterFor(document, type, key));
  const own: Record<typeof type, JsonObject> = {
    ensemble: { seeds: 10 },
    sweep: { parameters: parameters(1) },
    'mesh-convergence': { factors: [2, 1, 0.5] },
    variants: { variants: [{ name: 'as it stands' }] },
    methods: { methods: comparableMethods(document).map((method) => ({ method })) },
    'size-effect': { sizes: [0.5, 1, 2].map((scale) => scale * (standardSize(document.geometry) ?? 100)) },
    calibration: { parameters: parameters(2) },
  };
  return { type, ...own[type] };
}
