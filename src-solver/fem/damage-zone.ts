import type { Backend } from '../linear/backend';
import type { BlockMatrix } from '../linear/block-matrix';
import type { IsotropicDamage } from '../materials/isotropic-damage';
import { GrowingList } from '../math/lists';
import { CrackBands } from './crack-bands';
import { MOST_POINTS, type ElementGeometry } from './element-geometry';
import { addForces, averageOverElement, computeStiffness, computeStrains, stiffnessBuffer } from './element-kernels';
import type { NonlinearPart } from './nonlinear-part';
import { NonlocalAverage } from './nonlocal-average';

const stresses = new Float64Array(6 * MOST_POINTS);
const scratch = new Float64Array(6);

/**
 * Elements of isotropic damage that share one regularisation. They add −ω D ε to the elastic forces,
 * so an undamaged element costs only its strain. Arrays are by the zone's own element and point numbers.
 */
export class DamageZone implements NonlinearPart {
  readonly state: Record<string, Float64Array>;
  private readonly pointStart: Int32Array;
  private readonly strains: Float64Array;
  /** The local equivalent strain, and the one that drives damage; the same array in a crack band. */
  private readonly local: Float64Array;
  private readonly driver: Float64Array;
  /** The averaged strain tensor, if that is what is averaged. */
  private readonly meanStrains: Float64Array;
  private readonly kappa: Float64Array;
  /** −ω: committed, on trial, and as it stands in the matrix. */
  private readonly committedLoss: Float64Array;
  private readonly loss: Float64Array;
  private readonly assembledLoss: Float64Array;
  /** dω/dκ at the points that are loading, and zero elsewhere. */
  private readonly slope: Float64Array;
  /** Elastic energy over that of a uniaxial strain equal to κ, where the last step was loading; else zero. */
  private readonly energyRatio: Float64Array;
  private readonly isGrowing: Uint8Array;
  private readonly bands: CrackBands;
  private readonly average?: NonlocalAverage;
  private readonly averagesStrain: boolean;
  private readonly lowestThreshold: number;

  /** What `linearise` prepares: the elements whose forces change, and those whose strains bear on that. */
  private readonly targets: Int32Array;
  private readonly sources: Int32Array;
  private targetCount = 0;
  private sourceCount = 0;
  private readonly loading: GrowingList<Int32Array> = new GrowingList(Int32Array);
  /** The points that have been loading in this step, and those in their averages. Both only grow until it ends. */
  private readonly hasLoaded: Uint8Array;
  private readonly isSourcePoint: Uint8Array;
  private readonly gradients: Float64Array;
  private readonly strainRates: Float64Array;
  private readonly localRates: Float64Array;
  private readonly driverRates: Float64Array;
  private readonly meanRates: Float64Array;

  /** `laws` has an entry for each of `elements`. */
  constructor(
    private readonly geometry: ElementGeometry,
    readonly elements: Int32Array,
    private readonly laws: IsotropicDamage[],
    backend: Backend,
  ) {
    this.pointStart = new Int32Array(elements.length + 1);
    elements.forEach(
      (element, index) => (this.pointStart[index + 1] = this.pointStart[index] + geometry.pointCounts[element]),
    );
    const points = this.pointStart[elements.length];
    const perPoint = (size = 1): Float64Array => new Float64Array(size * points);
    this.strains = perPoint(geometry.strainSize);
    this.gradients = perPoint(geometry.strainSize);
    this.strainRates = perPoint(geometry.strainSize);
    this.local = perPoint();
    this.localRates = perPoint();
    this.kappa = perPoint();
    this.committedLoss = perPoint();
    this.loss = perPoint();
    this.assembledLoss = perPoint();
    this.slope = perPoint();
    this.energyRatio = perPoint();
    this.hasLoaded = new Uint8Array(points);
    this.isSourcePoint = new Uint8Array(points);
    this.isGrowing = new Uint8Array(elements.length);
    this.targets = new Int32Array(elements.length);
    this.sources = new Int32Array(elements.length);
    this.bands = new CrackBands(geometry, elements.length);
    laws.forEach((law, index) =>
      this.kappa.fill(law.softening.threshold, this.pointStart[index], this.pointStart[index + 1]),
    );
    this.lowestThreshold = laws.reduce((least, law) => Math.min(least, law.softening.threshold), Infinity);

    const { regularization } = laws[0].parameters;
    this.average =
      regularization.type === 'nonlocal'
        ? NonlocalAverage.over(geometry, elements, regularization, backend)
        : undefined;
    this.averagesStrain = regularization.type === 'nonlocal' && regularization.averaged === 'strain';
    this.driver = this.average ? perPoint() : this.local;
    this.driverRates = this.average ? perPoint() : this.localRates;
    this.meanStrains = perPoint(this.averagesStrain ? geometry.strainSize : 0);
    this.meanRates = perPoint(this.averagesStrain ? geometry.strainSize : 0);
    const { kappa, committedLoss, assembledLoss, energyRatio } = this;
    this.state = { kappa, committedLoss, assembledLoss, energyRatio, bandWidth: this.bands.committed };
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { geometry, elements, laws, pointStart, strains, local, loss } = this;
    const size = geometry.strainSize;
    for (let index = 0; index < elements.length; index++) {
      const { equivalentStrain } = laws[index];
      computeStrains(geometry, elements[index], u, strains, size * pointStart[index]);
      for (let point = pointStart[index]; point < pointStart[index + 1]; point++)
        local[point] = equivalentStrain.value(strains, size * point);
    }
    if (this.average) this.averageDriver(this.average);
    for (let index = 0; index < elements.length; index++) {
      if (!this.updateDamage(index)) continue;
      const first = pointStart[index];
      const count = pointStart[index + 1] - first;
      for (let k = 0; k < count; k++)
        laws[index].elasticity.writeStress(strains, size * (first + k), loss[first + k], stresses, size * k);
      addForces(geometry, elements[index], stresses, force);
    }
  }

