import type { Finding, KeyPath } from '../errors';
import { finding, type Findings } from '../findings';
import { isObject } from '../json';
import type { Specimen } from '../specimen';
import { partsOf, type Groups } from '../targets';

export function lostPlace(was: string, path: KeyPath): Finding {
  return finding(
    path,
    `its place, ${was}, was lost when the shape was edited`,
    'Pick the place again, or undo the edit',
  );
}

function* findLost(value: unknown, path: KeyPath): Findings {
  if (isObject(value) && value.type === 'lost') yield lostPlace(String(value.was), path);
  else if (Array.isArray(value)) for (const [index, item] of value.entries()) yield* findLost(item, [...path, index]);
  else if (isObject(value)) for (const [key, child] of Object.entries(value)) yield* findLost(child, [...path, key]);
}

/** The names of the groups, each after those that it is made of; and the first circle of names, if there is one. */
export function orderGroups(groups: Groups): { order: string[]; circle?: string[] } {
  const done = new Set<string>();
  let circle: string[] | undefined;
  const visit = (name: unknown, trail: string[]): void => {
    if (typeof name !== 'string' || !Object.hasOwn(groups, name) || done.has(name) || circle) return;
    if (trail.includes(name)) return void (circle = [...trail.slice(trail.indexOf(name)), name]);
    const { of, without } = partsOf(groups[name]);
    for (const part of [...of, ...without]) visit(part, [...trail, name]);
    done.add(name);
  };
  for (const name of Object.keys(groups)) visit(name, []);
  return { order: [...done], circle };
}

export function* checkPlaces(project: Specimen): Findings {
  // A study's changes may hold anything, and are checked as each case is made.
  yield* findLost({ ...project, study: undefined }, []);
  const { circle } = orderGroups(project.groups);
  if (circle)
    yield finding(
      ['groups', circle[0]],
      `is made of itself: ${circle.join(' → ')}`,
      'Take one of them out of the other',
    );
}
