import { seededRandom } from '../math/random';
import type { ProjectCore } from '../project/core';
import { brief, refuse } from '../project/errors';
import type { Aggregates } from '../project/sections/aggregates';
import { boxContainer, sliceContainer, type Container } from './containers';
import { GRAIN_SIZE, inscribe, sectionOf, semiAxesOf, type Ellipse } from './ellipsoid';
import { largestSize, sharePassing } from './grading';
import { Packing } from './placement';
import { signedArea, type Polygon } from './plane';
import { buildShape, isPlaneGeometry } from './specimens';
import { takeGrains, type TakenGrain } from './take';

/** A grain as a plane model sees it. */
export type GrainSection = { ellipse: Ellipse } | { outline: Polygon };

export interface Mesostructure {
  /** Every grain placed, `GRAIN_SIZE` numbers each. For a section of ellipsoids, the whole slab around it. */
  grains: Float64Array;
  /** Empty for a solid. */
  sections: GrainSection[];
  /** The share of the zone that the mix asks to be placed grains, and the share that they are. */
  targetFraction: number;
  placedFraction: number;
  /** The share of the zone's area that the sections cover; undefined for a solid. */
  sectionFraction?: number;
  /** The sieve curve achieved, with the unplaced fines counted as passing: [size, per cent]. */
  sieveCurve: [number, number][];
}

/** A cut near the tip of a grain is dropped when narrower than this share of the smallest grain. */
export const NARROWEST_SECTION = 0.25;
/** The depth of the periodic slab that a section is cut from, in largest grains. */
const SLAB_DEPTH = 4;
const CURVE_POINTS = 32;

export function outlineOfSection(section: GrainSection, corners = 40): Polygon {
  return 'outline' in section ? section.outline : inscribe(section.ellipse, corners);
}

export function areaOf(section: GrainSection): number {
  if ('outline' in section) return signedArea(section.outline);
  const [major, minor] = semiAxesOf(section.ellipse);
  return Math.PI * major * minor;
}

function containerFor({ geometry }: ProjectCore, settings: Aggregates): Container & { area?: number } {
  if (geometry.type === 'box') {
    if (settings.shape !== 'ellipsoids')
      refuse(['aggregates', 'shape'], `${settings.shape} cannot fill a solid`, 'Use ellipsoids');
    return boxContainer(geometry.size, settings.zone);
  }
  if (!isPlaneGeometry(geometry))
    return refuse(['aggregates'], `grains cannot be put into a ${geometry.type}`, 'Use a shape');
  const depth = settings.shape === 'ellipsoids' ? SLAB_DEPTH * largestSize(settings.grading) : 0;
  return sliceContainer(buildShape(geometry), settings.zone, depth);
}

function cutSections(packing: Packing, settings: Aggregates): GrainSection[] {
  if (settings.shape === 'polygons') return [...packing.outlines.values()].map((outline) => ({ outline }));
  const sections: GrainSection[] = [];
  for (let at = 0; at < packing.grains.length; at += GRAIN_SIZE) {
    const ellipse = sectionOf(packing.grains.values, at);
    if (ellipse && 2 * semiAxesOf(ellipse)[1] >= NARROWEST_SECTION * settings.minSize) sections.push({ ellipse });
  }
  return sections;
}

function achievedCurve(placed: TakenGrain[], settings: Aggregates, concreteMeasure: number): [number, number][] {
  const { minSize, grading, volumeFraction } = settings;
  const span = Math.log(largestSize(grading) / minSize);
  const retained = new Float64Array(CURVE_POINTS + 1);
  for (const { sieveSize, measure } of placed) {
    const bin = Math.min(CURVE_POINTS - 1, Math.floor((CURVE_POINTS * Math.log(sieveSize / minSize)) / span));
    retained[Math.max(0, bin)] += measure / (volumeFraction * concreteMeasure);
  }
  for (let bin = CURVE_POINTS - 1; bin >= 0; bin--) retained[bin] += retained[bin + 1];
  return Array.from(retained, (share, bin) => [minSize * Math.exp((span * bin) / CURVE_POINTS), 100 * (1 - share)]);
}

export function placeAggregates(
  project: ProjectCore,
  settings: Aggregates,
  report: (share: number) => void = () => {},
): Mesostructure {
  const container = containerFor(project, settings);
  const random = seededRandom(project.seed);
  const clearance = { absolute: settings.clearance ?? settings.minSize / 10, relative: settings.relativeClearance };
  const packing = new Packing(container, clearance, random);
  const stuck = packing.fill(takeGrains(settings, container.measure, random), report);

  const targetFraction = settings.volumeFraction * (1 - sharePassing(settings.grading, settings.minSize));
  const placedFraction = packing.placed.reduce((sum, { measure }) => sum + measure, 0) / container.measure;
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  if (stuck) {
    refuse(
      ['aggregates'],
      `the mix cannot be packed: ${packing.placed.length} grains filled ${percent(placedFraction)} of the ` +
        `${percent(targetFraction)} asked for, and one of size ${brief(stuck.sieveSize, 3)} found no room`,
      packing.placed.length === 0
        ? 'Use a smaller largest grain, or a larger specimen or zone'
        : 'Lower volumeFraction or the clearance, or use smaller grains',
    );
  }
  const sections = container.area === undefined ? [] : cutSections(packing, settings);
  return {
    grains: packing.grains.toArray(),
    sections,
    targetFraction,
    placedFraction,
    sectionFraction: container.area && sections.reduce((sum, section) => sum + areaOf(section), 0) / container.area,
    sieveCurve: achievedCurve(packing.placed, settings, container.measure),
  };
}
