/** What stands in for the parts of a run folder that a crash, a full disk or a broken copy has cut or lost. */
import { KINETIC_ENERGY } from '../drivers/analysis';
import { childOf, type JsonObject } from '../schema/json';
import { column, type History, type RunManifest, type Summary } from './run-types';

/** The history cannot tell how the run ended, nor its verdict. Resuming finds both from the checkpoint. */
export const SUMMARY_LOST = 'its summary was lost, and resuming the run writes it anew';

export function summaryFromHistory({ monitors }: RunManifest, history: History, log: string): Summary {
  const last = (name: string): number => column(history, name).pop() ?? 0;
  const extremes = (name: string): Summary['monitors'][string] => ({
    min: column(history, name).reduce((a, b) => Math.min(a, b), last(name)),
    max: column(history, name).reduce((a, b) => Math.max(a, b), last(name)),
    final: last(name),
  });
  const [external, elastic, dissipated] = ['external', 'elastic', 'dissipated'].map((name) => last(`energy.${name}`));
  const kinetic = last(KINETIC_ENERGY);
  const largestWork = extremes('energy.external').max;
  const imbalance = largestWork > 0 ? (external - elastic - dissipated - kinetic) / largestWork : 0;
  const opening = /: (\d+) unknowns, (native|portable) solver, (\d+) thread/.exec(log);
  return {
    status: 'stopped',
    reason: SUMMARY_LOST,
    unknowns: Number(opening?.[1] ?? 0),
    steps: last('step'),
    iterations: column(history, 'iterations').reduce((a, b) => a + b, 0),
    krylovIterations: 0,
    factorisations: 0,
    backend: opening?.[2] === 'portable' ? 'portable' : 'native',
    threads: Number(opening?.[3] ?? 1),
    seconds: { total: 0 },
    peakMemoryMB: 0,
    monitors: Object.fromEntries(monitors.map(({ name }) => [name, extremes(name)])),
    energy: { external, elastic, dissipated, kinetic, imbalance },
    warnings: [
      ...new Set(Array.from(log.matchAll(/^Warning: (.*)$/gm), ([, text]) => text)),
      'summary.json was missing or damaged, and is rebuilt from the history. The times until then are lost.',
    ],
  };
}

/** Up to this many unknowns, every step is saved by default. */
const SAVED_IN_FULL = 100_000;

/** The steps that should have a frame, as far as that is known, and have no whole one. */
export function lostFrames(
  project: JsonObject,
  summary: Summary,
  steps: number,
  listed: number[],
  whole: number[],
): number[] {
  const every = childOf(project.output, 'every') ?? (summary.unknowns > 0 && summary.unknowns <= SAVED_IN_FULL && 1);
  const due = typeof every === 'number' ? Array.from({ length: Math.ceil(steps / every) }, (_, k) => k * every) : [];
  const last = summary.status === 'completed' && steps > 0 ? [steps - 1] : [];
  const isWhole = new Set(whole);
  return [...new Set([...due, ...last, ...listed])].filter((step) => !isWhole.has(step)).sort((a, b) => a - b);
}

export function describeLostFrames(steps: number[]): string {
  const some = steps.length > 8 ? `${steps.slice(0, 6).join(', ')} and ${steps.length - 6} more` : steps.join(', ');
  return `The fields of ${steps.length > 1 ? 'steps' : 'step'} ${some} are missing or cut off, and are skipped. Run the project again if you need them.`;
}
