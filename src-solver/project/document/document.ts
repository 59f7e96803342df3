/** A project's text, and the way back from a key to its line. */
import {
  findNodeAtLocation,
  parseTree,
  visit,
  printParseErrorCode,
  type Node,
  type ParseErrorCode,
} from 'jsonc-parser';
import { InputError, type Finding, type KeyPath } from '../../schema/errors';
import { isObject, type Json, type JsonObject } from '../../schema/json';
import { enforceLimit } from '../../schema/limits';
import { migrateProject } from './migrations';

const OPTIONS = { allowTrailingComma: true };

const SYNTAX_PROBLEMS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing after a key (or a number has a decimal comma)',
  PropertyNameExpected: 'a key in double quotes was expected (or a number has a decimal comma)',
  ValueExpected: 'a value is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is text after the closing }',
  InvalidNumberFormat: 'a number is malformed',
  InvalidEscapeCharacter: 'a backslash in text must be doubled, or written as /',
  UnexpectedEndOfString: 'a closing quote is missing',
};

function positionOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** Parses JSON that may have comments and trailing commas, and brings it to the current format. */
export function parseDocument(text: string, file: string): JsonObject {
  enforceLimit('projectBytes', text.length, { file }, 'Keep large data in files of their own');
  const fail = (offset: number, problem: string, remedy: string): never => {
    throw new InputError({ file, ...positionOf(text, offset), problem, remedy });
  };
  const root: Json[] = [];
  const open: (Json[] | JsonObject)[] = [root];
  let key = '';
  const add = (value: Json): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const enter = (container: Json[] | JsonObject, offset: number): void => {
    if (open.length > 16)
      enforceLimit('nesting', open.length, { file, ...positionOf(text, offset) }, 'Check the brackets');
    add(container);
    open.push(container);
  };
  const onError = (code: ParseErrorCode, offset: number, length: number): void => {
    if (text.trim() === '') fail(0, 'the file is empty', 'Restore it from a copy, or start from an example');
    if (text.slice(offset + length).trim() === '' && (open.length > 1 || /^Close/.test(printParseErrorCode(code)))) {
      fail(offset, 'the file ends before the project does: it is cut off', 'Restore it from a copy, or complete it');
    }
    const problem =
      SYNTAX_PROBLEMS[printParseErrorCode(code)] ??
      `${JSON.stringify(text.substr(offset, Math.min(length, 20)))} is not JSON`;
    fail(offset, problem, 'Mend the text at this place');
  };
  const onObjectProperty = (name: string, offset: number): void => {
    if (name === '__proto__') fail(offset, 'the name __proto__ is reserved', 'Choose another');
    if (Object.hasOwn(open[open.length - 1], name.normalize()))
      fail(offset, `the key "${name}" is given twice`, 'Remove one of them');
    key = name.normalize();
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => enter({}, offset),
      onArrayBegin: (offset) => enter([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      // An accent may be typed as one character or two. Names must match either way; paths stay as the disk has them.
      onLiteralValue: (value: Json) => add(typeof value === 'string' && key !== 'path' ? value.normalize() : value),
      onObjectProperty,
      onError,
    },
    OPTIONS,
  );
  if (!isObject(root[0])) return fail(0, 'this is not a Fissura project', 'A project is one JSON object in { }');
  try {
    return migrateProject(root[0]);
  } catch (error) {
    throw error instanceof InputError ? new InputError(locate(error.finding, text, file)) : error;
  }
}

/** Adds the file, line and column of the finding's key, or of its nearest ancestor that the text has. */
export function locate(finding: Finding, text: string, file: string): Finding {
  if (finding.file !== undefined) return finding;
  const tree = parseTree(text, [], OPTIONS);
  const nearest = (path: KeyPath): Node | undefined =>
    tree && path.length > 0 ? (findNodeAtLocation(tree, [...path]) ?? nearest(path.slice(0, -1))) : undefined;
  const node = nearest(finding.path ?? []);
  const start = node?.parent?.type === 'property' ? node.parent : node;
  return { ...finding, file, ...(start && positionOf(text, start.offset)) };
}
