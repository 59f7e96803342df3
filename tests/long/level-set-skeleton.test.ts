import { describe, expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { analysisOf, follow } from '../support/level-set';
import { box, solve } from '../support/models';

const method = 'thick-level-set';
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

it('pulls the strip apart', () => {
  const run = solve(example('tls-strip'));
  const claim = { method, source: 'The band’s criterion, solved in one dimension' };
  verify({ ...claim, name: 'tls-strip: peak, MPa', expected: 467.3, tolerance: 0.005 }, Math.max(...run.curve('load')));
  verify({ ...claim, name: 'tls-strip: dissipation, N/mm', expected: 43.06, tolerance: 0.05 }, run.energies.dissipated);
});

describe('the compact specimen', () => {
  // For W = 100 mm, B = 1 mm, E = 7000 MPa and Gc = 40 N/mm, over x = a / W: the compliance on the load line, and the load.
  const compliance = (x) =>
    (((1 + x) / (1 - x)) ** 2 *
      (2.163 + 12.219 * x - 20.065 * x ** 2 - 0.9925 * x ** 3 + 20.609 * x ** 4 - 9.9314 * x ** 5)) /
    7000;
  const steadyLoad = (x) =>
    (Math.sqrt(100 * 7000 * 40) * (1 - x) ** 1.5) /
    ((2 + x) * (0.886 + 4.64 * x - 13.32 * x ** 2 + 14.72 * x ** 3 - 5.6 * x ** 4));

  /** The steps at which the front is about to move. */
  function growthOf(run) {
    const [loads, openings] = [run.curve('load'), run.curve('displacement')];
    return run.steps.flatMap(({ energies: { dissipated } }, step) => {
      if (!(run.steps[step + 1]?.energies.dissipated > dissipated + 1e-6)) return [];
      let x = 0.3;
      while (compliance(x) < openings[step] / loads[step]) x += 1e-4;
      return [{ x, load: loads[step], dissipated }];
    });
  }
  function toughnessOf(growth) {
    const [first, last] = [growth.find(({ x }) => x > 0.48), growth.at(-1)];
    return (last.dissipated - first.dissipated) / (100 * (last.x - first.x));
  }

  it('follows linear fracture mechanics', () => {
    const run = solve(example('tls-compact-tension'));
    const growth = growthOf(run);
    // The load oscillates as the front passes nodes, so it is averaged over 4 mm of growth.
    for (const [at, expected] of [
      [0.5, 548],
      [0.6, 388],
      [0.7, 246],
    ]) {
      const ratio = mean(growth.filter(({ x }) => Math.abs(x - at) < 0.02).map(({ x, load }) => load / steadyLoad(x)));
      verify(
        {
          method,
          name: `Compact specimen: mean load at a/W = ${at}, N`,
          source: 'ASTM E399',
          expected,
          tolerance: 0.08,
        },
        ratio * steadyLoad(at),
      );
    }
    verify(
      {
        method,
        name: 'Compact specimen: toughness, N/mm',
        source: 'Mororó et al. (2022), §5.1',
        atLeast: 36,
        atMost: 46,
      },
      toughnessOf(growth),
    );

    const { analysis } = run;
    analysis.fields();
    const { ratios, onFront } = analysis.growth.measure();
    expect(Math.max(...ratios.filter((_, vertex) => analysis.damage.levelSet.front.x[vertex] < 60))).toBeLessThan(
      0.1 * onFront,
    );
  });

  it('is as tough for any band width with the same YcG lc', () => {
    const toughness = [2, 3, 4].map((bandWidth) => {
      const document = example('tls-compact-tension');
      document.method.bandWidth = bandWidth;
      document.materials.resin.growthResistance = 46.8 / bandWidth;
      document.mesh.refinements = [{ on: box([40, -1.6 * bandWidth], [72, 1.6 * bandWidth]), size: bandWidth / 8 }];
      document.stages[0].stopWhen.belowPeak = 0.5;
      return toughnessOf(growthOf(solve(document)));
    });
    for (const index of [0, 2])
      verify(
        {
          method,
          name: `Compact specimen: toughness at lc = ${index + 2} mm over that at 3 mm`,
          source: 'Mororó et al. (2022), §5.1',
          expected: 1,
          tolerance: 0.05,
        },
        toughness[index] / toughness[1],
      );
  });
});

it('forks before a stiff block', () => {
  const { analysis, status } = solve(example('tls-branching'));
  const { skeleton, levelSet } = analysis.damage;
  const heights = skeleton.atoms.map(([, y]) => y);
  expect(status).toBe('completed');
  expect(levelSet.zoneCount).toBe(1);
  expect(Math.min(Math.max(...heights), -Math.min(...heights))).toBeGreaterThan(4);
  expect(Math.max(...skeleton.atoms.map(([x]) => x))).toBeLessThan(51);
});

describe('rail shear', () => {
  it('starts several cracks, whose bands merge', () => {
    const run = solve(example('tls-rail-shear'));
    const zones = run.steps.map(({ extras }) => extras[0]);
    expect(run.curve('load').at(-1)).toBeLessThan(0.25 * Math.max(...run.curve('load')));
    expect(Math.max(...zones)).toBeGreaterThanOrEqual(3);
    expect(zones.at(-1)).toBe(1);
  });

  /** How far a seed grows along the diagonal that shear opens, and along the one that it closes. */
  function reachesOf(compression) {
    const document = example('tls-rail-shear');
    Object.assign(document.method, {
      compression,
      seeds: [{ at: [15, 5], radius: 0.95 }],
      nucleation: { spacing: 30 },
    });
    const analysis = analysisOf(document);
    analysis.begin();
    const reach = (sign) =>
      Math.max(
        ...analysis.damage.levelSet.front.x.map((x, vertex) => {
          const [dx, dy] = [x - 15, sign * (analysis.damage.levelSet.front.y[vertex] - 5)];
          return Math.abs(dx - dy) < 0.3 ? Math.hypot(dx, dy) : 0;
        }),
      );
    follow(analysis, undefined, () => Math.max(reach(1), reach(-1)) > 2.4);
    return { opened: reach(-1), closed: reach(1) };
  }

  it('grows a seed into an X if compression damages, and else into one crack', () => {
    const [both, ramped] = [reachesOf({ share: 1 }), reachesOf(example('tls-rail-shear').method.compression)];
    expect(both.closed).toBeGreaterThan(1.8);
    expect(ramped.opened).toBeGreaterThan(2.4);
    expect(ramped.closed).toBeLessThan(1.4);
  });
});
