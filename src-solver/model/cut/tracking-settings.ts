import type * as z from 'zod';
import type { CrackZone } from '../../fem/cracks/crack-zone';
import type { Formulation } from '../../fem/cracks/formulation';
import { Tracker, type TrackingSettings } from '../../fem/cracks/tracking';
import type { PlasticZone } from '../../fem/parts/plastic-zone';
import { real } from '../../schema/parameters';
import type { Body } from './body';

const length = (title: string, description: string): ReturnType<typeof real> =>
  real({ title, description, quantity: 'length', atLeast: 0, initial: 10 });

/** With the words for a method's own defaults. */
export const trackingLengths = (
  radius: string,
  spacing: string,
): Record<'averagingRadius' | 'crackSpacing', z.ZodOptional<z.ZodNumber>> => ({
  averagingRadius: length(
    'Averaging radius',
    `An opening crack runs across the major stress averaged this far around its tip; by default ${radius}.`,
  ).optional(),
  crackSpacing: length('Crack spacing', `No new crack starts nearer to another; by default ${spacing}.`).optional(),
});

export const trackingParameters = {
  ...trackingLengths('three element diameters', 'four element diameters'),
  largestTurn: real({
    title: 'Largest turn',
    description: 'The most that an opening crack turns from one element to the next.',
    quantity: 'angle',
    atLeast: 0,
    atMost: 45,
  }).default(20),
};

export function createTracker(
  zone: CrackZone,
  body: Body,
  formulation: Formulation,
  settings: TrackingSettings,
  plastic?: PlasticZone,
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
