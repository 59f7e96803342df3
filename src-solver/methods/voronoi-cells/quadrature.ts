/** Points for the integrals of one cell (Ghosh and Moorthy 4.2), in the axes of an ellipsoid whose longest radius is 1. */
import { areaNormal, inner, meanOf, unit, type Point3 } from '../../geometry/space';
import { gaussRule } from '../../math/gauss';

export interface VolumePoint {
  at: number[];
  weight: number;
}

export interface FacePoint {
  at: number[];
  /** The area coordinates in the whole triangle. */
  shares: number[];
  /** The fraction of its area. */
  weight: number;
}

export interface InterfacePoint {
  at: number[];
  /** The same point on the unit sphere. */
  direction: number[];
  /** The outward normal times the area. */
  normal: number[];
}

/** Triangles are halved until, where the ellipsoid is a sphere, they span no more than this angle from its centre. */
const WIDEST_ANGLE = 1.3;

/** By how much a flat or long ellipsoid needs closer points than a sphere. */
const sharpnessOf = (radii: number[]): number => 1 / Math.cbrt(radii[2]);
export const onUnitSphere = (point: Point3, radii: number[]): number[] =>
  point.map((value, axis) => value / radii[axis]);

export function weighted(corners: readonly Point3[], fractions: readonly number[]): number[] {
  return [0, 1, 2].map((axis) => fractions.reduce((sum, fraction, index) => sum + fraction * corners[index][axis], 0));
}

/** `density` is the number of points along a side that spans one radian, less two. */
export function facePoints(corners: Point3[], radii: number[], density: number): FacePoint[] {
  const sharpness = sharpnessOf(radii);
  const cover = (part: number[][], area: number): FacePoint[] => {
    const directions = part.map((fractions) => unit(onUnitSphere(weighted(corners, fractions), radii)));
    const angles = directions.map((from, index) => Math.acos(Math.min(1, inner(from, directions[(index + 1) % 3]))));
    const widest = Math.max(...angles);
    if (widest * sharpness > WIDEST_ANGLE) {
      const [a, b, c] = [0, 1, 2].map((turn) => part[(angles.indexOf(widest) + turn) % 3]);
      const middle = meanOf([a, b]);
      return [...cover([a, middle, c], area / 2), ...cover([middle, b, c], area / 2)];
    }
    const rule = gaussRule(Math.round(2 + density * widest * sharpness));
    return rule.flatMap(([s, first]) =>
      rule.map(([t, second]) => {
        const fractions = weighted(part, [s * (1 - t), s * t, 1 - s]);
        return { at: weighted(corners, fractions), shares: fractions, weight: 2 * s * first * second * area };
      }),
    );
  };
  return cover(
    [0, 1, 2].map((corner) => [0, 1, 2].map((other) => Number(other === corner))),
    1,
  );
}

/** Along rays from the ellipsoid to a triangle, closer together near the focal ellipse, where the enrichment is singular. */
export function matrixPoints(corners: Point3[], radii: number[], density: number, degree: number): VolumePoint[] {
  const cone = inner(corners[0], areaNormal(corners)) / 2;
  const focus = Math.sqrt(1 - radii[2] ** 2);
  return facePoints(corners, radii, density).flatMap(({ at, weight }) => {
    const reach = Math.hypot(...onUnitSphere(at, radii));
    const span = Math.log((reach - focus) / (1 - focus));
    return gaussRule(Math.ceil(2 + (1 + degree / 4) * Math.sqrt(span) + span / 2)).map(([s, fraction]) => {
      const gap = (1 - focus) * Math.exp(s * span);
      const along = (focus + gap) / reach;
      return {
        at: at.map((value) => along * value),
        weight: (weight * cone * along ** 2 * fraction * span * gap) / reach,
      };
    });
  });
}

/** Exact on a sphere for polynomials of this degree. Each half has its own rule, which crowds the points at the rim. */
export function interfacePoints(radii: number[], degree: number): InterfacePoint[] {
  const turns = 2 * Math.ceil(((degree + 1) * sharpnessOf(radii)) / 2);
  const volume = radii[0] * radii[1] * radii[2];
  return gaussRule(turns / 2).flatMap(([height, weight]) =>
    Array.from({ length: 2 * turns }, (_, index) => {
      const angle = (2 * Math.PI * index) / turns;
      const across = Math.sqrt(1 - height ** 2);
      const direction = [across * Math.cos(angle), across * Math.sin(angle), index < turns ? height : -height];
      return {
        at: direction.map((value, axis) => value * radii[axis]),
        direction,
        normal: onUnitSphere(direction, radii).map((value) => (value * volume * weight * 2 * Math.PI) / turns),
      };
    }),
  );
}

/** Exact for polynomials of this degree. */
export function inclusionPoints(radii: number[], degree: number): VolumePoint[] {
  const volume = radii[0] * radii[1] * radii[2];
  return interfacePoints([1, 1, 1], degree).flatMap(({ direction, normal }) =>
    gaussRule(Math.ceil((degree + 3) / 2)).map(([along, weight]) => ({
      at: direction.map((value, axis) => along * value * radii[axis]),
      weight: volume * inner(direction, normal) * along ** 2 * weight,
    })),
  );
}
