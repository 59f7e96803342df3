import type { BlockMatrix } from '../../linear/block-matrix';
import { IsotropicDamage } from '../../materials/isotropic-damage/law';
import type { DamageMaterial } from '../../materials/isotropic-damage/parameters';
import { range } from '../../math/vectors';
import { runLocally, sharedArray, sharedFloats, shareKernel, type RunTask } from '../../math/workers';
import { nodeCount } from '../../mesh/mesh';
import type { Space } from '../../schema/sections/geometry';
import type { AveragingOptions, ZoneLayout } from '../averaging/point-average';
import { FLAG, ZoneCoupling } from '../averaging/zone-coupling';
import { bandTables, CrackBands } from '../elements/crack-bands';
import { ElementGeometry } from '../elements/element-geometry';
import { averageOverElement, computeStiffness, stiffnessBuffer } from '../elements/element-kernels';
import { AVERAGED, DAMAGE_KERNEL, type DamageTables, type DamageTask } from './damage-points';
import type { CrackingZone } from './part';

/** Points in a range of a loop, and in the smallest zone that is worth several threads. */
const GRAIN = 2048;
const LEAST_SHARED = 50_000;

const scratch = new Float64Array(1);

/** Elements of isotropic damage that share one regularisation. An undamaged element costs only its strain. */
export class DamageZone implements CrackingZone {
  readonly state: Record<string, Float64Array>;
  readonly elements: Int32Array;
  private readonly tables: DamageTables;
  private readonly laws: IsotropicDamage[];
  private readonly coupling: ZoneCoupling;
  private readonly bands: CrackBands;
  /** Elastic energy over that of a uniaxial strain equal to κ, where the last step was loading; else zero. */
  private readonly energyRatio: Float64Array;
  private readonly lowestThreshold: number;
  private readonly runTask: RunTask<DamageTask>;
  private readonly grain: number;
  /**
   * In a large zone each element has a place of its own for its forces, which are added up afterwards and in order.
   * The size alone decides that, so results do not depend on the number of threads.
   */
  private readonly isShared: boolean;

  /** `materialOf` has an index into `materials` for each of the layout's elements. */
  constructor(
    layout: ZoneLayout,
    space: Space['type'],
    materials: DamageMaterial[],
    materialOf: Int32Array,
    options: AveragingOptions,
  ) {
    const { geometry, elements, pointStart } = layout;
    const { regularization } = options;
    const points = pointStart[elements.length];
    const perPoint = (size = 1): Float64Array => sharedFloats(size * points);
    const unknowns = geometry.dimension * nodeCount(geometry.mesh);
    const averaged =
      AVERAGED[
        regularization.type === 'nonlocal'
          ? regularization.averaged
          : regularization.type === 'gradient'
            ? 'equivalent-strain'
            : 'nothing'
      ];
    const [strains, strainRates] = [perPoint(geometry.strainSize), perPoint(geometry.strainSize)];
    const hasMeanStrain = averaged === AVERAGED.strain || averaged === AVERAGED.displacement;
    this.elements = elements;
    this.isShared = points >= LEAST_SHARED;
    this.grain = this.isShared ? Math.ceil((GRAIN * elements.length) / points) : elements.length;
    this.laws = materials.map((material) => new IsotropicDamage(material, space));
    this.coupling = new ZoneCoupling(layout, options);
    this.tables = {
      ...{ geometry, elements, pointStart, space, materials, materialOf, averaged, strains, strainRates },
      bands: bandTables(elements.length),
      input: sharedFloats(this.isShared ? unknowns : 0),
      smoothed: sharedFloats(averaged === AVERAGED.displacement ? unknowns : 0),
      output: sharedFloats(this.isShared ? geometry.dimension * geometry.nodes.length : 0),
      outputGeometry: this.isShared ? ElementGeometry.revive(geometry, range(geometry.nodes.length)) : geometry,
      softening: sharedFloats(1),
      flags: sharedArray<Uint8Array>(Uint8Array, elements.length),
      targets: this.coupling.targets,
      sources: this.coupling.sources,
      meanStrains: hasMeanStrain ? perPoint(geometry.strainSize) : strains,
      meanRates: hasMeanStrain ? perPoint(geometry.strainSize) : strainRates,
      gradients: perPoint(geometry.strainSize),
      ...{ local: perPoint(), driver: perPoint(), localRates: perPoint(), driverRates: perPoint(), slope: perPoint() },
      ...{ kappa: perPoint(), committedLoss: perPoint(), loss: perPoint(), assembledLoss: perPoint() },
    };
    const { kappa, committedLoss, assembledLoss, bands } = this.tables;
    materialOf.forEach((code, index) =>
      kappa.fill(this.laws[code].softening.threshold, pointStart[index], pointStart[index + 1]),
    );
    this.lowestThreshold = this.laws.reduce((least, law) => Math.min(least, law.softening.threshold), Infinity);
    this.bands = new CrackBands(geometry, bands);
    this.energyRatio = new Float64Array(points);
    this.runTask = (this.isShared ? shareKernel : runLocally)(DAMAGE_KERNEL, this.tables);
    this.state = { kappa, committedLoss, assembledLoss, energyRatio: this.energyRatio, bandWidth: bands.committed };
  }

