import { majorStrainDirection } from '../../math/tensors';
import { sharedArray, sharedFloats } from '../../math/workers';
import { SHAPE } from '../../mesh/shapes';
import type { ElementGeometry } from './element-geometry';
import { averageOverElement } from './element-kernels';

/**
 * A quadratic element does not soften as a whole: the crack takes two of its three rows of Gauss points,
 * which weigh 13/18.
 */
const SOFTENING_FRACTION: Partial<Record<number, number>> = {
  [SHAPE.quad8]: 13 / 18,
  [SHAPE.quad9]: 13 / 18,
  [SHAPE.hex20]: 13 / 18,
};

/** Within its first step a band follows the strain direction, but only in jumps and not for ever, so that Newton can settle. */
const SMALLEST_CHANGE = 0.01;
const MOST_CHANGES = 5;

const meanStrain = new Float64Array(6);

export interface BandTables {
  /** Zero until an element has cracked in a converged step. */
  committed: Float64Array;
  trial: Float64Array;
  changes: Uint8Array;
}

export function bandTables(count: number): BandTables {
  return {
    committed: sharedFloats(count),
    trial: sharedFloats(count),
    changes: sharedArray<Uint8Array>(Uint8Array, count),
  };
}

/**
 * The width of the crack band in each element: its extent along the largest principal strain when it first cracks.
 * The direction is that of the mean strain, because parasitic shear tilts it at the Gauss points and inflates the width.
 */
export class CrackBands {
  constructor(
    private readonly geometry: ElementGeometry,
    private readonly tables: BandTables,
  ) {}

  /** Returns the width, after moving a trial one to the present strains. */
  updateWidth(index: number, element: number, strains: Float64Array, from: number): number {
    const { geometry } = this;
    const { committed, trial, changes } = this.tables;
    if (committed[index] > 0) return committed[index];
    if (changes[index] < MOST_CHANGES) {
      averageOverElement(geometry, element, strains, from, geometry.strainSize, meanStrain);
      const fraction = SOFTENING_FRACTION[geometry.mesh.elements.shapes[element]] ?? 1;
      const width = fraction * geometry.extentAlong(element, majorStrainDirection(meanStrain, geometry.dimension));
      if (Math.abs(width - trial[index]) > SMALLEST_CHANGE * width) {
        trial[index] = width;
        changes[index]++;
      }
    }
    return trial[index];
  }

  /** Keeps the widths as they are for the rest of the step. */
  freeze(): void {
    this.tables.trial.forEach((width, index) => width > 0 && (this.tables.changes[index] = MOST_CHANGES));
  }

  keep(index: number): void {
    this.tables.committed[index] ||= this.tables.trial[index];
  }

  startStep(): void {
    this.tables.trial.fill(0);
    this.tables.changes.fill(0);
  }
}
