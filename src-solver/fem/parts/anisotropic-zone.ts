import type { BlockMatrix } from '../../linear/block-matrix';
import type { AnisotropicLaw, LawPoint } from '../../materials/anisotropic-law';
import { dot } from '../../math/vectors';
import { nodeCount } from '../../mesh/mesh';
import type { AveragingOptions, ZoneLayout } from '../averaging/point-average';
import { FLAG, ZoneCoupling } from '../averaging/zone-coupling';
import { bandTables, CrackBands } from '../elements/crack-bands';
import { MOST_POINTS } from '../elements/element-geometry';
import { addForces, averageOverElement, computeStrains, stiffnessBuffer } from '../elements/element-kernels';
import { AnisotropicPoints } from './anisotropic-points';
import type { CrackingZone } from './part';

/** The parts of a step over which its dissipation is summed. */
const SUBSTEPS = 4;

const stresses = new Float64Array(6 * MOST_POINTS);
const perPoint = new Float64Array(6 * MOST_POINTS);

/** out += factor × matrix × vector, for the square matrix and the vector of one point. */
function addProduct(
  size: number,
  factor: number,
  matrices: Float64Array,
  point: number,
  vector: Float64Array,
  from: number,
  out: Float64Array,
  to: number,
): void {
  for (let i = 0, at = size * size * point; i < size; i++) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += matrices[at++] * vector[from + j];
    out[to + i] += factor * sum;
  }
}

/** Elements whose secant is a full matrix, rotating cracks or microplanes, and that share one regularisation. */
export class AnisotropicZone implements CrackingZone {
  readonly state: Record<string, Float64Array>;
  readonly elements: Int32Array;
  private readonly points: AnisotropicPoints;
  private readonly coupling: ZoneCoupling;
  private readonly bands: CrackBands;
  private readonly flags: Uint8Array;
  /** The secant less the elastic stiffness, as it stands in the matrix. */
  private readonly assembledLoss: Float64Array;
  private readonly strainRates: Float64Array;
  private readonly driverRates: Float64Array;
  private readonly meanRates: Float64Array;
  private readonly smoothed: Float64Array;
  /** The displacements, and the forces that this zone adds: committed, and on trial. */
  private readonly last: { u: Float64Array; force: Float64Array };
  private readonly now: { u: Float64Array; force: Float64Array };
  private index = 0;

  /** `laws` has an entry for each of the layout's elements; all are of one kind. */
  constructor(
    private readonly layout: ZoneLayout,
    private readonly laws: AnisotropicLaw[],
    widthOf: (index: number) => number | undefined,
    options: AveragingOptions,
  ) {
    const { geometry, elements, pointStart } = layout;
    const size = geometry.strainSize;
    const count = pointStart[elements.length];
    const tables = bandTables(elements.length);
    const width: LawPoint['width'] = () =>
      widthOf(this.index) ??
      this.bands.widthOf(this.index, elements[this.index], this.points.strains, size * pointStart[this.index]);
    const nodal = (): Float64Array => new Float64Array(geometry.dimension * nodeCount(geometry.mesh));
    this.elements = elements;
    this.coupling = new ZoneCoupling(layout, options);
    this.bands = new CrackBands(geometry, tables);
    this.points = new AnisotropicPoints(
      count,
      size,
      laws[0].historySize,
      width,
      options.regularization.type !== 'crack-band',
    );
    this.flags = new Uint8Array(elements.length);
    this.assembledLoss = new Float64Array(size * size * count);
    [this.strainRates, this.driverRates, this.meanRates] = [0, 1, 2].map(() => new Float64Array(size * count));
    this.smoothed = nodal();
    [this.last, this.now] = [0, 1].map(() => ({ u: nodal(), force: nodal() }));
    this.state = {
      ...this.points.state,
      assembledLoss: this.assembledLoss,
      bandWidth: tables.committed,
      'nodal.u': this.last.u,
      'nodal.force': this.last.force,
    };
  }