  private run(task: DamageTask, count: number): void {
    this.runTask(task, count, this.grain);
  }

  private lend(input: Float64Array, output: Float64Array): void {
    if (this.isShared) this.tables.input.set(input);
    else [this.tables.input, this.tables.output] = [input, output];
  }

  /** Moves an element's forces from their own place to its nodes. */
  private collect(element: number, out: Float64Array): void {
    const { output, geometry } = this.tables;
    const { dimension, nodes, nodeStart } = geometry;
    for (
      let at = nodeStart[element], end = nodeStart[element + 1], from = dimension * at;
      at < end;
      at++, from += dimension
    ) {
      const to = dimension * nodes[at];
      out[to] += output[from];
      out[to + 1] += output[from + 1];
      output[from] = output[from + 1] = 0;
      if (dimension === 2) continue;
      out[to + 2] += output[from + 2];
      output[from + 2] = 0;
    }
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { elements, geometry, averaged, local, driver, strains, meanStrains, smoothed, flags } = this.tables;
    const { ofPoints, ofDisplacements } = this.coupling;
    this.lend(u, force);
    ofDisplacements?.apply(ofDisplacements.nodes, u, smoothed);
    if (ofPoints) this.run('measure', elements.length);
    if (averaged === AVERAGED.strain)
      ofPoints?.update(local, this.lowestThreshold, strains, geometry.strainSize, meanStrains);
    else ofPoints?.update(local, this.lowestThreshold, local, 1, driver);
    this.run('respond', elements.length);
    if (this.isShared)
      for (let index = 0; index < flags.length; index++) if (flags[index]) this.collect(elements[index], force);
  }

  adoptSecant(): void {
    const { assembledLoss, loss, flags } = this.tables;
    assembledLoss.set(loss);
    for (let index = 0; index < flags.length; index++) flags[index] &= ~FLAG.changed;
  }

  addToMatrix(matrix: BlockMatrix): void {
    const { geometry, pointStart, assembledLoss, materialOf } = this.tables;
    const { nodes, nodeStart } = geometry;
    const stiffness = stiffnessBuffer();
    this.elements.forEach((element, index) => {
      let point = pointStart[index];
      while (point < pointStart[index + 1] && assembledLoss[point] === 0) point++;
      if (point === pointStart[index + 1]) return;
      computeStiffness(
        geometry,
        element,
        this.laws[materialOf[index]].elasticity,
        assembledLoss,
        pointStart[index],
        stiffness,
      );
      matrix.addClique(nodes, nodeStart[element], nodeStart[element + 1] - nodeStart[element], stiffness);
    });
  }

