/** Bounds on the properties of a mixture of isotropic phases, in the plane or in space. A pore is a phase of zeros. */

export interface Moduli {
  /** In the plane, that of the plane. */
  bulk: number;
  shear: number;
}

/** Those of Hashin and Shtrikman hold for a mixture that is isotropic as a whole. */
export type Bounds<T> = Record<'reuss' | 'hashinShtrikmanLower' | 'hashinShtrikmanUpper' | 'voigt', T>;

/** The harmonic mean of the values plus `shift`, less `shift`: Reuss's bound at 0, and Voigt's at infinity. */
function shiftedMean(fractions: number[], values: number[], shift: number): number {
  if (shift === Infinity) return values.reduce((sum, value, phase) => sum + fractions[phase] * value, 0);
  return 1 / values.reduce((sum, value, phase) => sum + fractions[phase] / (value + shift), 0) - shift;
}

export function elasticBounds(fractions: number[], phases: Moduli[], dimension: number): Bounds<Moduli> {
  const bulks = phases.map(({ bulk }) => bulk);
  const shears = phases.map(({ shear }) => shear);
  const mean = (bulkShift: number, shearShift: number): Moduli => ({
    bulk: shiftedMean(fractions, bulks, bulkShift),
    shear: shiftedMean(fractions, shears, shearShift),
  });
  const hashinShtrikman = (pick: (...values: number[]) => number): Moduli => {
    const [K, G] = [pick(...bulks), pick(...shears)];
    if (G === 0) return mean(0, 0);
    return dimension === 3
      ? mean((4 * G) / 3, (G * (9 * K + 8 * G)) / (6 * (K + 2 * G)))
      : mean(G, (K * G) / (K + 2 * G));
  };
  return {
    reuss: mean(0, 0),
    hashinShtrikmanLower: hashinShtrikman(Math.min),
    hashinShtrikmanUpper: hashinShtrikman(Math.max),
    voigt: mean(Infinity, Infinity),
  };
}

export function conductionBounds(fractions: number[], values: number[], dimension: number): Bounds<number> {
  return {
    reuss: shiftedMean(fractions, values, 0),
    hashinShtrikmanLower: shiftedMean(fractions, values, (dimension - 1) * Math.min(...values)),
    hashinShtrikmanUpper: shiftedMean(fractions, values, (dimension - 1) * Math.max(...values)),
    voigt: shiftedMean(fractions, values, Infinity),
  };
}

/** The mean over all directions of a stiffness in Voigt order with engineering shear, row-major. */
export function isotropicPart(stiffness: Float64Array, dimension: number): Moduli {
  const size = dimension === 3 ? 6 : 3;
  let [volumetric, trace] = [0, 0];
  for (let i = 0; i < size; i++) {
    trace += (i < dimension ? 1 : 2) * stiffness[(size + 1) * i];
    for (let j = 0; j < dimension && i < dimension; j++) volumetric += stiffness[size * i + j];
  }
  return { bulk: volumetric / dimension ** 2, shear: (trace - volumetric / dimension) / (2 * (size - 1)) };
}
