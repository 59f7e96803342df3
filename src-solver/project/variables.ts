/** What a project's variables are and where they are used. */
import { InputError, type KeyPath, type Place } from '../schema/errors';
import { Dimensions } from '../schema/expressions/dimensions';
import { forEachLeaf, isVariable, nameOf, pathOfName, type Cell } from '../schema/expressions/sheet';
import { isExpression, mapNames, parseExpression, printExpression } from '../schema/expressions/syntax';
import { isObject, valueAt, type JsonObject } from '../schema/json';
import { suggestName } from '../schema/suggestions';
import { quantityOfDimension, type Quantity } from '../schema/units';
import { sheetOf } from './declarations/declarations';
import { applyOverride, splitPath } from './document/overrides';
import { studyValues } from './document/study-values';
import { withValueAt } from './expressions';

export interface Variable {
  name: string;
  /** Undefined while nothing tells it. */
  quantity?: Quantity;
  /** Whether its expression names other numbers. */
  isDerived: boolean;
  /** The keys whose expressions name it. */
  uses: KeyPath[];
}

export function variablesOf(document: JsonObject): Variable[] {
  const sheet = sheetOf(document);
  new Dimensions(sheet).guessTheRest();
  return sheet.cells.filter(isVariable).map((cell) => ({
    name: nameOf(cell),
    quantity: cell.dimension && quantityOfDimension(cell.dimension),
    isDerived: cell.inputs.size > 0,
    uses: sheet.cells.filter(({ inputs }) => inputs.has(cell)).map(({ path }) => path),
  }));
}

/** The keys whose expressions follow one of `sources`, directly or through others. */
export function dependentsOf(document: JsonObject, sources: KeyPath[]): KeyPath[] {
  const { cells } = sheetOf(document);
  const isSource = ({ path }: Cell): boolean => sources.some((source) => source.every((key, at) => key === path[at]));
  const reached = new Set(cells.filter(isSource));
  for (const input of reached) for (const cell of cells) if (cell.inputs.has(input)) reached.add(cell);
  return [...reached].filter((cell) => !isSource(cell)).map(({ path }) => path);
}

/** A misspelt name would make a new variable, and every run would give the same result without a word. */
export function requireUsedVariable(document: JsonObject, key: string, place: Place): void {
  const [section, name] = splitPath(key);
  if (section !== 'variables' || name === undefined || valueAt(document, [section, name]) === undefined) return;
  if (sheetOf(document).faults.length > 0) return;
  const used = variablesOf(document).flatMap((variable) => (variable.uses.length > 0 ? variable.name : []));
  if (used.includes(String(name))) return;
  const remedy =
    used.length > 0
      ? suggestName(String(name), used)
      : 'The project uses no variables: change a key, such as one of geometry';
  throw new InputError({ ...place, problem: `no expression uses a variable "${name}"`, remedy });
}

/** Applies each `--set`. A new variable must be used by the end. */
export function applyOverrides(document: JsonObject, assignments: readonly string[]): JsonObject {
  const result = assignments.reduce(applyOverride, document);
  for (const [key] of assignments.map((assignment) => assignment.split('=')))
    if (valueAt(document, splitPath(key)) === undefined) requireUsedVariable(result, key, { file: `--set ${key}` });
  return result;
}

/** Carries along every expression and every key of the study that names it. */
export function renameVariable(document: JsonObject, from: string, to: string): JsonObject {
  const isOld = (path: KeyPath): boolean => path.length === 2 && path[0] === 'variables' && path[1] === from;
  const renamedKeys = (object: JsonObject, old: string, next: string): JsonObject =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key === old ? next : key, value]));
  let result = document;
  const follow = (text: unknown, path: KeyPath): void => {
    try {
      if (!isExpression(text)) return;
      const term = parseExpression(text, path);
      const renamed = printExpression(
        mapNames(term, (name) => ({ kind: 'name', name: isOld(pathOfName(name)) ? to : name })),
      );
      if (renamed !== printExpression(term)) result = withValueAt(result, path, renamed);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  for (const { written, path } of sheetOf(document).cells) follow(written, path);
  const ofStudy = studyValues(document);
  for (const { path } of ofStudy) forEachLeaf(valueAt(document, path), follow, path);
  for (const { path, target } of ofStudy) {
    const at = path.slice(0, -1);
    const changes = valueAt(result, at);
    if (isOld(target) && at.at(-1) === 'set' && isObject(changes))
      result = withValueAt(result, at, renamedKeys(changes, String(path.at(-1)), `variables.${to}`));
  }
  forEachLeaf(
    document.study,
    (leaf, path) => {
      const isKey = path.at(-1) === 'key' || ['keep', 'alsoScale'].includes(String(path[1]));
      if (isKey && leaf === `variables.${from}`) result = withValueAt(result, path, `variables.${to}`);
    },
    ['study'],
  );
  return withValueAt(result, ['variables'], renamedKeys(result.variables as JsonObject, from, to));
}
