/** The ways into the sketcher: a blank sheet, or the outline of a standard specimen. */
import {
  buildShape,
  buildSolid,
  childOf,
  diagonalOf,
  featuresOf,
  isPlaneGeometry,
  placesIn,
  resolveExpressions,
  withValue,
  type Json,
  type JsonObject,
  type Project,
} from '../../src-solver/facade';
import { DEGREES } from './drawing';
import { tidy } from './outline-edits';

export const BLANK_SHEET: JsonObject = {
  format: 1,
  title: 'Sketch',
  units: 'N-mm',
  space: { type: 'plane-stress', thickness: 100 },
  geometry: { type: 'polygon', vertices: [] },
  mesh: { type: 'triangles', size: 4 },
  method: { type: 'finite-elements' },
  materials: { concrete: { type: 'concrete', compressiveStrength: 38 } },
  regions: [{ on: 'all', material: 'concrete' }],
  stages: [{ type: 'static', constraints: [], control: { type: 'displacement', steps: 50 } }],
};

/** Elements across the diagonal: fewer or more than these suit no first run. */
const [FEWEST, USUAL, MOST] = [15, 60, 150];

/** For a new outline, which may be of any size. */
export function withSuitableMesh(document: JsonObject): JsonObject {
  const features = featuresOf(resolveExpressions(document).document);
  const size = childOf(document.mesh, 'size');
  if (typeof features !== 'object' || typeof size !== 'number' || features.bounds.min.length > 2) return document;
  const diagonal = diagonalOf(features.bounds);
  if (diagonal / size >= FEWEST && diagonal / size <= MOST) return document;
  return withValue(document, ['mesh', 'size'], Number((diagonal / USUAL).toPrecision(1))) as JsonObject;
}

export const canBeSketched = ({ geometry }: Project): boolean =>
  isPlaneGeometry(geometry) && geometry.type !== 'polygon' && geometry.type !== 'masonry-wall';

/** A standard specimen as an own outline. The named places that the project uses become its own groups. */
export function asOwnOutline(document: JsonObject, project: Project): JsonObject {
  if (!isPlaneGeometry(project.geometry)) return document;
  const shape = buildShape(project.geometry);
  const vertices = shape.loops[0].map(({ from, arc, groups: [edge] }) => ({
    at: from.map(tidy),
    ...(arc !== 0 && { arc: tidy(arc * DEGREES) }),
    ...(edge && { edge }),
  }));
  const written = JSON.stringify(Array.from(placesIn(document), (use) => use.written));
  return Object.entries((buildSolid(project) ?? shape).groups)
    .filter(([name]) => written.includes(JSON.stringify(name)))
    .reduce(
      (result, [name, parts]) =>
        withValue(result, ['groups', name], (parts.length === 1 ? parts[0] : parts) as Json) as JsonObject,
      { ...document, geometry: { type: 'polygon', vertices } } as JsonObject,
    );
}
