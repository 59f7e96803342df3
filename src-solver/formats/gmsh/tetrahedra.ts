/**
 * Conforming tetrahedra, in two calls of Gmsh. The first meshes the body's surface. The second fills the space between
 * that and the grains, whose surfaces are our own triangles, so that no Boolean operation on a grain can fail.
 */
import { inclusionsOf, type Inclusion } from '../../geometry/aggregates/inclusions';
import { diagonalOf } from '../../geometry/plane';
import { meanOf, minus, type Point3 } from '../../geometry/space';
import { contains, type Solid } from '../../geometry/specimens/solids';
import { DisjointSets } from '../../math/lists';
import { boundaryFaces } from '../../mesh/faces';
import { bareMesh, nodesOf, type Mesh } from '../../mesh/mesh';
import type { MeshingContext } from '../../mesh/meshers/shape-mesh';
import { sizeField, type Refinement } from '../../mesh/meshers/sizing';
import { curveTetrahedra } from '../../mesh/meshers/solids/curved-tetrahedra';
import { enclosedSolid } from '../../mesh/meshers/solids/enclosed-solid';
import { ontoEllipsoid, surfaceOfInclusion } from '../../mesh/meshers/solids/grain-surfaces';
import { finishSolid, warnOfMissedVolumes, type LabelledMesh } from '../../mesh/meshers/solids/solid-phases';
import { anchorsOf, refinementsOf } from '../../mesh/meshers/solids/solid-places';
import { SHAPE, SHAPES } from '../../mesh/shapes';
import type { ProjectCore } from '../../model/project-core';
import { refuse } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import type { MeshSettingsOf } from '../../schema/sections/mesh';
import type { ImportedMesh } from '../imported-mesh';
import { PointTable } from '../point-table';
import { physicalTags, runGmsh, type GmshTask } from './program';
import { clipped, geo, KEEP_SURFACE, ScriptWriter, shellsFile } from './script';
import { stepSource, type StepFile } from './step';

const ADVICE = {
  path: ['mesh', 'type'],
  withoutGmsh: 'Or use voxels, which need nothing installed',
  onFailure: 'Try smaller elements, more clearance around the grains, or voxels',
};
/** Sides of a full circle. Flat facets need more, and so do any that must stay clear of grains. */
const CIRCLE_SIDES = { flat: 32, curved: 24 };
/** Tetrahedra of Gmsh's in a cube whose side is their size. */
const ELEMENTS_PER_CUBE = 5;

/** Closed surfaces of triangles, with lengths in Gmsh's unit. */
class Shells {
  private readonly points = new PointTable();
  readonly list: Point3[] = [];
  readonly triangles: number[][][] = [];
  /** Where the true surface passes the middle of an edge, by the edge's ends. */
  readonly middles = new Map<string, Point3>();

  add([x, y, z]: Iterable<number>): number {
    const index = this.points.indexOf(x, y, z);
    this.list[index] = [x, y, z];
    return index;
  }
}

const edgeKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
const { between: SIDES } = SHAPES[SHAPE.tri6];

function bodySource(
  project: ProjectCore,
  solid: Solid,
  writer: ScriptWriter,
  step?: StepFile,
): Pick<GmshTask, 'script' | 'files'> {
  const { geometry } = project;
  const imprint = writer.imprint(anchorsOf(project, solid), solid.bounds);
  const source = step && stepSource(step);
  const script =
    source?.script ??
    (geometry.type === 'cylinder'
      ? writer.cylinder(geometry.diameter, geometry.height)
      : solid.outline && writer.extrusion(solid.outline, solid.bounds.max[2]));
  if (script) return { script: [...script, ...imprint, ...KEEP_SURFACE], files: source?.files };
  // The facets of an STL surface are too uneven to keep, so it is meshed anew between its creases of 30° and more.
  const facets = new Shells();
  const triangles = solid.walls
    .map(({ corners }) => corners.map((corner) => facets.add(corner.map((value) => value / writer.unit))))
    .filter((corners) => new Set(corners).size === 3);
  return {
    script: [
      'Merge "body.msh";',
      'ClassifySurfaces{Pi / 6, 1, 1, Pi / 6};',
      'CreateGeometry;',
      'Physical Surface(1) = Surface{:};',
      'Mesh.MeshSizeFromCurvature = 0;',
    ],
    files: { 'body.msh': shellsFile(facets.list, [triangles]) },
  };
}

