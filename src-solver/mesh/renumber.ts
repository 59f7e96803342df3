import { GrowingList } from '../math/lists';
import { boundsOfNodes, type Cells } from './mesh';

export interface Renumbered {
  coordinates: Float64Array;
  /** Each old node's new number, or −1 if it was dropped. */
  newOfOld: Int32Array;
}

/** Renumbers the nodes of the cells in place, in order of first use, and drops the nodes that none uses. */
export function renumberByUse(coordinates: Float64Array, ...cellSets: Cells[]): Renumbered {
  const newOfOld = new Int32Array(coordinates.length / 3).fill(-1);
  const kept = new GrowingList(Float64Array, coordinates.length);
  for (const { nodes } of cellSets) {
    for (let at = 0; at < nodes.length; at++) {
      const old = nodes[at];
      if (newOfOld[old] < 0) {
        newOfOld[old] = kept.length / 3;
        for (let axis = 0; axis < 3; axis++) kept.push(coordinates[3 * old + axis]);
      }
      nodes[at] = newOfOld[old];
    }
  }
  return { coordinates: kept.toArray(), newOfOld };
}

function spreadBits(value: number): number {
  let bits = (value | (value << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** Sorts items along a Z-shaped curve through the plane, so that neighbours in space are neighbours in memory. */
export function inSpatialOrder(items: Int32Array, positionOf: (item: number, axis: number) => number): Int32Array {
  const positions = new Float64Array(3 * items.length);
  items.forEach((item, index) => {
    positions[3 * index] = positionOf(item, 0);
    positions[3 * index + 1] = positionOf(item, 1);
  });
  const { min, max } = boundsOfNodes(positions);
  const cells = 8191 / (Math.max(max[0] - min[0], max[1] - min[1]) || 1);
  const ITEM_RANGE = 2 ** 27;
  const keys = new Float64Array(items).map((item, index) => {
    const code =
      spreadBits((positions[3 * index] - min[0]) * cells) |
      (spreadBits((positions[3 * index + 1] - min[1]) * cells) << 1);
    return code * ITEM_RANGE + item;
  });
  return new Int32Array(keys.sort().map((key) => key % ITEM_RANGE));
}
