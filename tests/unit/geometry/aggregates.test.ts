import { describe, expect, it } from 'vitest';
import { outlineOfSection, placeAggregates } from '../../../src-solver/geometry/aggregates/mesostructure';
import { areEllipsoidsApart, characteristicQuartic } from '../../../src-solver/geometry/aggregates/separation';
import { orient } from '../../../src-solver/geometry/ellipsoid';
import { distanceToSegment, encloses, sidesOf } from '../../../src-solver/geometry/plane';
import { traceLoop } from '../../../src-solver/geometry/specimens/outline';
import { buildShape } from '../../../src-solver/geometry/specimens/specimens';
import { seededRandom } from '../../../src-solver/math/random';
import { requireProject } from '../../../src-solver/project/validate';
import { contactFunction, listGrains } from '../../support/ellipsoids';
import { box, plate, refusalOf } from '../../support/models';

const sphere = (x) => Float64Array.of(x, 0, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1);
const MIX = { grading: { type: 'fuller', maxSize: 8 }, minSize: 2, volumeFraction: 0.7, clearance: 0.3 };

function place(aggregates, changes = {}) {
  const project = requireProject(
    plate({
      geometry: { type: 'rectangle', size: [60, 40] },
      mesh: { type: 'triangles', size: 2 },
      aggregates: { ...MIX, ...aggregates },
      ...changes,
    }),
  );
  return { project, ...placeAggregates(project, project.aggregates) };
}

describe('the separation test', () => {
  const polynomial = (distance, order, lambda) => {
    const quartic = [...characteristicQuartic(sphere(0), 0, sphere(distance), 0)];
    return (order ? quartic.slice(0, 4).map((value, index) => value * (4 - index)) : quartic).reduce(
      (sum, value) => sum * lambda + value,
    );
  };

  it('has the double root 1 when unit spheres touch, and counts that as not apart', () => {
    expect([polynomial(2, 0, 1), polynomial(2, 1, 1)]).toEqual([0, 0]);
    expect(
      [3, 2.00001, 2, 1.99999, 0.5, 0].map((distance) => areEllipsoidsApart(sphere(0), 0, sphere(distance), 0)),
    ).toEqual([true, true, false, false, false, false]);
  });

  it('agrees with the contact function for random pairs, also near touching', () => {
    const random = seededRandom(7);
    const grain = () => {
      const values = Float64Array.from({ length: 15 }, (_, index) => (index < 3 ? 4 * random() : 0.1 + 2 * random()));
      orient(values, random(), random(), random());
      return values;
    };
    for (let pair = 0; pair < 400; pair++) {
      const [a, b] = [grain(), grain()];
      const touching = Math.sqrt(contactFunction(a, b));
      for (const stretch of [0.3, 0.9999, 1.0001, 3]) {
        const moved = b.map((value, index) =>
          index < 3 ? a[index] + ((value - a[index]) * stretch) / touching : value,
        );
        expect(areEllipsoidsApart(a, 0, moved, 0)).toBe(stretch > 1);
      }
    }
  });
});

it('orients grains with no preferred direction', () => {
  const [random, grain, squares] = [seededRandom(1), new Float64Array(15), new Float64Array(9)];
  for (let trial = 0; trial < 30000; trial++) {
    orient(grain, random(), random(), random());
    squares.forEach((_, at) => (squares[at] += grain[6 + at] ** 2 / 30000));
  }
  squares.forEach((mean) => expect(mean).toBeCloseTo(1 / 3, 2));
});

