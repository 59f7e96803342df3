import {
  boundsOf,
  buildShape,
  buildSolid,
  isPlaneGeometry,
  namedPlaces,
  placesOfSolid,
  traceLoop,
  type Bounds,
  type GeometryOf,
  type PlaneShape,
  type Project,
  type Selection,
  type Solid,
} from '../../src-solver/facade';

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

/** Symbols are spread over the box of a place, and the corners of the box around a cylinder's end lie beside it. */
function withinRoundEnds(places: Specimen['places'], { diameter, height }: GeometryOf<'cylinder'>): Specimen['places'] {
  const half = diameter / 2 / Math.SQRT2;
  const square = (y: number): Selection[] => [{ type: 'box', min: [-half, y, -half], max: [half, y, half] }];
  return places.set('ymin', square(0)).set('ymax', square(height));
}

export function specimenOf(project: Project): Specimen {
  const { geometry } = project;
  const solid = buildSolid(project);
  if (solid) {
    const places = placesOfSolid(project, solid);
    return {
      solid,
      places: geometry.type === 'cylinder' ? withinRoundEnds(places, geometry) : places,
      isKnown: true,
      bounds: solid.bounds,
    };
  }
  const shape = isPlaneGeometry(geometry) ? buildShape(geometry) : undefined;
  const known = shape && boundsOf(traceLoop(shape.loops[0]));
  const places = namedPlaces(project, shape, known?.min ?? [], known?.max ?? []);
  return { shape, places, isKnown: known !== undefined, bounds: known ?? { min: [0, 0, 0], max: [1, 1, 1] } };
}
