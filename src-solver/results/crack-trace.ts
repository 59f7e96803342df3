/** Where the cracks of a frame run, as a few points, whatever the method. */
import { diagonalOf, distance, type Point2 } from '../geometry/plane';
import type { Field } from '../mesh/field';
import { boundsOfNodes, centresOf, type Mesh } from '../mesh/mesh';

export const TRACED_FIELDS = ['crackOpening', 'crackPoint', 'interfaceOpening'];

/** A crack counts where it is open by this fraction of its widest. */
const FINEST = 0.05;
/** Points are this fraction of the cracked region apart. */
const SPACING = 1 / 30;
/** A point with one this many times as open nearby is on the flank of a smeared crack. */
const FLANK = 1.5;

interface Sample {
  at: Point2;
  opening: number;
}

function samplesOf({ coordinates, elements, interfaces }: Mesh, fields: Field[]): Sample[] {
  const valuesOf = (wanted: string): Float32Array | undefined => fields.find(({ name }) => name === wanted)?.values;
  const along = (openings: ArrayLike<number> = [], places: ArrayLike<number>): Sample[] =>
    Array.from(openings, (opening, cell): Sample => ({ at: [places[3 * cell], places[3 * cell + 1]], opening }));
  return [
    ...along(valuesOf('crackOpening'), valuesOf('crackPoint') ?? centresOf(coordinates, elements)),
    ...along(valuesOf('interfaceOpening'), centresOf(coordinates, interfaces)),
  ];
}

/** A solid is seen along z. */
export function traceCracks(mesh: Mesh, fields: Field[]): Point2[] {
  const all = samplesOf(mesh, fields);
  const widest = all.reduce((most, { opening }) => Math.max(most, opening), 0);
  const open = all.filter(({ opening }) => opening > FINEST * widest).sort((a, b) => b.opening - a.opening);
  if (open.length === 0) return [];
  const spacing = SPACING * diagonalOf(boundsOfNodes(open.flatMap(({ at }) => [...at, 0])));
  const kept: Sample[] = [];
  for (const sample of open) {
    const hides = ({ at, opening }: Sample): boolean =>
      distance(at, sample.at) <= (opening > FLANK * sample.opening ? 3 : 1) * spacing;
    if (!kept.some(hides)) kept.push(sample);
  }
  return kept.map(({ at }) => at);
}
