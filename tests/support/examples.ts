import { parse } from 'jsonc-parser';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Tests and benchmarks both run in the project's root. */
export const EXAMPLES = join(process.cwd(), 'resources', 'examples');

/** An example's project, with values set by their keys or by dotted paths. `undefined` removes one. */
export function example(name, changes = {}) {
  const document = parse(readFileSync(join(EXAMPLES, `${name}.fissura`), 'utf8'));
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    const parent = keys.slice(0, -1).reduce((object, key) => object[key], document);
    if (value === undefined) delete parent[keys.at(-1)];
    else parent[keys.at(-1)] = value;
  }
  return document;
}

/** The last value of each monitor of a solved model. */
export const readings = ({ project, curve }) =>
  Object.fromEntries(Object.keys(project.monitors).map((name) => [name, curve(name).at(-1)]));
