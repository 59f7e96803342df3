/** Cohesive cracks, which start and grow as the tracked cracks of the embedded methods do. */
import { Tracker, type TrackedElement, type TrackingSettings } from '../../fem/cracks/tracking';
import type { BulkZone } from '../../fem/parts/bulk-zone';
import { SOFTENED } from '../../materials/traction/law';
import { cutElement, lineThrough, measureOf, type Crossing } from '../../mesh/cutting/cutting';
import { beyond, directionOf, INSIDE } from '../../mesh/cutting/triangle-cuts';
import type { CuttableBody } from '../../model/cut/body';
import type { Layout, Member } from './enriched/layout';
import { NUCLEATED, type Cut } from './enriched/network';
import { addedStrain } from './fields';

/** A cut may end this near to a corner, as a fraction of the edge, since a sliver does no harm to XFEM. */
const MARGIN = 1e-3;

const edgeOf = ({ behind, before }: Crossing): number => ((behind + 1) % 3 === before ? behind : before);

/** Returns what finds the cuts that the trial state calls for. */
export function cohesiveGrowth(
  body: CuttableBody,
  settings: TrackingSettings,
  u: Float64Array,
  layout: () => Layout,
  plastic?: BulkZone,
): () => Cut[] {
  const { mesh } = body.bulk.geometry;
  const known = new WeakMap<Cut, TrackedElement>();
  const tracked = (cut: Cut): TrackedElement => {
    const [x, y] = directionOf(cut);
    if (!known.has(cut))
      known.set(cut, { element: cut.element, cuts: [lineThrough([...cut.from, 0], [...cut.to, 0], [-y, x, 0])] });
    return known.get(cut) as TrackedElement;
  };
  /**
   * The jump is fixed at zero on a tip's edge, and the load may pass that edge's nodes by way of any element around
   * them. So the one ahead can stay under its strength while the crack is locked; softening behind the tip shows that.
   */
  const isDrivenInto = (element: number): boolean =>
    [0, 1, 2].some((edge) => {
      const behind = beyond(mesh, element, edge);
      const cut = layout().network.at(behind);
      if (!cut || ![cut.entry, cut.exit].some((end) => end !== INSIDE && beyond(mesh, behind, end) === element))
        return false;
      const law = body.materials[behind].cracking?.law;
      return (layout().at(behind) as Member).points.some(
        ({ site, history }) => site.law === law && law.spent(history.trial, 0) > SOFTENED,
      );
    });
  const relief = new Float64Array(3);
  const tracker = new Tracker(
    {
      bulk: body.bulk,
      u,
      get cutElements() {
        return layout()
          .network.cuts.filter(({ entry, exit }) => entry !== INSIDE && exit !== INSIDE)
          .map(tracked);
      },
      at: (element) => layout().network.at(element),
      isDrivenInto,
      addRelief(element, stress) {
        const member = layout().at(element);
        if (!member) return;
        body.materials[element].elasticity.writeStress(addedStrain(member, body, u), 0, 1, relief, 0);
        relief.forEach((value, i) => (stress[i] += value));
      },
    },
    {
      ...body,
      bifurcationAngle: (element) => plastic?.bifurcationAngle(element),
      dissipationRate: (element, plane) => measureOf(cutElement(mesh, element, plane).map(({ at }) => at)),
    },
    { ...settings, margin: MARGIN },
  );
  return () => {
    const grown = tracker.grow();
    return (grown.length > 0 ? grown : tracker.root()).map(({ element, cuts: [plane], strengthFactor }): Cut => {
      const [last, first] = cutElement(mesh, element, plane);
      return {
        element,
        from: [first.at[0], first.at[1]],
        to: [last.at[0], last.at[1]],
        entry: edgeOf(first),
        exit: edgeOf(last),
        crack: NUCLEATED,
        drawnFrom: 0,
        drawnTo: 0,
        strengthFactor,
      };
    });
  };
}
