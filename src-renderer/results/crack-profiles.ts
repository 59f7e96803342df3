/** What is plotted along cracks, and written at their tips. */
import { centresOf, convertUnits, nodesOf, type Field, type Quantity, type UnitSystem } from '../../src-solver/facade';
import type { Series } from '../charts/chart';
import { formatNumber, formatQuantity } from '../shell/format';
import type { Glyph } from '../viewport/glyph';
import type { LoadedFrame } from './use-frame';

/** A field of cut elements, and the one of joints that says the same, with its sign. */
export const PROFILES = {
  Slip: { quantity: 'length', ofCuts: 'crackSlip', ofJoints: 'interfaceSlip', sign: 1 },
  Opening: { quantity: 'length', ofCuts: 'crackOpening', ofJoints: 'interfaceOpening', sign: 1 },
  Pressure: { quantity: 'stress', ofCuts: 'crackPressure', ofJoints: 'jointNormalStress', sign: -1 },
  Shear: { quantity: 'stress', ofCuts: 'crackShear', ofJoints: 'jointShearStress', sign: 1 },
} as const;
export type Profile = keyof typeof PROFILES;

/** Of a run's cracks, only so many of the longest are plotted. */
const MOST_CRACKS = 6;

const valuesOf = (fields: Field[], wanted: string): Float32Array | undefined =>
  fields.find(({ name }) => name === wanted)?.values;

export const profileFields = (profile: Profile): string[] => [
  'crackNumber',
  'crackDistance',
  PROFILES[profile].ofCuts,
  PROFILES[profile].ofJoints,
];

/** Pairs of distance and value for each crack, by its number. */
function alongCuts({ frame }: LoadedFrame, profile: Profile): Map<number, number[][]> {
  const [numbers, distances, values] = profileFields(profile).map((name) => valuesOf(frame.fields, name));
  const cracks = new Map<number, number[][]>();
  if (!numbers || !distances || !values) return cracks;
  numbers.forEach((crack, element) => {
    if (crack === 0) return;
    if (!cracks.has(crack)) cracks.set(crack, []);
    cracks.get(crack)?.push([distances[element], values[element]]);
  });
  return cracks;
}

/** The same for a plane mesh whose interfaces form one open line, from its end with the least x. */
function alongJoint({ mesh, frame }: LoadedFrame, profile: Profile): Map<number, number[][]> {
  const values = valuesOf(frame.fields, PROFILES[profile].ofJoints);
  if (!values?.length || mesh.dimension !== 2) return new Map();
  const endsOf = (cell: number): number[][] =>
    [0, 1].map((end) => [0, 1].map((axis) => mesh.coordinates[3 * nodesOf(mesh.interfaces, cell)[end] + axis]));
  const joined = new Map<string, { at: number[]; cells: number[] }>();
  for (const cell of values.keys())
    for (const at of endsOf(cell)) joined.set(`${at}`, { at, cells: [...(joined.get(`${at}`)?.cells ?? []), cell] });
  const ends = [...joined.values()].filter(({ cells }) => cells.length !== 2);
  if (ends.length !== 2 || ends.some(({ cells }) => cells.length > 1)) return new Map();
  const points: number[][] = [];
  let [{ at, cells }] = ends.sort((a, b) => a.at[0] - b.at[0] || a.at[1] - b.at[1]);
  for (let [cell, travelled]: [number | undefined, number] = [cells[0], 0]; cell !== undefined;) {
    const next = endsOf(cell).find((end) => `${end}` !== `${at}`) as number[];
    const length = Math.hypot(next[0] - at[0], next[1] - at[1]);
    points.push([(travelled += length) - length / 2, PROFILES[profile].sign * values[cell]]);
    const last: number = cell;
    ({ at, cells } = joined.get(`${next}`) as (typeof ends)[number]);
    cell = cells.find((other) => other !== last);
  }
  return new Map([[1, points]]);
}

export function profileSeries(
  loaded: LoadedFrame,
  profile: Profile,
  name: string,
  [from, to]: [UnitSystem, UnitSystem],
): Series[] {
  const cuts = alongCuts(loaded, profile);
  const cracks = [...(cuts.size > 0 ? cuts : alongJoint(loaded, profile))];
  const converted = (points: number[][], axis: number, quantity: Quantity): number[] =>
    points.map((point) => convertUnits(point[axis], quantity, from, to));
  return cracks
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_CRACKS)
    .map(([crack, points]) => {
      points.sort((a, b) => a[0] - b[0]);
      return {
        name: cracks.length > 1 ? `${name}, crack ${crack}` : name,
        x: converted(points, 0, 'length'),
        y: converted(points, 1, PROFILES[profile].quantity),
      };
    });
}

/** `scale` is what the displacements are drawn with. */
export function tipLabels({ mesh, frame }: LoadedFrame, scale: number, units: UnitSystem): Glyph[] {
  const [opening, sliding, moved] = ['tipKI', 'tipKII', 'displacement'].map((name) => valuesOf(frame.fields, name));
  if (!opening || !sliding || !moved) return [];
  const centres = centresOf(
    mesh.coordinates.map((value, at) => value + scale * moved[at]),
    mesh.elements,
  );
  return [...opening.keys()]
    .filter((element) => opening[element] !== 0 || sliding[element] !== 0)
    .map((element) => ({
      kind: 'mark',
      points: [[...centres.subarray(3 * element, 3 * element + 3)]],
      label: `KI ${formatNumber(opening[element], 3)}, KII ${formatQuantity(Number(sliding[element].toPrecision(3)), 'stressIntensity', units)}`,
    }));
}
