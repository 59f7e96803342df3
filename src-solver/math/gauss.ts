const known: [number, number][][] = [];

/** The Gauss–Legendre rule of any order on [0, 1], as pairs of position and weight. */
export function gaussRule(order: number): [number, number][] {
  return (known[order] ??= Array.from({ length: order }, (_, index) => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let before = 1;
      let value = x;
      for (let n = 2; n <= order; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
      slope = (order * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return [(1 + x) / 2, 1 / ((1 - x * x) * slope * slope)];
  }));
}
