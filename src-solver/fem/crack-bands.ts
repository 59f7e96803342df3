import { majorStrainDirection } from '../math/tensors';
import { SHAPE } from '../mesh/shapes';
import type { ElementGeometry } from './element-geometry';
import { averageOverElement } from './element-kernels';

/**
 * A quadratic element does not soften as a whole: the crack takes two of its three rows of Gauss points,
 * which weigh 13/18.
 */
const SOFTENING_SHARE: Partial<Record<number, number>> = {
  [SHAPE.quad8]: 13 / 18,
  [SHAPE.quad9]: 13 / 18,
  [SHAPE.hex20]: 13 / 18,
};

/** Within its first step a band follows the strain direction, but only in jumps and not for ever, so that Newton can settle. */
const SMALLEST_CHANGE = 0.01;
const MOST_CHANGES = 5;

const meanStrain = new Float64Array(6);

/**
 * The width of the crack band in each element: its extent along the largest principal strain when it first cracks.
 * The direction is that of the mean strain, because parasitic shear tilts it at the Gauss points and inflates the width.
 */
export class CrackBands {
  /** Zero until an element has cracked in a converged step. */
  readonly committed: Float64Array;
  readonly trial: Float64Array;
  private readonly changes: Uint8Array;

  constructor(
    private readonly geometry: ElementGeometry,
    count: number,
  ) {
    this.committed = new Float64Array(count);
    this.trial = new Float64Array(count);
    this.changes = new Uint8Array(count);
  }

  widthOf(index: number, element: number, strains: Float64Array, from: number): number {
    const { geometry, trial } = this;
    if (this.committed[index] > 0) return this.committed[index];
    if (this.changes[index] < MOST_CHANGES) {
      averageOverElement(geometry, element, strains, from, geometry.strainSize, meanStrain);
      const share = SOFTENING_SHARE[geometry.mesh.elements.shapes[element]] ?? 1;
      const width = share * geometry.extentAlong(element, majorStrainDirection(meanStrain, geometry.dimension));
      if (Math.abs(width - trial[index]) > SMALLEST_CHANGE * width) {
        trial[index] = width;
        this.changes[index]++;
      }
    }
    return trial[index];
  }

  keep(index: number): void {
    this.committed[index] ||= this.trial[index];
  }

  startStep(): void {
    this.trial.fill(0);
    this.changes.fill(0);
  }
}
