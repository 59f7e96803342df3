import { expect, it } from 'vitest';
import { writeGmsh } from '../../../src-solver/formats/gmsh-writer';
import { seededRandom } from '../../../src-solver/math/random';
import { boundaryFaces } from '../../../src-solver/mesh/faces';
import { CellList, nodesOf } from '../../../src-solver/mesh/mesh';
import { raiseOrder } from '../../../src-solver/mesh/meshers/higher-order';
import { gridMesh } from '../../../src-solver/mesh/meshers/structured';
import { SHAPE } from '../../../src-solver/mesh/shapes';
import { point, solve, stage } from '../../support/models';
import { solid } from '../../support/solids';
import { scratch } from '../formats/helpers';

/** The six tetrahedra around a brick's diagonal. */
const SPLIT = ['0126', '0236', '0376', '0746', '0456', '0516'].map((word) => Array.from(word, Number));
const STRESS = [
  [2, 0.3, -0.4],
  [0.3, -1, 0.5],
  [-0.4, 0.5, 0.7],
];

function distortedBlock(element) {
  const mesh = gridMesh(
    [0, 1, 2].map(() => [0, 2, 4, 6]),
    SHAPE.hex8,
    () => true,
  );
  const [random, onBoundary] = [seededRandom(1), new Set(boundaryFaces(mesh.elements).nodes)];
  mesh.coordinates = mesh.coordinates.map(
    (value, at) => value + (onBoundary.has(Math.floor(at / 3)) ? 0 : 0.8 * (random() - 0.5)),
  );
  if (element === 'hex20') return raiseOrder(mesh, SHAPE.hex20);
  const cells = new CellList();
  for (const brick of mesh.elements.shapes.keys())
    for (const corners of SPLIT)
      cells.add(
        SHAPE.tet4,
        corners.map((corner) => nodesOf(mesh.elements, brick)[corner]),
      );
  return raiseOrder({ ...mesh, elements: cells.toCells() }, SHAPE[element]);
}

it.each(['tet4', 'tet10', 'hex20'])('%s passes the patch test for all six stresses on a distorted mesh', (element) => {
  const path = scratch().put('block.msh', [...writeGmsh(distortedBlock(element))].join(''));
  const loads = STRESS.flatMap(([x, y, z], axis) => [
    { type: 'traction', on: `${'xyz'[axis]}max`, x, y, z },
    { type: 'traction', on: `${'xyz'[axis]}min`, x: -x, y: -y, z: -z },
  ]);
  const pinned = [
    { on: point(0, 0, 0), x: 0, y: 0, z: 0 },
    { on: point(6, 0, 0), y: 0, z: 0 },
    { on: point(0, 6, 0), z: 0 },
  ];
  const stages = [stage(pinned, { type: 'load', steps: 1 }, { loads })];
  const { field, mesh } = solve(solid({ geometry: { type: 'mesh-file', path }, mesh: undefined, stages }));
  expect(new Set(mesh.elements.shapes)).toEqual(new Set([SHAPE[element]]));
  field('stress').forEach((value, at) => expect(value).toBeCloseTo([2, -1, 0.7, 0.5, -0.4, 0.3][at % 6], 5));
});
