/** How far around the cracks there are reserved nodes, and strains as unknowns. */
import type { ReservedNodes } from '../../fem/cracks/reserved-nodes';
import { inner, plus } from '../../geometry/space';
import { flagged } from '../../math/vectors';
import { nodeCount, type Mesh } from '../../mesh/mesh';
import { refuse } from '../../schema/errors';
import type { Settings } from './parameters';
import type { Surrogate } from './surrogate';

/** In element sizes: the layer's ball about a front (Li et al. 45), and how far ahead reserved nodes are claimed. */
const BALL = 2.5;
const FORESIGHT = { 2: 12, 3: 4 };
/** The reserved nodes suffice for about so many cracks through the body. */
const MOST_CRACKS = { 2: 40, 3: 10 };

/** The number of reserved nodes. */
export function roomForCracks(mesh: Mesh): number {
  const nodes = nodeCount(mesh);
  return Math.min(nodes, Math.ceil(MOST_CRACKS[mesh.dimension] * nodes ** (1 - 1 / mesh.dimension)));
}

/** A new pattern must be ordered anew, so it takes in the nodes that the fronts may soon reach. */
export function claimReserved(surrogate: Surrogate, doubled: ReservedNodes): void {
  const { body } = surrogate;
  const { capacity } = doubled;
  const missing = surrogate.released.filter((node) => doubled.find(node) === undefined);
  if (missing.length > capacity - doubled.claimed)
    refuse(['method'], `the cracks pass more than ${capacity} nodes`, 'Raise crackSpacing, or limit startsOn');
  missing.forEach((node) => doubled.claim(node));
  let room = missing.length > 0 ? capacity - doubled.claimed - (capacity < nodeCount(body.mesh) ? capacity / 2 : 0) : 0;
  for (const tip of room > 0 ? surrogate.front : []) {
    for (const element of body.elementsNear(tip, FORESIGHT[body.dimension])) {
      for (const node of body.nodesOf(element)) {
        if (room < 1 || doubled.find(node) !== undefined) continue;
        const offset = plus(body.positionOf(node), -1, surrogate.truePoint(tip));
        if (Math.abs(inner(offset, surrogate.normalAt(tip))) > body.nodeSizes[tip] + 0.2 * Math.hypot(...offset))
          continue;
        doubled.claim(node);
        room--;
      }
    }
  }
}

export function layerElements(surrogate: Surrogate, form: Settings['form']): Int32Array {
  const { body } = surrogate;
  const isIn = new Uint8Array(body.count).fill(Number(form === 'mixed'));
  for (const node of [...surrogate.released, ...surrogate.front])
    for (const element of body.starOf(node)) isIn[element] = 1;
  for (const node of surrogate.isShifted ? surrogate.front : [])
    for (const element of body.elementsNear(node, BALL)) isIn[element] = 1;
  return flagged(isIn);
}
