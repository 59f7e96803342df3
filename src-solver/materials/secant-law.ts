import { addProduct, contract } from '../math/tensors';
import type { Space } from '../schema/sections/geometry';
import { Elasticity } from './elasticity';
import type { BulkLaw, BulkPoint, BulkResponse } from './law';
import { regularizationOf, type Regularization } from './regularization';
import type { SmearedMaterial } from './smeared';

/** The step of a forward difference, as a fraction of what is varied. Differences spare the derivatives of eigenvectors. */
const PROBE = 1e-7;
const SMALL_STRAIN = 1e-6;

const [local, varied, variedStress] = [0, 1, 2].map(() => new Float64Array(6));
const [localSlopes, variedSecant] = [0, 1].map(() => new Float64Array(36));

function probeFor(values: Float64Array, size: number, least: number): number {
  let largest = least;
  for (let i = 0; i < size; i++) largest = Math.max(largest, Math.abs(values[i]));
  return PROBE * largest;
}

function vary(values: Float64Array, size: number, component: number, step: number): Float64Array {
  for (let i = 0; i < size; i++) varied[i] = i === component ? values[i] + step : values[i];
  return varied;
}

/** Turns columns of varied results into slopes. */
function toSlopes(columns: Float64Array, result: Float64Array, rows: number, width: number, step: number): void {
  for (let i = 0; i < rows; i++)
    for (let at = width * i; at < width * (i + 1); at++) columns[at] = (columns[at] - result[i]) / step;
}

/** σ = C(z̄) ε with a symmetric secant C. The driver z follows from the local strain, and z̄ is its average or z itself. */
export abstract class SecantLaw<Material extends SmearedMaterial> implements BulkLaw {
  abstract readonly historySize: number;
  abstract readonly driverSize: number;
  readonly hasImplicitDissipation: boolean = true;
  readonly elasticity: Elasticity;
  readonly regularization: Regularization;
  /** The size of a change of the driver that matters. */
  protected driverScale: number;

  constructor(
    readonly parameters: Material,
    space: Space['type'],
  ) {
    this.elasticity = new Elasticity(parameters.youngsModulus, parameters.poissonRatio, space);
    this.regularization = regularizationOf(parameters);
    this.driverScale = parameters.tensileStrength / parameters.youngsModulus;
  }

  /** As `writeDriver`, without slopes. */
  protected abstract measure(strain: Float64Array, point: BulkPoint, driver: Float64Array): boolean;
  /** Writes C and returns true, or returns false if it is the elastic stiffness. */
  protected abstract writeSecant(driver: Float64Array, point: BulkPoint, out: Float64Array): boolean;
  protected abstract isGrowing(point: BulkPoint): boolean;

  writeDriver(strain: Float64Array, point: BulkPoint, driver: Float64Array, slopes?: Float64Array): boolean {
    if (!slopes) return this.measure(strain, point, driver);
    const { size } = this.elasticity;
    const step = probeFor(strain, size, SMALL_STRAIN);
    for (let j = 0; j < size; j++) {
      this.measure(vary(strain, size, j, step), point, driver);
      for (let i = 0; i < this.driverSize; i++) slopes[size * i + j] = driver[i];
    }
    // The unvaried strain comes last, so that the trial history is its own.
    const isActive = this.measure(strain, point, driver);
    toSlopes(slopes, driver, this.driverSize, size, step);
    return isActive;
  }

  /** Returns z̄. */
  protected findDriver(strain: Float64Array, point: BulkPoint, slopes?: Float64Array): Float64Array {
    if (!point.averaged) this.writeDriver(strain, point, local, slopes);
    return point.averaged ?? local;
  }

  /** Returns whether the point has left its elasticity. */
  protected writeStress(
    strain: Float64Array,
    driver: Float64Array,
    point: BulkPoint,
    stress: Float64Array,
    secant: Float64Array,
  ): boolean {
    const { size } = this.elasticity;
    const isDamaged = this.writeSecant(driver, point, secant);
    this.elasticity.writeStress(strain, 0, isDamaged ? 0 : 1, stress, 0);
    if (isDamaged) addProduct(size, size, 1, secant, 0, strain, 0, stress, 0);
    return isDamaged;
  }

  update(strain: Float64Array, point: BulkPoint, out: BulkResponse): void {
    const { driverSize } = this;
    const { size } = this.elasticity;
    const { byAverage, tangent, secant, stress } = out;
    const driver = this.findDriver(strain, point, point.needsTangent ? localSlopes : undefined);
    const step = point.needsTangent ? probeFor(driver, driverSize, this.driverScale) : 0;
    for (let j = 0; j < driverSize && point.needsTangent; j++) {
      this.writeStress(strain, vary(driver, driverSize, j, step), point, variedStress, variedSecant);
      for (let i = 0; i < size; i++) byAverage[driverSize * i + j] = variedStress[i];
    }
    out.isIntact = !this.writeStress(strain, driver, point, stress, secant);
    out.isLoading = !out.isIntact && this.isGrowing(point);
    out.stored = contract(stress, strain, size) / 2;
    if (!point.needsTangent || out.isIntact) return;
    toSlopes(byAverage, stress, size, driverSize, step);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        tangent[size * i + j] = secant[size * i + j];
        for (let k = 0; k < driverSize && !point.averaged; k++)
          tangent[size * i + j] += byAverage[driverSize * i + k] * localSlopes[size * k + j];
      }
    }
  }
}
