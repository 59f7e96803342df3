import { describe, expect, it } from 'vitest';
import { StaticPath } from '../../src-solver/drivers/static/static-path';
import { loadingFrom } from '../../src-solver/model/loading/loading';
import { readProbe } from '../../src-solver/model/monitors/monitors';
import { loadSystem } from '../../src-solver/model/static-model';
import { interpolate } from '../support/cracks';
import { largestError, verify } from '../support/evidence';
import { analysisOf, bodyOf, follow, LIPS, PEAK, pull, resin, strip } from '../support/level-set';
import { plate, solve } from '../support/models';

const method = 'thick-level-set';
const source = 'The band’s criterion, solved in one dimension';
const balance = { method, source: 'Conservation of energy', atMost: 0.05 };

function pullApart(document) {
  const analysis = analysisOf(document);
  analysis.begin();
  const rows = follow(analysis, ({ monitors: [load, end], energies }) => {
    const { x } = analysis.damage.levelSet.front;
    const { volumes, damages } = analysis.damage.points.arrays;
    const damaged = volumes
      .subarray(0, analysis.damage.points.count)
      .reduce((sum, own, at) => sum + own * damages[at], 0);
    return { load, end, energies, damaged, depth: x.reduce((sum, at) => sum + Math.abs(at - 4), 0) / x.length / 3 };
  });
  const growing = rows.filter((row, index) => row.depth < rows[index + 1]?.depth);
  const stressAt = (depth) =>
    interpolate(
      growing.map((row) => row.depth),
      growing.map((row) => row.load),
      depth,
    );
  return {
    rows,
    stressAt,
    peak: Math.max(...rows.map(({ load }) => load)),
    dissipated: rows.at(-1).energies.dissipated,
    // The analysis takes the dissipation from the work. The damage that the band has gained, times Yc, is a second account.
    imbalance: largestError(
      rows.map(({ energies, damaged }) => energies.dissipated - 15.6 * (damaged - rows[0].damaged)),
    ),
  };
}

describe('a strip with a band across it', () => {
  it('parts at its lips', () => {
    const { rows, stressAt, dissipated, imbalance } = pullApart(strip({ size: 0.075, height: 0.15, method: LIPS }));
    for (const [depth, expected] of [
      [0.25, 0.9661],
      [0.5, 0.7071],
      [0.75, 0.2582],
    ])
      verify(
        { method, name: `Strip with lips: stress over peak at l = ${depth} lc`, source, expected, within: 0.03 },
        stressAt(depth) / PEAK,
      );
    verify({ method, name: 'Strip with lips: dissipation, N/mm', source, expected: 46.8, tolerance: 0.05 }, dissipated);
    verify(
      { ...balance, name: 'Strip with lips: largest gap between dissipation and Yc ∫ D dV, over Gf' },
      imbalance / 46.8,
    );
    expect(rows.at(-1).load).toBeLessThan(0.001 * PEAK);
    expect(rows.some(({ end }, index) => end < rows[index - 1]?.end)).toBe(true);
  });

  it('parts along its skeleton', () => {
    const { stressAt, peak, dissipated, imbalance } = pullApart(
      strip({ size: 0.15, height: 0.9, method: { advance: 0.25 } }),
    );
    verify({ method, name: 'Strip with a skeleton: peak, MPa', source, expected: 467.3, tolerance: 0.005 }, peak);
    for (const [depth, expected] of [
      [0.25, 452.8],
      [0.75, 169.9],
      [0.9, 116.3],
    ])
      verify(
        {
          method,
          name: `Strip with a skeleton: stress at l = ${depth} lc, MPa`,
          source,
          expected,
          within: 0.03 * PEAK,
        },
        stressAt(depth),
      );
    verify(
      { method, name: 'Strip with a skeleton: dissipation, N/mm', source, expected: 43.06, tolerance: 0.05 },
      dissipated,
    );
    verify(
      { ...balance, name: 'Strip with a skeleton: largest gap between dissipation and Yc ∫ D dV, over Gf' },
      imbalance / 43.06,
    );
  });

  it.each(['exponential', 'linear'])('follows %s softening', (softening) => {
    const material = {
      type: 'level-set-damage',
      youngsModulus: 30000,
      poissonRatio: 0.2,
      tensileStrength: 3,
      fractureEnergy: 0.1,
      softening,
    };
    const run = solve(
      strip({ size: 0.5, height: 2, material, stages: [pull(0.3, 100, { stopWhen: { belowPeak: 0.001 } })] }),
    );
    const law = { method, source: 'The softening law' };
    verify(
      { ...law, name: `Strip, ${softening} softening: peak, MPa`, expected: 3, tolerance: 0.03 },
      Math.max(...run.curve('load')),
    );
    verify(
      { ...law, name: `Strip, ${softening} softening: dissipation, N/mm`, expected: 0.1, tolerance: 0.05 },
      run.energies.dissipated,
    );
  });

  it('moves its fronts at the viscous speed', () => {
    // Under a fixed stress σ the mean force is σ² / 2E(1 − D), and D stays near 0 in a thin band.
    const loading = { type: 'viscous', viscosity: 10, duration: 1 };
    const loaded = (steps) => ({
      ...pull(0, steps),
      constraints: pull(0, 1).constraints.slice(0, 2),
      loads: [{ type: 'force', on: 'xmax', x: 1.5 * PEAK }],
    });
    const { rows } = pullApart(
      strip({ size: 0.3, method: { loading, bandWidth: 30 }, stages: [loaded(1), loaded(5)] }),
    );
    const loadedAt = rows.findIndex(({ load }) => load > 1.499 * PEAK);
    verify(
      {
        method,
        source,
        name: 'Strip at 1.5 ft: viscous speed of its fronts, mm/s',
        expected: (1.5 ** 2 - 1) / 10,
        tolerance: 0.01,
      },
      3 * (rows.at(-1).depth - rows[loadedAt].depth),
    );
  });
});

