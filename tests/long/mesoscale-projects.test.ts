/** Ordinary mesoscale projects must break on default settings, whatever their test, grains, law, elements and control. */
import { expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { verify } from '../support/evidence';
import { mesoscaleProject } from '../support/mesoscale-projects';
import { hasGmsh } from '../support/solids';

const SEEDS = Array.from({ length: 300 }, (_, index) => 1001 + index);
const CLAIM = { method: 'finite-elements', source: 'The energy balance, and the checks of a run' };

function outcomeOf(seed) {
  const project = mesoscaleProject(seed, hasGmsh);
  try {
    const { reason, energy, verdict } = run(writeProject(project), '--threads', '1').summary;
    const breaks = reason.includes('fell below') && Math.abs(energy.imbalance) <= 0.02;
    return { seed, title: project.title, reason, breaks, verdict };
  } catch (refusal) {
    return { seed, title: project.title, reason: refusal.message, breaks: false };
  }
}

it('300 seeded mesoscale projects break with their energy, and are sound', () => {
  const outcomes = SEEDS.map(outcomeOf);
  const failures = outcomes.filter(({ breaks }) => !breaks);
  const name = 'Seeded mesoscale projects: of 300, those that';
  expect.soft(failures.length, JSON.stringify(failures, null, 1)).toBeLessThanOrEqual(3);
  verify({ ...CLAIM, name: `${name} break with their energy within 2%`, atLeast: 297 }, 300 - failures.length);
  verify(
    { ...CLAIM, name: `${name} are called sound`, atLeast: 270 },
    outcomes.filter(({ verdict }) => verdict === 'sound').length,
  );
});
