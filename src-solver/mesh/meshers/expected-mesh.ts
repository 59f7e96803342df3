/** How many elements a mesher will make, and where, without making them. */
import { boundsOf, encloses, type Bounds } from '../../geometry/plane';
import { distanceField, extentOf } from '../../geometry/selections';
import { traceLoop } from '../../geometry/specimens/outline';
import { contains, type Solid } from '../../geometry/specimens/solids';
import { buildShape, isPlaneGeometry } from '../../geometry/specimens/specimens';
import type { MeshSettings } from '../../schema/sections/mesh';
import type { Specimen } from '../../schema/specimen';
import { namedPlaces, placesOfSolid } from '../places';
import { SHAPE, SHAPES } from '../shapes';
import { resolveRefinements } from './shape-mesh';
import type { Refinement } from './sizing';
import { refinementsOf } from './solids/solid-places';

/** A part of the body over which the elements are about equally large. */
export interface Sample {
  at: number[];
  /** Its area or volume. */
  measure: number;
  elements: number;
}

export interface ExpectedMesh {
  shape: number;
  samples: Sample[];
}

interface Body {
  bounds: Bounds;
  holds(point: number[]): boolean;
  refinements: Refinement[];
}

function bodyOf(project: Specimen, settings: MeshSettings, solid: Solid | undefined): Body | undefined {
  const { geometry, aggregates } = project;
  if (solid) {
    const refinements =
      settings.type === 'voxels' || settings.type === 'tetrahedra'
        ? refinementsOf(project, solid, settings)
        : resolveRefinements(settings, placesOfSolid(project, solid));
    return { bounds: solid.bounds, holds: (point) => contains(solid, point), refinements };
  }
  if (!isPlaneGeometry(geometry)) return undefined;
  const shape = buildShape(geometry);
  const loops = shape.loops.map(traceLoop);
  const bounds = boundsOf(loops[0]);
  const refinements = resolveRefinements(settings, namedPlaces(project, shape, bounds.min, bounds.max));
  if (aggregates && settings.type === 'triangles') {
    const size = settings.aggregateSize ?? aggregates.minSize / 3;
    refinements.push({ where: aggregates.zone ?? { type: 'box', ...bounds }, size });
  }
  return { bounds, holds: ([x, y]) => encloses(loops, x, y), refinements };
}

/** The most distances to refinements that are measured; beyond them, cells are no longer divided. */
const EFFORT = 2e6;

export function expectMesh(project: Specimen, settings: MeshSettings, solid?: Solid): ExpectedMesh | undefined {
  const body = bodyOf(project, settings, solid);
  if (!body) return undefined;
  const { min, max } = body.bounds;
  const shape = SHAPE['element' in settings ? settings.element : 'hex8'];
  const { corners, dimension } = SHAPES[shape];
  const isGrid = settings.type === 'structured' || settings.type === 'voxels';
  const divisions = settings.type === 'structured' ? settings.divisions : undefined;
  const largest = min.map((low, axis) => settings.size ?? (max[axis] - low) / (divisions?.[axis] ?? 1));
  // Elements in a square or cube of their size: a grid's, equilateral triangles, or Gmsh's tetrahedra.
  const perCell = corners > dimension + 1 ? 1 : dimension === 3 ? 4.7 : isGrid ? 2 : 4 / Math.sqrt(3);
  const sources = body.refinements.map(({ where, size }) => ({ size, gap: distanceField(where), ...extentOf(where) }));

  /** The size along each axis that is asked for within `reach` of a point. A grid's lines run through the body. */
  const sizesNear = (at: number[], reach: number[]): number[] => {
    const sizes = [...largest];
    for (const { size, gap, min: from, max: to } of sources) {
      const direct = isGrid ? 0 : gap(at[0], at[1], at[2] ?? 0) - Math.hypot(...reach);
      at.forEach((value, axis) => {
        const distance = isGrid ? Math.max(from[axis] - value, value - to[axis]) - reach[axis] : direct;
        sizes[axis] = Math.min(sizes[axis], size + settings.growth * Math.max(0, distance));
      });
    }
    return sizes;
  };

  const samples: Sample[] = [];
  const product = (values: number[]): number => values.reduce((a, b) => a * b);
  const isPlane = min.length === 2;
  let half = min.map((low, axis) => (max[axis] - low) / 2);
  let centres = [min.map((low, axis) => low + half[axis])];
  for (let level = 0; centres.length > 0; level++) {
    const isCoarse = level < (isPlane ? 5 : 3);
    const isAffordable = centres.length * 2 ** min.length * (40 + sources.length) < EFFORT && level < 24;
    centres = centres.flatMap((at) => {
      const volume = product(sizesNear(at, [0, 0, 0]));
      if (isCoarse || (isAffordable && product(sizesNear(at, half)) < 0.5 * volume))
        return Array.from({ length: 2 ** at.length }, (_, corner) =>
          at.map((value, axis) => value + (((corner >> axis) & 1) - 0.5) * half[axis]),
        );
      const measure = product(half) * 2 ** at.length;
      if (body.holds(at)) samples.push({ at, measure, elements: (perCell * measure) / volume });
      return [];
    });
    half = half.map((value) => value / 2);
  }
  return { shape, samples };
}
