import { SHEAR_PAIRS } from '../principal-frame';

/** A rule for the integral of Eckardt 3.118, scaled so that Σ w n ⊗ n is the identity. */
export interface Microplanes {
  weights: number[];
  /** n ⊗ n of each plane, in Voigt order. */
  dyads: number[][];
}

/** ψ² reaches 1e9 here, which leaves as much stiffness as the other laws do. */
const MOST_COMPLIANCE = 31623;

/** Eckardt 3.122, with the root over the exponential too. Strains are in units of e0. */
export function relativeCompliance(strain: number, ductility: number): number {
  return strain <= 1
    ? 1
    : Math.min(MOST_COMPLIANCE, Math.sqrt(strain) * Math.exp((strain - 1) / (2 * (ductility - 1))));
}

function withDyads(dimension: 2 | 3, planes: { normal: number[]; weight: number }[]): Microplanes {
  return {
    weights: planes.map(({ weight }) => weight),
    dyads: planes.map(({ normal }) => [
      ...normal.map((n) => n * n),
      ...SHEAR_PAIRS[dimension].map(([i, j]) => normal[i] * normal[j]),
    ]),
  };
}

/** Gauss–Legendre on the half circle, which is the thesis's table A.1. */
function halfCircle(order: number): Microplanes {
  const planes = Array.from({ length: order }, (_, root) => {
    let x = Math.cos((Math.PI * (root + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let lower = 1;
      let value = x;
      for (let k = 2; k <= order; k++) [lower, value] = [value, ((2 * k - 1) * x * value - (k - 1) * lower) / k];
      slope = (order * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    return {
      normal: [Math.cos((Math.PI * x) / 2), Math.sin((Math.PI * x) / 2)],
      weight: 2 / ((1 - x * x) * slope * slope),
    };
  });
  return withDyads(2, planes);
}

/** The 21 planes of Bažant and Oh 1986, of degree 9: the axes, the diagonals of the faces, and twelve between. */
function hemisphere(): Microplanes {
  const half = Math.SQRT1_2;
  const low = 0.387907304067;
  const high = 0.836095596749;
  const orbits: [number[], number][] = [
    [[1, 0, 0], 0.0265214244093],
    ...[1, -1].map((sign): [number[], number] => [[half, sign * half, 0], 0.0199301476312]),
    ...[1, -1].flatMap((a) => [1, -1].map((b): [number[], number] => [[high, a * low, b * low], 0.0250712367487])),
  ];
  const planes = orbits.flatMap(([normal, weight]) =>
    [0, 1, 2].map((turn) => ({ normal: normal.map((_, axis) => normal[(axis + turn) % 3]), weight: 6 * weight })),
  );
  return withDyads(3, planes);
}

export const MICROPLANES: Record<2 | 3, Microplanes> = { 2: halfCircle(13), 3: hemisphere() };
