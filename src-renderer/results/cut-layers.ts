/** Cracks that run through elements, drawn with their two faces apart by the jump. */
import {
  apart,
  between,
  cornersOf,
  cutElement,
  fractionsAt,
  heightAbove,
  nodesOf,
  plus,
  scalarsOf,
  type Field,
  type Mesh,
  type Plane,
  type Polygon,
  type Vector,
} from '../../src-solver/facade';
import type { Colouring, Layer } from '../viewport/scene';

const KINDS = ['crack', 'secondCrack'];
/** Saved by the methods whose cut is a chord of a triangle, which may end within it, and whose jump varies along it. */
const CHORD_FIELDS = ['crackStart', 'crackStartJump', 'crackEndJump'];
export const CUT_FIELDS = [
  ...KINDS.flatMap((kind) => ['Jump', 'Normal', 'Point'].map((part) => kind + part)),
  ...CHORD_FIELDS,
  'tipKI',
  'tipKII',
];

/** Many cracks start and stay shut. Those whose jump is under this fraction of the largest are not drawn. */
const FINEST_JUMP = 0.002;

/** The corners of one crack in one element: those of the face behind it, and of the face before it. */
export interface CrackFaces {
  behind: Vector[];
  before: Vector[];
  jump: Vector;
}

/** Where a point of a triangle's cut is drawn on the face behind it: the corners before the cut are moved back by the gap. */
function behindAt(corners: Polygon, drawn: Vector[], plane: Plane, [x, y]: Vector, gap: Vector): Vector {
  return fractionsAt(corners, [x, y]).reduce(
    (sum: Vector, fraction, corner) =>
      plus(sum, fraction, plus(drawn[corner], heightAbove(plane, [...corners[corner], 0]) > 0 ? -1 : 0, gap)),
    [0, 0, 0],
  );
}

/** `coordinates` are the nodes as drawn, and `scale` is what their displacements were multiplied by. */
export function crackFaces(mesh: Mesh, fields: Field[], coordinates: ArrayLike<number>, scale: number): CrackFaces[] {
  const valuesOf = (wanted: string): Float32Array =>
    fields.find(({ name }) => name === wanted)?.values ?? new Float32Array(0);
  const vectorAt = (values: ArrayLike<number>, index: number): Vector =>
    [0, 1, 2].map((axis) => values[3 * index + axis]);
  const [first, second] = KINDS.map((kind) => ({
    jumps: valuesOf(`${kind}Jump`),
    normals: valuesOf(`${kind}Normal`),
    points: valuesOf(`${kind}Point`),
  }));
  const largest = first.jumps.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const [starts, ...endJumps] = CHORD_FIELDS.map(valuesOf);
  const faces: CrackFaces[] = [];
  for (let element = 0; 3 * element < first.jumps.length; element++) {
    if (
      first.normals[3 * element] === 0 &&
      first.normals[3 * element + 1] === 0 &&
      first.normals[3 * element + 2] === 0
    )
      continue;
    const nodes = nodesOf(mesh.elements, element);
    if (starts.length > 0) {
      const plane = { point: vectorAt(first.points, element), normal: vectorAt(first.normals, element) };
      const ends = [0, 2].map((fraction) => between(vectorAt(starts, element), plane.point, fraction));
      const gaps = endJumps.map((jumps) => plus([0, 0, 0], scale, vectorAt(jumps, element)));
      const drawn = Array.from(nodes, (node) => vectorAt(coordinates, node));
      const behind = ends.map((at, end) => behindAt(cornersOf(mesh, element), drawn, plane, at, gaps[end]));
      faces.push({
        behind,
        before: behind.map((at, end) => plus(at, 1, gaps[end])),
        jump: vectorAt(first.jumps, element),
      });
      continue;
    }
    const [main, branch] = [first, second].map(({ jumps, normals, points }) => {
      const plane: Plane = { point: vectorAt(points, element), normal: vectorAt(normals, element) };
      const crossings = cutElement(mesh, element, plane);
      const gap = plus([0, 0, 0], scale, vectorAt(jumps, element));
      // An edge stretches by the jump too, which must be taken off to find the face behind the crack.
      const behind = crossings.map((one) =>
        between(
          vectorAt(coordinates, nodes[one.behind]),
          plus(vectorAt(coordinates, nodes[one.before]), -1, gap),
          one.fraction,
        ),
      );
      return { plane, crossings, gap, behind, jump: vectorAt(jumps, element) };
    });
    if (branch.behind.length === 2 && main.behind.length === 2) {
      const [from, to] = main.crossings.map(({ at }) => at);
      const junction = between(main.behind[0], main.behind[1], apart(from, branch.plane.point) / apart(from, to));
      branch.behind[0] = plus(plus(junction, 0.5, main.gap), -0.5, branch.gap);
    }
    for (const { behind, gap, jump } of [main, branch])
      if (behind.length > 1 && Math.hypot(...jump) > FINEST_JUMP * largest)
        faces.push({ behind, before: behind.map((at) => plus(at, 1, gap)), jump });
  }
  return faces;
}

function layerOf(
  id: string,
  style: Layer['style'],
  shapes: [Vector[], number][],
  colours: Omit<Colouring, 'values'>,
): Layer {
  const start = new Int32Array(shapes.length + 1);
  shapes.forEach(([corners], index) => (start[index + 1] = start[index] + corners.length));
  const values = Float32Array.from(shapes.flatMap(([corners, value]) => corners.map(() => value)));
  return {
    id,
    style,
    width: 2,
    colour: { ...colours, values },
    start,
    points: Float32Array.from(shapes.flatMap(([corners]) => corners.flat())),
  };
}

/** Coloured by a component of the jump. In a solid the faces are outlined too, which shows them on the skin. */
export function cutLayers(
  mesh: Mesh,
  fields: Field[],
  coordinates: ArrayLike<number>,
  scale: number,
  colours: Omit<Colouring, 'values'>,
  component: string,
  outline: string,
  passes: (jump: number) => boolean,
): Layer[] {
  const faces = crackFaces(mesh, fields, coordinates, scale)
    .map((face) => ({
      ...face,
      jump: scalarsOf({ values: Float32Array.from(face.jump), components: 3 }, component)[0],
    }))
    .filter(({ jump }) => passes(jump));
  const sides = faces.flatMap(({ behind, before, jump }) =>
    [behind, before].map((corners): [Vector[], number] => [corners, jump]),
  );
  const gaps = faces.flatMap(({ behind, before, jump }) =>
    behind.slice(mesh.dimension === 2 ? 1 : 0).map((_, k): [Vector[], number] => {
      const next = (k + 1) % behind.length;
      return [[behind[k], behind[next], before[next], before[k]], jump];
    }),
  );
  if (mesh.dimension === 3)
    return [layerOf('gaps', 'fill', [...gaps, ...sides], colours), layerOf('faces', 'outline', sides, colours)];
  const lines = layerOf('faces', 'lines', sides, colours);
  // The bright end of a colour map is lost on the body without a dark edge.
  return [{ ...lines, id: 'lips', colour: outline, width: 4 }, layerOf('gaps', 'fill', gaps, colours), lines];
}
