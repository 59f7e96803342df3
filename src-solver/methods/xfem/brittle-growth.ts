/** Tips that advance when their stress intensity reaches the toughness (Liu and Borja §5.3). */
import { distance, interpolate, type Point2 } from '../../geometry/plane';
import {
  ahead,
  appendChord,
  beyond,
  chordsOf,
  elementsNear,
  INSIDE,
  isClear,
  nudges,
  reversed,
} from '../../mesh/cutting/triangle-cuts';
import { diameterOf, type Mesh } from '../../mesh/mesh';
import { equivalentIntensity, kinkAngle, type Intensity } from './enriched/intensity';
import type { Cut, Tip } from './enriched/network';
import type { GrowthSettings } from './parameters';

/** The default advance, in diameters of the tip's element. */
const ADVANCE = 3;
/** As a fraction of an edge. It is less than a drawn crack's, since a nudge hardly moves the end at the old tip. */
const CLEARANCE = 1e-6;

export interface Advance extends Intensity {
  /** Anticlockwise, in radians. */
  turn: number;
  /** Undefined if another crack bars the way. */
  to?: Point2;
}

export function advanceOf(mesh: Mesh, { advance }: GrowthSettings, { cut }: Tip): number {
  return advance ?? ADVANCE * diameterOf(mesh, cut.element);
}

/** The cuts with one tip moved towards a point. It ends at the outline, and stops an element short of another cut. */
function extend(mesh: Mesh, cuts: readonly Cut[], tip: Tip, aim: Point2): { cuts: Cut[]; to: Point2 } | undefined {
  const near = elementsNear(mesh, tip.at, aim);
  const to = nudges(distance(tip.at, aim))
    .map((nudge) => ahead(aim, nudge, 1))
    .find((one) => isClear(mesh, tip.at, one, near, CLEARANCE));
  if (!to) return undefined;
  const { crack } = tip.cut;
  const turned = (chain: Cut[]): Cut[] => (tip.id % 2 === 1 ? chain : chain.map(reversed).reverse());
  const chain = turned(cuts.filter((cut) => cut.crack === crack));
  const others = cuts.filter((cut) => cut.crack !== crack);
  const chords = chordsOf(mesh, tip.at, to, near);
  for (const [index, chord] of chords.entries()) {
    appendChord(chain, { ...tip.cut, ...chord });
    if ([...others, ...chain].filter(({ element }) => element === chord.element).length > 1) {
      const before = chords[index - 1];
      return index < 2 ? undefined : extend(mesh, cuts, tip, interpolate(before.from, before.to, 0.5));
    }
    if (chord.exit !== INSIDE && beyond(mesh, chord.element, chord.exit) < 0) break;
  }
  return { cuts: [...others, ...turned(chain)].sort((a, b) => a.crack - b.crack), to: chain[chain.length - 1].to };
}

/** All critical tips advance together. */
export function advanceTips(
  mesh: Mesh,
  settings: GrowthSettings,
  before: readonly Cut[],
  intensities: Intensity[],
): { cuts: readonly Cut[]; advances: Advance[] } {
  let cuts = before;
  const advances = intensities
    .filter((intensity) => equivalentIntensity(intensity, settings.criterion) >= settings.toughness)
    .map((intensity): Advance => {
      const { tip } = intensity;
      const turn = kinkAngle(intensity);
      const angle = Math.atan2(tip.heading[1], tip.heading[0]) + turn;
      const aim = ahead(tip.at, [Math.cos(angle), Math.sin(angle)], advanceOf(mesh, settings, tip));
      const grown = extend(mesh, cuts, tip, aim);
      cuts = grown?.cuts ?? cuts;
      return { ...intensity, turn, to: grown?.to };
    });
  return { cuts, advances };
}