  private eachPoint(index: number, visit: (law: AnisotropicLaw, point: number) => void): void {
    const { pointStart } = this.layout;
    this.index = index;
    for (let point = pointStart[index]; point < pointStart[index + 1]; point++) visit(this.laws[index], point);
  }

  /** Sets the trial state, and writes what this zone adds to the elastic forces. */
  private respond(u: Float64Array, force: Float64Array): void {
    const { points, flags, assembledLoss, smoothed } = this;
    const { geometry, elements, pointStart } = this.layout;
    const { ofPoints, ofDisplacements } = this.coupling;
    const size = geometry.strainSize;
    ofDisplacements?.apply(ofDisplacements.nodes, u, smoothed);
    elements.forEach((element, index) => {
      computeStrains(geometry, element, u, points.strains, size * pointStart[index]);
      if (ofDisplacements) computeStrains(geometry, element, smoothed, points.means, size * pointStart[index]);
      else this.eachPoint(index, (law, point) => points.updateDriver(law, point));
    });
    ofPoints?.update(points.levels, 0, points.drivers, size, points.means);
    force.fill(0);
    elements.forEach((element, index) => {
      flags[index] = 0;
      stresses.fill(0, 0, size * geometry.pointCounts[element]);
      this.eachPoint(index, (law, point) => {
        flags[index] |= points.updateSecant(law, point, assembledLoss);
        addProduct(
          size,
          1,
          points.loss,
          point,
          points.strains,
          size * point,
          stresses,
          size * (point - pointStart[index]),
        );
      });
      if (flags[index] & FLAG.damaged) addForces(geometry, element, stresses, force);
    });
  }

  addForces(u: Float64Array, force: Float64Array): void {
    const { now } = this;
    now.u.set(u);
    this.respond(u, now.force);
    for (let i = 0; i < force.length; i++) force[i] += now.force[i];
  }

  adoptSecant(): void {
    this.assembledLoss.set(this.points.loss);
    this.flags.forEach((flags, index) => (this.flags[index] = flags & ~FLAG.changed));
  }

  /** A column at a time, as the forces of a unit displacement. */
  addToMatrix(matrix: BlockMatrix): void {
    const { geometry, elements, pointStart } = this.layout;
    const { dimension, strainSize: size, nodes, nodeStart } = geometry;
    const [stiffness, unit, force] = [stiffnessBuffer(), new Float64Array(matrix.size), new Float64Array(matrix.size)];
    elements.forEach((element, index) => {
      const [first, end] = [pointStart[index], pointStart[index + 1]];
      if (this.assembledLoss.subarray(size * size * first, size * size * end).every((entry) => entry === 0)) return;
      const count = nodeStart[element + 1] - nodeStart[element];
      const unknownAt = (own: number): number =>
        dimension * nodes[nodeStart[element] + Math.floor(own / dimension)] + (own % dimension);
      for (let column = 0, width = dimension * count; column < width; column++) {
        unit[unknownAt(column)] = 1;
        computeStrains(geometry, element, unit, perPoint, 0);
        unit[unknownAt(column)] = 0;
        stresses.fill(0, 0, size * (end - first));
        for (let point = first, at = 0; point < end; point++, at += size)
          addProduct(size, 1, this.assembledLoss, point, perPoint, at, stresses, at);
        addForces(geometry, element, stresses, force);
        for (let row = 0; row < width; row++) {
          stiffness[width * row + column] = force[unknownAt(row)];
          force[unknownAt(row)] = 0;
        }
      }
      matrix.addClique(nodes, nodeStart[element], count, stiffness);
    });
  }

  linearise(touchedNodes: Uint8Array): void {
    const { coupling, points } = this;
    coupling.linearise(this.flags, points.sensitivity, touchedNodes);
    const [list, count] = coupling.ofPoints
      ? [coupling.sources, coupling.sourceCount]
      : [coupling.targets, coupling.targetCount];
    for (let i = 0; i < count; i++)
      this.eachPoint(list[i], (law, point) => points.differentiate(law, point, !coupling.ofDisplacements));
  }

