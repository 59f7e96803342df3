import { contract } from '../../math/tensors';
import type { Space } from '../../schema/sections/geometry';
import type { BulkPoint } from '../law';
import { PrincipalFrame, SHEAR_PAIRS } from '../principal-frame';
import { SecantLaw } from '../secant-law';
import { LEAST_CONFINEMENT, PointIdentification, type MicroplaneStrains } from './identification';
import { MICROPLANES, relativeCompliance, type Microplanes } from './microplanes';
import type { MicroplaneMaterial } from './parameters';

/** The elastic limit is above this fraction of ft / E for any ductility, so a strain below it needs no band width. */
const LOWEST_LIMIT = 0.4;

const stress = new Float64Array(6);
const secant = new Float64Array(36);

/**
 * Microplane damage (Eckardt 3.107–3.125). The driver is the inverse integrity tensor less the identity.
 * The history is each plane's largest strain once that has passed e0, and then the trace of the last converged stress.
 */
export class MicroplaneDamage extends SecantLaw<MicroplaneMaterial> {
  readonly historySize: number;
  readonly driverSize = this.elasticity.size;
  readonly widestBand: number;
  protected override driverScale = 1;
  private readonly planes: Microplanes;
  private readonly frame: PrincipalFrame;
  private readonly identification: PointIdentification;
  private last?: MicroplaneStrains & { width: number };

  constructor(parameters: MicroplaneMaterial, space: Space['type']) {
    super(parameters, space);
    this.planes = MICROPLANES[this.elasticity.dimension];
    this.frame = new PrincipalFrame(this.elasticity.dimension);
    this.historySize = this.planes.weights.length + 1;
    this.identification = PointIdentification.of(this.elasticity, parameters.meanStressSensitivity);
    this.widestBand = this.toughnessAt(1) / this.identification.row(0).toughness;
  }

  private toughnessAt(width: number): number {
    const { youngsModulus, tensileStrength, softening } = this.parameters;
    return (softening.fractureEnergy * youngsModulus) / (width * tensileStrength ** 2);
  }

  strainsFor(width: number): MicroplaneStrains {
    const { identification, tensileStrength, youngsModulus } = this.parameters;
    if (identification.type === 'given') return identification;
    if (this.last?.width !== width)
      this.last = { width, ...this.identification.identify(tensileStrength / youngsModulus, this.toughnessAt(width)) };
    return this.last;
  }

  protected measure(strain: Float64Array, point: BulkPoint, out: Float64Array): boolean {
    const { committed, trial, at } = point;
    const { weights, dyads } = this.planes;
    const { youngsModulus, tensileStrength, meanStressSensitivity, identification } = this.parameters;
    const lowest = identification.type === 'given' ? 0 : (LOWEST_LIMIT * tensileStrength) / youngsModulus;
    let strains: MicroplaneStrains | undefined;
    let isDamaged = false;
    for (let k = 0; k < this.driverSize; k++) out[k] = 0;
    for (let plane = 0; plane < weights.length; plane++) {
      const dyad = dyads[plane];
      let normal = 0;
      for (let k = 0; k < dyad.length; k++) normal += dyad[k] * strain[k];
      trial[at + plane] = committed[at + plane];
      if (committed[at + plane] === 0 && normal <= LEAST_CONFINEMENT * lowest) continue;
      const { elasticLimit, failureStrain } = (strains ??= this.strainsFor(point.bandWidth()));
      const confinement = 1 - (meanStressSensitivity * committed[at + weights.length]) / (youngsModulus * elasticLimit);
      const largest = Math.max(committed[at + plane], normal / Math.max(LEAST_CONFINEMENT, confinement));
      if (largest <= elasticLimit) continue;
      trial[at + plane] = largest;
      const excess = weights[plane] * (relativeCompliance(largest / elasticLimit, failureStrain / elasticLimit) - 1);
      for (let k = 0; k < dyad.length; k++) out[k] += excess * dyad[k];
      isDamaged = true;
    }
    return isDamaged;
  }

  /** M⁻¹ D M⁻¹, where M is diagonal in the axes of ψ (3.110 and 3.120). */
  protected writeSecant(driver: Float64Array, _point: BulkPoint, out: Float64Array): boolean {
    if (contract(driver, driver, this.driverSize) === 0) return false;
    const { dimension, lambda, shearModulus } = this.elasticity;
    const { values, normal, shear } = this.frame;
    this.frame.align(driver, 1);
    for (let i = 0; i < dimension; i++) values[i] = 1 + Math.max(values[i], -0.5);
    for (let i = 0; i < dimension; i++)
      for (let j = 0; j < dimension; j++)
        normal[3 * i + j] = (lambda + (i === j ? 2 * shearModulus : 0)) / (values[i] * values[j]);
    const pairs = SHEAR_PAIRS[dimension];
    for (let pair = 0; pair < pairs.length; pair++)
      shear[pair] = (4 * shearModulus) / (values[pairs[pair][0]] + values[pairs[pair][1]]) ** 2;
    this.frame.writeStiffness(out);
    return true;
  }

  protected isGrowing({ committed, trial, at }: BulkPoint): boolean {
    for (let plane = at; plane < at + this.planes.weights.length; plane++)
      if (trial[plane] > committed[plane]) return true;
    return false;
  }

  settle(strain: Float64Array, point: BulkPoint): void {
    const { dimension, isPlaneStress, poissonRatio } = this.elasticity;
    this.writeStress(strain, this.findDriver(strain, point), point, stress, secant);
    const inPlane = stress[0] + stress[1];
    const third = dimension === 3 ? stress[2] : isPlaneStress ? 0 : poissonRatio * inPlane;
    point.trial[point.at + this.historySize - 1] = inPlane + third;
  }

  /** Eckardt 4.23 */
  damage(strain: Float64Array, point: BulkPoint): number {
    this.frame.align(this.findDriver(strain, point), 1);
    return 1 - 1 / (1 + Math.max(0, this.frame.values[0])) ** 2;
  }
}
