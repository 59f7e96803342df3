import { referenceElement } from '../../src-solver/fem/elements/reference-elements';
import { Elasticity } from '../../src-solver/materials/elasticity';
import { invert } from '../../src-solver/math/dense';
import { nodeCount, nodesOf } from '../../src-solver/mesh/mesh';
import { SHAPE } from '../../src-solver/mesh/shapes';
import { example, EXAMPLES } from './examples';
import { solve } from './models';

/** σxx at each node of quadratic tetrahedra, as the mean over the elements that meet there. Element means would miss a peak. */
function nodalStresses(mesh, u, { lambda, shearModulus }) {
  const reference = referenceElement(SHAPE.tet10);
  const atNodes = reference.nodes.map((position) => reference.derivativesAt(position));
  const [means, visits] = [0, 1].map(() => new Float64Array(nodeCount(mesh)));
  for (let element = 0; element < mesh.elements.shapes.length; element++) {
    const nodes = nodesOf(mesh.elements, element);
    atNodes.forEach((local, corner) => {
      const [jacobian, rates] = [new Float64Array(9), new Float64Array(9)];
      for (let node = 0; node < 10; node++) {
        for (let at = 0; at < 9; at++) {
          const [slope, own] = [local[3 * node + Math.floor(at / 3)], 3 * nodes[node] + (at % 3)];
          jacobian[at] += slope * mesh.coordinates[own];
          rates[at] += slope * u[own];
        }
      }
      const inverse = invert(jacobian, 3);
      const [xx, yy, zz] = [0, 1, 2].map((i) =>
        [0, 1, 2].reduce((sum, k) => sum + inverse[3 * i + k] * rates[3 * k + i], 0),
      );
      const node = nodes[corner];
      means[node] += (lambda * (xx + yy + zz) + 2 * shearModulus * xx - means[node]) / ++visits[node];
    });
  }
  return means;
}

const { monitors, materials } = example('twenty-voids');

/** What turns the example twenty-voids into quadratic tetrahedra, which need Gmsh. */
export const TETRAHEDRAL_VOIDS = {
  method: { type: 'finite-elements' },
  mesh: { type: 'tetrahedra', element: 'tet10', size: 0.3 },
  monitors: { load: monitors.load },
};

export function solveTetrahedralVoids() {
  const model = solve(example('twenty-voids', TETRAHEDRAL_VOIDS), { folder: EXAMPLES });
  const elasticity = new Elasticity(materials.matrix.youngsModulus, materials.matrix.poissonRatio, 'solid');
  return { ...model, stresses: () => nodalStresses(model.mesh, model.analysis.path.u, elasticity) };
}