  /** Eckardt 3.99 and A.61–A.76, applied to a vector. */
  addCorrection(v: Float64Array, out: Float64Array, softening: number): void {
    const { coupling, points, strainRates, driverRates, meanRates, smoothed } = this;
    const { geometry, elements, pointStart } = this.layout;
    const { ofPoints, ofDisplacements, targets, targetCount } = coupling;
    const size = geometry.strainSize;
    ofDisplacements?.apply(coupling.smoothedNodes, v, smoothed);
    for (const index of ofPoints
      ? coupling.sources.subarray(0, coupling.sourceCount)
      : targets.subarray(0, targetCount)) {
      const [first, end] = [pointStart[index], pointStart[index + 1]];
      computeStrains(geometry, elements[index], v, strainRates, size * first);
      if (ofDisplacements) computeStrains(geometry, elements[index], smoothed, driverRates, size * first);
      else {
        driverRates.fill(0, size * first, size * end);
        for (let point = first; point < end; point++)
          addProduct(size, 1, points.driverSlopes, point, strainRates, size * point, driverRates, size * point);
      }
    }
    ofPoints?.apply(coupling.sensitivePoints, driverRates, size, meanRates);
    for (const index of targets.subarray(0, targetCount)) {
      stresses.fill(0, 0, size * geometry.pointCounts[elements[index]]);
      for (let point = pointStart[index], to = 0; point < pointStart[index + 1]; point++, to += size) {
        addProduct(size, 1, points.loss, point, strainRates, size * point, stresses, to);
        addProduct(size, -1, this.assembledLoss, point, strainRates, size * point, stresses, to);
        if (points.sensitivity[point] > 0)
          addProduct(
            size,
            softening,
            points.stressSlopes,
            point,
            ofPoints ? meanRates : driverRates,
            size * point,
            stresses,
            to,
          );
      }
      addForces(geometry, elements[index], stresses, out);
    }
  }

  isLoading(): boolean {
    return this.flags.some((flags) => flags & FLAG.growing);
  }

  /**
   * Eckardt A.18, summed along the straight way from the committed displacements. In one piece it would meet
   * the energy balance whatever the step, and hide a jump.
   */
  integrateDissipation(): number {
    const { last, now } = this;
    if (!this.isLoading()) return 0;
    this.bands.freeze();
    let [before, total] = [last, 0];
    for (let part = 1; part <= SUBSTEPS; part++) {
      const u = part === SUBSTEPS ? now.u : last.u.map((value, i) => value + (part / SUBSTEPS) * (now.u[i] - value));
      const force = new Float64Array(u.length);
      this.respond(u, force);
      total += (dot(before.force, u) - dot(force, before.u)) / 2;
      before = { u, force };
    }
    return total;
  }

  commit(): void {
    this.flags.forEach((flags, index) => {
      this.eachPoint(index, (law, point) => this.points.settle(law, point));
      if (flags & FLAG.growing) this.bands.keep(index);
    });
    this.points.commit();
    this.last.u.set(this.now.u);
    this.last.force.set(this.now.force);
    this.revert();
  }

  revert(): void {
    this.points.revert();
    this.flags.fill(0);
    this.coupling.startStep();
    this.bands.startStep();
  }

  isDamaged(index: number): boolean {
    const { pointStart } = this.layout;
    return this.points.damage.subarray(pointStart[index], pointStart[index + 1]).some((damage) => damage > 0);
  }

  relieve(index: number, strains: Float64Array): number {
    const { geometry, pointStart } = this.layout;
    const size = geometry.strainSize;
    for (let point = pointStart[index], at = 0; point < pointStart[index + 1]; point++, at += size) {
      stresses.fill(0, 0, size);
      addProduct(size, 1, this.points.committedLoss, point, strains, at, stresses, 0);
      this.laws[index].elasticity.addStrain(stresses, strains, at);
    }
    averageOverElement(geometry, this.elements[index], this.points.damage, pointStart[index], 1, perPoint);
    return perPoint[0];
  }
}
