/** The bonds of a packing and their stiffnesses (Chen, Meng and Liu 18, 20). Sites are counted in half cells. */
import { inner, unit } from '../../geometry/space';
import { toSpecimenAxes, type Crystal, type Packing } from './material/law';

export interface Bond {
  step: number[];
  /** In the axes of the specimen. */
  direction: number[];
  length: number;
  /** 0 for a nearest neighbour, and 1 for a next nearest. */
  shell: number;
}

const SECOND_NEIGHBOURS = [
  [2, 0, 0],
  [0, 2, 0],
  [0, 0, 2],
];
const FIRST_NEIGHBOURS = {
  bcc: [1, -1].flatMap((x) => [1, -1].map((y) => [x, y, 1])),
  fcc: [1, -1].flatMap((sign) => [
    [sign, 1, 0],
    [sign, 0, 1],
    [0, sign, 1],
  ]),
};

export class UnitCell {
  /** One of each opposite pair, the nearest neighbours first. */
  readonly bonds: Bond[];
  /** R, half the distance between nearest neighbours. */
  readonly radius: number;
  readonly particleVolume: number;
  /** k1 and k2. The second may be negative. */
  readonly axial: number[];
  /** T, which is negative whenever C12 is under C44. */
  readonly manyBody: number;

  constructor(
    readonly crystal: Crystal,
    readonly packing: Packing,
    readonly edge: number,
  ) {
    this.bonds = [FIRST_NEIGHBOURS[packing], SECOND_NEIGHBOURS].flatMap((steps, shell) =>
      steps.map((step) => ({
        step,
        direction: toSpecimenAxes(crystal, unit(step)),
        length: (Math.sqrt(inner(step, step)) * edge) / 2,
        shell,
      })),
    );
    this.radius = this.bonds[0].length / 2;
    this.particleVolume = edge ** 3 / (packing === 'bcc' ? 2 : 4);
    const { c11, c12, c44 } = crystal;
    const factor = this.radius * Math.sqrt(packing === 'bcc' ? 12 : 8);
    this.axial = [factor * c44, packing === 'bcc' ? (factor * (c11 - c12)) / 3 : (factor * (c11 - c12 - c44)) / 4];
    this.manyBody = (factor * (c12 - c44)) / (packing === 'bcc' ? 7 : 12);
  }

  isSite(i: number, j: number, k: number): boolean {
    return (this.packing === 'bcc' ? (i + j) | (j + k) : i + j + k) % 2 === 0;
  }
}
