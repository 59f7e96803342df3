/** Every value of a project, defaults included, with the title and the unit of its declaration. */
import {
  childDeclaration,
  declarationAt,
  narrow,
  projectDeclaration,
  type Declaration,
} from '../project/declarations/declarations';
import { studyValues } from '../project/document/study-values';
import type { Project } from '../project/schema';
import { formatPath, type KeyPath } from '../schema/errors';
import type { Json, JsonObject } from '../schema/json';
import { unitLabel } from '../schema/units';
import type { TableExhibit } from './exhibits';

const SHOWN_ELSEWHERE = ['$schema', 'format', 'title', 'description', 'setAside'];

const isPlain = (value: Json): boolean => typeof value !== 'object' || value === null;
const shown = (value: Json): string => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value));

/** A table for each section, after one of the values that stand alone. */
export function parameterTables(project: Project): TableExhibit[] {
  const document = JSON.parse(JSON.stringify(project)) as JsonObject;
  // A study's values have the units of the keys that they are meant for.
  const borrowed = new Map(
    studyValues(document).map(({ path, target, context }) => [formatPath(path), declarationAt(context, target)]),
  );

  function rowsOf(value: Json, own: Declaration | undefined, path: KeyPath, trail: string[]): string[][] {
    const declared = borrowed.get(formatPath(path)) ?? own;
    const declaration = declared && narrow(declared, value);
    const label = trail.join(' › ');
    if (isPlain(value) || (Array.isArray(value) && value.every(isPlain))) {
      const items = Array.isArray(value) ? value : [value];
      const quantity =
        declaration?.quantity ?? (borrowed.get(formatPath([...path, 0])) ?? declaration?.items)?.quantity;
      const unit =
        quantity && items.every((item) => typeof item === 'number') ? unitLabel(quantity, project.units) : '';
      return items.length > 0 ? [[label, declaration?.symbol ?? '', items.map(shown).join(', '), unit]] : [];
    }
    return Object.entries(value as JsonObject).flatMap(([key, child]) => {
      if (key === 'type' && declaration?.properties?.type)
        return [[label || 'Type', '', declaration.title ?? String(child), '']];
      const inner = declared && childDeclaration(declared, value, key);
      const name = Array.isArray(value) ? String(Number(key) + 1) : (declaration?.properties?.[key]?.title ?? key);
      return rowsOf(child, inner, [...path, key], [...trail, name]);
    });
  }

  const { properties = {} } = projectDeclaration();
  const entries = Object.entries(document).filter(([key]) => !SHOWN_ELSEWHERE.includes(key));
  const general = Object.fromEntries(entries.filter(([, value]) => isPlain(value)));
  const sections = entries
    .filter(([, value]) => !isPlain(value))
    .map(([key, value]) => ({ title: properties[key].title ?? key, rows: rowsOf(value, properties[key], [key], []) }));
  return [{ title: 'Project', rows: rowsOf(general, projectDeclaration(), [], []) }, ...sections]
    .filter(({ rows }) => rows.length > 0)
    .map((table) => ({ type: 'table', head: [], ...table }));
}
