import { seededRandom, type Random } from '../../math/random';
import { brief, refuse } from '../../schema/errors';
import type { Aggregates, Pores } from '../../schema/sections/aggregates';
import type { Specimen } from '../../schema/specimen';
import { GRAIN_SIZE, inscribe, sectionOf, semiAxesOf, type Ellipse } from '../ellipsoid';
import { signedArea, type Polygon } from '../plane';
import { buildSolid, type Solid } from '../specimens/solids';
import { buildShape, isPlaneGeometry } from '../specimens/specimens';
import { boxContainer, sliceContainer, solidContainer, type Container } from './containers';
import { largestSize, fractionPassing } from './grading';
import { Packing } from './placement';
import type { Polyhedron } from './polyhedron';
import { forEachGrain, isSpatial, takeGrains, takePores, type GrainClass } from './take';

/** A grain as a plane model sees it. */
export type GrainSection = { ellipse: Ellipse } | { outline: Polygon };

export interface Mesostructure {
  /** Every grain placed, `GRAIN_SIZE` numbers each. For a section of ellipsoids, the whole slab around it. */
  grains: Float64Array;
  /** Empty for a solid. */
  sections: GrainSection[];
  /** For angular grains in the plane: the outline of each of `grains`. */
  outlines?: (Polygon | undefined)[];
  /** For angular grains in a solid: the shape of each, which lies in its ellipsoid. */
  polyhedra?: (Polyhedron | undefined)[];
  /** Voids, in the form of the grains, and their fraction of the zone. */
  pores?: { grains: Float64Array; sections: GrainSection[]; fraction: number };
  /** The fraction of the zone that the mix asks to be placed grains, and the fraction that they are. */
  targetFraction: number;
  placedFraction: number;
  /** The fraction of the zone's area that the sections cover; undefined for a solid. */
  sectionFraction?: number;
  /** The sieve curve achieved, with the unplaced fines counted as passing: [size, per cent]. */
  sieveCurve: [number, number][];
}

/** A cut near the tip of a grain is dropped when narrower than this fraction of the smallest grain. */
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

function containerFor({ geometry }: Specimen, settings: Aggregates, solid?: Solid): Container & { area?: number } {
  const { zone, shape, grading } = settings;
  if (solid)
    return geometry.type === 'box' && zone?.type !== 'ball'
      ? boxContainer(solid.bounds, zone)
      : solidContainer(solid, zone);
  if (!isPlaneGeometry(geometry))
    return refuse(['aggregates'], `grains cannot be put into a ${geometry.type}`, 'Use a shape');
  return sliceContainer(buildShape(geometry), zone, isSpatial(shape) ? SLAB_DEPTH * largestSize(grading) : 0);
}

function cutSections(grains: Float64Array, minSize: number, narrowest = NARROWEST_SECTION * minSize): GrainSection[] {
  const sections: GrainSection[] = [];
  for (let at = 0; at < grains.length; at += GRAIN_SIZE) {
    const ellipse = sectionOf(grains, at);
    if (ellipse && 2 * semiAxesOf(ellipse)[1] >= narrowest) sections.push({ ellipse });
  }
  return sections;
}

function grainSections(packing: Packing, grains: Float64Array, settings: Aggregates): GrainSection[] {
  const { shape, minSize, minSection } = settings;
  return shape === 'polygons'
    ? [...packing.outlines.values()].map((outline) => ({ outline }))
    : cutSections(grains, minSize, minSection);
}

function measureOf(classes: GrainClass[], count?: number): number {
  let sum = 0;
  forEachGrain(classes, ({ measure }) => void (sum += measure), count);
  return sum;
}

/** After the grains, which therefore lie as they would without pores. */
function placePores(
  packing: Packing,
  container: Container & { area?: number },
  { shape }: Aggregates,
  pores: Pores,
  random: Random,
): Mesostructure['pores'] {
  const firstValue = packing.grains.length;
  const classes = takePores(pores, isSpatial(shape), container.measure, random);
  const stuck = packing.fill(classes, () => {});
  if (stuck) {
    const problem = `a pore of size ${brief(stuck.sieveSize, 3)} found no room among the grains`;
    refuse(['aggregates', 'pores'], problem, 'Use smaller or fewer pores, or less aggregate');
  }
  const grains = packing.grains.values.slice(firstValue, packing.grains.length);
  const sections = container.area === undefined ? [] : cutSections(grains, pores.minSize);
  return { grains, sections, fraction: measureOf(classes) / container.measure };
}

function achievedCurve(classes: GrainClass[], settings: Aggregates, concreteMeasure: number): [number, number][] {
  const { minSize, grading, volumeFraction } = settings;
  const span = Math.log(largestSize(grading) / minSize);
  const retained = new Float64Array(CURVE_POINTS + 1);
  forEachGrain(classes, ({ sieveSize, measure }) => {
    const bin = Math.min(CURVE_POINTS - 1, Math.floor((CURVE_POINTS * Math.log(sieveSize / minSize)) / span));
    retained[Math.max(0, bin)] += measure / (volumeFraction * concreteMeasure);
  });
  for (let bin = CURVE_POINTS - 1; bin >= 0; bin--) retained[bin] += retained[bin + 1];
  return Array.from(retained, (fraction, bin) => [
    minSize * Math.exp((span * bin) / CURVE_POINTS),
    100 * (1 - fraction),
  ]);
}

export function placeAggregates(
  project: Specimen,
  settings: Aggregates,
  report: (fraction: number) => void = () => {},
  solid = buildSolid(project),
): Mesostructure {
  const container = containerFor(project, settings, solid);
  const random = seededRandom(project.seed);
  const clearance = { absolute: settings.clearance ?? settings.minSize / 10, relative: settings.relativeClearance };
  const packing = new Packing(container, clearance, random);
  const classes = takeGrains(settings, container.measure, random);
  const stuck = packing.fill(classes, report);

  const targetFraction = settings.volumeFraction * (1 - fractionPassing(settings.grading, settings.minSize));
  const placedFraction = measureOf(classes, packing.placedCount) / container.measure;
  const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;
  if (stuck) {
    refuse(
      ['aggregates'],
      `the mix cannot be packed: ${packing.placedCount} grains filled ${percent(placedFraction)} of the ` +
        `${percent(targetFraction)} asked for, and one of size ${brief(stuck.sieveSize, 3)} found no room`,
      packing.placedCount === 0
        ? 'Use a smaller largest grain, or a larger specimen or zone'
        : 'Lower volumeFraction or the clearance, or use smaller grains',
    );
  }
  const grains = packing.grains.values.subarray(0, packing.grains.length);
  const sections = container.area === undefined ? [] : grainSections(packing, grains, settings);
  return {
    grains,
    sections,
    ...(packing.outlines.size > 0 && { outlines: [...packing.outlines.values()] }),
    ...(packing.polyhedra.size > 0 && { polyhedra: [...packing.polyhedra.values()] }),
    targetFraction,
    placedFraction,
    sectionFraction: container.area && sections.reduce((sum, section) => sum + areaOf(section), 0) / container.area,
    sieveCurve: achievedCurve(classes, settings, container.measure),
    ...(settings.pores && { pores: placePores(packing, container, settings, settings.pores, random) }),
  };
}
