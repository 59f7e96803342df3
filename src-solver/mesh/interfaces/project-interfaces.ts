/** Inserts the interfaces that a project names, and the joints of a masonry wall. */
import { jointAt, wallShape, wallUnits } from '../../geometry/specimens/masonry-wall';
import { flagged, range, toFlags } from '../../math/vectors';
import { refuse } from '../../schema/errors';
import type { MasonryWall } from '../../schema/sections/masonry-wall';
import type { Specimen } from '../../schema/specimen';
import { definitionOf, isSelection } from '../../schema/targets';
import { cellGroup, faceTest, resolveTarget, unite, type Warn } from '../groups';
import { centresOf, nodesOf, type Group, type Mesh } from '../mesh';
import { smoothNormalsAround } from './smooth-normals';
import { innerFaces, splitAlong, type InnerFaces } from './splitting';

/** For each name, which faces it cuts. */
type Cuts = Map<string, Uint8Array>;

function wallCuts(wall: MasonryWall, mesh: Mesh, faces: InnerFaces): Cuts {
  const centres = centresOf(mesh.coordinates, faces);
  const joints = Array.from(faces.shapes, (_, face) => jointAt(wall, centres[3 * face], centres[3 * face + 1]));
  const names = [...new Set(joints)].filter((name) => name !== undefined);
  return new Map(names.map((name) => [name, Uint8Array.from(joints, (joint) => Number(joint === name))]));
}

/** The shape's groups of these names hold the nodes on both sides of a joint, and no interfaces. */
function addWallGroups(wall: MasonryWall, mesh: Mesh): void {
  const centres = centresOf(mesh.coordinates, mesh.elements);
  const { height } = wallUnits(wall);
  const where = (holds: (y: number) => boolean): Group =>
    cellGroup(
      mesh,
      range(centres.length / 3).filter((element) => holds(centres[3 * element + 1])),
    );
  mesh.groups.set(
    'bottom_beam',
    where((y) => y < 0),
  );
  mesh.groups.set(
    'top_beam',
    where((y) => y > height),
  );
  mesh.groups.set('joints', unite(['bed_joints', 'head_joints'].flatMap((name) => mesh.groups.get(name) ?? [])));
}

function namedCuts(project: Specimen, mesh: Mesh, faces: InnerFaces, warn: Warn): Cuts {
  const cuts: Cuts = new Map();
  for (const [name, { on, where }] of Object.entries(project.interfaces ?? {})) {
    const path = ['interfaces', name];
    if (mesh.groups.has(name)) refuse(path, 'the specimen has a group of this name already', 'Choose another name');
    if (where === 'around' && project.mesh?.type === 'voxels' && (on === 'aggregates' || on === 'mortar'))
      refuse(
        [...path, 'on'],
        'the steps of voxels around grains have 1.5 times the area of the grains',
        'Use aggregates.interfaces, which allows for that',
      );
    const isSurface = where === 'surface';
    const chosen = resolveTarget(mesh, on, isSurface ? 'nodes' : 'elements', [...path, 'on'], warn);
    const isChosen = toFlags(isSurface ? range(0) : chosen, mesh.elements.shapes.length);
    const holds = faceTest(mesh, on, project.groups);
    const isCut = faces.shapes.map((_, face) =>
      Number(
        isSurface
          ? holds(nodesOf(faces, face))
          : isChosen[faces.owners[face]] + isChosen[faces.neighbours[face]] === (where === 'around' ? 1 : 2),
      ),
    );
    if (!isCut.includes(1)) {
      const remedy = isSurface ? 'Let the mesh follow it, as triangles follow a segment' : 'Select other elements';
      refuse([...path, 'on'], 'no face between two elements lies there', remedy);
    }
    cuts.set(name, isCut);
  }
  return cuts;
}

/** The groups that are complete only once the mesh is cut. */
export function namesOfCuts({ geometry, interfaces = {} }: Specimen): string[] {
  const joints = geometry.type === 'masonry-wall' ? Object.keys(wallShape(geometry).groups) : [];
  return [...joints, ...Object.keys(interfaces)];
}

/** For a mesh that has all its other groups. */
export function withInterfaces(project: Specimen, mesh: Mesh, warn: Warn): Mesh {
  const wall = project.geometry.type === 'masonry-wall' ? project.geometry : undefined;
  if (!wall && Object.keys(project.interfaces ?? {}).length === 0) return mesh;
  const faces = innerFaces(mesh);
  const cuts: Cuts = new Map([...(wall ? wallCuts(wall, mesh, faces) : []), ...namedCuts(project, mesh, faces, warn)]);
  const isCut = faces.shapes.map((_, face) => Number([...cuts.values()].some((own) => own[face])));
  const split = splitAlong(mesh, faces, isCut);
  const cutFaces = flagged(isCut);
  const first = mesh.interfaces.shapes.length;
  for (const [name, own] of cuts) {
    const cells = range(cutFaces.length).filter((index) => own[cutFaces[index]]);
    split.groups.set(
      name,
      cellGroup(
        split,
        range(0),
        cells.map((index) => first + index),
      ),
    );
  }
  split.groups.set('all', cellGroup(split, range(split.elements.shapes.length), range(split.interfaces.shapes.length)));
  if (wall) addWallGroups(wall, split);
  const balls = Object.entries(project.interfaces ?? {}).flatMap(([name, { on, where }]) => {
    const ball = definitionOf(on, project.groups);
    const cells = split.groups.get(name)?.interfaces;
    return where === 'around' && isSelection(ball) && ball.type === 'ball' && cells ? { ball, cells } : [];
  });
  const smoothNormals = smoothNormalsAround(split, balls);
  return smoothNormals ? { ...split, smoothNormals } : split;
}
