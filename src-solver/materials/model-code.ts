/** Properties of normal-weight concrete from its compressive strength. All in N-mm. */
export const MODEL_CODE_SOURCE = 'fib Model Code for Concrete Structures 2010, section 5.1, for quartzite aggregate';

/** Characteristic cylinder strengths, each with its cube strength. */
export const STRENGTH_CLASSES = [
  [12, 15],
  [16, 20],
  [20, 25],
  [25, 30],
  [30, 37],
  [35, 45],
  [40, 50],
  [45, 55],
  [50, 60],
  [55, 67],
  [60, 75],
  [70, 85],
  [80, 95],
  [90, 105],
] as const;

/** The mean strength is taken to be this much above the characteristic one. */
export const STRENGTH_MARGIN = 8;

export interface ConcreteProperties {
  youngsModulus: number;
  tensileStrength: number;
  fractureEnergy: number;
}

export function concreteOfStrength(meanStrength: number): ConcreteProperties {
  const characteristic = meanStrength - STRENGTH_MARGIN;
  const rounded = (value: number): number => Number(value.toPrecision(3));
  return {
    youngsModulus: rounded(21500 * Math.cbrt(meanStrength / 10)),
    tensileStrength: rounded(
      characteristic <= 50 ? 0.3 * characteristic ** (2 / 3) : 2.12 * Math.log(1 + 0.1 * meanStrength),
    ),
    fractureEnergy: rounded(0.073 * meanStrength ** 0.18),
  };
}
