/** Carlson's symmetric elliptic integrals, by duplication until the arguments agree. */

const AGREEMENT = 1e-3;

/** Writes RF(x, y, z), then RD with x, with y and with z as its last argument. */
export function carlsonIntegrals(x: number, y: number, z: number, out: Float64Array): void {
  let weight = 1;
  out.fill(0);
  while (Math.max(x, y, z) > (1 + AGREEMENT) * Math.min(x, y, z)) {
    const a = Math.sqrt(x);
    const b = Math.sqrt(y);
    const c = Math.sqrt(z);
    const shift = a * b + b * c + c * a;
    out[1] += (3 * weight) / (a * (x + shift));
    out[2] += (3 * weight) / (b * (y + shift));
    out[3] += (3 * weight) / (c * (z + shift));
    weight /= 4;
    x = (x + shift) / 4;
    y = (y + shift) / 4;
    z = (z + shift) / 4;
  }
  const mean = (x + y + z) / 3;
  const [p, q, r] = [1 - x / mean, 1 - y / mean, 1 - z / mean];
  out[0] = (1 - (p * q - r * r) / 10 + (p * q * r) / 14) / Math.sqrt(mean);
  out[1] += weight * nearlyEqualRD(y, z, x);
  out[2] += weight * nearlyEqualRD(z, x, y);
  out[3] += weight * nearlyEqualRD(x, y, z);
}

function nearlyEqualRD(x: number, y: number, z: number): number {
  const mean = (x + y + 3 * z) / 5;
  const product = (1 - x / mean) * (1 - y / mean);
  const r = 1 - z / mean;
  return (1 - (3 * (product - 6 * r * r)) / 14 + ((3 * product - 8 * r * r) * r) / 6) / (mean * Math.sqrt(mean));
}