/** Sorts the triangles of the body's surface into its connected shells. */
function shellsOfBody({ coordinates, cells }: ImportedMesh): Shells {
  const shells = new Shells();
  const positionOf = (node: number): Point3 => [...coordinates.subarray(3 * node, 3 * node + 3)];
  const sets = new DisjointSets(coordinates.length / 3);
  const triangles = Array.from(cells.shapes, (shape, cell) => {
    const nodes = nodesOf(cells, cell);
    const corners = Array.from(nodes.subarray(0, 3), (node) => shells.add(positionOf(node)));
    SIDES.forEach(([from, to], side) => {
      sets.join(corners[from], corners[to]);
      if (shape === SHAPE.tri6) shells.middles.set(edgeKey(corners[from], corners[to]), positionOf(nodes[3 + side]));
    });
    return corners;
  });
  const byRoot = new Map<number, number[][]>();
  for (const corners of triangles) {
    const root = sets.find(corners[0]);
    if (!byRoot.has(root)) byRoot.set(root, []);
    byRoot.get(root)?.push(corners);
  }
  shells.triangles.push(...byRoot.values());
  return shells;
}

function addInclusion(shells: Shells, inclusion: Inclusion, size: number, isCurved: boolean, unit: number): void {
  const { vertices, faces } = surfaceOfInclusion(inclusion, size, isCurved ? 2 : 3);
  const scaled = (point: Point3): Point3 => point.map((value) => value / unit);
  const points = vertices.map((vertex) => shells.add(scaled(vertex)));
  shells.triangles.push(faces.map((face) => face.map((vertex) => points[vertex])));
  if (!isCurved || inclusion.polyhedron) return;
  for (const [from, to] of faces.flatMap((face) => SIDES.map((ends) => ends.map((end) => face[end])))) {
    const middle = ontoEllipsoid(inclusion.values, meanOf([vertices[from], vertices[to]]));
    shells.middles.set(edgeKey(points[from], points[to]), scaled(middle));
  }
}

/** The first `bodyCount` shells are the body's: its pieces and their cavities. Physical group 1 is the mortar. */
function volumeScript({ list, triangles }: Shells, bodyCount: number): string[] {
  const coordinates = Float64Array.from(list.flat());
  const insides = triangles
    .slice(0, bodyCount)
    .map((shell) => enclosedSolid(coordinates, Int32Array.from(shell.flat())));
  const holders = triangles.map((shell, own) =>
    [...insides.keys()].filter((other) => other !== own && contains(insides[other], list[shell[0][0]])),
  );
  if (holders.slice(bodyCount).some(({ length }) => length % 2 === 0))
    refuse(['mesh'], 'a grain lies outside the facets of the surface', ADVICE.onFailure);
  const pieces = [...insides.keys()].filter((shell) => holders[shell].length % 2 === 0).map((shell) => shell + 1);
  const holesOf = (piece: number): number[] =>
    holders.flatMap((own, shell) =>
      own.includes(piece - 1) && own.length === holders[piece - 1].length + 1 ? [shell + 1] : [],
    );
  return [
    'Merge "shells.msh";',
    ...triangles.map((_, shell) => geo`Surface Loop(${shell + 1}) = {${shell + 1}};`),
    ...pieces.map((piece) => geo`Volume(${piece}) = {${[piece, ...holesOf(piece)]}};`),
    geo`Physical Volume(1) = {${pieces}};`,
    ...triangles.slice(bodyCount).map((_, index) => {
      const shell = bodyCount + index + 1;
      return geo`Volume(${shell}) = {${shell}}; Physical Volume(${index + 2}) = {${shell}};`;
    }),
  ];
}

