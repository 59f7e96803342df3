/** The elasticity, orientation and slip systems of a cubic crystal (Chen, Meng and Liu 2022). */
import { inner, unit, type Point3 } from '../../../geometry/space';
import type { ElasticMaterial } from '../../../materials/elastic/parameters';
import { Elasticity } from '../../../materials/elasticity';
import { convertUnits, type UnitSystem } from '../../../schema/units';
import type { CrystalMaterial } from './parameters';

export type Packing = 'bcc' | 'fcc';

export interface Crystal {
  c11: number;
  c12: number;
  c44: number;
  /** The three cube axes, in those of the specimen. */
  axes: number[][];
  density?: number;
  /** That of its atoms, if known. */
  packing?: Packing;
}

/** Table 3, in MPa, with densities at room temperature in t/mm³. */
const PRESETS = {
  iron: { constants: [230000, 135000, 117000], density: 7.87e-9, packing: 'bcc' },
  niobium: { constants: [245000, 132000, 28400], density: 8.57e-9, packing: 'bcc' },
  aluminium: { constants: [108000, 62000, 28300], density: 2.7e-9, packing: 'fcc' },
  copper: { constants: [169000, 122000, 75300], density: 8.96e-9, packing: 'fcc' },
} as const;

/** Bunge's matrix. Equation 23 multiplies in the reverse order, which swaps the first angle and the last. */
function cubeAxes({ phi1, Phi, phi2 }: CrystalMaterial['orientation']): number[][] {
  const [[c1, s1], [c, s], [c2, s2]] = [phi1, Phi, phi2].map((degrees) => [
    Math.cos((Math.PI * degrees) / 180),
    Math.sin((Math.PI * degrees) / 180),
  ]);
  return [
    [c1 * c2 - s1 * s2 * c, s1 * c2 + c1 * s2 * c, s2 * s],
    [-c1 * s2 - s1 * c2 * c, -s1 * s2 + c1 * c2 * c, c2 * s],
    [s1 * s, -c1 * s, c],
  ];
}

export function crystalOf(material: CrystalMaterial | ElasticMaterial, units: UnitSystem): Crystal {
  const { density } = material;
  if (material.type === 'elastic') {
    const { lambda, shearModulus } = new Elasticity(material.youngsModulus, material.poissonRatio, 'solid');
    const axes = cubeAxes({ phi1: 0, Phi: 0, phi2: 0 });
    return { c11: lambda + 2 * shearModulus, c12: lambda, c44: shearModulus, axes, density };
  }
  const axes = cubeAxes(material.orientation);
  if (material.constants.type === 'given') return { ...material.constants, axes, density };
  const preset = PRESETS[material.constants.type];
  const [c11, c12, c44] = preset.constants.map((value) => convertUnits(value, 'stress', 'N-mm', units));
  const known = convertUnits(preset.density, 'density', 'N-mm', units);
  return { c11, c12, c44, axes, density: density ?? known, packing: preset.packing };
}

export function toSpecimenAxes({ axes }: Crystal, [a, b, c]: Point3): number[] {
  return [0, 1, 2].map((axis) => a * axes[0][axis] + b * axes[1][axis] + c * axes[2][axis]);
}

/** Young's modulus along a direction of the specimen (equation 24). */
export function modulusAlong({ c11, c12, c44, axes }: Crystal, direction: Point3): number {
  const [l, m, n] = axes.map((axis) => inner(axis, unit(direction)) ** 2);
  const alongAxis = (c11 + c12) / ((c11 - c12) * (c11 + 2 * c12));
  return 1 / (alongAxis - (2 / (c11 - c12) - 1 / c44) * (l * m + m * n + n * l));
}

/** Cijkl in the axes of the specimen. */
export function stiffnessEntry({ c11, c12, c44, axes }: Crystal, i: number, j: number, k: number, l: number): number {
  const isotropic = c12 * Number(i === j && k === l) + c44 * (Number(i === k && j === l) + Number(i === l && j === k));
  return axes.reduce((sum, a) => sum + (c11 - c12 - 2 * c44) * a[i] * a[j] * a[k] * a[l], isotropic);
}

export interface SlipSystem {
  /** Miller indices. */
  plane: number[];
  direction: number[];
}

const SLIP_DIRECTIONS = { '110': '111', '112': '111', '111': '110' } as const;

/** One of each opposite pair of the indices that are these but for order and sign. */
function equivalents(indices: string): number[][] {
  const all = Array.from({ length: 125 }, (_, code) => [25, 5, 1].map((place) => 2 - (Math.floor(code / place) % 5)));
  const sorted = (digits: number[]): string => digits.map(Math.abs).sort().join();
  return all.slice(0, 62).filter((own) => sorted(own) === sorted(Array.from(indices, Number)));
}

/** Twelve for each family, by symmetry; tables 6 and 7 have wrong signs. */
export function slipSystems(planes: keyof typeof SLIP_DIRECTIONS): SlipSystem[] {
  return equivalents(planes).flatMap((plane) =>
    equivalents(SLIP_DIRECTIONS[planes])
      .filter((direction) => inner(plane, direction) === 0)
      .map((direction) => ({ plane, direction })),
  );
}

/** What the six stress components are multiplied by to give the shear on a system (equations 26–29). */
export function schmidWeights(crystal: Crystal, { plane, direction }: SlipSystem): number[] {
  const [n, m] = [plane, direction].map((indices) => toSpecimenAxes(crystal, unit(indices)));
  const mixed = (i: number, j: number): number => m[i] * n[j] + m[j] * n[i];
  return [m[0] * n[0], m[1] * n[1], m[2] * n[2], mixed(1, 2), mixed(0, 2), mixed(0, 1)];
}