/** A front crosses a yielding bar, and freezes its plastic strain. The band is so wide that it does no damage. */
function frozenBar(divisions, transfer) {
  const tension = {
    type: 'table',
    points: [
      { strain: 0, stress: 250 },
      { strain: 1, stress: 5250 },
    ],
  };
  const { project, context, body, damage } = bodyOf(
    plate({
      space: { type: 'plane-stress', thickness: 1 / (15 / divisions) },
      geometry: { type: 'rectangle', size: [1500, 1500 / divisions] },
      mesh: { type: 'structured', element: 'tri3', divisions: [divisions, 1] },
      method: {
        type: method,
        bandWidth: 1e12,
        crack: { type: 'lips' },
        loading: { type: 'viscous', viscosity: 1, duration: 1, transfer },
      },
      materials: {
        body: resin({ youngsModulus: 200000, tensileStrength: 5000, plasticity: { poissonRatio: 0, tension } }),
      },
      stages: [pull(1, 1)],
    }),
  );
  const { plan, probes } = loadSystem(project, body, context.warn);
  const path = new StaticPath(body, context.backend, project.accuracy, context.stopwatch);
  path.startStage(loadingFrom(plan, 0, path.u, path.force, []), 0);
  const steps = 150;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const front = 550 + (450 * Math.max(0, step - 0.5)) / steps;
    damage.levelSet.phi.set(damage.levelSet.phi.map((_, node) => front - damage.triangles.x(node)));
    damage.followLevelSet();
    path.reject();
    const attempt = path.toLoadFactor(1.875 + (225 * step) / steps);
    let next = attempt.next();
    while (!next.done) next = attempt.next();
    path.accept(next.value);
    return readProbe(probes[0], path.u, path.force) / 1000;
  });
}

describe('a front that crosses a yielding bar', () => {
  const claim = { method, source: 'Mororó and van der Meer (2020), §2.4.3, solved exactly' };

  it('ends at the exact load', () => {
    const loads = frozenBar(100, 'patch-recovery');
    verify({ ...claim, name: 'Bar with frozen plasticity: first yield, kN', expected: 25, tolerance: 1e-3 }, loads[0]);
    verify(
      { ...claim, name: 'Bar with frozen plasticity: last load, kN', expected: 177.06, tolerance: 0.01 },
      loads.at(-1),
    );
  });

  it('is closer on three elements with patch recovery than with inverse distances', () => {
    const errorOf = (transfer) =>
      frozenBar(3, transfer).reduce(
        (sum, load, step) => sum + Math.abs(load - 25 - 250 * Math.log(987.5 / (987.5 - 3 * step))),
        0,
      );
    expect(errorOf('patch-recovery')).toBeLessThan(errorOf('inverse-distance'));
  });
});
