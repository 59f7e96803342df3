/** Every value of a project, defaults included, with the title and the unit of its declaration. */
import { childDeclaration, narrow, projectDeclaration, type Declaration } from '../project/declarations';
import { isObject, type Json, type JsonObject } from '../project/json';
import type { Project } from '../project/schema';
import { unitLabel, type UnitSystem } from '../project/units';
import type { TableExhibit } from './exhibits';

const SHOWN_ELSEWHERE = ['$schema', 'format', 'title', 'description'];

const isPlain = (value: Json): boolean => typeof value !== 'object' || value === null;

function rowsOf(value: Json, declared: Declaration | undefined, trail: string[], units: UnitSystem): string[][] {
  const declaration = declared && narrow(declared, value);
  const label = trail.join(' › ');
  if (isPlain(value) || (Array.isArray(value) && value.every(isPlain))) {
    const quantity = declaration?.quantity ?? declaration?.items?.quantity;
    const items = [value].flat();
    const unit = quantity && items.every((item) => typeof item === 'number') ? unitLabel(quantity, units) : '';
    const text = items.map((item) => (typeof item === 'boolean' ? (item ? 'yes' : 'no') : String(item))).join(', ');
    return items.length > 0 ? [[label, declaration?.symbol ?? '', text, unit]] : [];
  }
  return Object.entries(value as JsonObject).flatMap(([key, child]) => {
    if (key === 'type' && declaration?.properties?.type)
      return [[label || 'Type', '', declaration.title ?? String(child), '']];
    const own = declared && childDeclaration(declared, value, key);
    const name = Array.isArray(value) ? String(Number(key) + 1) : declaration?.properties ? (own?.title ?? key) : key;
    return rowsOf(child, own, [...trail, name], units);
  });
}

/** A table for each section, after one of the values that stand alone. */
export function parameterTables(project: Project): TableExhibit[] {
  const document = JSON.parse(JSON.stringify(project)) as JsonObject;
  const { properties = {} } = projectDeclaration();
  const sections = Object.entries(document).filter(([key]) => !SHOWN_ELSEWHERE.includes(key));
  const isSection = (value: Json): boolean => isObject(value) || Array.isArray(value);
  const general = Object.fromEntries(sections.filter(([, value]) => !isSection(value)));
  return [
    { title: 'Project', rows: rowsOf(general, projectDeclaration(), [], project.units) },
    ...sections
      .filter(([, value]) => isSection(value))
      .map(([key, value]) => ({
        title: properties[key].title ?? key,
        rows: rowsOf(value, properties[key], [], project.units),
      })),
  ]
    .filter(({ rows }) => rows.length > 0)
    .map((table) => ({ type: 'table', head: [], ...table }));
}
