/** One point of a joint, and the paths that the tests of its laws take it along. */
import { parameters } from '../../src-solver/materials/cohesive/parameters';
import { interfaceLaw } from '../../src-solver/materials/cohesive/solver';
import { createTractionLaw } from '../../src-solver/materials/traction/create';
import { jointLawSchema } from '../../src-solver/materials/traction/parameters';
import { TestPoint } from '../../src-solver/materials/traction/test-point';
import { bond } from './models';

export const degrees = (radians) => (radians * 180) / Math.PI;
export const CAP = { strength: 30, peakWork: 0.09, middleWork: 0.49 };
/** Kumar's tables 1 and 2. */
export const MASONRY = {
  ...{
    type: 'masonry',
    tensileStrength: 2,
    fractureEnergy: 0.01,
    shearFractureEnergy: 0.1,
    cohesion: 2.8,
    flowCohesion: 2.2,
  },
  ...{ frictionAngle: degrees(0.65), residualFrictionAngle: degrees(0.5), cap: CAP },
  ...{ dilationAngle: degrees(0.3), residualDilationAngle: degrees(0.2) },
};

export const pointOf = (law, stiffness = 1000) =>
  new TestPoint(createTractionLaw(jointLawSchema.parse(law)), stiffness);
export function bondPoint(changes = {}) {
  const { law, normalStiffness, shearStiffness } = interfaceLaw(parameters.parse(bond(changes)));
  return new TestPoint(law, normalStiffness, shearStiffness);
}
export const upTo = (end, steps) => Array.from({ length: steps + 1 }, (_, step) => (end * step) / steps);
export const workOf = (x, y) => x.slice(1).reduce((sum, value, i) => sum + ((value - x[i]) * (y[i] + y[i + 1])) / 2, 0);
export const pull = (point, openings) => openings.map((opening) => point.moveTo([opening, 0])[0]);

/** Slides a joint while its opening is adjusted to hold the pressure. */
export function shear(point, pressure, slips) {
  let opening = -pressure / 1000;
  return slips.map((slip) => {
    for (let iteration = 0; iteration < 100; iteration++) {
      const excess = point.tractionAt([opening, slip])[0] + pressure;
      if (Math.abs(excess) < 1e-9) break;
      opening -= excess / (1000 * Math.max(0.2, point.response.tangent[0]));
    }
    return { stress: point.moveTo([opening, slip])[1], jump: point.history.committed.slice(0, 2) };
  });
}
