import { describe, expect, it } from 'vitest';
import { buildAnalysis } from '../../src-solver/runtime/building/model';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { relativeError, solve } from '../support/models';
import {
  AES,
  alongCracks,
  block,
  clamped,
  column,
  conforming,
  diagonals,
  grid,
  line,
  mouthSlip,
  plasticRock,
  shearedSquare,
  square,
  steps,
} from '../support/xfem';

const LIU = { method: 'xfem', source: 'Liu and Borja 2008' };
const load = (run) => run.curve('load').at(-1);
const peak = (run) => Math.max(...run.curve('load'));

/** The points of the crack that has opened most. */
function mainPath(run) {
  const cuts = alongCracks(run);
  const widest = cuts.reduce((best, cut) => (cut.opening > best.opening ? cut : best));
  return cuts.filter(({ crack }) => crack === widest.crack).map(({ at }) => at);
}

describe('an edge crack on a fine mesh', () => {
  const points = line(0, 0.99, 1.75, 2.74);
  const claim = { source: 'An independent calculation of Borja’s example', expected: 0.104, tolerance: 0.02 };

  it.each([
    ['Heaviside functions', { type: 'xfem', normalPenalty: 1e7 }],
    ['tip functions', { type: 'xfem', normalPenalty: 1e7, tipFunctions: {} }],
    ['enhanced strain', { type: AES }],
    ['the symmetric element', { type: AES, form: 'symmetric' }],
    ['the bubble element', { type: AES, form: 'bubble' }],
  ])('slides to the common limit with %s', (name, method) => {
    const run = solve(block({ ...method, cracks: [{ points, friction: 0.1 }] }, { mesh: grid(64, 128) }), diagonals());
    verify({ ...claim, method: method.type, name: `Slip at the mouth on a fine mesh, with ${name}` }, mouthSlip(run));
  });

  it('slides as far along a joint', () => {
    const slip = Math.max(...solve(conforming(points, 0, 1 / 32)).field('interfaceSlip'));
    verify({ ...claim, method: 'finite-elements', name: 'Slip at the mouth of a conforming crack' }, slip);
  });
});

describe('Liu and Borja’s square', () => {
  it.each([
    [50, 590.05, 635.9],
    [100, 584.1, 635.2],
  ])('slides along a level crack on %i cells', (cells, expected, asStated) => {
    const run = solve(shearedSquare(cells, 0.1 * (1 - 1 / cells)));
    verify({ ...LIU, name: `Reaction on ${cells}² cells, MN`, expected, tolerance: 0.01 }, load(run));
    expect(relativeError(run.curve('shear').at(-1), 0.1 * load(run))).toBeLessThan(1e-3);
    expect(relativeError(load(solve(shearedSquare(cells, 0.09))), asStated)).toBeLessThan(0.01);
  });

  it('grows wings that stop at the sixth state', () => {
    const document = example('wing-cracks');
    const run = solve({ ...document, stages: [clamped(-0.05)] });
    const logged = (end) =>
      run.notes.flatMap((note) => {
        const found = new RegExp(`${end} of crack 1 has KI (\\S+) and KII (\\S+),`).exec(note);
        return found ? [found.slice(1).map((value) => Number(value) / 1e6)] : [];
      });
    const [left, right] = ['start', 'end'].map(logged);
    verify({ ...LIU, name: 'First KII at the left tip, MPa√m', expected: 265, tolerance: 0.15 }, -left[0][1]);
    verify({ ...LIU, name: 'First KII at the right tip, MPa√m', expected: 250, tolerance: 0.15 }, -right[0][1]);
    const openings = [...left.slice(1).map(([opening]) => opening), column(run, 'crack1.start.KI') / 1e6];
    expect(openings).toHaveLength(5);
    [170.7, 119.6, 84.7, 51, 20.1].forEach((expected, index) => {
      const within = index < 3 ? 0.1 * expected : 10;
      verify({ ...LIU, name: `KI after ${index + 1} advances of a wing, MPa√m`, expected, within }, openings[index]);
    });

    const again = buildAnalysis(run.project, run.mesh, run.context);
    const { growth } = again.system.capabilities;
    const { review } = growth;
    const iterations = [0];
    growth.review = () => (iterations.push(0), review());
    for (const { type } of again.run()) if (type === 'iteration') iterations[iterations.length - 1]++;
    verify({ ...LIU, name: 'Most iterations after an advance of the wings', atMost: 9 }, Math.max(...iterations));
  });

  it('flows around its crack in few iterations, and hardly differently with augmentations', () => {
    const [penalty, augmented] = [0, 3].map((augmentations) =>
      solve(
        square(
          { augmentations },
          { mesh: grid(50, 50), materials: { body: plasticRock() }, stages: [clamped(-0.1, steps(100))] },
        ),
      ),
    );
    expect(penalty.steps).toHaveLength(101);
    // The first step must also find which points slide.
    expect(Math.max(...penalty.steps.slice(2).map(({ iterations }) => iterations))).toBeLessThanOrEqual(7);
    verify(
      { ...LIU, name: 'Load with three augmentations over that without', expected: 1, tolerance: 0.01 },
      load(augmented) / load(penalty),
    );
  });
});

