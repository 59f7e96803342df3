/** STEP solids, which Gmsh reads for us. */
import { describeSurface } from '../../mesh/surface';
import { refuseFile } from '../../schema/errors';
import { readInput } from '../files';
import type { ImportedMesh } from '../imported-mesh';
import { physicalTags, runGmsh } from './program';
import { KEEP_SURFACE, OPEN_CASCADE } from './script';

export interface StepFile {
  file: string;
  bytes: Uint8Array;
  /** The length of its millimetre in the project's unit. */
  scale: number;
}

export function loadStep(file: string, scale: number): StepFile {
  const bytes = readInput(file);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const fail = (problem: string, remedy: string): never => {
    refuseFile(file, problem, remedy);
  };
  if (!text.subarray(0, 1000).includes('ISO-10303-21'))
    fail('this is not a STEP file', 'Export it as STEP AP203, AP214 or AP242');
  if (!text.includes('END-ISO-10303-21')) fail('the file is cut off', 'Export or copy it again');
  if (!text.includes('CLOSED_SHELL')) fail('the file holds no solid', 'Export a solid body, not its faces');
  return { file, bytes, scale };
}

/** Reads the body in millimetres. Several solids are united. Gmsh sees a copy, so the file's name stays out of the script. */
export function stepSource({ bytes }: StepFile): { script: string[]; files: Record<string, Uint8Array> } {
  const script = [
    OPEN_CASCADE,
    'Geometry.OCCTargetUnit = "MM";',
    'shapes() = ShapeFromFile("body.step");',
    'solids() = Volume{:};',
    'If (#solids() > 1)',
    '  BooleanUnion{ Volume{solids(0)}; Delete; }{ Volume{solids({1:#solids() - 1})}; Delete; }',
    'EndIf',
  ];
  return { script, files: { 'body.step': bytes } };
}

/** Facets fine enough to place grains by: a circle of 48 sides lacks 0.3% of its area. */
const TRACING = [
  'solids() = Volume{:};',
  'box() = BoundingBox Volume{solids()};',
  'Mesh.MeshSizeMax = Sqrt((box(3) - box(0))^2 + (box(4) - box(1))^2 + (box(5) - box(2))^2) / 30;',
  'Mesh.MeshSizeMin = Mesh.MeshSizeMax / 15;',
  'Mesh.MeshSizeFromCurvature = 48;',
];

/** The surface as triangles, in millimetres. */
export function readStepSurface(step: StepFile): ImportedMesh {
  const { script, files } = stepSource(step);
  const surface = runGmsh({
    script: [...script, ...TRACING, ...KEEP_SURFACE],
    files,
    dimension: 2,
    path: ['geometry', 'path'],
    withoutGmsh: 'Or export the body as STL, and mesh it with voxels, which need nothing installed',
    onFailure: `Heal the body of ${step.file} in the CAD program, or export it as STL`,
  });
  const { isClosed, volume } = describeSurface(surface.coordinates, surface.cells.nodes);
  const sets = surface.sets.map((set) => ({ ...set, name: set.name.replace(/\D+/, 'face') }));
  return { ...surface, sets, details: { closed: isClosed, volume: volume ?? null, unit: 'mm' } };
}

/** The surface in the project's unit, with the number of each triangle's face. */
export function traceStep(step: StepFile): { coordinates: Float64Array; triangles: Int32Array; faces: Int32Array } {
  const surface = readStepSurface(step);
  const coordinates = surface.coordinates.map((value) => value * step.scale);
  return { coordinates, triangles: surface.cells.nodes, faces: physicalTags(surface) };
}
