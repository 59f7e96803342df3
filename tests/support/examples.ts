import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Tests and benchmarks both run in the project's root. */
export const EXAMPLES = join(process.cwd(), 'resources', 'examples');

/** An example's project, with the given keys changed. */
export const example = (name, changes = {}) => ({
  ...JSON.parse(readFileSync(join(EXAMPLES, `${name}.fissura`), 'utf8')),
  ...changes,
});

/** The last value of each monitor of a solved model. */
export const readings = ({ project, curve }) =>
  Object.fromEntries(Object.keys(project.monitors).map((name) => [name, curve(name).at(-1)]));
