/** Turns the validator's issues into messages with a cause and a remedy. */
import type * as z from 'zod';
import type { Finding, KeyPath } from '../../schema/errors';
import { childOf, valueAt, type Json } from '../../schema/json';
import { suggestName } from '../../schema/suggestions';
import { unitLabel, type UnitSystem } from '../../schema/units';
import { declarationAt, initialValue, narrow, variantsOf, variantType, type Declaration } from './declarations';

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

function shown(value: Json | undefined): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

function describeBound(issue: z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig, value: Json | undefined): string {
  const isLow = issue.code === 'too_small';
  const bound = String(isLow ? issue.minimum : issue.maximum);
  const closed = issue.exact ? 'exactly' : isLow ? 'at least' : 'at most';
  if (isLow && bound === '1' && (value === '' || (Array.isArray(value) && value.length === 0))) return 'is empty';
  if (Array.isArray(value)) return `needs ${closed} ${bound} entries, but has ${value.length}`;
  if (typeof value === 'string') return `needs ${closed} ${bound} characters`;
  return `must be ${issue.inclusive ? closed : isLow ? 'above' : 'below'} ${bound}, but is ${shown(value)}`;
}

function adviseValue(declaration: Declaration | undefined, units: UnitSystem, verb: string): string {
  if (!declaration) return `${verb} it`;
  const unit = declaration.quantity ? unitLabel(declaration.quantity, units) : '';
  const example = initialValue(declaration, units);
  const isUseful = example !== '' && JSON.stringify(example).length <= 60;
  const help = declaration.description ? `${declaration.description} ` : '';
  return `${help}${verb} it${unit ? `, in ${unit}` : ''}${isUseful ? `, for example ${shown(example)}` : ''}`;
}

function describeIssue(issue: z.core.$ZodIssue, parentPath: KeyPath, document: Json): Finding[] {
  const path = [...parentPath, ...(issue.path as KeyPath)];
  const value = valueAt(document, path);
  const declaration = declarationAt(document, path);
  const units = childOf(document, 'units') === 'N-m' ? 'N-m' : 'N-mm';
  const wrong = (problem: string): Finding[] => [{ path, problem, remedy: adviseValue(declaration, units, 'Change') }];
  const notAmong = (known: string[]): Finding[] => [
    {
      path,
      problem: value === undefined ? 'is missing' : `${shown(value)} is not known here`,
      remedy: suggestName(typeof value === 'string' ? value : '', known),
    },
  ];

  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys((declaration && narrow(declaration, value).properties) ?? {});
    return issue.keys.map((key) => ({ path: [...path, key], problem: 'unknown key', remedy: suggestName(key, known) }));
  }
  if (issue.code === 'invalid_union' && issue.errors.length === 0) {
    return notAmong(variantsOf(declarationAt(document, path.slice(0, -1)) ?? {}).map((one) => variantType(one) ?? ''));
  }
  if (issue.code === 'invalid_value' && typeof value === 'string' && issue.values.includes(Number(value)))
    return [{ path, problem: `must be a number, but is ${shown(value)}`, remedy: 'Remove the quotes' }];
  if (issue.code === 'invalid_value') return notAmong(issue.values.map(String));
  if (value === undefined) return [{ path, problem: 'is missing', remedy: adviseValue(declaration, units, 'Add') }];
  switch (issue.code) {
    case 'invalid_union': {
      const isOtherKind = (one: z.core.$ZodIssue): boolean =>
        one.path.length === 0 && (one.code === 'invalid_type' || one.code === 'invalid_value');
      const meant = issue.errors.find((issues) => !issues.some(isOtherKind));
      return meant?.flatMap((one) => describeIssue(one, path, document)) ?? wrong(`cannot be ${shown(value)}`);
    }
    case 'invalid_type':
      if (issue.expected === 'number' && typeof value === 'string' && /[\p{L}\d)]\s*[*/+]|^geometry\./u.test(value))
        return [
          {
            path,
            problem: `must be a number, but is ${shown(value)}`,
            remedy: 'Give a number, or start an expression with =',
          },
        ];
      return wrong(`must be ${KINDS[issue.expected] ?? issue.expected}, but is ${shown(value)}`);
    case 'too_small':
    case 'too_big':
      if (path.join() === 'geometry,vertices' && childOf(value, 0) === undefined)
        return [{ path, problem: 'no outline has been drawn yet', remedy: 'Draw one, or list its vertices' }];
      if (Array.isArray(value) && !issue.exact && declaration?.items?.type !== 'number') {
        const remedy = issue.code === 'too_small' ? 'Add an entry' : 'Remove an entry';
        return [{ path, problem: describeBound(issue, value), remedy }];
      }
      return wrong(describeBound(issue, value));
    case 'invalid_key':
      return [{ path, problem: 'this is not a usable name', remedy: 'Use between 1 and 200 characters' }];
    default:
      return wrong(issue.message);
  }
}

/** Unknown keys come first: a misspelt key is also reported as missing, and the spelling is the cause. */
export function describeIssues(issues: readonly z.core.$ZodIssue[], document: Json): Finding[] {
  const findings = issues.flatMap((issue) => describeIssue(issue, [], document));
  const isUnknownKey = (finding: Finding): number => Number(finding.problem === 'unknown key');
  return findings.sort((a, b) => isUnknownKey(b) - isUnknownKey(a));
}
