/** Stress intensity factors by the interaction integral in its domain form, and the way in which they turn a crack. */
import { turnTowardsHoop } from '../../../fem/cracks/planes';
import { distance, interpolate, type Point2 } from '../../../geometry/plane';
import type { Elasticity } from '../../../materials/elasticity';
import { gaussRule } from '../../../math/gauss';
import { directionOf, INSIDE, fractionGradients, fractionsAt } from '../../../mesh/cutting/triangle-cuts';
import type { EnrichedElement } from './element';
import type { Layout } from './layout';
import type { Tip } from './network';
import { regularPoints, type Piece } from './pieces';
import type { TractionAlong } from './smoothing';
import { angleAbout } from './tip-zone';

const AREA_ORDER = 3;
const FACE_ORDER = 4;

export interface Intensity {
  tip: Tip;
  /** KI, and KII, which is positive if the face on the left of the heading slides towards the tip. */
  opening: number;
  sliding: number;
  /** False if an edge, another material or another crack leaves no room for the integral. */
  isReliable: boolean;
}

const kolosov = ({ lambda, shearModulus }: Elasticity): number => (lambda + 3 * shearModulus) / (lambda + shearModulus);

/** The displacement gradients of Williams's fields for KI = 1 and for KII = 1, in the model's axes. */
function auxiliaryGradients(tip: Tip, at: Point2, near: number, elasticity: Elasticity): number[][] {
  const radius = distance(at, tip.at);
  const angle = angleAbout(tip, at, near);
  const kappa = kolosov(elasticity);
  const s = Math.sin(angle / 2);
  const c = Math.cos(angle / 2);
  const sine = Math.sin(angle);
  const cosine = Math.cos(angle);
  const [x, y] = [(at[0] - tip.at[0]) / radius, (at[1] - tip.at[1]) / radius];
  const scale = 1 / (2 * elasticity.shearModulus * Math.sqrt(2 * Math.PI * radius));
  const even = kappa - cosine;
  const forwards = kappa + 2 + cosine;
  const sideways = kappa - 2 + cosine;
  const slopes = (value: number, rate: number): number[] => [
    scale * ((x * value) / 2 - y * rate),
    scale * ((y * value) / 2 + x * rate),
  ];
  const [hx, hy] = tip.heading;
  return [
    [slopes(c * even, (-s * even) / 2 + c * sine), slopes(s * even, (c * even) / 2 + s * sine)],
    [slopes(s * forwards, (c * forwards) / 2 - s * sine), slopes(-c * sideways, (s * sideways) / 2 + c * sine)],
  ].map(([along, across]) => [
    ...[0, 1].map((axis) => hx * along[axis] - hy * across[axis]),
    ...[0, 1].map((axis) => hy * along[axis] + hx * across[axis]),
  ]);
}

/** Row-major, as the gradient is. */
function stressOf([xx, xy, yx, yy]: number[], { lambda, shearModulus }: Elasticity): number[] {
  const pressure = lambda * (xx + yy);
  const shear = shearModulus * (xy + yx);
  return [pressure + 2 * shearModulus * xx, shear, shear, pressure + 2 * shearModulus * yy];
}

const times = (tensor: number[], [x, y]: Point2): Point2 => [
  tensor[0] * x + tensor[1] * y,
  tensor[2] * x + tensor[3] * y,
];
const dot2 = (a: Point2, b: Point2): number => a[0] * b[0] + a[1] * b[1];

/** The weight is 1 at the nodes within `radius`. The faces add their tractions, and their energy where they bend. */
export function intensityAt(
  layout: Layout,
  tip: Tip,
  radius: number,
  u: Float64Array,
  tractionAlong: TractionAlong,
): Intensity {
  const { zones, materials } = layout.settings;
  const { elasticity } = materials[tip.cut.element];
  const zone = zones.find(layout.network, tip, radius, true);
  const integrals = [0, 0];
  /** Adds the mutual Eshelby tensor between the heading and `normal`. */
  const add = (shape: EnrichedElement, piece: Piece, at: Point2, normal: Point2, weight: number, on?: Point2): void => {
    const gradient = shape.displacementGradient(piece, at, u);
    const stress = stressOf(gradient, elasticity);
    auxiliaryGradients(tip, at, shape.angleOf(piece, zone), elasticity).forEach((auxiliary, mode) => {
      const energy = stress.reduce((sum, value, i) => sum + value * auxiliary[i], 0);
      const work =
        dot2(on ?? times(stress, normal), times(auxiliary, tip.heading)) +
        dot2(times(stressOf(auxiliary, elasticity), normal), times(gradient, tip.heading));
      integrals[mode] += weight * (work - energy * dot2(normal, tip.heading));
    });
  };

  for (const element of zone.elements) {
    const member = layout.at(element);
    const cut = layout.network.at(element);
    const shape = layout.shapeOf(element);
    const weights = [0, 1, 2].map((corner) => Number(zone.nodes.has(shape.nodes[corner])));
    if (weights.includes(0)) {
      const slopes = fractionGradients(shape.corners);
      const slope = (axis: number): number => weights.reduce((sum, weight, i) => sum + weight * slopes[i][axis], 0);
      for (const piece of shape.pieces)
        for (const { at, area } of regularPoints(piece.outline, AREA_ORDER))
          add(shape, piece, at, [slope(0), slope(1)], area);
    }
    if (!member || cut?.crack !== tip.cut.crack) continue;
    const [x, y] = directionOf(cut);
    const startsNearTip = cut.entry === INSIDE || distance(cut.from, tip.at) < distance(cut.to, tip.at);
    for (const [t, gauss] of gaussRule(FACE_ORDER)) {
      const fraction = startsNearTip ? t * t : 1 - t * t;
      const at = interpolate(cut.from, cut.to, fraction);
      const here = fractionsAt(shape.corners, at).reduce((sum, value, corner) => sum + value * weights[corner], 0);
      const [normal, shear] = tractionAlong(member, fraction);
      shape.faces.forEach((piece, isRight) => {
        const sign = isRight ? 1 : -1;
        const traction: Point2 = [sign * (x * shear - y * normal), sign * (y * shear + x * normal)];
        add(shape, piece, at, [-sign * y, sign * x], -here * 2 * t * gauss * distance(cut.from, cut.to), traction);
      });
    }
  }
  const [opening, sliding] = integrals.map(
    (value) => (4 * elasticity.shearModulus * value) / (kolosov(elasticity) + 1),
  );
  return { tip, opening, sliding, isReliable: zone.isWhole };
}

type Factors = Pick<Intensity, 'opening' | 'sliding'>;

/** Anticlockwise, in radians. A negative KI counts as none. */
export function kinkAngle({ opening, sliding }: Factors): number {
  return turnTowardsHoop(Math.max(0, opening), sliding);
}

/** What is compared with the toughness. A negative KI counts as none. */
export function equivalentIntensity(factors: Factors, criterion: 'energy' | 'hoop-stress'): number {
  const apart = Math.max(0, factors.opening);
  const angle = kinkAngle(factors);
  if (criterion === 'energy') return Math.hypot(apart, factors.sliding);
  return Math.cos(angle / 2) * (apart * Math.cos(angle / 2) ** 2 - 1.5 * factors.sliding * Math.sin(angle));
}