function limitCount(solid: Solid, largest: number, refinements: Refinement[]): void {
  const count = refinements.reduce(
    (sum, { where, size }) => {
      const { min, max } = clipped(where, solid.bounds);
      return sum + minus(max, min).reduce((cubes, side) => cubes * (1 + side / size), 1);
    },
    solid.volume / largest ** 3,
  );
  enforceLimit('elements', ELEMENTS_PER_CUBE * count, { path: ['mesh'] }, 'Use larger elements');
}

/** Gmsh may leave a volume unfilled and still report success. */
function requireFilled({ mesh, labels }: LabelledMesh, shells: Shells, bodyCount: number): void {
  const facets = shells.triangles.slice(0, bodyCount).reduce((sum, { length }) => sum + length, 0);
  const isWhole = new Set(labels).size === 1 + shells.triangles.length - bodyCount;
  // Recovering the surface may split a few of its facets.
  if (!isWhole || Math.abs(boundaryFaces(mesh.elements).shapes.length - facets) > 0.01 * facets)
    refuse(['mesh'], 'Gmsh left part of the body unfilled', ADVICE.onFailure);
}

export function meshWithTetrahedra(
  project: ProjectCore,
  solid: Solid,
  settings: MeshSettingsOf<'tetrahedra'>,
  { mesostructure, warn, report }: MeshingContext,
  step?: StepFile,
): Mesh {
  const refinements = refinementsOf(project, solid, settings);
  const inclusions = inclusionsOf(mesostructure);
  limitCount(solid, settings.size, refinements);
  const isCurved = settings.element === 'tet10';
  // A power of two scales without rounding.
  const writer = new ScriptWriter(step?.scale ?? 2 ** Math.round(Math.log2(diagonalOf(solid.bounds) / 128)));
  const { unit } = writer;
  const sizes = writer.sizes(settings.size, refinements, settings.growth, solid.bounds);
  const { script, files } = bodySource(project, solid, writer, step);
  const smallest = refinements.reduce((least, { size }) => Math.min(least, size), settings.size);
  const options = [
    geo`Mesh.MeshSizeFromCurvature = ${CIRCLE_SIDES[isCurved && inclusions.length === 0 ? 'curved' : 'flat']};`,
    geo`Mesh.MeshSizeMin = ${smallest / 8 / unit}; Mesh.ElementOrder = ${isCurved ? 2 : 1};`,
  ];
  const shells = shellsOfBody(runGmsh({ ...ADVICE, script: [...options, ...script, ...sizes], files, dimension: 2 }));
  report(0.2);

  const bodyCount = shells.triangles.length;
  const sizeAt = sizeField(settings.size, refinements, settings.growth);
  for (const inclusion of inclusions) {
    const [x, y, z] = inclusion.values;
    addInclusion(shells, inclusion, sizeAt(x, y, z), isCurved, unit);
  }
  const filled = runGmsh({
    ...ADVICE,
    script: [...volumeScript(shells, bodyCount), ...sizes],
    files: { 'shells.msh': shellsFile(shells.list, shells.triangles) },
    dimension: 3,
  });
  report(0.8);

  const { coordinates, cells } = filled;
  const linear = bareMesh(
    3,
    coordinates.map((value) => value * unit),
    cells,
  );
  const labels = physicalTags(filled).map((tag) => tag - 1);
  requireFilled({ mesh: linear, labels }, shells, bodyCount);
  const points = Array.from({ length: coordinates.length / 3 }, (_, node) =>
    shells.add(coordinates.subarray(3 * node, 3 * node + 3)),
  );
  const middleOf = (from: number, to: number): Point3 | undefined =>
    shells.middles.get(edgeKey(points[from], points[to]))?.map((value) => value * unit);
  const mesh = isCurved ? curveTetrahedra(linear, middleOf) : linear;
  warnOfMissedVolumes({ mesh, labels }, solid, inclusions, warn);
  return finishSolid({ mesh, labels }, project, solid, inclusions, warn).mesh;
}
