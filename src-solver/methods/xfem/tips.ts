import type { Note } from '../../drivers/analysis';
import { distance } from '../../geometry/plane';
import type { PointHistory } from '../../materials/traction/law';
import { diameterOf } from '../../mesh/mesh';
import { brief, briefPoint } from '../../schema/errors';
import { advanceTips, type Advance } from './brittle-growth';
import { intensityAt, type Intensity } from './enriched/intensity';
import type { Layout } from './enriched/layout';
import type { Cut, Tip } from './enriched/network';
import { smoothedTractions } from './enriched/smoothing';
import type { XfemSettings } from './parameters';

/** The default radius of the interaction integral, in diameters of the tip's element. */
const INTEGRAL_RADIUS = 5;

const endOf = ({ id }: Tip): string => (id % 2 === 0 ? 'start' : 'end');
export const columnOf = (tip: Tip): string => `crack${tip.cut.crack + 1}.${endOf(tip)}`;
const nameOf = (tip: Tip): string => `The ${endOf(tip)} of crack ${tip.cut.crack + 1}`;

/** The tips of drawn cracks in an elastic body: their stress intensities, and their growth. */
export class Tips {
  /** As they were drawn. */
  readonly drawn: Tip[];
  /** Of the committed state. A tip that has left the body has none. */
  intensities: Intensity[];
  /** What the committed steps have to tell, for the caller to empty. */
  readonly notes: Note[] = [];
  private advances: Advance[] = [];
  private readonly warned = new Set<string>();

  constructor(
    layout: Layout,
    private readonly settings: Pick<XfemSettings, 'growth' | 'integralRadius'>,
  ) {
    this.drawn = layout.network.tips();
    this.intensities = this.drawn.map((tip) => ({ tip, opening: 0, sliding: 0, isReliable: true }));
  }

  private measure(layout: Layout, u: Float64Array, state: keyof PointHistory): Intensity[] {
    const tractions = smoothedTractions(layout, state);
    return layout.network.tips().map((tip) => {
      const radius =
        this.settings.integralRadius ?? INTEGRAL_RADIUS * diameterOf(layout.settings.mesh, tip.cut.element);
      return intensityAt(layout, tip, radius, u, tractions);
    });
  }

  of({ id }: Tip): Intensity | undefined {
    return this.intensities.find(({ tip }) => tip.id === id);
  }

  /** The cuts that the trial state calls for, if any tip moves. */
  advance(layout: Layout, u: Float64Array): readonly Cut[] | undefined {
    const { growth } = this.settings;
    if (!growth) return undefined;
    const before = layout.network.cuts;
    const { cuts, advances } = advanceTips(layout.settings.mesh, growth, before, this.measure(layout, u, 'trial'));
    this.advances.push(...advances);
    return cuts === before ? undefined : cuts;
  }

  /** What it takes to grow all the cuts of a layout: their area times Irwin's Gc = Kc² / E′. */
  energyOf({ network, settings: { materials, thickness } }: Layout): number {
    const toughness = this.settings.growth?.toughness ?? 0;
    return network.cuts.reduce((sum, { element, from, to }) => {
      const { lambda, shearModulus } = materials[element].elasticity;
      const modulus = (4 * shearModulus * (lambda + shearModulus)) / (lambda + 2 * shearModulus);
      return sum + (thickness * distance(from, to) * toughness ** 2) / modulus;
    }, 0);
  }

  private warn(tip: Tip, problem: string, remedy: string): void {
    if (this.warned.has(tip.id + problem)) return;
    this.warned.add(tip.id + problem);
    this.notes.push({
      type: 'note',
      level: 'warning',
      text: `${nameOf(tip)}, at ${briefPoint(tip.at)}, ${problem}.`,
      remedy,
    });
  }

  commit(layout: Layout, u: Float64Array): void {
    for (const { tip, opening, sliding, turn, to } of this.advances) {
      if (!to) {
        this.warn(
          tip,
          'has met a crack that it cannot join, so a ligament stays there',
          'Distrust the loads from here on',
        );
        continue;
      }
      const text = `${nameOf(tip)} has KI ${brief(opening)} and KII ${brief(sliding)}, turns by ${brief((180 * turn) / Math.PI, 3)}° and advances to ${briefPoint(to)}.`;
      this.notes.push({ type: 'note', level: 'info', text });
    }
    this.intensities = this.measure(layout, u, 'committed');
    for (const { tip } of this.intensities.filter(({ isReliable }) => !isReliable)) {
      const problem =
        'is within an element of an edge, another material or another tip or crack, so its stress intensities are rough';
      this.warn(tip, problem, 'Use smaller elements there');
    }
  }

  revert(): void {
    this.advances = [];
  }
}
