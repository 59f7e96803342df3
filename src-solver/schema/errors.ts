export type KeyPath = readonly (string | number)[];

/** Where a fault lies: a key of the project, a place in a file, or both once the key has been looked up. */
export interface Place {
  path?: KeyPath;
  file?: string;
  line?: number;
  column?: number;
  /** Byte offset, for binary files. */
  offset?: number;
}

/** Something to tell the user about their input: what is wrong, where, and what to do. */
export interface Finding extends Place {
  problem: string;
  remedy: string;
}

export function formatPath(path: KeyPath): string {
  return path.join('.');
}

export function formatFinding(finding: Finding): string {
  const position = [finding.file, finding.line, finding.column].filter((part) => part !== undefined).join(':');
  const offset = finding.offset === undefined ? '' : `byte ${finding.offset}`;
  const place = [position, offset, formatPath(finding.path ?? [])].filter(Boolean).join(': ');
  return `${place ? `${place}: ` : ''}${finding.problem}. ${finding.remedy}.`;
}

/** A fault that the user can mend. The command exits with status 2 on it. */
export class InputError extends Error {
  constructor(readonly finding: Finding) {
    super(formatFinding(finding));
    this.name = 'InputError';
  }
}

export function refuse(path: KeyPath, problem: string, remedy: string): never {
  throw new InputError({ path, problem, remedy });
}

export function refuseFile(file: string, problem: string, remedy: string): never {
  throw new InputError({ file, problem, remedy });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A number as a message shows it. */
export function brief(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function briefPoint(point: ArrayLike<number>): string {
  return `(${Array.from(point, (value) => brief(value)).join(', ')})`;
}

/** As `brief`, with an exponent where the digits would be too many to count. */
export const legible = (value: number): string =>
  Math.abs(value) < 1e7 ? brief(value) : Number(brief(value)).toExponential().replace('+', '');
