/** Aggregates as CSV, in and out. */
import { inclusionsOf, type Inclusion } from '../geometry/aggregates/inclusions';
import type { GivenGrain } from '../geometry/aggregates/listed-grains';
import type { Mesostructure } from '../geometry/aggregates/mesostructure';
import { convexHull, type Polyhedron } from '../geometry/aggregates/polyhedron';
import { AXES, GRAIN_SIZE, orientInPlane, RADII } from '../geometry/ellipsoid';
import { sidesOf, signedArea, type Point2, type Polygon } from '../geometry/plane';
import { inner, intoGrainFrame } from '../geometry/space';
import { InputError, refuseFile } from '../schema/errors';
import type { UnitSystem } from '../schema/units';
import { csvLine } from './csv-writer';
import { parseNumber } from './scanner';
import { factorOf } from './tables/curve';
import { chooseBlock, numbersOf, plainName, type Block, type Column, type Table } from './tables/table';

const AXIS_COLUMNS = [1, 2, 3].flatMap((radius) => [...'xyz'].map((axis) => `a${radius}${axis}`));

/** Finding a hull takes the fourth power of this. */
const MOST_VERTICES = 100;

/** An angular grain has the ellipsoid that its corners lie on, and the corners as "x y x y …" or "x y z x y z …". */
export function* writeGrainList(mesostructure: Mesostructure): Generator<string> {
  const { outlines, polyhedra, pores } = mesostructure;
  // In brackets, so that a leading minus does not look like a formula.
  const listed = (corners?: readonly (readonly number[])[]): string => (corners ? `(${corners.flat().join(' ')})` : '');
  const extras = new Map<string, (inclusion: Inclusion, index: number) => string | number>();
  if (outlines) extras.set('outline', (_, index) => listed(outlines[index]));
  if (polyhedra) extras.set('vertices', ({ polyhedron }) => listed(polyhedron?.vertices));
  if (pores) extras.set('pore', ({ isPore }) => (isPore ? 1 : 0));
  yield csvLine(['x', 'y', 'z', 'r1', 'r2', 'r3', ...AXIS_COLUMNS, ...extras.keys()]);
  for (const [index, inclusion] of inclusionsOf(mesostructure).entries())
    yield csvLine([...inclusion.values, ...Array.from(extras.values(), (cell) => cell(inclusion, index))]);
}

function isOrthonormal(grain: Float64Array): boolean {
  const dot = (a: number, b: number): number =>
    [0, 1, 2].reduce((sum, axis) => sum + grain[AXES + 3 * a + axis] * grain[AXES + 3 * b + axis], 0);
  return [0, 1, 2].every((a) => Math.abs(dot(a, a) - 1) < 1e-2 && Math.abs(dot(a, (a + 1) % 3)) < 1e-2);
}

function parseNumbers(text: string, scale: number): number[] {
  return text
    .replace(/[()]/g, '')
    .trim()
    .split(/\s+/)
    .map((word) => scale * parseNumber(word));
}

function parseVertices(text: string, scale: number): Polyhedron | undefined {
  const values = parseNumbers(text, scale);
  if (values.length % 3 !== 0 || values.length > 3 * MOST_VERTICES || values.some(Number.isNaN)) return undefined;
  const points = Array.from({ length: values.length / 3 }, (_, at) => values.slice(3 * at, 3 * at + 3));
  return convexHull([...new Map(points.map((point) => [point.join(), point])).values()]);
}

/** Enlarges the ellipsoid, where need be, until the polyhedron lies in it. */
function enclose(values: Float64Array, { vertices }: Polyhedron): void {
  const reach = Math.max(
    ...vertices.map((vertex) => intoGrainFrame(values, vertex)).map((local) => inner(local, local)),
  );
  if (reach > 1 + 1e-9) for (let k = 0; k < 3; k++) values[RADII + k] *= Math.sqrt(reach);
}

function parseOutline(text: string, scale: number): Polygon | undefined {
  const values = parseNumbers(text, scale);
  if (values.length < 6 || values.length % 2 !== 0 || values.some(Number.isNaN)) return undefined;
  const corners = Array.from({ length: values.length / 2 }, (_, at): Point2 => [values[2 * at], values[2 * at + 1]]);
  if (signedArea(corners) < 0) corners.reverse();
  const isConvex = sidesOf(corners).every(
    ([from, to], at) => signedArea([from, to, corners[(at + 2) % corners.length]]) >= 0,
  );
  return isConvex ? corners : undefined;
}

export const lacksHeader = ({ columns }: Block): boolean =>
  columns.every(({ name }, at) => name === `column ${at + 1}`);

/** What the columns of a list without a header most likely are. */
export const usualGrainColumns = ({ columns }: Block, dimension: number): string | undefined =>
  columns.length === dimension + 1 ? `${dimension === 2 ? 'x y' : 'x y z'} radius` : undefined;

