/** The hybrid element of Ghosh and Moorthy (17, 51–54), with its interface condensed. */
import { addScaled, scale } from '../../math/vectors';
import type { Kernel } from '../../math/workers';
import { basesOf, GrainFrame, type CellDesign } from './cell-design';
import { addProducts, products, RankFactor, Rows } from './dense-rows';
import { faceForces, flexibility, interfaceForces, stressIntegrals } from './integrals';
import { inclusionPoints, interfacePoints, matrixPoints } from './quadrature';

/** What an element is written to. The arrays may be shared between threads. */
export interface CellElement {
  design: CellDesign;
  stiffness: Float64Array;
  /** For each unknown, the amplitudes that a unit of it gives. */
  recovery: Float64Array;
  /** One number: the motions that take no energy, which must be the six rigid ones. */
  freeModes: Float64Array;
}

/** Fractions of a diagonal under which a stress term counts as a repeat of others, and a motion as free. */
const REPEATED = 1e-11;
const FREE = 1e-10;
/** Points per radian and degree of stress. A point in the volume costs far more than one on a face. */
const DENSITY = { faces: 0.6, volume: 0.3 };

function turnToGlobalAxes(forces: Rows, frame: GrainFrame): Rows {
  const turned = new Rows(forces.count, forces.width);
  for (let first = 0; first < forces.count; first += 3)
    frame.axes.forEach((axis, k) =>
      axis.forEach((cosine, i) => addScaled(turned.row(first + i), cosine, forces.row(first + k))),
    );
  return turned;
}

function computeElement({ design, stiffness, recovery, freeModes }: CellElement): void {
  const { triangles, degree, interfaceDegree } = design;
  const frame = new GrainFrame(design.grain);
  const { radii } = frame;
  const { matrix, inclusion } = basesOf(design);
  const points = design.points.map((point) => frame.locate(point));
  const surface = interfacePoints(radii, Math.max(degree, interfaceDegree + 2) + interfaceDegree + 2);

  const onFaces = faceForces(matrix, points, triangles, radii, DENSITY.faces * degree);
  const onInterface = interfaceForces(matrix, surface, interfaceDegree);
  scale(onInterface.values, -1);
  const integrals = stressIntegrals(onFaces, points);
  addScaled(integrals.values, 1, onInterface.values);
  const inside = triangles.flatMap((nodes) => {
    const corners = nodes.slice(0, 3).map((node) => points[node]);
    return matrixPoints(corners, radii, DENSITY.volume * degree, degree);
  });
  const factor = new RankFactor(flexibility(matrix, inside, integrals, design.matrix), REPEATED, matrix.preferredCount);

  // K = Gᵀ H⁻¹ G; equation 54 leaves out the inverse.
  const [outer, inner] = [turnToGlobalAxes(onFaces, frame), onInterface].map((forces) => factor.halfSolve(forces));
  const interfaceStiffness = products(inner, inner);
  let inclusionAmplitudes = new Rows(inner.count, 0);
  if (inclusion && design.inclusion) {
    const forces = interfaceForces(inclusion, surface, interfaceDegree);
    const core = inclusionPoints(radii, 2 * interfaceDegree);
    const own = new RankFactor(flexibility(inclusion, core, forces.part(0, 6), design.inclusion), REPEATED);
    const halves = own.halfSolve(forces);
    addProducts(interfaceStiffness, 1, halves, halves);
    inclusionAmplitudes = own.finishSolve(halves, inclusion.terms.length);
  }

  const condenser = new RankFactor(interfaceStiffness, REPEATED);
  const coupling = condenser.halfSolve(products(outer, inner));
  const condensed = addProducts(products(outer, outer), -1, coupling, coupling);
  freeModes[0] = condensed.count - new RankFactor(condensed, FREE).kept.length;
  stiffness.set(condensed.values);
  scale(stiffness, frame.scale);

  const motions = condenser.finishSolve(coupling, inner.count);
  scale(motions.values, -1);
  const stresses = [
    factor.finishSolve(addProducts(outer, 1, motions, inner.transposed()), matrix.terms.length),
    products(motions, inclusionAmplitudes.transposed()),
  ];
  for (const { values } of stresses) scale(values, 1 / frame.scale);
  for (let unknown = 0, to = 0; unknown < outer.count; unknown++) {
    for (const part of [...stresses, motions]) {
      recovery.set(part.row(unknown), to);
      to += part.width;
    }
  }
}

export const CELL_KERNEL: Kernel<CellElement[], 'compute'> = {
  name: 'voronoi-cells',
  create: (elements) => ({ compute: (from, to) => elements.slice(from, to).forEach(computeElement) }),
};