describe('placement', () => {
  it('fills a box to the grading, with no two ellipsoids overlapping', () => {
    const solid = { space: { type: 'solid' }, geometry: { type: 'box', size: [30, 30, 30] }, mesh: undefined };
    const project = {
      ...requireProject(plate({ ...solid, mesh: { type: 'structured', element: 'hex8', size: 5 } })),
      aggregates: place({ elongation: 3, clearance: 0 }).project.aggregates,
    };
    const grains = listGrains(placeAggregates(project, project.aggregates).grains);
    const fractionAbove = (size) =>
      grains.reduce(
        (sum, grain) => sum + (2 * grain[4] > size) * (4 / 3) * Math.PI * grain[3] * grain[4] * grain[5],
        0,
      ) /
      30 ** 3;
    expect(fractionAbove(2)).toBeCloseTo(0.7 * (1 - Math.sqrt(2 / 8)), 3);
    expect(Math.abs(fractionAbove(4) - 0.7 * (1 - Math.sqrt(4 / 8)))).toBeLessThan(0.005);
    const isNear = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) < a[3] + b[3];
    const contacts = grains.flatMap((a, i) =>
      grains
        .slice(0, i)
        .filter((b) => isNear(a, b))
        .map((b) => contactFunction(a, b)),
    );
    expect(contacts.length).toBeGreaterThan(200);
    expect(Math.min(...contacts)).toBeGreaterThan(1);
  });

  it.each(['ellipsoids', 'circles', 'ellipses', 'polygons'])(
    'keeps %s inside the zone, clear of the notch and of each other',
    (shape) => {
      const geometry = { type: 'notched-beam', length: 100, span: 90, depth: 40, notchDepth: 20, notchWidth: 2 };
      const { sections, project } = place({ shape, zone: box([-20, -5], [20, 50]) }, { geometry });
      const body = buildShape(project.geometry).loops.map(traceLoop);
      const outlines = sections.map((section) => outlineOfSection(section, 24));
      const gap = (points, others) =>
        Math.min(
          ...points.flatMap((point) => others.flatMap(sidesOf).map((side) => distanceToSegment(point, ...side))),
        );
      expect(outlines.length).toBeGreaterThan(20);
      for (const outline of outlines) {
        const near = outlines.filter(
          (other) => other !== outline && Math.hypot(other[0][0] - outline[0][0], other[0][1] - outline[0][1]) < 25,
        );
        expect(outline.every(([x, y]) => Math.abs(x) < 20 && encloses(body, x, y) && !encloses(near, x, y))).toBe(true);
        expect(gap(outline, [...body, ...near])).toBeGreaterThanOrEqual(0.3 - 1e-9);
      }
    },
  );

  it('cuts sections whose share of the area is on average the share of the volume (Delesse)', () => {
    const fractions = Array.from({ length: 30 }, (_, seed) => place({}, { seed }).sectionFraction);
    expect(Math.abs(fractions.reduce((sum, value) => sum + value) / 30 - 0.35)).toBeLessThan(0.015);
  });

  it('repeats with its seed, and changes with another', () => {
    expect(place({}, { seed: 4 }).grains).toEqual(place({}, { seed: 4 }).grains);
    expect(place({}, { seed: 4 }).grains[0]).not.toBe(place({}, { seed: 5 }).grains[0]);
  });

  it('follows a sieve curve with a gap', () => {
    const sieves = [
      [1, 30],
      [2, 50],
      [4, 50],
      [8, 100],
    ].map(([size, passing]) => ({ size, passing }));
    const sizes = listGrains(
      place({ shape: 'circles', volumeFraction: 0.5, minSize: 1, grading: { type: 'sieve', sieves } }).grains,
    ).map((grain) => 2 * grain[4]);
    expect([
      sizes.some((size) => size < 2),
      sizes.some((size) => size > 2 && size < 4),
      sizes.some((size) => size > 4),
    ]).toEqual([true, false, true]);
  });

  it.each(['ellipsoids', 'circles', 'polygons'])('says how far a mix of %s got that cannot be packed', (shape) => {
    expect(
      refusalOf(() => place({ shape, volumeFraction: 0.99, grading: { type: 'fuller', maxSize: 8, exponent: 2 } })),
    ).toMatch(/cannot be packed: \d+ grains filled [\d.]+% of the 92.8% asked for.*Lower volumeFraction/);
  });
});
