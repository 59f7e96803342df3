import { traceLoop, type PlaneShape } from '../../src-solver/geometry/outline';
import { boundsOf, type Bounds } from '../../src-solver/geometry/plane';
import { buildShape, isPlaneGeometry } from '../../src-solver/geometry/specimens';
import { namedPlaces } from '../../src-solver/mesh/shape-mesh';
import type { Project } from '../../src-solver/project/schema';
import type { Selection } from '../../src-solver/project/sections/selection';

/** What is known of a specimen before it is meshed. */
export interface Specimen {
  bounds: Bounds;
  shape?: PlaneShape;
  /** False if only its mesh can show it, as for a file. */
  isKnown: boolean;
  places: Map<string, Selection[]>;
}

export function specimenOf(project: Project): Specimen {
  const { geometry } = project;
  const shape = isPlaneGeometry(geometry) ? buildShape(geometry) : undefined;
  const known = shape
    ? boundsOf(traceLoop(shape.loops[0]))
    : geometry.type === 'box'
      ? { min: [0, 0, 0], max: geometry.size }
      : undefined;
  const places = namedPlaces(project, shape, known?.min ?? [], known?.max ?? []);
  return { shape, places, isKnown: known !== undefined, bounds: known ?? { min: [0, 0, 0], max: [1, 1, 1] } };
}
