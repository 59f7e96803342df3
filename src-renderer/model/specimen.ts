import { traceLoop, type PlaneShape } from '../../src-solver/geometry/outline';
import { boundsOf, type Bounds } from '../../src-solver/geometry/plane';
import { buildSolid, type Solid } from '../../src-solver/geometry/solids';
import { buildShape, isPlaneGeometry } from '../../src-solver/geometry/specimens';
import { namedPlaces } from '../../src-solver/mesh/shape-mesh';
import { placesOfSolid } from '../../src-solver/mesh/solid-places';
import type { Project } from '../../src-solver/project/schema';
import type { Selection } from '../../src-solver/project/sections/selection';

/** What is known of a specimen before it is meshed. */
export interface Specimen {
  bounds: Bounds;
  /** Of a plane model. */
  shape?: PlaneShape;
  solid?: Solid;
  /** False if only its mesh can show it, as for a file. */
  isKnown: boolean;
  places: Map<string, Selection[]>;
}

export function specimenOf(project: Project): Specimen {
  const { geometry } = project;
  const solid = buildSolid(project);
  if (solid) return { solid, places: placesOfSolid(project, solid), isKnown: true, bounds: solid.bounds };
  const shape = isPlaneGeometry(geometry) ? buildShape(geometry) : undefined;
  const known = shape && boundsOf(traceLoop(shape.loops[0]));
  const places = namedPlaces(project, shape, known?.min ?? [], known?.max ?? []);
  return { shape, places, isKnown: known !== undefined, bounds: known ?? { min: [0, 0, 0], max: [1, 1, 1] } };
}
