/** The coarse models of the thesis's examples, up to their first patch. */
import { describe, expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, solve, stage } from '../support/models';
import { dogBone } from '../support/multiscale';

const INDEPENDENT = { method: 'adaptive-multiscale', source: 'Independent calculation of a model of Eckardt (2009)' };

describe('the coarse L-panel', () => {
  const panel = example('multiscale-l-panel');
  const elasticPanel = (base, changes = {}) =>
    solve({
      ...panel,
      aggregates: { ...panel.aggregates, zone: box([240, 230], [260, 270]) },
      stages: [stage([...base, { on: 'load', y: 0.05 }])],
      ...changes,
    });

  it('has 300 elements and 1,281 nodes on a regular grid', () => {
    // The example's load point lies between two grid lines, and adds one.
    const geometry = { ...panel.geometry, loadOffset: 25 };
    const { analysis } = elasticPanel([{ on: 'base', x: 0, y: 0 }], { geometry });
    expect([analysis.mesh.elements.shapes.length, analysis.unknowns / 2]).toEqual([300, 1281]);
  });

  it.each([
    ['clamped', [{ on: 'base', x: 0, y: 0 }]],
    ['on rollers', panel.stages[0].constraints.slice(0, 2)],
  ])('has a stiffness of 46.7 kN/mm, %s', (_, base) => {
    verify(
      { ...INDEPENDENT, name: 'Coarse L-panel: stiffness, N/mm', expected: 46700, tolerance: 0.02 },
      elasticPanel(base).curve('load')[1] / 0.05,
    );
  });

  it('reaches the trigger stress at 2.67 kN, at the corner', () => {
    const stages = [
      stage(
        panel.stages[0].constraints.slice(0, 2),
        { type: 'load', steps: 1 },
        { loads: [{ type: 'force', on: 'load', y: 2700 }] },
      ),
    ];
    const { notes } = elasticPanel([], { stages, method: { ...panel.method, patchSize: 10, elementSize: 2 } });
    const [, stress, x, y] = notes[0].match(/stress of ([\d.]+) at \(([\d.]+), ([\d.]+)\)/);
    verify(
      { ...INDEPENDENT, name: 'Coarse L-panel: load at the trigger stress, N', expected: 2670, tolerance: 0.02 },
      (2700 * 2.6) / stress,
    );
    expect(Math.hypot(x - 250, y - 250)).toBeLessThan(5);
  });
});

it('the coarse dog-bone has 1.515 times the nominal stress at its neck, under linear tractions', () => {
  const document = dogBone(400, { triggerStress: 1.4, patchSize: 8, elementSize: 2 }, 0.5);
  // The eccentricity of 8 tilts the traction by 12 e x / D², here in twenty strips. The nominal stress is 1.
  const loads = [-300, 300].flatMap((y) =>
    Array.from({ length: 20 }, (_, strip) => 20 * strip - 200).map((x) => ({
      type: 'traction',
      on: { type: 'segment', from: [x, y], to: [x + 20, y] },
      y: Math.sign(y) * 0.6 * (1 + (96 * (x + 10)) / 400 ** 2),
    })),
  );
  const held = [
    { on: 'gauge_lower', x: 0, y: 0 },
    { on: 'gauge_upper', x: 0 },
  ];
  const { notes } = solve({
    ...document,
    aggregates: { ...document.aggregates, zone: box([105, -10], [125, 10]) },
    platens: [],
    stages: [stage(held, { type: 'load', steps: 1 }, { loads })],
  });
  const [, stress] = /stress of ([\d.]+)/.exec(notes[0]);
  verify(
    { ...INDEPENDENT, name: 'Coarse dog-bone: stress at the neck, over nominal', expected: 1.515, tolerance: 0.03 },
    Number(stress),
  );
});
