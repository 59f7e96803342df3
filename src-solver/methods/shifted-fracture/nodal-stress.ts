import { tractionOn } from '../../fem/cracks/planes';
import { inner, plus } from '../../geometry/space';
import type { Vector } from '../../mesh/cutting/cutting';
import type { Surrogate } from './surrogate';

/** A node is released a little below the strength. Its law is still rigid then, so the release changes nothing. */
export const RELEASE_AT = 0.95;
/** The default averaging radius in element sizes, by dimension. A wider one bends a crack along the compression ahead of it. */
const AVERAGING = { 2: 2.5, 3: 4 };

/** The trial stress around nodes, against their strength. */
export class NodalStress {
  /** `stressOf` gives an element's six components, in an array that it reuses. */
  constructor(
    private readonly surrogate: Surrogate,
    private readonly stressOf: (element: number) => Float64Array,
    private readonly averagingRadius?: number,
  ) {}

  strengthAt(node: number): number {
    const { body } = this.surrogate;
    return body.starOf(node).reduce((least: number, element) => Math.min(least, body.strengthOf(element)), Infinity);
  }

  mean(elements: Iterable<number>, weightOf: (element: number) => number = () => 1): Float64Array {
    const mean = new Float64Array(6);
    let total = 0;
    for (const element of elements) {
      const weight = weightOf(element) * this.surrogate.body.volumes[element];
      const stress = this.stressOf(element);
      for (let m = 0; m < 6; m++) mean[m] += weight * stress[m];
      total += weight;
    }
    for (let m = 0; m < 6; m++) mean[m] /= total;
    return mean;
  }

  /** About the true crack's point, which is 48–50 to first order. The weight ends at zero, so no element enters abruptly. */
  averaged(node: number, place: Vector): Float64Array {
    const { body } = this.surrogate;
    const radius = Math.max(
      this.averagingRadius ?? AVERAGING[body.dimension] * body.nodeSizes[node],
      1.5 * body.nodeSizes[node],
    );
    const near = body.surroundings.within(body.starOf(node)[0], place, radius);
    return this.mean(near.keys(), (element) => 1e-9 + (1 - ((near.get(element) as number) / radius) ** 2) ** 2);
  }

  /** By the force that holds the two sides of a front's node together, which is what its law would have to carry. */
  isOverstressed(node: number): boolean {
    const { surrogate } = this;
    const { body } = surrogate;
    const star = body.starOf(node);
    const normal = surrogate.normalAt(node);
    const trialSide = surrogate.trialSides(node);
    const mean = this.mean(star);
    let force = [0, 0, 0];
    let area = 0;
    for (const element of star) {
      const gradient = body.gradientOf(element, body.nodesOf(element).indexOf(node));
      const signedVolume = -trialSide(element) * body.volumes[element];
      const excess = this.stressOf(element).map((value, m) => value - mean[m]);
      force = plus(force, signedVolume, tractionOn(excess, gradient));
      area += Math.abs(signedVolume * inner(gradient, normal));
    }
    const traction = plus(tractionOn(mean, normal), 1 / area, force);
    const across = inner(traction, normal);
    const major = across / 2 + Math.hypot(across / 2, ...plus(traction, -across, normal));
    return major >= RELEASE_AT * this.strengthAt(node) && surrogate.mayCrack(node, trialSide);
  }
}
