import type { Point3 } from '../../geometry/space';
import { addScaled } from '../../math/vectors';
import { basesOf, GrainFrame, interfaceMonomials, tractionOf } from './cell-design';
import type { CellElement } from './element';
import { onUnitSphere } from './quadrature';

/** An element in its place among the unknowns of the body. */
export interface Cell extends CellElement {
  nodes: Int32Array;
}

/** The fields inside one cell, for given displacements of its faces (Ghosh and Moorthy 52). */
export class CellState {
  readonly frame: GrainFrame;
  private readonly inMatrix: (point: Point3) => number[];
  private readonly inInclusion?: (point: Point3) => number[];
  private readonly motions: Float64Array;
  private readonly exponents: number[][];

  constructor({ design, nodes, recovery }: Cell, u: Float64Array) {
    const { matrix, inclusion } = basesOf(design);
    const amplitudes = new Float64Array(recovery.length / (3 * nodes.length));
    for (let local = 0; local < 3 * nodes.length; local++)
      addScaled(
        amplitudes,
        u[3 * nodes[Math.floor(local / 3)] + (local % 3)],
        recovery.subarray(local * amplitudes.length),
      );
    this.frame = new GrainFrame(design.grain);
    this.inMatrix = matrix.field(amplitudes);
    this.inInclusion = inclusion?.field(amplitudes.subarray(matrix.terms.length));
    this.motions = amplitudes.subarray(matrix.terms.length + (inclusion?.terms.length ?? 0));
    this.exponents = interfaceMonomials(design.interfaceDegree);
  }

  /** Zero in a pore. */
  stressAt(point: Point3, isInEllipsoid = false): number[] {
    const local = (isInEllipsoid ? this.inInclusion : this.inMatrix)?.(this.frame.locate(point));
    return local ? this.frame.turnTensorOut(local) : [0, 0, 0, 0, 0, 0];
  }

  /** At a point of the interface, without the ellipsoid's rigid motion. */
  distortionAt(point: Point3): number[] {
    const { frame, motions } = this;
    const local = frame.locate(point);
    const [x, y, z] = onUnitSphere(local, frame.radii);
    const moved = tractionOf(
      motions.slice(0, 6).map((strain, component) => (component < 3 ? strain : strain / 2)),
      local,
    );
    this.exponents.forEach(([p, q, r], shape) => {
      for (let axis = 0; axis < 3; axis++) moved[axis] += x ** p * y ** q * z ** r * motions[6 + 3 * shape + axis];
    });
    return frame.turnOut(moved);
  }
}
