/** A mesostructure whose grains are given, not placed. */
import { InputError } from '../../schema/errors';
import { BoxIndex } from '../box-index';
import { GRAIN_SIZE, sectionOf, semiAxesOf } from '../ellipsoid';
import { crossing, encloses, sidesOf, signedArea, type Polygon } from '../plane';
import { traceLoop, type PlaneShape } from '../specimens/outline';
import type { Inclusion } from './inclusions';
import { areaOf, NARROWEST_SECTION, outlineOfSection, type GrainSection, type Mesostructure } from './mesostructure';
import { arePolygonsApart } from './separation';

export interface GivenGrain extends Inclusion {
  /** In the file, for messages. */
  line: number;
  outline?: Polygon;
}

/** The sieve that a grain just passes is its middle diameter. */
export function sieveSizeOf({ values }: GivenGrain): number {
  return 2 * values.slice(3, 6).sort()[1];
}

export function packValues(given: Inclusion[]): Float64Array {
  const grains = new Float64Array(GRAIN_SIZE * given.length);
  given.forEach(({ values }, grain) => grains.set(values, GRAIN_SIZE * grain));
  return grains;
}

/** Cuts the grains by the plane z = 0. Refuses sections that overlap or leave the specimen. */
export function arrangeGrains(given: GivenGrain[], shape: PlaneShape, file: string): Mesostructure {
  const fail = (line: number, problem: string, remedy: string): never => {
    throw new InputError({ file, line, problem, remedy });
  };
  const sizes = given.map(sieveSizeOf).sort((a, b) => a - b);
  const cut = given.flatMap(({ line, values, outline, polyhedron, isPore }) => {
    if (polyhedron) fail(line, 'a polyhedron needs a solid', 'Give a plane grain its outline, not vertices');
    const ellipse = sectionOf(values, 0);
    const isSliver = !ellipse || (values[2] !== 0 && 2 * semiAxesOf(ellipse)[1] < NARROWEST_SECTION * sizes[0]);
    const section: GrainSection | undefined = outline ? { outline } : isSliver ? undefined : { ellipse };
    return section ? [{ line, isPore, section, polygon: outlineOfSection(section) }] : [];
  });
  if (cut.length === 0)
    fail(given[0].line, 'the plane z = 0 cuts no grain', 'Shift the grains along z, or check the scale');
  const body = shape.loops.map(traceLoop);
  const walls = body.flatMap(sidesOf);
  const [wallIndex, grainIndex] = [new BoxIndex(walls), new BoxIndex(cut.map(({ polygon }) => polygon))];
  cut.forEach(({ line, polygon }, grain) => {
    const meets = ([from, to]: (typeof walls)[number]): boolean =>
      encloses([polygon], ...from) || sidesOf(polygon).some((side) => crossing(...side, from, to));
    if (!encloses(body, ...polygon[0]) || wallIndex.near(polygon).some((wall) => meets(walls[wall])))
      fail(line, 'this grain is not wholly inside the specimen', 'Check the scale and the origin, or remove it');
    const other = grainIndex
      .near(polygon)
      .find((near) => near < grain && !arePolygonsApart(polygon, cut[near].polygon, 0));
    if (other !== undefined)
      fail(line, `this grain overlaps that of line ${cut[other].line}`, 'Move or remove one of them');
  });

  const bodyArea = body.reduce((area, loop, index) => area + (index === 0 ? 1 : -1) * Math.abs(signedArea(loop)), 0);
  const [{ grains, sections, fraction }, pores] = [false, true].map((wanted) => {
    const isWanted = ({ isPore = false }: { isPore?: boolean }): boolean => isPore === wanted;
    const own = cut.filter(isWanted).map(({ section }) => section);
    const area = own.reduce((sum, section) => sum + areaOf(section), 0);
    return { grains: packValues(given.filter(isWanted)), sections: own, fraction: area / bodyArea };
  });
  const fractions = { targetFraction: fraction, placedFraction: fraction, sectionFraction: fraction };
  const outlines = given.filter(({ isPore }) => !isPore).map(({ outline }) => outline);
  return {
    grains,
    sections,
    ...(outlines.some(Boolean) && { outlines }),
    ...(pores.grains.length > 0 && { pores }),
    ...fractions,
    sieveCurve: [],
  };
}
