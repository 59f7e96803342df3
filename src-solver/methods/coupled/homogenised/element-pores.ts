/** The fluid of the homogenised model: a pressure at each node (Eqs. 30a and 41). Storage is lumped at the nodes. */
import type { Pores, PorousBody } from '../../../drivers/flow/porous-body';
import { integrateOverFace } from '../../../fem/elements/surface-integrals';
import { BlockMatrix } from '../../../linear/block-matrix';
import { boundaryFaces } from '../../../mesh/faces';
import { nodeCount, type Mesh } from '../../../mesh/mesh';
import type { Fluid } from '../../../schema/sections/fluid';
import type { CellPoint } from '../cell/cell-points';
import type { SaturatedMaterial } from '../material/parameters';

/** What the fluid feels of a point's cell. */
export interface PointPores {
  material: SaturatedMaterial;
  /** The trace of the strain, and the cracks' fraction of the volume. */
  swelling: number;
  cracks: number;
  /** Row-major, in the cell's axes. Undefined while intact: a power diagram then has exactly its conduits' permeability. */
  permeability?: Float64Array;
}

export function permeabilityAt(
  { permeability, material }: Pick<PointPores, 'permeability' | 'material'>,
  i: number,
  j: number,
): number {
  return permeability ? permeability[3 * i + j] : Number(i === j) * material.permeability;
}

export class ElementPores implements Pores {
  readonly conductance: BlockMatrix;
  readonly content: Float64Array;
  readonly capacity: Float64Array;
  readonly reach: PorousBody['reach'];
  private readonly dense = new Float64Array(64);

  constructor(
    mesh: Mesh,
    private readonly points: CellPoint[],
    private readonly fluid: Fluid,
  ) {
    this.conductance = BlockMatrix.coupling(1, nodeCount(mesh), [mesh.elements]);
    [this.content, this.capacity] = [0, 1].map(() => new Float64Array(nodeCount(mesh)));
    const faces = boundaryFaces(mesh.elements);
    const pointsOf: CellPoint[][] = Array.from(mesh.elements.shapes, () => []);
    for (const point of points) pointsOf[point.element].push(point);
    this.reach = {
      onFace: (face, visit) => integrateOverFace(mesh, faces, face, visit),
      inElement(element, visit) {
        for (const { nodes, values, volume } of pointsOf[element])
          nodes.forEach((node, a) => visit(node, volume * values[a]));
      },
      atNodes: (isChosen, visit) => isChosen.forEach((flag, node) => flag && visit(node, 1)),
    };
  }

  update(poresAt: (point: number) => PointPores): void {
    const { content, capacity, conductance, dense } = this;
    const { bulkModulus, referencePressure, viscosity } = this.fluid;
    for (const array of [content, capacity, conductance.values, dense]) array.fill(0);
    this.points.forEach(({ element, nodes, values, gradients, volume }, point) => {
      const pores = poresAt(point);
      const { material, swelling, cracks } = pores;
      for (let a = 0; a < nodes.length; a++) {
        content[nodes[a]] +=
          volume *
          values[a] *
          (material.biotCoefficient * (swelling - cracks) + cracks * (1 - referencePressure / bulkModulus));
        capacity[nodes[a]] += volume * values[a] * (1 / material.biotModulus + cracks / bulkModulus);
        for (let i = 0; i < 3; i++) {
          let flux = 0;
          for (let j = 0; j < 3; j++) flux += permeabilityAt(pores, i, j) * gradients[3 * a + j];
          for (let b = 0; b < nodes.length; b++)
            dense[nodes.length * a + b] += (volume * flux * gradients[3 * b + i]) / viscosity;
        }
      }
      if (this.points[point + 1]?.element === element) return;
      conductance.addClique(nodes, 0, nodes.length, dense);
      dense.fill(0);
    });
  }

  /** Adds `rate` times the change of content that these changes at a point make. */
  addChange(
    point: number,
    { material, swelling, cracks }: PointPores,
    pressures: Float64Array,
    rate: number,
    out: Float64Array,
  ): void {
    const { nodes, values, volume } = this.points[point];
    for (let a = 0; a < nodes.length; a++) {
      const compression = (pressures[nodes[a]] - this.fluid.referencePressure) / this.fluid.bulkModulus;
      out[nodes[a]] +=
        rate * volume * values[a] * (material.biotCoefficient * (swelling - cracks) + cracks * (1 + compression));
    }
  }

  /** Adds `weight` times the flux of mass at a point, along x, y and z. */
  addFlux(
    point: number,
    pores: Pick<PointPores, 'permeability' | 'material'>,
    pressures: Float64Array,
    weight: number,
    out: Float32Array,
  ): void {
    const { element, nodes, gradients, axes } = this.points[point];
    for (let j = 0; j < 3; j++) {
      const gradient = nodes.reduce((sum, node, a) => sum + gradients[3 * a + j] * pressures[node], 0);
      for (let i = 0; i < 3; i++) {
        const flux = (-this.fluid.density * permeabilityAt(pores, i, j) * gradient) / this.fluid.viscosity;
        for (let axis = 0; axis < 3; axis++) out[3 * element + axis] += weight * flux * axes[3 * i + axis];
      }
    }
  }
}
