/** Turns what the import dialog has learnt into a project. */
import {
  childOf,
  convertProject,
  convertUnits,
  isStepFile,
  keysFromDeck,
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
  /** Where its bounding box starts. */
  corner: number[];
  /** The keys that the file's own materials, supports and loads give. */
  fromFile?: JsonObject;
}

/** Elements along the longest side: enough to see the shape, and quick to make. */
const [PLANE_DIVISIONS, SOLID_DIVISIONS] = [60, 30];
/** The mean strain that the starting test goes to. */
const FINAL_STRAIN = 0.0015;
const tidy = (value: number): number => Number(value.toPrecision(2));

/** `scale` is the length of the file's unit, or of a pixel, in the project's unit. */
export function specimenFrom(info: SpecimenInfo, path: string, scale: number, more: JsonObject): ImportedSpecimen {
  if (info.kind === 'picture') {
    const isSolid = info.size[2] > 1;
    const sides = [scale, scale, isSolid ? Number(more.sliceSpacing ?? scale) : 0];
    const extent = info.size.map((count, axis) => count * sides[axis]);
    return { geometry: { type: 'picture', path, pixelSize: scale, ...more }, isSolid, extent, corner: [0, 0, 0] };
  }
  const { min, max } = (info.kind === 'drawing' && info.outline?.boundingBox) || info.boundingBox;
  const extent = max.map((high, axis) => scale * (high - min[axis]));
  const corner = min.map((low) => scale * low);
  const longest = Math.max(...extent);
  if (info.kind === 'drawing') {
    const mesh = { type: 'triangles', size: tidy(longest / PLANE_DIVISIONS) };
    return { geometry: { type: 'dxf-file', path, scale, ...more }, mesh, isSolid: false, extent, corner };
  }
  if (info.kind === 'mesh')
    return {
      geometry: { type: 'mesh-file', path, scale },
      isSolid: info.dimension === 3,
      extent,
      corner,
      fromFile: info.start && keysFromDeck(info.start, info.dimension, scale),
    };
  const size = tidy(
    Math.max(longest / (4 * SOLID_DIVISIONS), Math.min(longest / SOLID_DIVISIONS, Math.min(...extent) / 3)),
  );
  return {
    geometry: isStepFile(path) ? { type: 'step-file', path } : { type: 'stl-file', path, scale },
    mesh: { type: 'voxels', size },
    isSolid: true,
    extent,
    corner,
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

export const TESTS = {
  file: 'As the file has it',
  tension: 'Tension along y',
  tensionAlongX: 'Tension along x',
  compression: 'Compression along y',
  bending: 'Three-point bending',
};

export interface NewProjectChoices {
  test: keyof typeof TESTS;
  /** Of a plane specimen. */
  thickness?: number;
}

/** The supports of a test, and the place and direction in which it is loaded. */
function setUp(
  { corner, extent, isSolid }: ImportedSpecimen,
  test: NewProjectChoices['test'],
): { supports: JsonObject[]; on: JsonObject | string; axis: 'x' | 'y'; sign: number } {
  const clamped = { x: 0, y: 0, ...(isSolid && { z: 0 }) };
  const at = (x: number, y: number): JsonObject => ({
    type: 'point',
    at: [corner[0] + x * extent[0], corner[1] + y * extent[1]],
  });
  if (test === 'tensionAlongX') return { supports: [{ on: 'xmin', ...clamped }], on: 'xmax', axis: 'x', sign: 1 };
  if (test !== 'bending')
    return { supports: [{ on: 'ymin', ...clamped }], on: 'ymax', axis: 'y', sign: test === 'compression' ? -1 : 1 };
  return {
    supports: [
      { on: at(0.05, 0), ...clamped },
      { on: at(0.95, 0), y: 0 },
    ],
    on: at(0.5, 1),
    axis: 'y',
    sign: -1,
  };
}

/** A start that the user then changes. */
export function newProjectWith(
  specimen: ImportedSpecimen,
  title: string,
  units: UnitSystem,
  { test, thickness }: NewProjectChoices,
): JsonObject {
  const [{ document }] = TEMPLATES.filter(({ name }) => name === 'own-outline');
  const project = withSpecimen(convertProject(resolveExpressions(document).document, units), specimen, units);
  if (test === 'file') return { ...project, ...specimen.fromFile, title };
  const { supports, on, axis, sign } = setUp(specimen, test);
  const travel = sign * tidy(FINAL_STRAIN * specimen.extent[axis === 'x' || test === 'bending' ? 0 : 1]);
  const [stage] = document.stages as JsonObject[];
  const watched = { on, direction: sign < 0 ? `-${axis}` : axis };
  return {
    ...project,
    title,
    ...(!specimen.isSolid && thickness && { space: { type: 'plane-stress', thickness } }),
    stages: [{ ...stage, constraints: [...supports, { on, [axis]: travel }] }],
    monitors: {
      load: { type: 'reaction', ...watched },
      [sign > 0 ? 'elongation' : test === 'bending' ? 'deflection' : 'shortening']: {
        type: 'displacement',
        ...watched,
      },
    },
  };
}