function namedColumns({ columns }: Block, names: string | undefined, file: string): Column[] {
  const words = names?.split(/[\s,;]+/).filter(Boolean);
  if (!words) return columns;
  if (words.length === columns.length) return columns.map((column, at) => ({ ...column, name: words[at] }));
  refuseFile(
    file,
    `it has ${columns.length} columns, and ${words.length} are named`,
    'Name each, with a dash for one that is not used',
  );
}

export interface GrainListOptions {
  /** For columns that state no unit. */
  scale: number;
  block?: number;
  /** Their names, in place of a header. */
  columns?: string;
}

export function readGrainList(table: Table, options: GrainListOptions, units: UnitSystem): GivenGrain[] {
  const { file } = table;
  const { scale } = options;
  const block = chooseBlock(table, options.block);
  const { lines } = block;
  const columns = namedColumns(block, options.columns, file);
  const fail = (row: number, problem: string, remedy: string): never => {
    throw new InputError({ file, line: lines[row], problem, remedy });
  };
  const find = (...names: string[]): Column | undefined =>
    columns.find(({ name, unit }) => names.some((one) => [one, plainName(`${one} ${unit}`)].includes(plainName(name))));
  const complete = (column: Column, factor: number): Float64Array => {
    const gap = numbersOf(column, file).findIndex(Number.isNaN);
    if (gap >= 0) fail(gap, `the column "${column.name}" has no value`, 'Give it, or remove the row');
    return column.values.map((value) => factor * value);
  };
  const scaleOf = (column?: Column): number =>
    column?.unit ? factorOf(column, undefined, 'length', units, file) : scale;
  const lengths = (factor: number, ...names: string[]): Float64Array | undefined => {
    const column = find(...names);
    return column && complete(column, factor * scaleOf(column));
  };
  const [x, y, z, r2, r3] = ['x', 'y', 'z', 'r2', 'r3'].map((name) => lengths(1, name));
  const r1 = lengths(1, 'r1', 'r', 'radius') ?? lengths(0.5, 'd', 'diameter');
  if (!x || !y || !r1)
    return fail(
      0,
      'the header lacks x, y or a size',
      'Name the columns x, y, z and r1, r2, r3 (or radius, or diameter), in the file or by aggregateList.columns',
    );
  const angle = find('angle');
  const angles = angle && complete(angle, (factorOf(angle, angle.unit ?? '°', 'angle', units, file) * Math.PI) / 180);
  const axes = AXIS_COLUMNS.flatMap((name) => find(name) ?? []).map((column) => complete(column, 1));
  const [outlines, vertices, poreColumn] = ['outline', 'vertices', 'pore'].map((name) => find(name));
  for (const corners of [outlines, vertices]) {
    if (corners && !corners.unit && scaleOf(find('x')) !== scale)
      fail(0, `x has a unit, and "${corners.name}" has none`, 'Add the unit to its heading, as for x');
  }
  const pores = poreColumn && complete(poreColumn, 1);

  return lines.map((line, row) => {
    const values = new Float64Array(GRAIN_SIZE);
    const middle = (r2 ?? r1)[row];
    values.set([x[row], y[row], z?.[row] ?? 0, r1[row], middle, r3?.[row] || middle]);
    if (!values.subarray(RADII, AXES).every((radius) => radius > 0))
      fail(row, 'a radius is not above zero', 'Correct it');
    orientInPlane(values, angles?.[row] ?? 0);
    axes.forEach((column, at) => (values[AXES + at] = column[row]));
    if (axes.length % 9 !== 0 || !isOrthonormal(values))
      fail(row, 'the axes a1x to a3z are not three unit vectors at right angles', 'Give all nine, or none');
    if (pores && pores[row] !== 0 && pores[row] !== 1)
      fail(row, 'pore is neither 0 nor 1', 'Give 1 for a void, and 0 for a grain');
    const isPore = pores?.[row] === 1;
    if (isPore && (vertices?.texts?.[row] || outlines?.texts?.[row]))
      fail(row, 'a pore cannot have corners', 'Give it its radii only');
    if (vertices?.texts?.[row]) {
      const polyhedron =
        parseVertices(vertices.texts[row], scaleOf(vertices)) ??
        fail(row, 'the vertices are unreadable or flat', `Give 4 to ${MOST_VERTICES} of them as (x y z x y z …)`);
      enclose(values, polyhedron);
      return { line, values, polyhedron };
    }
    if (!outlines?.texts?.[row]) return { line, values, isPore };
    const outline =
      parseOutline(outlines.texts[row], scaleOf(outlines)) ??
      fail(row, 'the outline is unreadable or not convex', 'Give it as (x y x y …)');
    return { line, values, outline };
  });
}
