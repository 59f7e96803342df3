/** Whether strains and rotations stay as small as the theory takes them to be. */
import { methodFor } from '../../methods/registry';
import { SHAPES } from '../../mesh/shapes';
import { brief } from '../../schema/errors';
import { percent, type Answer, type Fault } from './check';
import type { Evidence } from './evidence';
import type { State } from './saved-states';

/** Of an edge: its strain, or its rotation in radians. At the first, the terms that are left out reach 5%. */
const LIMITS = { doubtful: 0.1, invalid: 0.3 };
/** The fraction of the body that must be beyond a limit. */
const EXTENT = 0.1;

/** For each element that no crack crosses, the largest movement of a corner against the first, over their distance. */
function distortions({ specimen, field }: State): Float32Array {
  const { coordinates, elements } = specimen.mesh;
  const values = new Float32Array(specimen.count);
  const u = field('displacement', 'node');
  if (!u) return values;
  const openings = field('crackOpening');
  const slips = field('crackSlip');
  for (let element = 0; element < values.length; element++) {
    if (openings?.[element] || slips?.[element]) continue;
    const first = elements.start[element];
    const a = 3 * elements.nodes[first];
    for (let corner = SHAPES[elements.shapes[element]].corners - 1; corner > 0; corner--) {
      const b = 3 * elements.nodes[first + corner];
      let before = 0;
      let moved = 0;
      for (let axis = 0; axis < 3; axis++) {
        const edge = coordinates[b + axis] - coordinates[a + axis];
        const change = u[b + axis] - u[a + axis];
        before += edge * edge;
        moved += change * change;
      }
      const value = Math.sqrt(moved / before);
      if (value > values[element]) values[element] = value;
    }
  }
  return values;
}

function examine(state: State): Fault | undefined {
  const values = distortions(state);
  if (!values.some((value) => value > LIMITS.doubtful)) return undefined;
  const { specimen } = state;
  const { volumes } = specimen;
  const whole = volumes.reduce((sum, volume) => sum + volume, 0);
  const fractionAbove = (limit: number): number =>
    volumes.reduce((sum, volume, element) => (values[element] > limit ? sum + volume : sum), 0) / whole;
  const fraction = fractionAbove(LIMITS.doubtful);
  if (!(fraction > EXTENT)) return undefined;
  const worst = values.reduce((best, value, element) => (value > values[best] ? element : best), 0);
  return {
    severity: fractionAbove(LIMITS.invalid) > EXTENT ? 'invalid' : 'doubtful',
    place: specimen.centreOf(worst),
    message: `In ${percent(fraction)} of the body, strains or rotations exceed ${LIMITS.doubtful} and reach ${brief(values[worst], 2)}, but the theory holds for small ones only.`,
    remedy: 'Check the units of the loads and moduli, or end the loading sooner.',
  };
}

export function checkDeformation({ project, states }: Evidence): Answer {
  if (methodFor(project.method).isFiniteStrain) return 'The method holds for large strains and rotations.';
  return states.search(examine) ?? 'Strains and rotations stay within the theory.';
}
