import { expect, it } from 'vitest';
import { ReservedNodes } from '../../../src-solver/fem/cracks/reserved-nodes';
import { nodesOf } from '../../../src-solver/mesh/mesh';
import { BodyMatrix } from '../../../src-solver/model/body-matrix';
import { plate, prepare } from '../../support/models';

it('couples claimed nodes within their elements, keeps the others still, and restores the same matrix', () => {
  const { mesh, system } = prepare(plate());
  const reserved = new ReservedNodes(mesh, 6);
  const [first, second] = nodesOf(mesh.elements, 0);
  const clique = Int32Array.of(first, reserved.claim(first), reserved.claim(second));
  expect([reserved.claim(first), reserved.hostOf(clique[2]), reserved.find(first, 1)]).toEqual([
    clique[1],
    second,
    undefined,
  ]);
  const add = (matrix) => matrix.addClique(clique, 0, 3, new Float64Array(36).fill(7));
  const assemble = (ownNodes) => {
    const assembled = new BodyMatrix(system.matrix, [{ ownNodes, addToMatrix: add }]);
    assembled.assemble();
    return assembled;
  };
  const { matrix, idleUnknowns } = assemble(reserved);
  expect(idleUnknowns).toBe(8);

  const { size } = matrix;
  const [x, product, elastic] = [
    new Float64Array(size).map((_, i) => i),
    new Float64Array(size),
    new Float64Array(size),
  ];
  matrix.multiply(x, product);
  system.matrix.multiply(x, elastic);
  const added = 7 * clique.reduce((sum, node) => sum + 4 * node + 1, 0);
  product.forEach((value, i) =>
    expect(value).toBeCloseTo(elastic[i] + (clique.includes(i >> 1) ? added : i >= system.matrix.size ? i : 0), 6),
  );

  const copy = new ReservedNodes(mesh, 6);
  copy.state.hosts.set(reserved.state.hosts);
  copy.restore();
  expect(assemble(copy).matrix).toEqual(matrix);
});
