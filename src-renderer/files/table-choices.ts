import {
  findColumn,
  hasNumbers,
  type Block,
  type Column,
  type JsonObject,
  type TableOptions,
} from '../../src-solver/facade';

/** The keys that say where a table is, as a project has them. */
export type TableSource = TableOptions & { path: string; block?: number };

/** What a form of the table dialog makes of a project; undefined while its choices are incomplete. */
export type TableEdit = ((document: JsonObject) => JsonObject) | undefined;

/** How a project names a column: by its name if that is its own, and else by position. */
export function keyOf({ columns }: Block, column: Column): string {
  return columns.filter(({ name }) => name === column.name).length === 1
    ? column.name
    : String(columns.indexOf(column) + 1);
}

export function columnOf(block: Block, key: string | undefined): Column | undefined {
  return key === undefined ? undefined : findColumn(block, key, '');
}

export function columnChoices(
  block: Block,
  columns = block.columns.filter((one) => hasNumbers(one) || one.fault),
): [string, string][] {
  return columns.map((column) => [keyOf(block, column), column.name]);
}

/** Drops the keys that are undefined. */
export function asJson(value: object): JsonObject {
  return JSON.parse(JSON.stringify(value)) as JsonObject;
}
