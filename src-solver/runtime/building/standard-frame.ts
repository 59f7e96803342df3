/**
 * A mesher decides between equal lengths and angles all the time, and round-off tips those decisions. So every model
 * is meshed in millimetres, with its outline starting at the origin, where its numbers are the same to the last bit.
 */
import type { Mesostructure } from '../../geometry/aggregates/mesostructure';
import { boundsOf, diagonalOf, type Bounds, type Point2 } from '../../geometry/plane';
import { moveGrains, type FrameChange } from '../../mesh/frame';
import { mapNumbers, projectDeclaration } from '../../project/declarations/declarations';
import type { Project } from '../../project/schema';
import { InputError, legible, refuse } from '../../schema/errors';
import type { Json } from '../../schema/json';
import { convertUnits } from '../../schema/units';
import type { BuildContext } from './context';
import { adoptResolved, readGrading, resolveImports } from './imports';

/** Further out, in sizes of the model, a coordinate is coarser than the tolerance of a selection. */
const FARTHEST = 4e8;

/** The other shapes have an origin of their own. */
function boundsOfOutline({ geometry }: Project): Bounds | undefined {
  if (geometry.type !== 'polygon') return undefined;
  return boundsOf(geometry.vertices.map((vertex) => (Array.isArray(vertex) ? vertex : vertex.at) as unknown as Point2));
}

/** Without the round-off that both terms carry, so 1000.3 − 1000.1 is 0.2 to the last bit. */
function difference(value: number, origin: number): number {
  if (origin === 0) return value;
  const decimals = 14 - Math.floor(Math.log10(Math.max(Math.abs(value), Math.abs(origin))));
  return Number((value - origin).toFixed(Math.max(0, Math.min(100, decimals)))) + 0;
}

interface StandardFrame {
  project: Project;
  context: BuildContext;
  there: FrameChange;
  back: FrameChange;
}

function standardFrameOf(given: Project, context: BuildContext): StandardFrame | undefined {
  if (given.geometry.type === 'mesh-file' || given.geometry.type === 'picture') return undefined;
  const { project: resolved, listedGrains } = resolveImports(given, context);
  const { units } = resolved;
  const bounds = boundsOfOutline(resolved);
  const origin = [...(bounds?.min ?? [0, 0]), 0];
  if (units === 'N-mm' && origin.every((value) => value === 0)) return undefined;
  if (bounds && Math.hypot(...origin) > FARTHEST * diagonalOf(bounds)) {
    const problem = `the outline lies ${legible(Math.hypot(...origin))} from the origin, where too few digits are left for its size`;
    refuse(['geometry'], problem, 'Move it nearer to the origin');
  }

  const length = (value: number): number => convertUnits(value, 'length', units, 'N-mm');
  const there: FrameChange = { length, coordinate: (value, axis) => length(difference(value, origin[axis])) };
  const perUnit = length(1);
  const back: FrameChange = {
    length: (value) => value / perUnit,
    coordinate: (value, axis) => origin[axis] + value / perUnit,
  };
  const moved = mapNumbers(resolved as unknown as Json, projectDeclaration(), (value, declaration, path) => {
    const { quantity, minimum, exclusiveMinimum } = declaration;
    const axis = path.at(-1);
    // A list of lengths that may have either sign is a point.
    const isCoordinate = quantity === 'length' && (minimum ?? exclusiveMinimum) === undefined;
    if (isCoordinate && typeof axis === 'number' && axis < 3) return there.coordinate(value, axis);
    return quantity ? convertUnits(value, quantity, units, 'N-mm') : value;
  });
  const project: Project = { ...(moved as unknown as Project), units: 'N-mm' };
  // Of its own, since files are remembered by context. The backend must stay unloaded until it is asked for.
  const own = Object.create(context) as BuildContext;
  own.readGrading = (grading, key) => {
    const read = readGrading(grading, key, given, context);
    if (read === grading || read.type !== 'sieve') return read;
    return { ...read, sieves: read.sieves.map((sieve) => ({ ...sieve, size: length(sieve.size) })) };
  };
  adoptResolved(project, own, listedGrains && moveGrains(listedGrains, there));
  return { project, context: own, there, back };
}

/** Moving grains there and back would round them, so the original of each set is kept. */
const standardGrains = new WeakMap<Mesostructure, Mesostructure>();

export function moveGrainsBack(grains: Mesostructure | undefined, back: FrameChange): Mesostructure | undefined {
  const moved = grains && moveGrains(grains, back);
  if (moved) standardGrains.set(moved, grains);
  return moved;
}

/** Does `build` on the project in the standard frame, and moves what it made back to the project's own. */
export function inStandardFrame<T>(
  project: Project,
  context: BuildContext,
  grains: Mesostructure | undefined,
  build: (project: Project, context: BuildContext, grains?: Mesostructure) => T,
  moveBack: (built: T, back: FrameChange) => T,
): T {
  const frame = standardFrameOf(project, context);
  if (!frame) return build(project, context, grains);
  try {
    const moved = grains && (standardGrains.get(grains) ?? moveGrains(grains, frame.there));
    return moveBack(build(frame.project, frame.context, moved), frame.back);
  } catch (error) {
    // The same refusal once more, with the user's own lengths and places in it.
    if (error instanceof InputError) build(project, context, grains);
    throw error;
  }
}
