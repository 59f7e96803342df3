import type { SimplexBody } from '../../fem/cracks/simplex-body';
import { apart, inner, plus, unit } from '../../geometry/space';
import { toFlags } from '../../math/vectors';
import type { Plane, Vector } from '../../mesh/cutting/cutting';
import { boundaryFaces } from '../../mesh/faces';
import { majorStress } from './directions';
import { RELEASE_AT, type NodalStress } from './nodal-stress';
import { STATUS, type Surrogate } from './surrogate';

/** The default crack spacing, in element sizes. */
const SPACING = 6;
const CORNER = 2;
/** The sine of half the angle by which the boundary must turn outwards at a corner. */
export const SHARP = 0.4;

function isReentrant(body: SimplexBody, node: number): boolean {
  const star = [...body.starOf(node)];
  const outwards = unit(
    star.reduce(
      (sum, element) => plus(sum, body.volumes[element], body.gradientOf(element, body.nodesOf(element).indexOf(node))),
      [0, 0, 0],
    ),
  );
  const rises = (other: number): boolean =>
    inner(unit(plus(body.positionOf(other), -1, body.positionOf(node))), outwards) > SHARP;
  return star.some((element) => body.nodesOf(element).some((other) => other !== node && rises(other)));
}

interface Seed extends Plane {
  node: number;
}

/** The major stress over the strength, or 0 if a quick bound shows that it is far too small. */
function overstress(stress: Float64Array, strength: number): number {
  const bound =
    Math.max(stress[0], stress[1], stress[2]) + Math.abs(stress[3]) + Math.abs(stress[4]) + Math.abs(stress[5]);
  return bound < RELEASE_AT * strength ? 0 : majorStress(stress).value / strength;
}

/** The places where cracks start by themselves. */
export class Seeds {
  /** By node: 0 inside, 1 on the boundary, or `CORNER`. */
  private readonly exposure: Uint8Array;

  /** Cracks may start at the nodes in `starts`, but not across a direction that supports mostly take. */
  constructor(
    private readonly surrogate: Surrogate,
    private readonly stress: NodalStress,
    private readonly starts: Int32Array,
    private readonly constrainedFraction: (node: number, direction: Vector) => number,
    private readonly spacing?: number,
  ) {
    const { body, status } = surrogate;
    this.exposure = toFlags(boundaryFaces(body.mesh.elements).nodes, status.length).map((isOnBoundary, node) =>
      isOnBoundary && isReentrant(body, node) ? CORNER : isOnBoundary,
    );
  }

  isAtCorner(node: number): boolean {
    return this.exposure[node] === CORNER;
  }

  /** The most overstressed node that is clear of all cracks; first at re-entrant corners, then on the boundary. */
  find(): Seed | undefined {
    const { surrogate, stress } = this;
    const { body } = surrogate;
    const candidates: { node: number; rank: number }[] = [];
    for (const node of this.starts) {
      if (surrogate.status[node] !== STATUS.unseen) continue;
      const strength = stress.strengthAt(node);
      if (strength === Infinity) continue;
      const star = body.starOf(node);
      // A mean would dilute the peak at a re-entrant corner, and start the crack beside it.
      const places = this.exposure[node] === CORNER ? Array.from(star, (element) => [element]) : [star];
      const ratio = Math.max(...places.map((elements) => overstress(stress.mean(elements), strength)));
      if (ratio >= RELEASE_AT) candidates.push({ node, rank: this.exposure[node] - 1 / (1 + ratio) });
    }
    const cracked = [...surrogate.released, ...surrogate.front].map((node) => body.positionOf(node));
    for (const { node } of candidates.sort((a, b) => b.rank - a.rank)) {
      const point = body.positionOf(node);
      const spacing = this.spacing ?? SPACING * body.nodeSizes[node];
      if (cracked.some((other) => apart(other, point) < spacing)) continue;
      const seed = { node, point, normal: majorStress(stress.averaged(node, point)).axis };
      const isLevel = body.dimension === 3 || Math.abs(seed.normal[2]) < 0.5;
      if (isLevel && this.constrainedFraction(node, seed.normal) < 0.5 && surrogate.canStart(node, seed)) return seed;
    }
    return undefined;
  }
}
