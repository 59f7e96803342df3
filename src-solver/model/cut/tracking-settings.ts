import type { CrackZone } from '../../fem/cracks/crack-zone';
import type { Formulation } from '../../fem/cracks/formulation';
import { Tracker, type TrackingSettings } from '../../fem/cracks/tracking';
import type { BulkZone } from '../../fem/parts/bulk-zone';
import type { CuttableBody } from './body';

export function createTracker(
  zone: CrackZone,
  body: CuttableBody,
  formulation: Formulation,
  settings: TrackingSettings,
  plastic?: BulkZone,
): Tracker {
  return new Tracker(
    zone,
    {
      ...body,
      bifurcationAngle: (element) => plastic?.bifurcationAngle(element),
      dissipationRate(element, plane) {
        const { points, coupling, brake = 0 } = formulation.operatorsOf(element, [plane]);
        const [{ area, law }] = points;
        return area / (coupling[body.bulk.geometry.dimension + 1] - brake - law.onset.steepest[1]);
      },
    },
    settings,
  );
}