  linearise(touchedNodes: Uint8Array): void {
    const { coupling, tables } = this;
    coupling.linearise(tables.flags, tables.slope, touchedNodes);
    this.run(
      'differentiate',
      tables.averaged === AVERAGED['equivalent-strain'] ? coupling.sourceCount : coupling.targetCount,
    );
  }

  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { coupling, tables } = this;
    const { ofPoints, ofDisplacements, targets, targetCount } = coupling;
    if (targetCount === 0) return;
    this.lend(v, out);
    tables.softening[0] = softening;
    ofDisplacements?.apply(coupling.smoothedNodes, v, tables.smoothed);
    this.run('measureRates', coupling.sourceCount);
    if (tables.averaged === AVERAGED.strain)
      ofPoints?.apply(coupling.sensitivePoints, tables.strainRates, tables.geometry.strainSize, tables.meanRates);
    else ofPoints?.apply(coupling.sensitivePoints, tables.localRates, 1, tables.driverRates);
    this.run('correct', targetCount);
    if (this.isShared) for (let i = 0; i < targetCount; i++) this.collect(this.elements[targets[i]], out);
  }

  isLoading(): boolean {
    return this.tables.flags.some((flags) => flags & FLAG.sensitive);
  }

  /** Visits the points whose history grows on trial, with their energy ratios. */
  private eachGrowing(visit: (index: number, point: number, ratio: number) => void): void {
    const { geometry, pointStart, flags, materialOf, strains, driver, kappa } = this.tables;
    for (let index = 0; index < flags.length; index++) {
      if (!(flags[index] & FLAG.growing)) continue;
      const { elasticity } = this.laws[materialOf[index]];
      for (let point = pointStart[index]; point < pointStart[index + 1]; point++) {
        if (!(driver[point] > kappa[point])) continue;
        const energy = elasticity.energy(strains, geometry.strainSize * point);
        visit(index, point, (2 * energy) / (elasticity.youngsModulus * driver[point] ** 2));
      }
    }
  }

  /**
   * ∫ Y dω over the step, from the material points alone, so that the energy balance is a real check.
   * It is exact where the strain grows in proportion, however large the step.
   */
  integrateDissipation(): number {
    const { geometry, pointStart, materialOf, driver, kappa, bands } = this.tables;
    let total = 0;
    this.eachGrowing((index, point, ratio) => {
      const law = this.laws[materialOf[index]];
      const ductility = law.ductility(bands.committed[index] || bands.trial[index]);
      const uniaxial =
        law.softening.dissipated(driver[point], ductility) - law.softening.dissipated(kappa[point], ductility);
      const volume = geometry.volumes[geometry.volumeStart[this.elements[index]] + point - pointStart[index]];
      total += (volume * law.elasticity.youngsModulus * uniaxial * (ratio + (this.energyRatio[point] || ratio))) / 2;
    });
    return total;
  }

  commit(): void {
    const { driver, kappa, loss, committedLoss } = this.tables;
    this.energyRatio.fill(0);
    this.eachGrowing((index, point, ratio) => {
      this.bands.keep(index);
      this.energyRatio[point] = ratio;
      kappa[point] = driver[point];
    });
    committedLoss.set(loss);
    this.revert();
  }

  revert(): void {
    const { loss, committedLoss, flags } = this.tables;
    loss.set(committedLoss);
    flags.fill(0);
    this.coupling.startStep();
    this.bands.startStep();
  }

  relieve(index: number, strains: Float64Array): number {
    const { geometry, pointStart, committedLoss } = this.tables;
    const size = geometry.strainSize;
    for (let at = 0; at < size * (pointStart[index + 1] - pointStart[index]); at++)
      strains[at] *= 1 + committedLoss[pointStart[index] + Math.floor(at / size)];
    averageOverElement(geometry, this.elements[index], committedLoss, pointStart[index], 1, scratch);
    return -scratch[0];
  }

  isDamaged(index: number): boolean {
    const { pointStart, committedLoss } = this.tables;
    for (let point = pointStart[index]; point < pointStart[index + 1]; point++)
      if (committedLoss[point] !== 0) return true;
    return false;
  }
}
