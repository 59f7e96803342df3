import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './folders';

export const EXAMPLES = join(ROOT, 'resources', 'examples');

/** An example's project, with the given keys changed. */
export const example = (name, changes = {}) => ({
  ...JSON.parse(readFileSync(join(EXAMPLES, `${name}.fissura`), 'utf8')),
  ...changes,
});

/** The last value of each monitor of a solved model. */
export const readings = ({ project, curve }) =>
  Object.fromEntries(Object.keys(project.monitors).map((name) => [name, curve(name).at(-1)]));