  private averageDriver(average: NonlocalAverage): void {
    const { pointStart, local, driver, meanStrains } = this;
    const size = this.geometry.strainSize;
    average.wakeAround(local, this.lowestThreshold);
    if (!this.averagesStrain) return average.apply(average.active, local, 1, driver);
    average.apply(average.active, this.strains, size, meanStrains);
    this.laws.forEach(({ equivalentStrain }, index) => {
      for (let point = pointStart[index]; point < pointStart[index + 1]; point++)
        driver[point] = equivalentStrain.value(meanStrains, size * point);
    });
  }

  private ductilityOf(index: number): number {
    const law = this.laws[index];
    const from = this.geometry.strainSize * this.pointStart[index];
    return law.ductility(law.isCrackBand ? this.bands.widthOf(index, this.elements[index], this.strains, from) : 0);
  }

  /** Returns whether the element has any damage. */
  private updateDamage(index: number): boolean {
    const { driver, kappa, loss, slope, committedLoss } = this;
    let ductility = 0;
    let isDamaged = false;
    for (let point = this.pointStart[index], end = this.pointStart[index + 1]; point < end; point++) {
      if (driver[point] > kappa[point]) {
        const { softening } = this.laws[index];
        ductility ||= this.ductilityOf(index);
        loss[point] = softening.integrity(driver[point], ductility) - 1;
        slope[point] = softening.slope;
      } else {
        loss[point] = committedLoss[point];
        slope[point] = 0;
      }
      isDamaged ||= loss[point] !== 0;
    }
    this.isGrowing[index] = ductility > 0 ? 1 : 0;
    return isDamaged;
  }

  adoptSecant(): void {
    this.assembledLoss.set(this.loss);
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { geometry, pointStart, assembledLoss } = this;
    const stiffness = stiffnessBuffer();
    this.elements.forEach((element, index) => {
      let point = pointStart[index];
      while (point < pointStart[index + 1] && assembledLoss[point] === 0) point++;
      if (point === pointStart[index + 1]) return;
      computeStiffness(geometry, element, this.laws[index].elasticity, assembledLoss, pointStart[index], stiffness);
      matrix.addClique(
        geometry.nodes,
        geometry.nodeStart[element],
        geometry.nodeStart[element + 1] - geometry.nodeStart[element],
        stiffness,
      );
    });
  }

  linearise(touchedNodes: Uint8Array): void {
    const {
      geometry,
      elements,
      pointStart,
      slope,
      loss,
      assembledLoss,
      isSourcePoint,
      hasLoaded,
      loading,
      averagesStrain,
    } = this;
    const size = geometry.strainSize;
    loading.length = this.targetCount = this.sourceCount = 0;
    for (let index = 0; index < elements.length; index++) {
      let isTarget = false;
      for (let point = pointStart[index], end = pointStart[index + 1]; point < end; point++) {
        isTarget ||= slope[point] > 0 || loss[point] !== assembledLoss[point];
        if (!(slope[point] > 0)) continue;
        loading.push(point);
        if (!hasLoaded[point]) this.average?.flagNeighbours(point, isSourcePoint);
        hasLoaded[point] = isSourcePoint[point] = 1;
      }
      if (!isTarget) continue;
      this.targets[this.targetCount++] = index;
      isSourcePoint[pointStart[index]] = 1;
    }
    for (let index = 0; index < elements.length; index++) {
      let isSource = false;
      for (let point = pointStart[index], end = pointStart[index + 1]; point < end; point++) {
        if (!isSourcePoint[point]) continue;
        isSource = true;
        this.laws[index].equivalentStrain.gradient(
          averagesStrain ? this.meanStrains : this.strains,
          size * point,
          this.gradients,
          size * point,
        );
      }
      if (!isSource) continue;
      this.sources[this.sourceCount++] = index;
      for (let at = geometry.nodeStart[elements[index]]; at < geometry.nodeStart[elements[index] + 1]; at++)
        touchedNodes[geometry.nodes[at]] = 1;
    }
  }

