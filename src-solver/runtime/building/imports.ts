/** Reads the drawings and tables that a project refers to. */
import { readInput } from '../../formats/files';
import { lacksHeader, readGrainList, usualGrainColumns } from '../../formats/grain-list';
import { extractCurve, type TestCurve } from '../../formats/tables/curve';
import { readTable } from '../../formats/tables/reader';
import { extractSieves } from '../../formats/tables/sieves';
import { chooseBlock, type Table } from '../../formats/tables/table';
import { arrangeGrains, sieveSizeOf } from '../../geometry/aggregates/listed-grains';
import { arrangeInSolid } from '../../geometry/aggregates/listed-solid-grains';
import type { Mesostructure } from '../../geometry/aggregates/mesostructure';
import { buildSolid, type Solid } from '../../geometry/specimens/solids';
import { buildShape, isPlaneGeometry } from '../../geometry/specimens/specimens';
import type { Project } from '../../project/schema';
import { InputError, refuse, type KeyPath } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { checkAggregates } from '../../schema/rules/shape';
import { aggregatesSchema, type Aggregates, type Grading } from '../../schema/sections/aggregates';
import { monitorQuantity } from '../../schema/sections/monitors';
import type { TableOptions } from '../../schema/sections/table-source';
import { dimensionOf } from '../../schema/specimen';
import { resolveReference } from '../files/source';
import { polygonFromDrawing } from './imported-drawing';
import { solidFromFile } from './imported-geometry';
import type { BuildContext } from './context';

type Context = Pick<BuildContext, 'folder' | 'warn'>;

function loadTable(source: TableOptions & { path: string }, key: KeyPath, context: Pick<Context, 'folder'>): Table {
  const file = resolveReference(context, source.path, [...key, 'path']);
  return readTable(readInput(file, 'tableBytes'), file, source);
}

export function loadTestCurve(project: Project, name: string, context: Pick<Context, 'folder'>): TestCurve {
  const comparison =
    project.comparisons?.[name] ?? refuse(['comparisons'], `there is no test curve "${name}"`, 'Add it');
  const [x, y] = [comparison.x, comparison.y].map(({ monitor }) => monitorQuantity(project.monitors[monitor]));
  return extractCurve(loadTable(comparison, ['comparisons', name], context), comparison, { x, y }, project.units);
}

export function readGrading(grading: Grading, key: KeyPath, { units }: Project, context: Context): Grading {
  if (grading.type !== 'sieve-file') return grading;
  const { sieves, notes } = extractSieves(loadTable(grading, key, context), grading, units);
  notes.forEach(context.warn);
  return { type: 'sieve', sieves };
}

function withSievesRead(aggregates: Aggregates, project: Project, context: Context): Aggregates {
  if (aggregates.grading.type !== 'sieve-file') return aggregates;
  const read = { ...aggregates, grading: readGrading(aggregates.grading, ['aggregates', 'grading'], project, context) };
  const [fault] = checkAggregates(read);
  if (fault) throw new InputError(fault);
  return read;
}

export interface ResolvedProject {
  /** With a polygon for a drawing, sieves for a sieve file, and for an aggregate list the settings that mesh it. */
  project: Project;
  listedGrains?: Mesostructure;
  /** The body of a solid specimen, built or read at the first call. Undefined for a plane one, a mesh or a picture. */
  solid(): Solid | undefined;
}

function lazySolid(project: Project, context: Context): ResolvedProject['solid'] {
  let body: Solid | undefined;
  return () => (body ??= buildSolid(project) ?? solidFromFile(project, context));
}

function resolve(given: Project, context: Context): ResolvedProject {
  const geometry =
    given.geometry.type === 'dxf-file' ? polygonFromDrawing(given.geometry, given.units, context) : given.geometry;
  const project = {
    ...given,
    geometry,
    aggregates: given.aggregates && withSievesRead(given.aggregates, given, context),
  };
  const solid = lazySolid(project, context);
  const list = project.aggregateList;
  if (!list) return { project, solid };
  const table = loadTable(list, ['aggregateList'], context);
  table.notes.forEach(context.warn);
  const block = chooseBlock(table, list.block);
  const assumed = !list.columns && lacksHeader(block) ? usualGrainColumns(block, dimensionOf(project)) : undefined;
  if (assumed) {
    const problem = `the list has no header, and its columns are read as ${assumed}`;
    context.warn({ file: table.file, problem, remedy: 'Confirm or correct that by aggregateList.columns' });
  }
  const grains = readGrainList(table, { ...list, columns: list.columns ?? assumed }, project.units);
  enforceLimit('grains', grains.length, { file: table.file }, 'List fewer');
  const holder = solid();
  const listedGrains = holder
    ? arrangeInSolid(grains, holder, table.file)
    : isPlaneGeometry(geometry)
      ? arrangeGrains(grains, buildShape(geometry), table.file)
      : refuse(['aggregateList'], `grains cannot be put into a ${geometry.type}`, 'Use a shape');
  const sizes = grains.map(sieveSizeOf).sort((a, b) => a - b);
  const aggregates = aggregatesSchema.parse({
    grading: { type: 'fuller', maxSize: sizes[sizes.length - 1] },
    // A list may hold pores alone.
    volumeFraction: Math.max(Number.EPSILON, listedGrains.placedFraction),
    minSize: sizes[0],
    interfaces: list.interfaces,
  });
  return { project: { ...project, aggregates }, listedGrains, solid };
}

const resolved = new WeakMap<Context, { given: Project; result: ResolvedProject }>();

/** Within one piece of work the files are read once, so that grains and mesh cannot see different versions. */
export function resolveImports(given: Project, context: Context): ResolvedProject {
  const known = resolved.get(context);
  const result = known?.given === given ? known.result : resolve(given, context);
  resolved.set(context, { given, result });
  return result;
}

/** For a project that was made from a resolved one, and whose tables must therefore not be read again. */
export function adoptResolved(project: Project, context: Context, listedGrains?: Mesostructure): void {
  resolved.set(context, { given: project, result: { project, listedGrains, solid: lazySolid(project, context) } });
}