describe('a cohesive crack', () => {
  it.each([
    ['irregular triangles of 10 mm', { type: 'triangles', size: 10 }],
    ['a grid of 12.5 mm', { type: 'structured', element: 'tri3', size: 12.5 }],
  ])('curves through Winkler’s L-panel on %s', (name, mesh) => {
    const run = solve(example('xfem-l-panel', { mesh }));
    expect(run.status).toBe('completed');
    const claim = { method: 'xfem', source: 'Winkler 2001', fitted: 'nothing', expected: 7.22, tolerance: 0.15 };
    verify({ ...claim, name: `Peak of the L-panel on ${name}, kN` }, peak(run) / 1000);
    const path = mainPath(run);
    const heightAt = (x) => path.reduce((best, at) => (Math.abs(at[0] - x) < Math.abs(best[0] - x) ? at : best))[1];
    // It rises from the corner, and levels off.
    const [first, later] = [heightAt(200) - heightAt(250), (heightAt(100) - heightAt(200)) / 2];
    expect(first).toBeGreaterThan(50 * Math.tan(Math.PI / 18));
    expect(Math.abs(later)).toBeLessThan(first / 2);
    expect(Math.min(...path.map(([x]) => x))).toBeLessThan(60);
  });

  it('is followed through the snap-back of four-point shear by dissipation control', () => {
    const document = example('four-point-shear');
    const run = solve({
      ...document,
      method: { ...document.method, type: 'xfem' },
      mesh: { ...document.mesh, element: 'tri3' },
    });
    expect(run.reason).toMatch(/fell below 20%/);
    expect(relativeError(peak(run), peak(solve(document)))).toBeLessThan(0.1);
  });

  it('runs straight up from a central notch on irregular triangles', () => {
    const document = example('eccentric-notch-beam', {
      method: { type: 'xfem' },
      mesh: { type: 'triangles', size: 4 },
    });
    const path = mainPath(solve({ ...document, geometry: { ...document.geometry, notchOffset: 0 } }));
    expect(Math.max(...path.map(([x]) => Math.abs(x)))).toBeLessThan(2);
    expect(Math.max(...path.map(([, y]) => y))).toBeGreaterThan(65);
  });

  it('turns towards the load in the beam with an eccentric notch', () => {
    const mesh = { type: 'structured', element: 'tri3', size: 2.5 };
    const run = solve(example('eccentric-notch-beam', { method: { type: 'xfem' }, mesh }));
    const claim = { method: 'xfem', source: 'García-Álvarez, Gettu and Carol 2012', fitted: 'nothing' };
    verify(
      { ...claim, name: 'Peak of the beam with an eccentric notch, kN', atLeast: 4.89, atMost: 5.41 },
      peak(run) / 1000,
    );
    const [x, y] = mainPath(run).reduce((top, at) => (at[1] > top[1] ? at : top));
    expect(x).toBeGreaterThan(-25);
    expect(y).toBeGreaterThan(60);
  });
});