  /** Eckardt 3.13 and 3.64, applied to a vector: the nonlocal tangent is never assembled. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { geometry, elements, pointStart, strains, strainRates, driverRates, slope, loss, assembledLoss } = this;
    const size = geometry.strainSize;
    this.computeDriverRates(v);
    for (let i = 0; i < this.targetCount; i++) {
      const index = this.targets[i];
      const { elasticity } = this.laws[index];
      for (let point = pointStart[index], end = pointStart[index + 1], to = 0; point < end; point++, to += size) {
        const secant = loss[point] - assembledLoss[point];
        const fall = slope[point] > 0 ? softening * slope[point] * driverRates[point] : 0;
        for (let k = 0; k < size; k++)
          scratch[k] = secant * strainRates[size * point + k] - fall * strains[size * point + k];
        elasticity.writeStress(scratch, 0, 1, stresses, to);
      }
      addForces(geometry, elements[index], stresses, out);
    }
  }

  private computeDriverRates(v: Float64Array): void {
    const { geometry, elements, pointStart, strainRates, average } = this;
    const size = geometry.strainSize;
    for (let i = 0; i < this.sourceCount; i++) {
      const index = this.sources[i];
      computeStrains(geometry, elements[index], v, strainRates, size * pointStart[index]);
      for (let point = pointStart[index], end = pointStart[index + 1]; point < end; point++)
        this.localRates[point] = this.rateAt(point, strainRates);
    }
    const loading = this.loading.values.subarray(0, this.loading.length);
    if (!this.averagesStrain) return average?.apply(loading, this.localRates, 1, this.driverRates);
    average?.apply(loading, strainRates, size, this.meanRates);
    for (const point of loading) this.driverRates[point] = this.rateAt(point, this.meanRates);
  }

  private rateAt(point: number, rates: Float64Array): number {
    const { gradients } = this;
    const at = this.geometry.strainSize * point;
    const first = gradients[at] * rates[at] + gradients[at + 1] * rates[at + 1] + gradients[at + 2] * rates[at + 2];
    if (this.geometry.dimension === 2) return first;
    return (
      first + gradients[at + 3] * rates[at + 3] + gradients[at + 4] * rates[at + 4] + gradients[at + 5] * rates[at + 5]
    );
  }

  isLoading(): boolean {
    return this.slope.some((slope) => slope > 0);
  }

  private trialEnergyRatio(index: number, point: number): number {
    const { elasticity } = this.laws[index];
    return (
      (2 * elasticity.energy(this.strains, this.geometry.strainSize * point)) /
      (elasticity.youngsModulus * this.driver[point] ** 2)
    );
  }

  /**
   * ∫ Y dω over the step, from the material points alone, so that the energy balance is a real check.
   * It is exact where the strain grows in proportion, however large the step.
   */
  trialDissipation(): number {
    const { geometry, pointStart, driver, kappa, energyRatio } = this;
    let total = 0;
    for (let index = 0; index < this.elements.length; index++) {
      if (!this.isGrowing[index]) continue;
      const { softening, elasticity, isCrackBand } = this.laws[index];
      const ductility = this.laws[index].ductility(
        isCrackBand ? this.bands.committed[index] || this.bands.trial[index] : 0,
      );
      for (
        let point = pointStart[index], at = geometry.volumeStart[this.elements[index]];
        point < pointStart[index + 1];
        point++, at++
      ) {
        if (!(driver[point] > kappa[point])) continue;
        const ratio = this.trialEnergyRatio(index, point);
        const uniaxial = softening.dissipated(driver[point], ductility) - softening.dissipated(kappa[point], ductility);
        total +=
          (geometry.volumes[at] * elasticity.youngsModulus * uniaxial * (ratio + (energyRatio[point] || ratio))) / 2;
      }
    }
    return total;
  }

  commit(): void {
    const { pointStart, driver, kappa, energyRatio } = this;
    energyRatio.fill(0);
    for (let index = 0; index < this.elements.length; index++) {
      if (!this.isGrowing[index]) continue;
      this.bands.keep(index);
      for (let point = pointStart[index]; point < pointStart[index + 1]; point++) {
        if (!(driver[point] > kappa[point])) continue;
        energyRatio[point] = this.trialEnergyRatio(index, point);
        kappa[point] = driver[point];
      }
    }
    this.committedLoss.set(this.loss);
    this.revert();
  }

  revert(): void {
    this.loss.set(this.committedLoss);
    this.slope.fill(0);
    this.isGrowing.fill(0);
    this.hasLoaded.fill(0);
    this.isSourcePoint.fill(0);
    this.bands.startStep();
  }

  /** Writes ω at the points of one of the zone's elements, and returns its volume average. */
  damageOf(index: number, out: Float64Array): number {
    const first = this.pointStart[index];
    for (let point = first; point < this.pointStart[index + 1]; point++)
      out[point - first] = -this.committedLoss[point];
    averageOverElement(this.geometry, this.elements[index], out, 0, 1, scratch);
    return scratch[0];
  }
}
