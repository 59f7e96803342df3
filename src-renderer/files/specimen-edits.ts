/** Turns what the import dialog has learnt into a project. */
import {
  childOf,
  convertProject,
  convertUnits,
  isStepFile,
  resolveExpressions,
  TEMPLATES,
  type DrawingInfo,
  type JsonObject,
  type MeshInfo,
  type PictureInfo,
  type UnitSystem,
} from '../../src-solver/facade';
import { removeAggregates } from '../model/edits';

export type SpecimenInfo = MeshInfo | DrawingInfo | PictureInfo;

export interface ImportedSpecimen {
  geometry: JsonObject;
  mesh?: JsonObject;
  isSolid: boolean;
  /** Along x, y and z, in the project's unit. */
  extent: number[];
}

/** Elements along the longest side: enough to see the shape, and quick to make. */
const [PLANE_DIVISIONS, SOLID_DIVISIONS] = [60, 30];
/** The mean strain that the starting tension test goes to. */
const FINAL_STRAIN = 0.0015;
const tidy = (value: number): number => Number(value.toPrecision(2));

/** `scale` is the length of the file's unit, or of a pixel, in the project's unit. */
export function specimenFrom(info: SpecimenInfo, path: string, scale: number, more: JsonObject): ImportedSpecimen {
  if (info.kind === 'picture') {
    const isSolid = info.size[2] > 1;
    const sides = [scale, scale, isSolid ? Number(more.sliceSpacing ?? scale) : 0];
    const extent = info.size.map((count, axis) => count * sides[axis]);
    return { geometry: { type: 'picture', path, pixelSize: scale, ...more }, isSolid, extent };
  }
  const { min, max } = (info.kind === 'drawing' && info.outline?.boundingBox) || info.boundingBox;
  const extent = max.map((high, axis) => scale * (high - min[axis]));
  const longest = Math.max(...extent);
  if (info.kind === 'drawing') {
    const mesh = { type: 'triangles', size: tidy(longest / PLANE_DIVISIONS) };
    return { geometry: { type: 'dxf-file', path, scale, ...more }, mesh, isSolid: false, extent };
  }
  if (info.kind === 'mesh')
    return { geometry: { type: 'mesh-file', path, scale }, isSolid: info.dimension === 3, extent };
  const size = tidy(
    Math.max(longest / (4 * SOLID_DIVISIONS), Math.min(longest / SOLID_DIVISIONS, Math.min(...extent) / 3)),
  );
  return {
    geometry: isStepFile(path) ? { type: 'step-file', path } : { type: 'stl-file', path, scale },
    mesh: { type: 'voxels', size },
    isSolid: true,
    extent,
  };
}

/** Keeps the materials, loading and monitors. Grains are kept for a drawing only. */
export function withSpecimen(
  document: JsonObject,
  { geometry, mesh, isSolid }: ImportedSpecimen,
  units: UnitSystem,
): JsonObject {
  const losesGrains = geometry.type !== 'dxf-file' && (document.aggregates ?? document.aggregateList);
  const plane = { type: 'plane-stress', thickness: convertUnits(100, 'length', 'N-mm', units) };
  const keepsSpace = (childOf(document.space, 'type') === 'solid') === isSolid;
  const result: JsonObject = {
    ...(losesGrains ? removeAggregates(document) : document),
    space: isSolid ? { type: 'solid' } : keepsSpace ? document.space : plane,
    geometry,
    ...(mesh && { mesh }),
  };
  if (!mesh) delete result.mesh;
  return result;
}

/** A tension test along y, as a start that the user then changes. */
export function newProjectWith(specimen: ImportedSpecimen, title: string, units: UnitSystem): JsonObject {
  const [{ document }] = TEMPLATES.filter(({ name }) => name === 'own-outline');
  const constraints: JsonObject[] = [
    { on: 'ymin', x: 0, y: 0, ...(specimen.isSolid && { z: 0 }) },
    { on: 'ymax', y: tidy(FINAL_STRAIN * specimen.extent[1]) },
  ];
  const [stage] = document.stages as JsonObject[];
  return {
    ...withSpecimen(convertProject(resolveExpressions(document).document, units), specimen, units),
    title,
    stages: [{ ...stage, constraints }],
  };
}
